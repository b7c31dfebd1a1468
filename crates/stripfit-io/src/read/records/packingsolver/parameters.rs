//! The parameters, and among them the objective.

use crate::error::{Error, ProblemKind, message};
use crate::read::records::bins;
use crate::read::records::companion::{Csv, entries, plain};
use crate::read::records::cutting;
use crate::read::records::draft::Draft;
use crate::read::settings::Settings;
use crate::schema::settings::Setting;
use crate::text::quote;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Objective {
    Strip,
    /// A strip that grows along x.
    SidewaysStrip,
    /// Bins that are taken in the order of their rows.
    SheetsInOrder {
        /// Whether what is left of the last bin counts as saved.
        has_leftovers: bool,
    },
    Sheets,
    Knapsack,
    Other,
}

impl Objective {
    pub fn of(parameters: &Csv) -> Option<Self> {
        entries(parameters).filter(|(_, key, _)| *key == "objective").map(|(.., name)| Self::from_name(name)).last()
    }

    /// Each objective has a name in full and in short.
    fn from_name(name: &str) -> Self {
        match &*plain(name) {
            "opendimensiony" | "ody" => Self::Strip,
            "opendimensionx" | "odx" => Self::SidewaysStrip,
            "binpacking" | "bpp" => Self::SheetsInOrder { has_leftovers: false },
            "binpackingwithleftovers" | "bppl" => Self::SheetsInOrder { has_leftovers: true },
            "variablesizedbinpacking" | "vbpp" => Self::Sheets,
            "knapsack" | "kp" => Self::Knapsack,
            _ => Self::Other,
        }
    }
}

/// Adds the objective and the rules to a draft that has its bins, or refuses what no setting can say.
pub(super) fn add(draft: &mut Draft, parameters: &Csv, user: &Settings) -> Result<(), Error> {
    cutting::add(draft, parameters)?;
    if let Some((row, _, name)) = entries(parameters).filter(|(_, key, _)| *key == "objective").last() {
        add_objective(draft, name, &parameters.name, user).map_err(|error| parameters.locate(row, error))?;
    }
    Ok(())
}

fn add_objective(draft: &mut Draft, name: &str, file: &str, user: &Settings) -> Result<(), Error> {
    let is_on_stock = !draft.stock.is_empty() || user.has(Setting::Stock);
    let has_own_material = user.has(Setting::Width) || user.has(Setting::Stock);
    let refusal = |reason| Err(Error::new(ProblemKind::BadValue, reason).with_value(name));
    let objective = format!("the objective {}", quote(name));
    let is_sawn = draft.settings.has(Setting::Guillotine) && !user.frees_cuts();
    match Objective::from_name(name) {
        Objective::Strip => {}
        Objective::SheetsInOrder { has_leftovers } if is_sawn && draft.stock.len() + usize::from(has_leftovers) > 1 => {
            draft.settings.set(Setting::InOrder, "true")?;
            draft.notes.push(format!("bins in order from {file}"));
        }
        Objective::SheetsInOrder { .. } if draft.stock.len() > 1 => {
            let remark = "takes the bins in the order listed, and here those of the least cost are chosen";
            draft.warnings.push(format!("{objective} in {file} {remark}").into());
        }
        Objective::SheetsInOrder { .. } | Objective::Sheets if is_on_stock => {}
        Objective::Knapsack if is_on_stock => {
            draft.settings.set(Setting::Partial, "true")?;
            draft.notes.push(format!("objective from {file}"));
        }
        Objective::SidewaysStrip if !has_own_material => {
            let mend = "swap x and y in all the files, and write open-dimension-y";
            return refusal(message![format!("{objective} has a strip along x, and a strip runs along y; {mend}")]);
        }
        Objective::Other if !has_own_material => {
            let known = "open-dimension-y, bin-packing, variable-sized-bin-packing or knapsack";
            return refusal(message![format!("{objective} is not one of stripfit's; write {known}")]);
        }
        _ => draft.warnings.push(format!("{objective} in {file} is not used: {}", bins::OBJECTIVE).into()),
    }
    Ok(())
}
