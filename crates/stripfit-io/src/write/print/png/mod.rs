//! A sheet as a PNG. One thread paints bands of rows while another compresses them, so the whole is never in memory.

mod encode;
mod paint;
mod plan;
mod snap;
mod store;
mod survey;
mod tiles;

use std::io::{self, Write};
use std::sync::mpsc::sync_channel;
use std::thread;

use plan::SheetPlan;
use stripfit::{Layout, Length};
use survey::Survey;
use tiles::Tiles;

use super::sources::Sources;
use crate::error::Error;
use crate::schema::album::Album;
use crate::write::print_checks::Resolution;

/// With these in hand, the compressor goes on while a picture is decoded.
const WAITING_BANDS: usize = 12;
/// As much as a main thread has, since drawings nest deeply.
const STACK_BYTES: usize = 8 << 20;

pub(in crate::write) struct PngSheets<'a> {
    survey: Survey<'a>,
    plans: Vec<SheetPlan>,
    tiles: Tiles,
    resolution: Resolution,
}

impl<'a> PngSheets<'a> {
    /// Opens every picture, so that a missing one is named at once.
    pub fn new(layout: &'a Layout, dpi: Option<Length>, album: Option<&'a Album>) -> Result<Self, Error> {
        let resolution = Resolution::of(layout.job(), dpi);
        let survey = Survey::of(layout.job(), Sources::to_print(layout, album))?;
        let plans = plan::of(layout, &survey, resolution.scale);
        let tiles = Tiles::new(plans.iter().flat_map(|plan| &plan.pieces).map(|piece| piece.tile), &survey);
        Ok(Self { survey, plans, tiles, resolution })
    }

    /// Each sheet is written once.
    pub fn write(&mut self, sheet: usize, on_progress: &dyn Fn(f64), writer: &mut impl Write) -> io::Result<()> {
        let Self { survey, plans, tiles, resolution } = self;
        let survey = &*survey;
        let plan = &plans[sheet];
        thread::scope(|scope| {
            let (sender, bands) = sync_channel(WAITING_BANDS);
            let painter = thread::Builder::new().stack_size(STACK_BYTES);
            let painter = painter.spawn_scoped(scope, move || paint::paint(plan, survey, tiles, &sender))?;
            let encoded = encode::write(plan.size, resolution.dpi, &survey.space, bands, on_progress, writer);
            // If the painter has failed, that is why the encoder lacks rows.
            painter.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).and(encoded)
        })
    }
}
