//! The cuts of each pattern as instructions at the saw.

use serde::Serialize;
use stripfit::{Layout, Length};

use crate::draw::{Pattern, Patterns, Step, capitalised, steps_of};
use crate::text::sheets::{has_margins, noun};
use crate::text::{Lengths, brief};

#[derive(Serialize)]
struct Instruction {
    sheet: usize,
    /// Among the cuts of its sheet, from 1.
    number: usize,
    /// The one in hand.
    part: Area,
    words: String,
}

#[derive(Serialize)]
struct Area {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

/// An instruction for each cut on the first sheet of each pattern.
pub fn cut_steps(layout: &Layout) -> impl Serialize + use<> {
    let mut instructions = Vec::new();
    for pattern in &Patterns::of(layout).all {
        for step in steps_of(layout.job(), pattern) {
            let [x, y, width, height] = step.part.map(Length::to_f64);
            let (sheet, part) = (pattern.indices[0], Area { x, y, width, height });
            instructions.push(Instruction { sheet, number: step.number, part, words: words(layout, pattern, &step) });
        }
    }
    instructions
}

fn words(layout: &Layout, pattern: &Pattern, step: &Step) -> String {
    let (job, lengths) = (layout.job(), Lengths::of(layout.job()).on_bar(pattern.sheet.is_bar()));
    let mut words = match (job.has_sheets(), pattern.indices.len()) {
        (false, _) => "Cut".into(),
        (true, count) => {
            let copies = if count > 1 { format!(" (cut {count} of these)") } else { String::new() };
            format!("{} {}{copies}, cut", capitalised(noun(job, pattern.sheet.is_bar())), pattern.indices[0] + 1)
        }
    };
    words += &format!(" {} of {}.", step.number, pattern.cuts.len());
    if step.number == 1 && has_margins(pattern.sheet) {
        words += " Trim the margins first.";
    }
    words += &format!(
        " Take the {} part, and cut {}",
        lengths.size(step.part[2], step.part[3]),
        step.cut.direction().name()
    );
    words += &match step.fence {
        Some(fence) => format!(" with the fence at {}.", lengths.with_unit(fence)),
        None => " to shave its edge.".into(),
    };
    let name = |item: usize| {
        let id = job.items()[item].id().map(|id| format!(" ({})", brief(id)));
        format!("part {}{}", item + 1, id.unwrap_or_default())
    };
    let done = Vec::from_iter(step.pieces.iter().map(|piece| name(piece.item())));
    words.extend((!done.is_empty()).then(|| format!(" That finishes {}.", done.join(" and "))));
    words
}
