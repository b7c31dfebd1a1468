//! The parameters that are rules of cutting.

use super::companion::{Csv, entries, plain};
use crate::error::{Error, ProblemKind};
use crate::read::records::bins::positive;
use crate::read::records::draft::Draft;
use crate::read::settings::Settings;
use crate::schema::cuts::parse_stage;
use crate::schema::settings::Setting;
use crate::text::quote;

/// What packingsolver takes where a file with guillotine cuts does not say.
const DEFAULT_STAGES: &str = "3";
const DEFAULT_FIRST_CUT: &str = "along";
/// Rules of saws that no setting has, each under its long and its short name.
const LEAST_DISTANCES: [&str; 6] =
    ["minimumdistance1cuts", "min1cut", "minimumdistance2cuts", "min2cut", "minimumwastelength", "minwaste"];
const LIMITS: [&str; 6] =
    ["maximumdistance1cuts", "max1cut", "maximumdistance2cuts", "max2cut", "maximumnumber1cuts", "maximumnumber2cuts"];

/// Adds the rules to a draft that has its bins, and refuses any that no setting can say.
pub(super) fn add(draft: &mut Draft, parameters: &Csv, user: &Settings) -> Result<(), Error> {
    let mut cutting = Cutting::default();
    let mut has_cuts = false;
    for (row, key, value) in entries(parameters).filter(|(_, key, _)| *key != "objective") {
        match cutting.take(row, key, value) {
            Some(true) => has_cuts = true,
            None if ["", "0", "-1", "none"].contains(&&*value.to_lowercase()) => {}
            Some(false) | None => return Err(unknown_rule(parameters, row)),
        }
    }
    if has_cuts { cutting.add(draft, parameters, user) } else { Ok(()) }
}

fn unknown_rule(parameters: &Csv, row: usize) -> Error {
    let [key, value] = ["NAME", "VALUE"].map(|title| parameters.cell(row, title).unwrap_or_default());
    let reason =
        format!("stripfit cannot keep to {}; delete the line to pack without it", quote(&format!("{key} {value}")));
    parameters.locate(row, Error::new(ProblemKind::BadValue, reason).with_value(value))
}

/// The rules of packingsolver's guillotine solver. Only that solver reads them, so any one asks for such cuts.
struct Cutting<'a> {
    stages: Option<&'a str>,
    first_cut: Option<&'a str>,
    kerf: Option<&'a str>,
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
            exact_row: None,
            may_cut_defects: false,
        }
    }
}

impl<'a> Cutting<'a> {
    /// Whether the rule can be kept. `None` if the parameter is not known as one of cutting.
    fn take(&mut self, row: usize, key: &str, value: &'a str) -> Option<bool> {
        match (key, &*plain(value)) {
            // As in packingsolver, this also frees the first cut, unless a later row sets it.
            ("number_of_stages", "u" | "unlimited") => (self.stages, self.first_cut) = (None, None),
            ("number_of_stages", _) if parse_stage(value).is_some_and(|stages| stages > 0) => self.stages = Some(value),
            ("first_stage_orientation", "horizontal" | "h") => self.first_cut = Some("across"),
            ("first_stage_orientation", "vertical" | "v") => self.first_cut = Some("along"),
            ("first_stage_orientation", "any" | "a") => self.first_cut = None,
            ("cut_type", "nonexact" | "n") => self.exact_row = None,
            ("cut_type", "exact" | "e") => self.exact_row = Some(row),
            ("cut_thickness", "0") => self.kerf = None,
            ("cut_thickness", _) if positive(value).is_some() => self.kerf = Some(value),
            ("cut_through_defects", "0" | "1") => self.may_cut_defects = value == "1",
            ("number_of_stages" | "first_stage_orientation" | "cut_type" | "cut_thickness", _) => return Some(false),
            // packingsolver's sizes are whole numbers, so a least distance of 1 holds anyway.
            _ if LEAST_DISTANCES.contains(&&*plain(key)) => return Some(["0", "1"].contains(&value)),
            _ if LIMITS.contains(&&*plain(key)) => return Some(value == "-1"),
            _ => return None,
        }
        Some(true)
    }

    fn add(self, draft: &mut Draft, parameters: &Csv, user: &Settings) -> Result<(), Error> {
        let name = &parameters.name;
        if let Some(row) = self.exact_row.filter(|_| self.stages.is_some()) {
            return Err(unknown_rule(parameters, row));
        }
        let has_defects =
            draft.stock.iter().map(|bin| &bin.flaws).chain([&draft.flaws]).any(|flaws| !flaws.defects.is_empty());
        if has_defects && !self.may_cut_defects && user.switch(Setting::Guillotine) != Some(false) {
            let reason = format!(
                "under {name} no cut may pass through a defect, and stripfit's cuts may; to let them, write the line cut_through_defects,1 there"
            );
            return Err(Error::new(ProblemKind::BadValue, reason));
        }
        draft.settings.set(Setting::Guillotine, "true")?;
        for (setting, value) in
            [(Setting::Stages, self.stages), (Setting::FirstCut, self.first_cut), (Setting::Spacing, self.kerf)]
        {
            value.into_iter().try_for_each(|value| draft.settings.set(setting, value))?;
        }
        let stages = self.stages.map(|stages| format!(", stages {stages}")).unwrap_or_default();
        let first_cut = self.first_cut.map(|first| format!(", first cut {first}")).unwrap_or_default();
        let kerf = self.kerf.map(|kerf| format!(", kerf {kerf}")).unwrap_or_default();
        draft.notes.push(format!("guillotine cuts{stages}{first_cut}{kerf} from {name}"));
        Ok(())
    }
}
