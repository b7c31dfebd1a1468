//! Words for a piece to keep that has no item, or perhaps the wrong one.

use stripfit::{Item, Job, Placement};

use super::piece::{Piece, materials_agree};
use crate::error::{Error, Message, Numbering, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::quote;

const OR_DROP: &str = "or take the piece out of those to keep";

fn name(index: usize, item: &Item) -> String {
    Numbering::Items.place(index + 1, item.id()).to_string()
}

pub(super) fn explain(piece: &Piece, job: &Job) -> Error {
    let items = || job.items().iter().enumerate();
    let named = || items().filter(|(_, item)| piece.id().is_some() && item.id() == piece.id());
    let by_index = || items().skip(piece.row.item.unwrap_or(usize::MAX)).take(1).filter(|_| piece.id().is_none());
    let by_size = || items().filter(|_| piece.sides.is_some());
    let nearest = named().chain(by_index()).chain(by_size()).find(|(_, item)| piece.has_size_of(item));
    let sides = |item: &Item| format!("{} x {}", item.width(), item.height());
    let namesake = nearest
        .filter(|_| piece.sides.is_none())
        .and_then(|(_, first)| named().find(|(_, other)| sides(other) != sides(first)));

    let (kind, fault): (_, Message) = match (nearest, namesake, named().chain(by_index()).next()) {
        (Some((_, first)), Some((_, second)), _) => {
            let fault = format!("could be the item of {} or that of {}", sides(first), sides(second));
            (ProblemKind::Ambiguous, format!("{fault}; add its \"width\" and \"height\"").into())
        }
        (Some((index, item)), ..) if piece.as_copy_of(index, job).is_none() => {
            let fault = format!("is {} turned, which may not turn; allow that (see ", name(index, item));
            (ProblemKind::BadValue, message![fault, Setting::Rotate, format!("), {OR_DROP}")])
        }
        (Some((index, item)), ..) => {
            let fault = format!("is one too many of {}, whose quantity is {}", name(index, item), item.quantity());
            (
                ProblemKind::BadValue,
                format!("{fault}; raise that, since kept pieces count towards it, {OR_DROP}").into(),
            )
        }
        (None, _, Some((index, item))) => {
            let fault = format!("matches no item: {} is {}", name(index, item), sides(item));
            (ProblemKind::Missing, format!("{fault}; add an item of the kept size to the list, {OR_DROP}").into())
        }
        (None, _, None) => {
            let index = piece.row.item.filter(|_| piece.sides.is_none() && piece.id().is_none());
            let index = index
                .map(|index| format!(": it has \"item\": {index}, and the job's {} count from 0", job.items().len()));
            let fault = format!("matches no item{}", index.unwrap_or_default());
            (
                ProblemKind::Missing,
                format!("{fault}; the list must hold the kept pieces too, so add it there, {OR_DROP}").into(),
            )
        }
    };
    Error::new(kind, message![piece.describe(job.has_sheets()), " ", fault])
}

/// The id of a picture gains its folder when a second folder joins the job.
fn is_same_id(first: &str, second: &str) -> bool {
    let ends_with = |long: &str, short: &str| long.strip_suffix(short).is_some_and(|rest| rest.ends_with('/'));
    first == second || ends_with(first, second) || ends_with(second, first)
}

/// An item that was taken for a piece of another name or material would wrongly count as cut already.
pub(super) fn doubt(pieces: &[Piece], placements: &[Placement], job: &Job) -> Option<Message> {
    let item_of = |index: usize| &job.items()[placements[index].item()];
    let mut doubtful = (0..pieces.len()).filter(|&index| {
        let (piece, item) = (&pieces[index], item_of(index));
        piece.id().zip(item.id()).is_some_and(|(own, other)| !is_same_id(own, other))
            || !materials_agree(piece.row.material.as_deref(), item.material())
    });
    let first = doubtful.next()?;
    let (piece, item) = (&pieces[first], item_of(first));
    let material = |name: Option<&str>| name.map(|name| format!(" of {}", quote(name))).unwrap_or_default();
    let others = match doubtful.count() {
        0 => String::new(),
        count => format!(", and {count} more likewise"),
    };
    let words = format!(
        "{}{} matches {}{} by its size alone{others}; give the two one id and material, or add its own item to the list",
        Numbering::Placements.place(first + 1, piece.id()),
        material(piece.row.material.as_deref()),
        name(placements[first].item(), item),
        material(item.material()),
    );
    Some(words.into())
}
