//! The layers of a DXF file.

use stripfit::Job;

use crate::text::defects::has_defects;
use crate::text::printing::PrintSettings;

pub(super) const SHEET: &str = "SHEET";
pub(super) const PIECES: &str = "PIECES";
pub(super) const LABELS: &str = "LABELS";
pub(super) const CUTS: &str = "CUTS";
pub(super) const KEPT: &str = "KEPT";
pub(super) const MARKS: &str = "MARKS";
pub(super) const TAPES: &str = "TAPES_DO_NOT_CUT";
pub(super) const DEFECTS: &str = "DEFECTS_DO_NOT_CUT";

/// A colour's number in AutoCAD's palette.
const RED: i8 = 1;
const YELLOW: i8 = 2;
const GREEN: i8 = 3;
const CYAN: i8 = 4;
const BLUE: i8 = 5;
const MAGENTA: i8 = 6;
const BLACK_OR_WHITE: i8 = 7;
const GREY: i8 = 8;

pub(super) struct Layer {
    pub name: &'static str,
    pub colour: i8,
    /// Frozen and off, so that a machine passes over it.
    pub is_hidden: bool,
}

pub(super) fn of(job: &Job) -> Vec<Layer> {
    let layer = |name, colour, is_hidden| Layer { name, colour, is_hidden };
    // A machine must not cut the outlines as well as the cuts.
    let has_cuts = job.guillotine();
    let mut layers = vec![
        layer("0", BLACK_OR_WHITE, false),
        layer(SHEET, GREY, false),
        layer(PIECES, BLACK_OR_WHITE, has_cuts),
        layer(LABELS, GREEN, false),
    ];
    layers.extend(has_cuts.then(|| layer(CUTS, RED, false)));
    layers.extend(job.kept_done().contains(&false).then(|| layer(KEPT, BLUE, has_cuts)));
    layers.extend(has_defects(job).then(|| layer(DEFECTS, MAGENTA, true)));
    layers.extend(job.has_tapes().then(|| layer(TAPES, YELLOW, true)));
    layers.extend(job.marks().then(|| layer(MARKS, CYAN, false)));
    layers
}
