//! The places of the bars in the overview. They lie one below the other, under any sheets.

use stripfit::Length;

use super::frame::Frame;
use super::heading;
use super::stretch::DIMENSION;

/// The longest bar is drawn at least this long.
pub(super) const LEAST_LENGTH: f64 = 1100.0;
const THICKNESS: f64 = 36.0;
/// Above each bar, for its caption.
const CAPTION_ROOM: f64 = 36.0;
/// Many bars fill columns, which keep the picture about as high as wide.
const MOST_IN_ONE_COLUMN: usize = 60;

/// A frame for each of these lengths, all at one scale. The `sheets` are drawn up to `drawn_width` wide.
pub(super) fn frames(lengths: &[Length], sheets: &[Frame], drawn_width: f64, border: f64) -> Vec<Frame> {
    let Some(longest) = lengths.iter().max() else { return Vec::new() };
    let left = sheets.first().map_or(border, |frame| frame.area.left);
    let top =
        sheets.iter().map(|frame| frame.area.bottom() + DIMENSION + border).fold(heading::HEIGHT - border, f64::max);
    let pitch = CAPTION_ROOM + THICKNESS;
    let rows = MOST_IN_ONE_COLUMN.max((lengths.len() as f64 * LEAST_LENGTH / pitch).sqrt() as usize);
    let room = sheets.iter().map(|frame| frame.area.left + drawn_width - left).fold(0.0, f64::max);
    let width = (room / lengths.len().div_ceil(rows) as f64).max(LEAST_LENGTH);
    let frame = |(index, &length): (usize, &Length)| {
        let corner =
            [left + (index / rows) as f64 * (width + DIMENSION), top + CAPTION_ROOM + (index % rows) as f64 * pitch];
        Frame::of_bar(corner, length, width / longest.to_f64(), THICKNESS)
    };
    lengths.iter().enumerate().map(frame).collect()
}
