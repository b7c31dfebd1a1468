//! What the checker reports.

use super::objective::Objective;

/// One way in which a layout breaks its job's rules. It prints as a sentence that names the pieces.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Fault {
    kind: FaultKind,
    placements: Vec<usize>,
    message: String,
}

impl Fault {
    pub(crate) fn new(kind: FaultKind, placements: Vec<usize>, message: String) -> Self {
        Self { kind, placements, message }
    }

    /// `found` is the objective of a layout that beats the `stated` bound.
    pub(crate) fn refuted_bound(stated: Objective, found: Objective) -> Self {
        let (key, claim) = match stated {
            Objective::Length { bound, .. } => ("lower_bound", format!("the lower bound {bound}")),
            Objective::Area { width, bound, .. } => {
                ("lower_bound", format!("that no box is smaller than {width} x {bound}"))
            }
            Objective::Cost { bound, .. } => ("cost_bound", format!("the cost_bound {bound}")),
            Objective::Value { bound, .. } => ("value_bound", format!("the value_bound {bound}")),
        };
        let better = match (stated, found) {
            (_, Objective::Length { length, .. }) => format!("has a layout of length {length}"),
            (_, Objective::Area { width, length, .. }) => format!("fits one of {width} x {length}"),
            (Objective::Value { .. }, Objective::Cost { .. }) => "has a layout with every piece".into(),
            (_, Objective::Cost { cost, .. }) => format!("has a layout of cost {cost}"),
            (_, Objective::Value { value, .. }) => format!("has a layout of value {value}"),
        };
        let message = format!(
            "the layout states {claim}, but the job {better}; \
             give the settings that it was packed with, or remove {key:?} and \"optimal\""
        );
        Self { kind: FaultKind::RefutedBound, placements: Vec::new(), message }
    }

    /// The rule that is broken.
    pub fn kind(&self) -> FaultKind {
        self.kind
    }

    /// The indices of the placements at fault: none, one, two, or all that lock each other.
    pub fn placements(&self) -> &[usize] {
        &self.placements
    }
}

/// The rules that a layout can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// A placement names an item that the job does not have.
    UnknownItem,
    /// An item is placed too often or too seldom.
    WrongQuantity,
    /// A placement's size is not its item's.
    WrongSize,
    /// A piece is turned and may not be.
    MayNotTurn,
    /// A piece with a grain lies across that of its material.
    AcrossGrain,
    /// A piece lies off the strip or in a margin.
    OutsideStrip,
    /// Two pieces overlap.
    Overlap,
    /// Two pieces are closer than the spacing.
    TooClose,
    /// A piece makes its sheet longer than the job allows.
    SheetTooLong,
    /// A piece is on a sheet that cannot exist, or a sheet has no piece.
    WrongSheet,
    /// The stated width, height, sheets, bound or optimality does not agree with the job and the placements.
    WrongClaim,
    /// The job has a layout that is better than the stated bound.
    RefutedBound,
    /// A sheet is of stock that the job does not have, or more sheets are used than are in stock.
    WrongStock,
    /// A sheet holds a piece of another material than its own, or pieces of two materials.
    WrongMaterial,
    /// An offcut is not a free part of a sheet.
    WrongOffcut,
    /// A cut does not divide a part, has the wrong stage, or the cuts do not free every piece at its size.
    WrongCut,
    /// Some pieces lock each other, so that no cut from edge to edge parts them.
    NotGuillotine,
    /// The pieces can be cut apart, but not in the job's stages.
    TooManyStages,
    /// A piece lies on a defect, or closer to it than the spacing.
    OnDefect,
    /// A piece lies across a cut that was made for the pieces that are done.
    AcrossMadeCut,
    /// A kept piece is not where the job has it.
    KeptPieceMoved,
    /// A piece of a grain run is not followed by the next.
    BrokenRun,
    /// A sheet that costs something holds nothing but fillers.
    BoughtForFillers,
    /// A sheet comes after one that is less urgent or later in the stock, or a piece comes off before an earlier one of
    /// its stack.
    OutOfTurn,
    /// A strip is narrower than the least strip, or wider than the maximum.
    WrongStrip,
    /// A part without a piece is thinner than the least waste.
    ThinWaste,
    /// A cut passes through a defect, and the job forbids that.
    CutThroughDefect,
    /// A layout states no cuts, and none were found that keep the rules of the saw.
    NoCutsFound,
}
