//! The solver's errors as problems. The solver knows no settings, so the one that mends each is added here.

use stripfit::{Fault, FaultKind, ItemProblem, SawProblem};

use super::list::Error;
use super::message::{Message, Part, message};
use super::problem::ProblemKind;
use crate::schema::settings::Setting;

impl From<stripfit::Error> for Error {
    fn from(error: stripfit::Error) -> Self {
        use stripfit::Error as Solver;

        let words = error.to_string();
        let bad_value = |setting| Self::new(ProblemKind::BadValue, &*words).about(setting);
        match &error {
            Solver::WidthNotPositive { width, .. } => bad_value(Setting::Width).with_value(width),
            Solver::NegativeSetting { setting, value, .. } => match Setting::from_name(&setting.replace(' ', "_")) {
                Some(setting) => bad_value(setting).with_value(value),
                None => Self::new(ProblemKind::BadValue, words).with_value(value),
            },
            Solver::NoUsableWidth { side_margin, .. } => bad_value(Setting::SideMargin).with_value(side_margin),
            Solver::NoUsableLength { max_length, .. } => bad_value(Setting::MaxLength).with_value(max_length),
            Solver::BadWidth(_) => bad_value(Setting::Width),
            Solver::BadPrice(_) => bad_value(Setting::Price),
            Solver::BadStages(_) => Self::new(ProblemKind::BadValue, message![words, " (see ", Setting::Stages, ")"]),
            Solver::BadSawRules(SawProblem::MaxStripNotPositive { .. } | SawProblem::MaxBelowLeast { .. }) => {
                bad_value(Setting::MaxStrip)
            }
            Solver::BadSawRules(SawProblem::NoWayFound) => Self::new(ProblemKind::DoesNotFit, words),
            Solver::BadTape { .. } => bad_value(Setting::Tapes),
            Solver::BadStock { .. } => bad_value(Setting::Stock),
            Solver::BadDefect { .. } => bad_value(Setting::Defects),
            Solver::BadKept(faults) => {
                Self::new(ProblemKind::BadValue, with_mends(&words, faults.iter().map(fault_mend))).about(Setting::Keep)
            }
            Solver::Misapplied { setting, is_for_stock, .. } => match Setting::from_name(&setting.replace(' ', "_")) {
                Some(setting) => misapplied(setting, *is_for_stock),
                None => Self::new(ProblemKind::BadValue, words),
            },
            Solver::SeveralMaterials { second, .. } => {
                let mend = Setting::RollPerMaterial.given(true);
                Self::new(ProblemKind::Ambiguous, with_mends(&words, [Some(mend)])).with_value(second)
            }
            Solver::NotEnoughStock { .. } => {
                Self::new(ProblemKind::DoesNotFit, message![words, " (", Setting::Partial.given(true), ")"])
            }
            Solver::NoJobs => Self::new(ProblemKind::Missing, words),
            Solver::TooManyPieces { count, .. } => Self::new(ProblemKind::TooLarge, words).with_value(count),
            Solver::Overflow { .. } => Self::new(ProblemKind::TooLarge, words),
            Solver::NotEnoughMemory { pieces, fits_one_pass, .. } => {
                let mend = fits_one_pass.then(|| Part::Setting { name: "order", value: Some("fqw".into()) }.into());
                Self::new(ProblemKind::TooLarge, with_mends(&words, [mend])).with_value(pieces)
            }
            Solver::BadItems(items) => {
                let mends = items.iter().map(|item| item_mend(item.problem(), || Setting::Rotate.given(true)));
                Self::new(item_kind(items.first().map(|item| item.problem())), with_mends(&words, mends))
            }
            Solver::InvalidLayout(faults) => {
                Self::new(ProblemKind::InvalidLayout, with_mends(&words, faults.iter().map(fault_mend)))
            }
            Solver::SelfCheck(_) => Self::new(ProblemKind::Internal, words),
            _ => Self::new(ProblemKind::BadValue, words),
        }
    }
}

impl Error {
    /// What is wrong with one item. `allow_turning` says how this item would get leave to turn.
    pub(crate) fn of_item(problem: &ItemProblem, allow_turning: impl FnOnce() -> Message) -> Self {
        Self::new(item_kind(Some(problem)), with_mends(&problem.to_string(), [item_mend(problem, allow_turning)]))
    }
}

fn misapplied(setting: Setting, is_for_stock: bool) -> Error {
    let (fault, instead) = match is_for_stock {
        true => (" is for stock sheets, and the job is on a roll", Setting::Stock),
        false => (" is for a roll, and the job has stock sheets", Setting::Width),
    };
    Error::new(ProblemKind::BadValue, message![setting, fault, "; leave it out, or give ", instead, " instead"])
}

fn fault_mend(fault: &Fault) -> Option<Message> {
    match fault.kind() {
        FaultKind::MayNotTurn => Some(message!["see ", Setting::Rotate]),
        // The other faults of numbering also occur on stock, which has no maximum length.
        FaultKind::WrongSheet if !fault.to_string().contains("has no sheets") => None,
        FaultKind::WrongSheet | FaultKind::SheetTooLong => Some(message!["see ", Setting::MaxLength]),
        FaultKind::WrongStock => Some(message!["see ", Setting::Stock]),
        FaultKind::AcrossGrain => Some(message!["see ", Setting::Grain]),
        FaultKind::NotGuillotine => Some(message!["see ", Setting::Guillotine, " and ", Setting::NoGuillotine]),
        FaultKind::TooManyStages => Some(message!["see ", Setting::Stages]),
        FaultKind::WrongStrip => Some(message!["see ", Setting::LeastStrip, " and ", Setting::MaxStrip]),
        FaultKind::ThinWaste => Some(message!["see ", Setting::LeastWaste]),
        FaultKind::CutThroughDefect => Some(message!["see ", Setting::AvoidDefects]),
        FaultKind::WrongCut => Some("without \"cuts\" in the layout, they are found anew".into()),
        FaultKind::KeptPieceMoved => Some(message!["see ", Setting::Keep]),
        _ => None,
    }
}

fn item_kind(problem: Option<&ItemProblem>) -> ProblemKind {
    match problem {
        Some(ItemProblem::SizeNotPositive { .. } | ItemProblem::BadValue { .. }) => ProblemKind::BadValue,
        Some(ItemProblem::UnlikeItsRun { .. } | ItemProblem::UnlikeItsStack { .. }) => ProblemKind::BadValue,
        Some(ItemProblem::TooManyPriorities) => ProblemKind::TooLarge,
        Some(
            ItemProblem::NoStockOfMaterial { .. } | ItemProblem::NeedsBars { .. } | ItemProblem::NeedsSheets { .. },
        ) => ProblemKind::Missing,
        _ => ProblemKind::DoesNotFit,
    }
}

fn item_mend(problem: &ItemProblem, allow_turning: impl FnOnce() -> Message) -> Option<Message> {
    match problem {
        ItemProblem::TooWide { fits_turned: true, .. }
        | ItemProblem::TooLong { fits_turned: true, .. }
        | ItemProblem::FitsNoStock { fits_turned: true, .. } => Some(allow_turning()),
        ItemProblem::TooLong { .. } => Some(Setting::MaxLength.into()),
        ItemProblem::FitsNoStock { .. } | ItemProblem::FitsNoBar { .. } | ItemProblem::NoStockOfMaterial { .. } => {
            Some(Setting::Stock.into())
        }
        ItemProblem::NeedsSheets { .. } => Some(message!["sheets are given as ", Setting::Stock.given("1220x2440")]),
        ItemProblem::NeedsBars { .. } => Some(message!["bars are given as ", Setting::Stock.given(6000)]),
        _ => None,
    }
}

/// Each line of the solver's words ends in a mend, and gets the setting for it in brackets.
fn with_mends(words: &str, mends: impl IntoIterator<Item = Option<Message>>) -> Message {
    let mut mends = mends.into_iter().peekable();
    let mut parts = Vec::new();
    let mut lines = words.lines().peekable();
    while let Some(line) = lines.next() {
        parts.push(line.into());
        let mend = mends.next().flatten();
        // A list that is cut short ends in a line that counts the rest.
        let counts_the_rest = lines.peek().is_none() && mends.peek().is_some();
        parts.extend(mend.filter(|_| !counts_the_rest).map(|mend| message![" (", mend, ")"]));
        parts.extend(lines.peek().map(|_| "\n".into()));
    }
    Message::join(parts)
}
