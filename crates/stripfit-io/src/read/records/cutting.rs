//! The rules of cutting among the parameters of packingsolver and of ROADEF/EURO 2018.

use crate::error::{Error, ProblemKind};
use crate::read::records::bins::positive;
use crate::read::records::companion::{Csv, entries, plain};
use crate::read::records::draft::Draft;
use crate::schema::cuts::parse_stage;
use crate::schema::settings::Setting;
use crate::text::quote;

/// What packingsolver takes where a file with guillotine cuts does not say.
const DEFAULT_STAGES: &str = "3";
const DEFAULT_FIRST_CUT: &str = "along";

/// Adds the rules to a draft that has its bins, and refuses any that no setting can say.
pub(super) fn add(draft: &mut Draft, parameters: &Csv) -> Result<(), Error> {
    let mut cutting = Cutting::default();
    let mut has_cuts = false;
    for (row, key, value) in entries(parameters).filter(|(_, key, _)| *key != "objective") {
        match cutting.take(row, key, value) {
            Some(true) => has_cuts = true,
            None if ["", "0", "-1", "none"].contains(&&*value.to_lowercase()) => {}
            Some(false) | None => return Err(unknown_rule(parameters, row)),
        }
    }
    match cutting.exact_row.filter(|_| cutting.stages.is_some()) {
        Some(row) => Err(unknown_rule(parameters, row)),
        None if has_cuts => cutting.add(draft, &parameters.name),
        None => Ok(()),
    }
}

pub(super) fn unknown_rule(parameters: &Csv, row: usize) -> Error {
    let [key, value] = ["NAME", "VALUE"].map(|title| parameters.cell(row, title).unwrap_or_default());
    let reason =
        format!("stripfit cannot keep to {}; delete the line to pack without it", quote(&format!("{key} {value}")));
    parameters.locate(row, Error::new(ProblemKind::BadValue, reason).with_value(value))
}

/// The rules of packingsolver's guillotine solver. Only that solver reads them, so any one asks for such cuts.
pub(super) struct Cutting<'a> {
    stages: Option<&'a str>,
    first_cut: Option<&'a str>,
    kerf: Option<&'a str>,
    /// The least distances between cuts of stages 1 and 2.
    least_strips: [Option<f64>; 2],
    max_strip: Option<f64>,
    least_waste: Option<f64>,
    has_final_cut: bool,
    /// The row that forbids a trim after the last stage.
    exact_row: Option<usize>,
    may_cut_defects: bool,
}

impl Default for Cutting<'_> {
    fn default() -> Self {
        Self {
            stages: Some(DEFAULT_STAGES),
            first_cut: Some(DEFAULT_FIRST_CUT),
            kerf: None,
            least_strips: [None; 2],
            max_strip: None,
            least_waste: None,
            has_final_cut: false,
            exact_row: None,
            may_cut_defects: false,
        }
    }
}

impl<'a> Cutting<'a> {
    /// The rules of ROADEF/EURO 2018, whose plates have their length along y here.
    pub fn of_roadef() -> Self {
        Self {
            first_cut: Some("across"),
            least_strips: [Some(100.0); 2],
            max_strip: Some(3500.0),
            least_waste: Some(20.0),
            has_final_cut: true,
            ..Self::default()
        }
    }

    /// Whether the rule can be kept. `None` if the parameter is not known as one of cutting.
    pub fn take(&mut self, row: usize, key: &str, value: &'a str) -> Option<bool> {
        let is_number = ["0", "-1"].contains(&value) || positive(value).is_some();
        // packingsolver's sizes are whole numbers, so a least distance of 1 holds anyway.
        let least = positive(value).filter(|&least| least != 1.0);
        match (&*plain(key), &*plain(value)) {
            // As in packingsolver, this also frees the first cut, unless a later row sets it.
            ("numberofstages", "u" | "unlimited") => (self.stages, self.first_cut) = (None, None),
            ("numberofstages", _) if parse_stage(value).is_some_and(|stages| stages > 0) => self.stages = Some(value),
            ("firststageorientation", "horizontal" | "h") => self.first_cut = Some("across"),
            ("firststageorientation", "vertical" | "v") => self.first_cut = Some("along"),
            ("firststageorientation", "any" | "a") => self.first_cut = None,
            ("cuttype", "nonexact" | "n") => (self.exact_row, self.has_final_cut) = (None, false),
            ("cuttype", "roadef2018" | "r") => (self.exact_row, self.has_final_cut) = (None, true),
            ("cuttype", "exact" | "e") => self.exact_row = Some(row),
            ("cutthickness", "0") => self.kerf = None,
            ("cutthickness", _) if positive(value).is_some() => self.kerf = Some(value),
            ("cutthroughdefects", "0" | "1") => self.may_cut_defects = value == "1",
            ("numberofstages" | "firststageorientation" | "cuttype" | "cutthickness", _) => return Some(false),
            ("minimumdistance1cuts" | "min1cut", _) if is_number => self.least_strips[0] = least,
            ("minimumdistance2cuts" | "min2cut", _) if is_number => self.least_strips[1] = least,
            ("minimumwastelength" | "minwaste", _) if is_number => self.least_waste = least,
            ("maximumdistance1cuts" | "max1cut", _) if is_number && value != "0" => self.max_strip = positive(value),
            ("maximumdistance1cuts" | "max1cut" | "maximumdistance2cuts" | "max2cut", _)
            | ("maximumnumber1cuts" | "maximumnumber2cuts", _) => return Some(value == "-1"),
            _ => return None,
        }
        Some(true)
    }

    /// Adds the rules to a draft that has its bins. They are from the file of this `name`.
    pub fn add(self, draft: &mut Draft, name: &str) -> Result<(), Error> {
        let least_strip = self.least_strips.into_iter().flatten().reduce(f64::max);
        if let Some(least) = least_strip.filter(|_| self.least_strips[0] != self.least_strips[1]) {
            let fault = format!("the least distances of stages 1 and 2 in {name} differ");
            draft.warnings.push(format!("{fault}, and {least} is kept in both, which may take more material").into());
        }
        let has_defects = draft.all_flaws().any(|flaws| !flaws.defects.is_empty());
        let number = |number: Option<f64>| number.map(|number| number.to_string());
        let switch = |is_on: bool| is_on.then(|| "true".to_owned());
        let rules = [
            (Setting::Stages, self.stages.map(String::from)),
            (Setting::FirstCut, self.first_cut.map(String::from)),
            (Setting::Spacing, self.kerf.map(String::from)),
            (Setting::FinalCut, switch(self.has_final_cut)),
            (Setting::LeastStrip, number(least_strip)),
            (Setting::MaxStrip, number(self.max_strip)),
            (Setting::LeastWaste, number(self.least_waste)),
            (Setting::AvoidDefects, switch(has_defects && !self.may_cut_defects)),
        ];
        draft.settings.set(Setting::Guillotine, "true")?;
        for (setting, value) in rules {
            value.into_iter().try_for_each(|value| draft.settings.set(setting, &value))?;
        }
        draft.notes.push(format!("rules of cutting from {name}"));
        Ok(())
    }
}
