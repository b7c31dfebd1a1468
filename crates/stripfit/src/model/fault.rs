//! What the checker reports.

use super::length::Length;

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

    pub(crate) fn refuted_bound(stated: Length, found: Length) -> Self {
        let message = format!(
            "the layout states the lower bound {stated}, but the job has a layout of length {found}; \
             give the settings that it was packed with, or remove \"lower_bound\" and \"optimal\""
        );
        Self { kind: FaultKind::RefutedBound, placements: Vec::new(), message }
    }

    /// `found` has the sides of a smaller box.
    pub(crate) fn refuted_box_bound(stated: Length, width: Length, [across, along]: [Length; 2]) -> Self {
        let message = format!(
            "the layout states that no box is smaller than {width} x {stated}, but the job fits one of {across} x {along}; \
             give the settings that it was packed with, or remove \"lower_bound\" and \"optimal\""
        );
        Self { kind: FaultKind::RefutedBound, placements: Vec::new(), message }
    }

    /// `found` says what a better layout has.
    pub(crate) fn refuted_stock_bound(key: &str, stated: Length, found: &str) -> Self {
        let message = format!(
            "the layout states the {key} {stated}, but the job has a layout {found}; \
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
}
