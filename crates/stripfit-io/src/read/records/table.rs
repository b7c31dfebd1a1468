//! Reads the rows of a grid as its plan says.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use stripfit::Grain;

use super::draft::{Draft, PieceList};
use super::edges::{EdgeColumns, unplaced_thickness};
use super::entry::{Entry, Reader, TableRules};
use super::material_name::MaterialName;
use super::origin::{List, Origin, PiecePlace};
use super::purpose::Purpose;
use super::remarks;
use super::rows::{PieceRow, StockRow};
use super::stand_ins;
use crate::error::{Error, ProblemKind};
use crate::read::limits;
use crate::read::numbers::scan::thickness_in;
use crate::read::numbers::size::{self, Size};
use crate::read::numbers::{PriceTerms, parse_quantity};
use crate::read::plan::PlanOutcome;
use crate::read::settings;
use crate::read::source::{Cell, CellKind, Form, Grid, GridRow, Source, marked_count};
use crate::read::words::grain::GrainWords;
use crate::read::words::{self, Term, Terms, yes_or_no};
use crate::schema::extra::Extra;
use crate::schema::plan::{ListKind, Plan, PlanTable, Role, RowKind, Run};
use crate::schema::settings::Setting;
use crate::text::extra::{MAX_TITLES, distinct};
use crate::text::quote;

/// So many columns such as a colour count.
const MOST_COLOURS: usize = 4;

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

/// The material, the thickness and the colours of a row.
type Makeup<'a> = (&'a str, &'a str, [&'a str; MOST_COLOURS]);

struct TableReader<'a> {
    source: &'a Source,
    table: &'a PlanTable,
    purpose: Purpose<'a>,
    reader: Reader,
    columns: [Option<usize>; Role::NAMED.len()],
    colours: Vec<usize>,
    extra: Vec<(usize, Arc<str>)>,
    /// How many cells a row may have, where more would mean that a value was split.
    most_cells: usize,
    has_good_row: OnceCell<bool>,
}

impl<'a> TableReader<'a> {
    fn new(source: &'a Source, table: &'a PlanTable, plan: &Plan, purpose: Purpose<'a>) -> Self {
        let columns = std::array::from_fn(|index| table.column(Role::NAMED[index].1));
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
            switches: [Role::Grain, Role::Fixed, Role::Rotate, Role::Enabled, Role::Disabled]
                .into_iter()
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
        let reader = Reader {
            notation: plan.decimal,
            units: table.columns.iter().filter_map(|column| Some((column.role, column.unit?))).collect(),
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
            colours: (0..table.columns.len()).filter(|&column| table.columns[column].role == Role::Colour).collect(),
            extra: extra_columns(
                table,
                &source.grid,
                purpose.names_materials || table.kind != ListKind::Pieces,
                titles,
            ),
            most_cells: if may_split_values { titles } else { usize::MAX },
            has_good_row: OnceCell::new(),
        }
    }

    fn entry(&self, index: usize) -> TableRow<'_> {
        TableRow { row: self.source.grid.row(index), columns: &self.columns }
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

    /// A heading gives what the row's own cells leave open.
    fn makeup<'r>(&self, row: GridRow<'r>, run: &'r Run) -> Makeup<'r> {
        let text = |role: Role| row.at(self.columns[role as usize]).text;
        let heading = run.material.as_deref().unwrap_or_default();
        let (mut material, mut thickness) = (text(Role::Material), text(Role::Thickness));
        if thickness.is_empty() && size::has_third(text(Role::Size)) {
            thickness = Size::in_cell(text(Role::Size), self.table.size_order).thickness();
        }
        if material.is_empty() {
            material = heading;
        } else if thickness.is_empty() && !heading.is_empty() && !material.contains(char::is_numeric) {
            thickness = thickness_in(heading).map_or("", |span| &heading[span]);
        }
        (material, thickness, std::array::from_fn(|place| row.at(self.colours.get(place).copied()).text))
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
        let is_read =
            move |kind: RowKind| kind == self.table.kind.entry() || (keeps_unclear && kind == RowKind::Unclear);
        self.table.rows.iter().filter(move |run| is_read(run.kind))
    }

    fn add_pieces(&self, list: &List, keeps_unclear: bool, draft: &mut Draft) -> Result<(), Error> {
        let switches = self.reader.table.iter().flat_map(|rules| &rules.switches);
        let turning = switches
            .filter(|(role, ..)| !matches!(role, Role::Enabled | Role::Disabled))
            .min_by_key(|(role, ..)| !self.forbids_turning(*role));
        let list_index = draft.add_list(PieceList {
            list: list.clone(),
            file: 0,
            length: self.reader.grain_words.length,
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
        let has_makeup = [Role::Material, Role::Thickness, Role::Colour, Role::Size]
            .iter()
            .any(|&role| self.table.column(role).is_some());
        for run in self.runs(keeps_unclear) {
            let is_picked =
                directions.material.as_ref().is_some_and(|wanted| words::split(wanted) == words::split(&run.heading));
            // By the texts of a makeup in one. Comparing them one by one is slow, since most are empty.
            let (mut known, mut key) = (FxHashMap::<String, u32>::default(), String::new());
            let mut latest = None;
            for entry in run.indices.clone().map(|index| self.entry(index)) {
                let row = entry.row;
                let material = match latest {
                    _ if directions.mixes_materials => 0,
                    Some(index) if !has_makeup => index,
                    _ => {
                        let makeup @ (material, thickness, colours) = self.makeup(row, run);
                        key.clear();
                        for text in [material, thickness].iter().chain(&colours[..self.colours.len().min(MOST_COLOURS)])
                        {
                            key.extend(Some(*text).filter(|text| !text.is_empty()));
                            key.push('\0');
                        }
                        known.get(&key).copied().unwrap_or_else(|| {
                            *known
                                .entry(key.clone())
                                .or_insert(draft.materials.index_of(MaterialName { is_picked, ..name_of(makeup) }))
                        })
                    }
                };
                latest = Some(material);
                limits::check_materials(draft.materials.names.len())?;
                let piece = self.check_whole(row).and_then(|()| self.reader.piece(&entry));
                let with_edges = |piece: PieceRow| match &edge_columns {
                    Some(columns) => columns.read(row, piece.sides).map(|edges| piece.with_edges(edges)),
                    None => Ok(piece),
                };
                match piece.or_else(|error| self.mended_piece(&entry).ok_or(error)).and_then(with_edges) {
                    Ok(mut piece) => {
                        (piece.place, piece.material) =
                            (PiecePlace { list: list_index, row: row.number as u32 }, material);
                        if !self.extra.is_empty() {
                            piece.details.get_or_insert_default().extra = self.extra(row);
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
            for entry in run.indices.clone().map(|index| self.entry(index)) {
                let origin = Origin::Row(shared.clone(), entry.row.number);
                let added = self.check_whole(entry.row).and_then(|()| match is_stock {
                    true => self.sheet(&entry, run, &origin).map(|sheet| draft.stock.push(sheet)),
                    false => self.reader.defect(&entry, &origin).map(|defect| draft.flaws.defects.push(defect)),
                });
                let setting = if is_stock { Setting::Stock } else { Setting::Defects };
                added.unwrap_or_else(|error| {
                    problems.add(Some(entry.row.number), || origin.locate(setting, entry.id(), error))
                });
            }
        }
    }

    fn sheet(&self, entry: &TableRow, run: &Run, origin: &Origin) -> Result<StockRow, Error> {
        let sheet = self.reader.sheet(entry, origin).or_else(|error| self.mended_sheet(entry, origin).ok_or(error))?;
        let (material, thickness, colours) = self.makeup(entry.row, run);
        let mut name = name_of((unguarded(material), thickness, colours));
        let id = entry.id().map(unguarded);
        let may_be_named_for_material = !entry.has_column(Role::Material) && run.material.is_none();
        // A sheet with the name "MDF 6 mm" must not pass for one that suits any piece.
        if let Some(id) = id.filter(|id| {
            may_be_named_for_material && (Term::Substance.is_in(&words::split(id)) || thickness_in(id).is_some())
        }) {
            name = MaterialName { material: id.into(), is_mention: true, ..name };
        }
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

fn name_of((material, thickness, colours): Makeup) -> MaterialName {
    // `16 ga` is the gauge 16, and a dash stands for no colour.
    let number = thickness.trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '.');
    let thickness =
        if Terms::of(&thickness[number.len()..]).has(Term::Thickness) { number.trim_end() } else { thickness };
    let variant = Vec::from_iter(colours.into_iter().filter(|text| text.contains(char::is_alphanumeric))).join(" ");
    MaterialName { material: material.into(), variant, thickness: thickness.into(), ..MaterialName::default() }
}

/// Without the apostrophe that keeps a spreadsheet from running the text, as a table of what remains has it.
fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(text)
}

/// The columns that travel with the rows, and in which any row has a text. Each gets a title of its own.
fn extra_columns(table: &PlanTable, grid: &Grid, names_materials: bool, titles: usize) -> Vec<(usize, Arc<str>)> {
    let travels = |column: &usize| match table.columns.get(*column).map(|column| column.role) {
        Some(Role::Material | Role::Colour | Role::Thickness) => !names_materials && table.header.is_some(),
        role => matches!(role, None | Some(Role::Extra | Role::Type | Role::Edges)),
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
