//! From the rows of pieces to items, and from the faults of items back to their rows.

use stripfit::{Grain, Item, ItemProblem, Job, Length, Rotation, Stock, Unit};

use super::banding::Banding;
use super::pictures::Opened;
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Conversion, Rounding};
use crate::read::records::{Draft, Order, PiecePlace, PieceRow, StockRow};
use crate::schema::extra;
use crate::schema::settings::Setting;

pub(super) struct Pieces {
    pub items: Vec<Item>,
    /// The place of each item.
    pub places: Vec<PiecePlace>,
}

impl Pieces {
    /// Takes the rows out of the draft. Bare sides are in the unit of their file, if that has one.
    pub fn convert(
        draft: &mut Draft,
        file_unit: Option<Unit>,
        conversion: &mut Conversion,
        banding: &mut Banding,
    ) -> Result<Self, Error> {
        let (rows, bare) = (std::mem::take(&mut draft.pieces), conversion.bare);
        let mut places = Vec::with_capacity(rows.len());
        conversion.bare = file_unit.or(bare);
        let items = rows.into_iter().map(|row| {
            places.push(row.place);
            item_of(row, draft, conversion, banding)
        });
        let items = items.collect::<Result<_, _>>()?;
        conversion.bare = bare;
        Ok(Self { items, places })
    }

    /// Converts the `items` once more, for a conversion that rounds more.
    pub fn convert_again(
        self,
        items: &[Item],
        draft: &mut Draft,
        conversion: &mut Conversion,
        banding: &mut Banding,
    ) -> Result<Self, Error> {
        let rows = items.iter().zip(self.places).map(|(item, place)| PieceRow { place, ..draft.row_of(item) });
        draft.pieces = rows.collect();
        Self::convert(draft, conversion.unit, conversion, banding)
    }

    /// A piece without a value would count as its area, which has nothing to do with the values of the others.
    pub fn refuse_missing_values(&self, job: &Job, draft: &mut Draft) {
        let may_be_left_out = |item: &Item| item.quantity() > 0 && (job.partial() || item.is_optional());
        let wanted = || job.items().iter().zip(&self.places).filter(|(item, _)| may_be_left_out(item));
        let has_values = wanted().any(|(item, _)| item.value().is_some());
        if let Some((item, place)) = wanted().find(|(item, _)| has_values && item.value().is_none()) {
            let reason = "there is no value, and other pieces have one; give each a value, or none";
            draft.reject(*place, item.id(), || Error::new(ProblemKind::Missing, reason));
        }
    }

    /// Fillers buy nothing, so they alone would give an empty layout.
    pub fn refuse_fillers_alone(&self, job: &Job, draft: &mut Draft) {
        let has_room = !job.kept().is_empty() || job.remnants_first();
        if !has_room && job.items().iter().all(|item| item.is_optional() || item.quantity() == 0) && job.has_fillers() {
            let fault = "every piece is optional, so no material would be used; make some required, or put them on free \
                         remnants with ";
            draft
                .problems
                .add(None, || Error::new(ProblemKind::Missing, message![fault, Setting::RemnantsFirst.given(true)]));
        }
    }

    pub fn warning_of_no_copies(&self, job: &Job, draft: &Draft) -> Option<Message> {
        let mut idle = job.items().iter().zip(&self.places).filter(|(item, _)| item.quantity() == 0);
        let first = idle.next().map(|(item, place)| draft.name_of(*place, item.id()))?;
        Some(match idle.count() {
            0 => message![first, " has the quantity 0 and is not packed"],
            others => message![first, format!(" and {others} more have the quantity 0 and are not packed")],
        })
    }

    /// Adds the library's objections to the reader's, each at the row it came from. The unit is guessed if the pieces
    /// have none but that of the settings.
    pub fn reject(
        &self,
        error: stripfit::Error,
        job: &Job,
        pictures: &Opened,
        is_unit_guessed: bool,
        draft: &mut Draft,
    ) {
        match error {
            stripfit::Error::BadItems(errors) => {
                let mut problems = Error::default();
                for error in errors {
                    let (item, place) = (&job.items()[error.index()], self.places[error.index()]);
                    let list = draft.list(place);
                    problems.add(Some(place.row as usize), || {
                        let guessed_unit = job.unit().filter(|_| is_unit_guessed).map(|unit| {
                            message![
                                format!(
                                    "; the pieces have no unit and are taken as \"{unit}\"; if they are not, give "
                                ),
                                Setting::Unit
                            ]
                        });
                        let cause = match error.problem() {
                            ItemProblem::FitsNoStock { .. } => slip_in_stock(item, job, &draft.stock).or(guessed_unit),
                            ItemProblem::NoStockOfMaterial { .. } => slip_in_stock(item, job, &draft.stock),
                            ItemProblem::FitsNoBar { .. } => guessed_unit,
                            ItemProblem::NeedsSheets { .. } => list.length_column.map(|column| {
                                message![
                                    "; to cut these pieces from bars, give ",
                                    Setting::Columns.given(format!("length={}", column + 1))
                                ]
                            }),
                            _ => None,
                        };
                        let fault =
                            Error::of_item(error.problem(), || leave_to_turn(item, job, list.turning_column.as_ref()));
                        let is_too_large = fault.problems()[0].kind() == ProblemKind::DoesNotFit;
                        let resolution = pictures.resolution_as_cause(error.index()).filter(|_| is_too_large);
                        let fault = cause.into_iter().chain(resolution).fold(fault, Error::with_last_words);
                        list.list.at(place.row as usize, item.id(), fault)
                    });
                }
                draft.problems.merge(problems);
            }
            stripfit::Error::TooManyPieces { count, item, quantity, .. } => {
                let limit = format!("the limit is 10 million ({})", Job::MAX_PIECES);
                let reason = format!("with quantity {quantity} the job has {count} pieces, and {limit}; split the job");
                let error = Error::new(ProblemKind::TooLarge, reason).with_value(quantity);
                draft.reject(self.places[item], job.items()[item].id(), || error);
            }
            other => draft.problems.add(None, || other.into()),
        }
    }
}

#[inline(always)]
fn item_of(row: PieceRow, draft: &Draft, conversion: &mut Conversion, banding: &mut Banding) -> Result<Item, Error> {
    let mut side =
        |axis: usize| conversion.convert(row.sides[axis], Rounding::Up, || draft.name_of(row.place, row.id.as_deref()));
    let sides = [side(0)?, side(1)?];
    let mut item = if row.is_bar { Item::bar(sides[1]) } else { Item::new(sides[0], sides[1]) };
    item = row.id.into_iter().fold(item.with_quantity(row.quantity), Item::with_id);
    if !row.is_bar {
        item = row.rotate.into_iter().fold(item, Item::with_rotate);
        item = row.grain.map(|grain| grain.of(sides)).into_iter().fold(item, Item::with_grain);
    }
    let material = &draft.materials.names[row.material as usize].material;
    if !material.is_empty() {
        item = item.with_material(material);
    }
    let Some(details) = row.details else { return Ok(item) };
    let Order { run, stack, is_optional, priority } = details.order;
    item = run.into_iter().fold(item, |item, run| item.with_run(run.name));
    item = stack.into_iter().fold(item, |item, stack| item.with_stack(stack.name));
    item = priority.into_iter().fold(if is_optional { item.with_optional(true) } else { item }, Item::with_priority);
    if let Some(edges) = &details.edges {
        if row.is_bar {
            let error =
                Error::new(ProblemKind::BadValue, "a bar gets no edge banding; leave that out, or give it a width");
            return Err(draft.list(row.place).list.at(row.place.row as usize, item.id(), error));
        }
        item = banding.apply(item, edges, row.place, draft)?;
    }
    if let Some(picture) = details.picture {
        item = picture.page.into_iter().fold(item.with_file(picture.path), Item::with_page);
    }
    Ok(extra::attach(details.value.into_iter().fold(item, Item::with_value), &details.extra))
}

/// What keeps a piece from turning: the job, its own row, or that nothing allows it.
fn leave_to_turn(item: &Item, job: &Job, column: Option<&(String, &str)>) -> Message {
    let has_grain = item.grain() != Grain::None;
    match column {
        _ if job.rotation() == Rotation::Forbidden && !has_grain => message!["leave out ", Setting::NoRotate],
        Some((title, answer)) if item.rotate().is_some() || !has_grain => {
            format!("write {answer} under {title} in its row").into()
        }
        _ if has_grain => "it follows the grain; give it none, and let its own entry allow turning".into(),
        _ if item.rotate() == Some(false) => "its own entry forbids it".into(),
        _ => Setting::Rotate.given(true),
    }
}

/// Why a piece fits no sheet, where the stock shows a likely slip. There is a row for each entry of the job's stock.
fn slip_in_stock(item: &Item, job: &Job, rows: &[StockRow]) -> Option<Message> {
    let holds = |sheet: &Stock, [width, height]: [Length; 2], grain: Grain| {
        let [side, end] = job.margins_on(Some(sheet));
        let [across, along] = [width - side - side, height - end - end];
        job.shapes(item, grain).any(|[width, height]| width <= across && height <= along)
    };
    let sheets = || job.stock().iter().zip(rows).filter(|(sheet, _)| sheet.takes(item));
    if let Some((_, row)) = sheets().find(|(sheet, _)| holds(sheet, [sheet.width(), sheet.height()], sheet.grain())) {
        return Some(message!["; the sheet that would hold it, ", row.place(), ", has the quantity 0"]);
    }
    let (sheet, row) = sheets().find(|(sheet, row)| {
        let grain = row.grain.of([sheet.height(), sheet.width()]);
        sheet.quantity() != Some(0) && holds(sheet, [sheet.height(), sheet.width()], grain)
    })?;
    let swapped = format!(", would hold it as {}x{}, with its sides swapped", sheet.height(), sheet.width());
    Some(message!["; the sheet, ", row.place(), swapped])
}
