//! Reads the rows of a grid as its plan says.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use stripfit::Grain;

use super::draft::{Draft, PieceList};
use super::edges::{EdgeColumns, unplaced_thickness};
use super::entry::{Entry, Reader, TableRules};
use super::makeup::{MakeupColumns, with_section_of};
use super::material_name::MaterialName;
use super::origin::{List, Origin, PiecePlace};
use super::purpose::Purpose;
use super::remarks;
use super::rows::{PieceRow, StockRow};
use super::stand_ins;
use crate::error::{Error, ProblemKind};
use crate::read::limits;
use crate::read::numbers::scan::thickness_in;
use crate::read::numbers::{PriceTerms, parse_quantity};
use crate::read::plan::PlanOutcome;
use crate::read::settings;
use crate::read::source::{Cell, CellKind, Form, Grid, GridRow, Source, marked_count};
use crate::read::words::grain::GrainWords;
use crate::read::words::runs::Membership;
use crate::read::words::{self, Term, Terms, yes_or_no};
use crate::schema::extra::Extra;
use crate::schema::plan::{ListKind, Plan, PlanTable, Role, RowKind, Run};
use crate::schema::settings::Setting;
use crate::text::extra::{MAX_TITLES, distinct};
use crate::text::quote;

/// The columns that may keep a piece from turning.
const TURNING: [Role; 3] = [Role::Grain, Role::Fixed, Role::Rotate];

/// Adds the entries of a grid to the draft. The problems of pieces wait there, and any others are an error.
pub(super) fn read(
    source: &Source,
    outcome: PlanOutcome,
    list: &List,
    purpose: Purpose,
    draft: &mut Draft,
) -> Result<(), Error> {
    let PlanOutcome { plan, refusal, unclear_rows, .. } = outcome;
    let list = List { numbering: source.numbering, ..list.clone() };
    let result = refusal.map_err(|error| list.locate(error)).and_then(|()| {
        let keeps_unclear = |table: &PlanTable| {
            table.count(RowKind::Unclear) == 0 || TableReader::new(source, table, &plan, purpose).keeps_unclear_rows()
        };
        let keeps_unclear = purpose.directions.keeps_bad_rows && plan.tables.iter().all(keeps_unclear);
        let mut problems = if keeps_unclear { Error::default() } else { list.locate(unclear_rows) };
        if purpose.wanted == ListKind::Pieces {
            draft.problems.merge(std::mem::take(&mut problems));
        }
        for table in plan.tables.iter().filter(|table| table.count(table.kind.entry()) > 0) {
            let rows = TableReader::new(source, table, &plan, purpose);
            match table.kind {
                ListKind::Pieces if purpose.wanted == ListKind::Pieces => {
                    rows.add_pieces(&list, keeps_unclear, draft)?
                }
                ListKind::Stock if purpose.directions.reads_stock => {
                    rows.add_others(&list, keeps_unclear, draft, &mut problems)
                }
                ListKind::Defects => rows.add_others(&list, keeps_unclear, draft, &mut problems),
                _ => {}
            }
        }
        remarks::add(source, &plan, &list, purpose, draft);
        list.file.iter().fold(problems, |error, path| error.in_file(path)).into_result()
    });
    draft.plans.push(plan);
    result
}

/// A row of a table, with the column of each role.
struct TableRow<'a> {
    row: GridRow<'a>,
    columns: &'a [Option<usize>; Role::NAMED.len()],
}

impl Entry for TableRow<'_> {
    #[inline(always)]
    fn get(&self, role: Role) -> Option<Cell<'_>> {
        Some(self.row.cell(self.columns[role as usize]?)).filter(|cell| !cell.text.is_empty())
    }

    fn has_column(&self, role: Role) -> bool {
        self.columns[role as usize].is_some()
    }
}

struct TableReader<'a> {
    source: &'a Source,
    table: &'a PlanTable,
    purpose: Purpose<'a>,
    reader: Reader,
    columns: [Option<usize>; Role::NAMED.len()],
    /// The columns for a row that is a bar, in a table of rectangles.
    bar_columns: [Option<usize>; Role::NAMED.len()],
    makeup: MakeupColumns<'a>,
    extra: Vec<(usize, Arc<str>)>,
    /// How many cells a row may have, where more would mean that a value was split.
    most_cells: usize,
    has_good_row: OnceCell<bool>,
}

impl<'a> TableReader<'a> {
    fn new(source: &'a Source, table: &'a PlanTable, plan: &Plan, purpose: Purpose<'a>) -> Self {
        let columns: [_; Role::NAMED.len()] = std::array::from_fn(|index| table.column(Role::NAMED[index].1));
        let mut bar_columns = columns;
        bar_columns[Role::Length as usize] = table.length.and_then(|side| table.column(side));
        (bar_columns[Role::Width as usize], bar_columns[Role::Height as usize]) = (None, None);
        let rows = || table.indices(table.kind.entry()).map(|index| source.grid.row(index));
        let texts = |role: Role| {
            table.column(role).into_iter().flat_map(move |column| rows().map(move |row| row.cell(column).text))
        };
        let switch = |role: Role| {
            let column = table.column(role)?;
            let advice =
                purpose.directions.columns.with(&[(Role::Extra, settings::ColumnPlace::Index(column))]).advice();
            let is_alone = plan.tables.iter().filter(|table| table.kind == ListKind::Pieces).count() == 1
                && !purpose.directions.is_one_of_several;
            Some((role, table.name_of(column), (table.kind == ListKind::Pieces && is_alone).then_some(advice)))
        };
        let is_count = |text: &str| parse_quantity(text, plan.decimal).is_ok();
        let rules = TableRules {
            switches: TURNING
                .into_iter()
                .chain([Role::Enabled, Role::Disabled, Role::Optional, Role::Priority])
                .filter_map(switch)
                .collect(),
            has_quantities: table.header.is_some() && texts(Role::Quantity).any(|text| !text.is_empty()),
            has_counts_in_names: table.column(Role::Id).is_none()
                && !texts(Role::Quantity).any(is_count)
                && texts(Role::Quantity).any(|text| marked_count(text).is_some()),
            has_only_ticks: table.count(RowKind::Disabled) == 0
                && texts(Role::Enabled).any(|text| yes_or_no(text) == Some(true)),
        };
        let length = table.length.map(|side| if side == Role::Width { Grain::Width } else { Grain::Height });
        let has_height = table.columns.iter().any(|column| {
            Terms::among(&words::split(&column.title)).has_any(&[Term::Height, Term::HeightSymbol])
                && matches!(column.role, Role::Width | Role::Height)
        });
        let units = table.columns.iter().filter_map(|column| Some((column.role, column.unit?)));
        let of_bars =
            units.clone().filter(|(role, _)| table.length == Some(*role)).map(|(_, unit)| (Role::Length, unit));
        let reader = Reader {
            notation: plan.decimal,
            units: units.chain(of_bars).collect(),
            size_order: table.size_order,
            grain_words: GrainWords { length, is_untitled: !table.names_sides, letter_h: None }
                .with_letter_h(texts(Role::Grain), has_height),
            table: Some(rules),
        };
        let may_split_values =
            matches!(source.form, Form::Delimited(b',') | Form::Aligned | Form::Blanks) && table.header.is_some();
        let titles = table.columns.iter().rposition(|column| !column.title.is_empty()).map_or(0, |last| last + 1);
        Self {
            source,
            table,
            purpose,
            reader,
            columns,
            bar_columns,
            makeup: MakeupColumns::of(table),
            extra: extra_columns(table, &source.grid, purpose, titles),
            most_cells: if may_split_values { titles } else { usize::MAX },
            has_good_row: OnceCell::new(),
        }
    }

    fn entry(&self, index: usize) -> TableRow<'_> {
        let is_bar = self.table.bars.binary_search(&index).is_ok();
        TableRow { row: self.source.grid.row(index), columns: if is_bar { &self.bar_columns } else { &self.columns } }
    }

    #[inline]
    fn check_whole(&self, row: GridRow) -> Result<(), Error> {
        if row.len() <= self.most_cells || row.cell(self.most_cells).text.starts_with('#') {
            return Ok(());
        }
        let fault = format!("there are more cells than titles, ending in {}", quote(row.cell(row.len() - 1).text));
        Err(Error::new(
            ProblemKind::Malformed,
            format!("{fault}; put a value that has a comma or a blank in quotation marks"),
        ))
    }

    /// Empty cells too, so that the columns keep their order.
    fn extra(&self, row: GridRow) -> Extra {
        let text = |cell: Cell| if cell.kind == CellKind::Uncalculated { "".into() } else { cell.text.into() };
        self.extra.iter().map(|(column, title)| (title.clone(), text(row.cell(*column)))).collect()
    }

    /// For a row that cannot be read as it is. A list without a good row is more likely misread as a whole.
    fn is_mendable(&self, entry: &TableRow) -> bool {
        let is_good = |index: usize| match self.table.kind {
            ListKind::Stock => self.reader.sheet(&self.entry(index), &Origin::Setting("".into())).is_ok(),
            _ => self.reader.piece(&self.entry(index)).is_ok(),
        };
        self.purpose.directions.keeps_bad_rows
            && self.source.form != Form::Typed
            && self.check_whole(entry.row).is_ok()
            && !entry.row.is_lone()
            && *self.has_good_row.get_or_init(|| self.table.indices(self.table.kind.entry()).any(is_good))
    }

    #[cold]
    fn mended_piece(&self, entry: &TableRow) -> Option<PieceRow> {
        let entry = Some(entry).filter(|entry| self.is_mendable(entry))?;
        let (mut piece, cells) = stand_ins::mend(entry, |entry| self.reader.piece(entry))?;
        piece.details.get_or_insert_default().open_cells = cells;
        Some(piece)
    }

    fn mended_sheet(&self, entry: &TableRow, origin: &Origin) -> Option<StockRow> {
        let entry = Some(entry).filter(|entry| self.is_mendable(entry))?;
        let (sheet, open_cells) = stand_ins::mend(entry, |entry| self.reader.sheet(entry, origin))?;
        Some(StockRow { open_cells, ..sheet })
    }

    /// Whether they are unclear only for cells that the user can mend.
    fn keeps_unclear_rows(&self) -> bool {
        self.table.indices(RowKind::Unclear).map(|index| self.entry(index)).all(|entry| match self.table.kind {
            ListKind::Pieces => self.mended_piece(&entry).is_some(),
            ListKind::Stock => self.mended_sheet(&entry, &Origin::Setting("".into())).is_some(),
            _ => false,
        })
    }

    fn runs(&self, keeps_unclear: bool) -> impl Iterator<Item = &Run> {
        let reads_timber = self.table.kind == ListKind::Pieces || self.purpose.directions.bars.are_expected();
        let is_read = move |kind: RowKind| match kind {
            RowKind::Unclear => keeps_unclear,
            RowKind::Timber => reads_timber,
            _ => kind == self.table.kind.entry(),
        };
        self.table.rows.iter().filter(move |run| is_read(run.kind))
    }

    fn add_pieces(&self, list: &List, keeps_unclear: bool, draft: &mut Draft) -> Result<(), Error> {
        let switches = self.reader.table.iter().flat_map(|rules| &rules.switches);
        let turning =
            switches.filter(|(role, ..)| TURNING.contains(role)).min_by_key(|(role, ..)| !self.forbids_turning(*role));
        let list_index = draft.add_list(PieceList {
            list: list.clone(),
            file: 0,
            length: self.reader.grain_words.length,
            length_column: self.bar_columns[Role::Length as usize],
            usual_grain: self.reader.grain_words.usual(),
            turning_column: turning
                .map(|(role, name, _)| (name.clone(), if *role == Role::Rotate { "yes" } else { "no" })),
            file_column: self.table.column(Role::File).map(|column| self.table.name_of(column)),
            sizes: self.table.sizes,
            tape_column: unplaced_thickness(self.table, &self.source.grid),
        });
        let edge_columns = EdgeColumns::new(self.table, &self.source.grid);
        draft.pieces.reserve(self.table.count(RowKind::Piece));
        let directions = self.purpose.directions;
        let has_makeup = self.makeup.are_any();
        for run in self.runs(keeps_unclear) {
            let is_picked =
                directions.material.as_ref().is_some_and(|wanted| words::split(wanted) == words::split(&run.heading));
            let name_of = |row: GridRow| match directions.mixes_materials {
                true => MaterialName::default(),
                false => MaterialName { is_picked, ..self.makeup.name(row, run) },
            };
            let (mut known, mut key) = (FxHashMap::<String, u32>::default(), String::new());
            let mut latest = None;
            for (index, entry) in run.indices.clone().map(|index| (index, self.entry(index))) {
                let row = entry.row;
                let material = match (self.makeup.timber(index, row, run), latest) {
                    (timber @ Some(_), _) => draft.materials.index_of(MaterialName { timber, ..name_of(row) }),
                    (_, Some(material)) if !has_makeup || directions.mixes_materials => material,
                    _ => {
                        self.makeup.write_key(row, &mut key);
                        let known_one = known.get(&key).copied();
                        let new_one = || *known.entry(key.clone()).or_insert(draft.materials.index_of(name_of(row)));
                        *latest.insert(known_one.unwrap_or_else(new_one))
                    }
                };
                limits::check_materials(draft.materials.names.len())?;
                let piece = self.check_whole(row).and_then(|()| self.reader.piece(&entry));
                let with_edges = |piece: PieceRow| match &edge_columns {
                    Some(columns) if !piece.is_bar => {
                        columns.read(row, piece.sides).map(|edges| piece.with_edges(edges))
                    }
                    _ => Ok(piece),
                };
                match piece.or_else(|error| self.mended_piece(&entry).ok_or(error)).and_then(with_edges) {
                    Ok(mut piece) => {
                        (piece.place, piece.material) =
                            (PiecePlace { list: list_index, row: row.number as u32 }, material);
                        if !self.extra.is_empty() {
                            let details = piece.details.get_or_insert_default();
                            details.extra = self.extra(row);
                            let noted = || details.extra.iter().find_map(|(_, text)| Membership::of_run_in_note(text));
                            details.order.run = details.order.run.take().or_else(|| noted().map(Box::new));
                        }
                        draft.pieces.push(piece);
                    }
                    Err(error) => draft.materials.problems[material as usize]
                        .add(Some(row.number), || list.at(row.number, entry.id(), error)),
                }
            }
        }
        Ok(())
    }

    /// Whether any cell under this role keeps its piece from turning.
    fn forbids_turning(&self, role: Role) -> bool {
        let mut answers = self
            .table
            .indices(RowKind::Piece)
            .map(|index| self.source.grid.row(index).at(self.columns[role as usize]).text);
        answers.any(|text| !text.is_empty() && yes_or_no(text) != Some(role == Role::Rotate))
    }

    /// Sheets or defects.
    fn add_others(&self, list: &List, keeps_unclear: bool, draft: &mut Draft, problems: &mut Error) {
        let shared = Arc::new(list.clone());
        let is_stock = self.table.kind == ListKind::Stock;
        for run in self.runs(keeps_unclear) {
            for (index, entry) in run.indices.clone().map(|index| (index, self.entry(index))) {
                let origin = Origin::Row(shared.clone(), entry.row.number);
                let added = self.check_whole(entry.row).and_then(|()| match is_stock {
                    true => self.sheet(index, run, &origin).map(|sheet| draft.stock.push(sheet)),
                    false => self.reader.defect(&entry, &origin).map(|defect| draft.flaws.defects.push(defect)),
                });
                let setting = if is_stock { Setting::Stock } else { Setting::Defects };
                added.unwrap_or_else(|error| {
                    problems.add(Some(entry.row.number), || origin.locate(setting, entry.id(), error))
                });
            }
        }
    }

    fn sheet(&self, index: usize, run: &Run, origin: &Origin) -> Result<StockRow, Error> {
        let entry = &self.entry(index);
        let mut sheet =
            self.reader.sheet(entry, origin).or_else(|error| self.mended_sheet(entry, origin).ok_or(error))?;
        let mut name = self.makeup.name(entry.row, run);
        name.material = unguarded(&name.material).into();
        if let Some(timber) = self.makeup.timber(index, entry.row, run).filter(|timber| timber.is_set_aside) {
            (sheet.sides, sheet.is_bar) = ([sheet.sides[timber.axis]; 2], true);
            name = MaterialName { timber: Some(timber), ..name }.of_bars();
        }
        let id = entry.id().map(unguarded);
        let may_be_named_for_material = !entry.has_column(Role::Material) && run.material.is_none();
        // A sheet with the name "MDF 6 mm" must not pass for one that suits any piece.
        if let Some(id) = id.filter(|id| {
            may_be_named_for_material && (Term::Substance.is_in(&words::split(id)) || thickness_in(id).is_some())
        }) {
            name = MaterialName { material: id.into(), is_mention: true, ..name };
        }
        name = id.filter(|_| sheet.is_bar).into_iter().fold(name, |name, id| with_section_of(id, name));
        let title = self.columns[Role::Price as usize].map_or("", |column| &self.table.columns[column].title);
        Ok(StockRow {
            id: id.map(Box::from),
            terms: sheet.terms.clone().or(&PriceTerms::of_title(title)),
            material: name.stated(),
            may_be_named_for_material,
            extra: self.extra(entry.row).into_iter().map(|(title, text)| (title, unguarded(&text).into())).collect(),
            ..sheet
        })
    }
}

/// Without the apostrophe that keeps a spreadsheet from running the text, as a table of what remains has it.
fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(text)
}

/// The columns that travel with the rows, and in which any row has a text. Each gets a title of its own.
fn extra_columns(table: &PlanTable, grid: &Grid, purpose: Purpose, titles: usize) -> Vec<(usize, Arc<str>)> {
    let names_materials = purpose.names_materials || table.kind != ListKind::Pieces;
    let travels = |column: &usize| match table.columns.get(*column).map(|column| column.role) {
        Some(Role::Material | Role::Colour | Role::Thickness) => !names_materials && table.header.is_some(),
        // A form has cells of its own for these.
        Some(Role::Run | Role::Stack | Role::Optional | Role::Priority) => !purpose.directions.keeps_bad_rows,
        role => matches!(role, None | Some(Role::Extra | Role::Type | Role::Edges | Role::Sequence)),
    };
    let mut empty = Vec::from_iter((0..grid.width.min(MAX_TITLES)).filter(travels));
    let all = empty.clone();
    for row in table.indices(table.kind.entry()).map(|index| grid.row(index)) {
        let is_filled = |column: usize| {
            let cell = row.cell(column);
            !cell.text.is_empty()
                && cell.kind != CellKind::Uncalculated
                && (column < titles || !cell.text.starts_with('#'))
        };
        empty.retain(|&column| column >= row.len() || !is_filled(column));
        if empty.is_empty() {
            break;
        }
    }
    let mut taken = HashSet::new();
    let titled = |column: usize| {
        let words = Vec::from_iter(table.columns.get(column).into_iter().flat_map(|own| own.title.split_whitespace()));
        (
            column,
            distinct(&if words.is_empty() { format!("column {}", column + 1) } else { words.join(" ") }, &mut taken)
                .into(),
        )
    };
    all.into_iter().filter(|column| empty.binary_search(column).is_err()).map(titled).collect()
}
