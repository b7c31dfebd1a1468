//! How the work of a search is shared among its strategies.

use std::str::FromStr;

/// Defines [`Parameters`] with a group of shares for each solver, and gives each share its name.
macro_rules! parameters {
    ($($group:ident: $shares:ident { $($(#[doc = $doc:literal])* $strategy:ident = $default:literal,)+ })+) => {
        /// The share of the work that each strategy of each solver gets, for experiments. A share of 0 leaves a
        /// strategy out. The defaults are tuned, and the names change as the solvers do.
        ///
        /// ```
        /// use stripfit::{Options, Parameters};
        ///
        /// let parameters: Parameters = "roll.bands=0, stock.dive=0.5".parse()?;
        /// assert!(parameters.shares().any(|share| share == ("roll.bands", 0.0)));
        /// let options = Options::new().with_parameters(parameters);
        /// # Ok::<(), stripfit::ParameterError>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct Parameters {
            $(pub(crate) $group: $shares,)+
        }

        $(
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub(crate) struct $shares {
                $($(#[doc = $doc])* pub $strategy: f64,)+
            }
        )+

        impl Default for Parameters {
            fn default() -> Self {
                Self { $($group: $shares { $($strategy: $default,)+ },)+ }
            }
        }

        impl Parameters {
            fn named(&mut self) -> Vec<(&'static str, &mut f64)> {
                vec![$($((concat!(stringify!($group), ".", stringify!($strategy)), &mut self.$group.$strategy),)+)+]
            }
        }
    };
}

// Shares weigh the strategies of one solver against each other. docs/architecture.md says what each strategy does.
parameters! {
    driver: DriverShares {
        /// The share of a fixed effort for jobs with less rotation or fewer kinds of stock.
        stricter_jobs = 0.125,
        /// With guillotine cuts on stock, the least share of the budget for easy sawing. A roll has a fifth of that.
        easy_sawing = 0.15,
    }
    roll: RollShares {
        /// The opening comes first, whatever its share above 0.
        opening = 1.0,
        relaxation = 0.25,
        beam_search = 1.0,
        local_search = 0.3,
        large_first = 0.5,
        bands = 0.3,
        blocks = 0.5,
        profile_beam = 0.3,
        cores = 0.15,
        exact_search = 1.0,
    }
    sheets: SheetShares {
        /// The shares from `plain` to `patterns` are parts of the budget that is left when their turn comes.
        plain = 0.1,
        even = 0.2,
        laying = 0.03,
        uncut = 0.17,
        roll = 1.0,
        free = 0.1,
        patterns = 0.4,
        /// The greedy passes come first, whatever their share above 0.
        greedy = 1.0,
        exact_search = 1.0,
        filling = 0.4,
        beam_search = 0.67,
        insertion = 0.33,
        tree_search = 0.3,
        regrouping = 1.0,
    }
    stock: StockShares {
        /// The quick bounds come first, whatever their share above 0.
        bounds = 1.0,
        exact_search = 2.0,
        slices = 0.1,
        pattern_bound = 0.3,
        sequential = 0.15,
        columns = 0.18,
        dive = 0.12,
        insertion = 1.0,
        exchange = 1.0,
        offcut = 0.1,
        few_patterns = 0.05,
        tree_search = 0.3,
        regrouping = 1.5,
        /// These two serve bars, in place of those from `slices` to `exchange`.
        covers = 2.0,
        repacking = 1.0,
    }
    least_box: BoxShares {
        /// The share of the whole budget for passes on further widths.
        pass = 0.25,
        /// Among the strategies for rolls, on each strip of the box.
        reinsertion = 2.5,
    }
}

impl Parameters {
    /// The name and the value of each share.
    pub fn shares(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        Vec::from_iter(self.clone().named().into_iter().map(|(name, share)| (name, *share))).into_iter()
    }
}

/// Reads the shares that differ from the defaults, such as `roll.bands=0,stock.dive=0.5`.
impl FromStr for Parameters {
    type Err = ParameterError;

    fn from_str(text: &str) -> Result<Self, ParameterError> {
        let mut parameters = Self::default();
        for entry in text.split([',', ' ']).filter(|entry| !entry.is_empty()) {
            let (name, value) = entry.split_once('=').unwrap_or((entry, ""));
            let known = parameters.named().into_iter().find(|(known, _)| *known == name);
            let (name, share) = known.ok_or_else(|| ParameterError::UnknownName(name.into()))?;
            let number = value.parse().ok().filter(|number| (0.0..=MAX_SHARE).contains(number));
            *share = number.ok_or_else(|| ParameterError::BadShare(name, value.into()))?;
        }
        Ok(parameters)
    }
}

const MAX_SHARE: f64 = 1000.0;

/// Why a text does not give [`Parameters`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParameterError {
    /// No share has this name.
    #[error("{0} is unknown; use {names}", names = Vec::from_iter(Parameters::default().shares().map(|(name, _)| name)).join(", "))]
    UnknownName(String),
    /// The name of a share, and a value that it cannot have.
    #[error("{0} is {1:?}; give a share from 0 to {MAX_SHARE}")]
    BadShare(&'static str, String),
}
