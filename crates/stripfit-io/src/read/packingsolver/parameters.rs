//! The objective and the rules of cutting.

use super::companion::Csv;
use crate::read::draft::Draft;
use crate::read::options::ReadOptions;
use crate::read::unused::{self, positive};
use crate::schema::cuts::parse_stage;
use crate::schema::settings::Setting;
use crate::text::quote;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Objective {
    Strip,
    /// It grows along x.
    SidewaysStrip,
    Sheets,
    Knapsack,
    Other,
}

impl Objective {
    pub fn of(parameters: &Csv) -> Option<Self> {
        entries(parameters).filter(|(key, _)| *key == "objective").map(|(_, name)| Self::from_name(name)).last()
    }

    /// Each has a name in full and in short.
    fn from_name(name: &str) -> Self {
        match &*plain(name) {
            "opendimensiony" | "ody" => Self::Strip,
            "opendimensionx" | "odx" => Self::SidewaysStrip,
            "binpacking" | "bpp" | "binpackingwithleftovers" | "bppl" => Self::Sheets,
            "variablesizedbinpacking" | "vbpp" => Self::Sheets,
            "knapsack" | "kp" => Self::Knapsack,
            _ => Self::Other,
        }
    }
}

fn plain(word: &str) -> String {
    word.replace(['-', '_'], "").to_lowercase()
}

fn entries(parameters: &Csv) -> impl Iterator<Item = (&str, &str)> {
    (0..parameters.len()).filter_map(|row| parameters.cell(row, "NAME").zip(parameters.cell(row, "VALUE")))
}

/// Adds those that are settings to the draft, and warns of the others.
pub(super) fn add(draft: &mut Draft, parameters: &Csv, is_on_stock: bool, options: &ReadOptions) {
    let name = &parameters.name;
    let mut used = Vec::new();
    let mut others = Vec::new();
    for (key, value) in entries(parameters) {
        let (setting, text) = match (key, &*plain(value)) {
            ("objective", _) => match Objective::from_name(value) {
                Objective::Strip => continue,
                Objective::Sheets if is_on_stock || options.has(Setting::Stock) => continue,
                Objective::Knapsack if is_on_stock => (Setting::Partial, "true"),
                _ => {
                    let fault = format!("the objective {} in {name} is not used", quote(value));
                    draft.warnings.push(format!("{fault}: {}", unused::OBJECTIVE).into());
                    continue;
                }
            },
            ("cut_thickness", _) if positive(value).is_some() => (Setting::Spacing, value),
            ("number_of_stages", _) if parse_stage(value).is_some_and(|stages| stages > 0) => (Setting::Stages, value),
            ("first_stage_orientation", "horizontal" | "h") => (Setting::FirstCut, "across"),
            ("first_stage_orientation", "vertical" | "v") => (Setting::FirstCut, "along"),
            // These say what holds anyway.
            ("first_stage_orientation", "any" | "a") | ("cut_type", "nonexact") => continue,
            ("cut_thickness", "0") | ("cut_through_defects", "1") => continue,
            _ => {
                others.push(quote(&format!("{key} {value}")));
                continue;
            }
        };
        draft.settings.push(setting, text);
        used.push(key);
    }
    used.truncate(unused::MAX_NAMED);
    others.truncate(unused::MAX_NAMED);
    draft.notes.extend((!used.is_empty()).then(|| format!("{} from {name}", used.join(", "))));
    if !others.is_empty() {
        draft.warnings.push(format!("the layout does not keep to {} in {name}", others.join(", ")).into());
    }
}
