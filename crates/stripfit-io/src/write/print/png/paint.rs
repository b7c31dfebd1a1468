//! The bands of a sheet, from its top down.

use std::io;
use std::ops::Range;
use std::sync::mpsc::SyncSender;

use super::plan::{Piece, SheetPlan};
use super::survey::Survey;
use super::tiles::Tiles;
use crate::draw::Point;
use crate::write::print::pixels::{Pixel, bands};
use crate::write::print::sources::Opener;

const BAND_PIXELS: usize = 1 << 20;

/// Stops early if nobody takes the bands any more.
pub(super) fn paint(
    plan: &SheetPlan,
    survey: &Survey,
    tiles: &mut Tiles,
    sender: &SyncSender<Vec<Pixel>>,
) -> io::Result<()> {
    let [columns, rows] = plan.size;
    let mut opener = Opener::default();
    let mut coming = plan.pieces.iter().peekable();
    let mut active: Vec<&Piece> = Vec::new();
    for rows in bands(rows, BAND_PIXELS / columns) {
        while let Some(piece) = coming.next_if(|piece| piece.top < rows.end + plan.bleed) {
            tiles.prepare(piece.tile, survey, &mut opener)?;
            active.push(piece);
        }
        let mut band = Band { pixels: vec![[0; 4]; columns * rows.len()], columns, rows };
        // All bleed comes first, since after rounding it may reach a pixel into a neighbour.
        for piece in active.iter().filter(|_| plan.bleed > 0) {
            band.paint_bleed(piece, plan.bleed, !survey.facts[piece.tile.source].is_raster, tiles)?;
        }
        active.iter().try_for_each(|piece| band.paint_piece(piece, tiles))?;
        plan.marks.iter().for_each(|&centre| band.paint_mark(centre, plan.mark_radius));
        let is_done = |piece: &mut &Piece| piece.top + piece.tile.size[1] + plan.bleed <= band.rows.end;
        active.extract_if(.., is_done).for_each(|piece| tiles.release(piece.tile));
        if sender.send(band.pixels).is_err() {
            break;
        }
    }
    active.iter().for_each(|piece| tiles.release(piece.tile));
    Ok(())
}

struct Band {
    pixels: Vec<Pixel>,
    columns: usize,
    rows: Range<usize>,
}

impl Band {
    fn row(&mut self, y: usize) -> &mut [Pixel] {
        &mut self.pixels[(y - self.rows.start) * self.columns..][..self.columns]
    }

    fn rows_among(&self, rows: Range<usize>) -> Range<usize> {
        rows.start.max(self.rows.start)..rows.end.min(self.rows.end)
    }

    fn paint_piece(&mut self, piece: &Piece, tiles: &mut Tiles) -> io::Result<()> {
        let [width, height] = piece.tile.size;
        let border = piece.tile.border;
        for y in self.rows_among(piece.top..piece.top + height) {
            let source = tiles.row(piece.tile, y - piece.top + border)?;
            self.row(y)[piece.left..][..width].copy_from_slice(&source[border..][..width]);
        }
        Ok(())
    }

    /// Beyond its tile a picture goes on as its last pixels, or else as its reflection.
    fn paint_bleed(&mut self, piece: &Piece, bleed: usize, is_reflected: bool, tiles: &mut Tiles) -> io::Result<()> {
        let &Piece { left, top, tile } = piece;
        let [width, height] = tile.size;
        let in_tile = |position: usize, start: usize, side: usize| {
            let last = (side + 2 * tile.border - 1) as isize;
            let offset = (position + tile.border) as isize - start as isize;
            let reflected = if offset < 0 { -1 - offset } else { offset.min(2 * last + 1 - offset) };
            (if is_reflected { reflected } else { offset }).clamp(0, last) as usize
        };
        let right = (left + width + bleed).min(self.columns);
        for y in self.rows_among(top.saturating_sub(bleed)..top + height + bleed) {
            let source = tiles.row(tile, in_tile(y, top, height))?;
            let skipped = if (top..top + height).contains(&y) { width } else { 0 };
            let row = self.row(y);
            for x in (left.saturating_sub(bleed)..left).chain(left + skipped..right) {
                row[x] = source[in_tile(x, left, width)];
            }
        }
        Ok(())
    }

    fn paint_mark(&mut self, [centre_x, centre_y]: Point, radius: f64) {
        let around = |centre: f64| (centre - radius).max(0.0) as usize..(centre + radius).ceil() as usize;
        let columns = self.columns;
        for y in self.rows_among(around(centre_y)) {
            for x in around(centre_x).take_while(|&x| x < columns) {
                let distance = (x as f64 + 0.5 - centre_x).hypot(y as f64 + 0.5 - centre_y);
                let cover = (radius + 0.5 - distance).clamp(0.0, 1.0);
                let pixel = &mut self.row(y)[x];
                if cover > 0.0 {
                    *pixel = [0, 0, 0, pixel[3].max((255.0 * cover).round() as u8)];
                }
            }
        }
    }
}
