//! The table of settings as a form. A new setting does not compile until it has a line here.

use serde::Serialize;

use crate::images::picture_endings;
use crate::read::currency_pattern;
use crate::schema::settings::{Setting, Supply, Target};

#[derive(Serialize)]
struct Form {
    fields: Vec<Field>,
    picture_endings: Vec<&'static str>,
    currency_pattern: String,
}

#[derive(Serialize)]
struct Field {
    name: &'static str,
    kind: Kind,
    has_lengths: bool,
    label: &'static str,
    help: &'static str,
    placeholder: &'static str,
    /// Each value with its words.
    choices: &'static [[&'static str; 2]],
    section: Option<Section>,
    supply: Option<&'static str>,
    needs: Option<Condition>,
}

/// How the text of a field is written in a job file.
#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Text,
    Count,
    Switch,
    Lines,
    /// The setting has rows or buttons of its own, or is no key of a job.
    Own,
}

/// Where the page makes a field for a setting.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
enum Section {
    Main,
    Options,
    Printing,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Condition {
    Guillotine,
    AutoWidth,
    Inches,
    Banding,
}

/// Every setting with its field, the endings of the files that are meant as pictures, and a regular expression for
/// the currencies that may stand beside an amount.
pub fn form() -> impl Serialize {
    Form {
        fields: Setting::ALL.iter().copied().map(field).collect(),
        picture_endings: picture_endings().collect(),
        currency_pattern: currency_pattern(),
    }
}

fn field(setting: Setting) -> Field {
    let (label, section, placeholder) = appearance(setting);
    let target = setting.target();
    Field {
        name: setting.name(),
        kind: kind(target),
        has_lengths: matches!(
            target,
            Target::Room { .. } | Target::Least { .. } | Target::Gap { .. } | Target::Size { .. } | Target::Defects
        ),
        label,
        help: setting.help(),
        placeholder,
        choices: match target {
            Target::FirstCut => &[["", "either"], ["across", "across"], ["along", "along"]],
            Target::Sizes => {
                &[["", "not said"], ["finished", "finished, with the tape"], ["cut", "to be cut as they are"]]
            }
            Target::Grain => &[["", "none"], ["height", "along their height"], ["width", "along their width"]],
            _ => &[],
        },
        section,
        // On the page, the defects of a sheet stand in its row.
        supply: match setting.supply().or((setting == Setting::Defects).then_some(Supply::Roll)) {
            Some(Supply::Roll) => Some("roll"),
            Some(Supply::Stock) => Some("sheets"),
            None => None,
        },
        needs: match setting {
            _ if setting.is_rule_of_cutting() => Some(Condition::Guillotine),
            Setting::MaxWidth => Some(Condition::AutoWidth),
            Setting::Sizes | Setting::Tapes => Some(Condition::Banding),
            Setting::Fractions => Some(Condition::Inches),
            _ => None,
        },
    }
}

fn kind(target: Target) -> Kind {
    match target {
        Target::Text { .. }
        | Target::Room { .. }
        | Target::Least { .. }
        | Target::Gap { .. }
        | Target::Size { .. }
        | Target::Dpi { .. }
        | Target::FirstCut
        | Target::Grain
        | Target::Sizes
        | Target::Unit => Kind::Text,
        Target::Stages => Kind::Count,
        Target::Switch { .. } => Kind::Switch,
        Target::Defects | Target::Tapes => Kind::Lines,
        Target::Shorthand
        | Target::Alias
        | Target::Rotation(_)
        | Target::Widths
        | Target::Prices
        | Target::Stock
        | Target::Keep
        | Target::File => Kind::Own,
    }
}

/// The label, the section and the placeholder. A setting without a section has its place in the page itself.
fn appearance(setting: Setting) -> (&'static str, Option<Section>, &'static str) {
    let [main, options, printing] = [Section::Main, Section::Options, Section::Printing].map(Some);
    match setting {
        Setting::Spacing => ("Spacing", main, "0"),
        Setting::Guillotine => ("Guillotine cuts", main, ""),
        Setting::Sizes => ("The listed sizes are", main, ""),
        Setting::Tapes => ("Tapes, one to a line", options, "e.g. ABS white=2mm@0.90/m"),
        Setting::MaxWidth => ("Maximum width", options, "no limit"),
        Setting::SideMargin => ("Side margin", options, "0"),
        Setting::EndMargin => ("End margin", options, "0"),
        Setting::MaxLength => ("Maximum length", options, "no limit"),
        Setting::Partial => ("Leave out what does not fit", options, ""),
        Setting::RemnantsFirst => ("Use remnants first", options, ""),
        Setting::LeastOffcut => ("Least offcut", options, "e.g. 300x300"),
        Setting::Stages => ("Stages", options, "no limit"),
        Setting::FirstCut => ("First cut", options, ""),
        Setting::LeastWaste => ("Least waste", options, "any"),
        Setting::LeastStrip => ("Least strip", options, "any"),
        Setting::MaxStrip => ("Maximum strip", options, "no limit"),
        Setting::AvoidDefects => ("No cut through a defect", options, ""),
        Setting::FinalCut => ("One final cut, no trimming", options, ""),
        Setting::InOrder => ("Take the sheets in order", options, ""),
        Setting::Grain => ("Grain of pieces that do not turn", options, ""),
        Setting::Fractions => ("Show fractions of an inch", options, ""),
        Setting::Dpi => ("Dpi of pictures", printing, "300"),
        Setting::PrintDpi => ("Dpi of the print", printing, "300"),
        Setting::Trim => ("Trim clear borders", printing, ""),
        Setting::Bleed => ("Bleed", printing, "0"),
        Setting::Mirror => ("Mirror", printing, ""),
        Setting::Marks => ("Marks for a cutter", printing, ""),
        Setting::Name => ("Job name", None, ""),
        Setting::Unit => ("Unit", None, ""),
        Setting::Width => ("Width", None, ""),
        Setting::Stock => ("Sheets", None, ""),
        Setting::Kerf => ("Kerf", None, ""),
        Setting::Margin => ("Side margin", None, ""),
        Setting::Price | Setting::Currency => ("Price", None, ""),
        Setting::RollPerMaterial | Setting::Material => ("Material", None, ""),
        Setting::NoGuillotine => ("Guillotine cuts", None, ""),
        Setting::Defects => ("Defects", None, ""),
        Setting::Keep | Setting::Pin => ("Pin", None, ""),
        Setting::Rotate | Setting::NoRotate => ("Rotation", None, ""),
        Setting::Columns => ("Columns", None, ""),
        Setting::Sheet => ("Worksheet", None, ""),
        Setting::Rows => ("Rows", None, ""),
        Setting::Decimal => ("Decimal sign", None, ""),
        Setting::Strict => ("Strict", None, ""),
        Setting::Encoding => ("Encoding", None, ""),
        Setting::Format => ("Format", None, ""),
        Setting::Instance => ("Instance", None, ""),
    }
}
