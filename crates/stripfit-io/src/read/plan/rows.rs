//! Tells the rows that are pieces from titles, comments, totals and hardware.

use std::collections::BTreeSet;

use super::blocks::RowBlock;
use super::columns::Columns;
use super::outline::Topic;
use super::planner::Planner;
use super::tables::length_side;
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::scan::lengths;
use crate::read::numbers::size::{self, SIGNS, Size, is_numeric, is_size};
use crate::read::numbers::{Measure, NumberError, decimal_mend, magnitude};
use crate::read::source::{Cell, CellKind, Form, GridRow, Source, is_comment};
use crate::read::words::pictures::is_file_name;
use crate::read::words::{self, Term, Terms, yes_or_no};
use crate::schema::plan::{Role, RowKind, SizeOrder};
use crate::text::quote;

/// A lone text of so many words is prose, whatever numbers it has.
const FEWEST_WORDS_OF_PROSE: usize = 3;

/// The tolerance of a sum, which a spreadsheet may have rounded.
const SUM_TOLERANCE: f64 = 1e-6;

/// The rows of one block.
pub(super) struct Rows<'a> {
    pub planner: &'a Planner<'a>,
    pub block: &'a RowBlock,
    /// The kind of a row that has its sizes.
    pub entry: RowKind,
    /// Whether headings and types mark rows as stock or as hardware.
    pub follows_marks: bool,
    pub columns: Places,
}

/// The columns that tell the kind of a row.
#[derive(Clone, Copy)]
pub(super) struct Places {
    /// The columns of the sides. A column of sizes stands here twice, and so does that of the lengths of bars.
    sides: [Option<usize>; 2],
    are_of_bars: bool,
    /// The column for the lengths of bars, among rectangles.
    bar_length: Option<usize>,
    /// Which of two sides is titled Length.
    length_axis: Option<usize>,
    id: Option<usize>,
    quantity: Option<usize>,
    material: Option<usize>,
    kind: Option<usize>,
    file: Option<usize>,
    switches: [Option<usize>; 2],
    price: Option<usize>,
    count: usize,
}

impl Places {
    pub fn of(columns: &Columns) -> Self {
        let get = |role| columns.get(role);
        let whole = get(Role::Size).or(get(Role::Length).filter(|_| columns.are_of_bars()));
        Self {
            sides: whole.map_or([get(Role::Width), get(Role::Height)], |size| [Some(size); 2]),
            are_of_bars: columns.are_of_bars(),
            bar_length: get(Role::Length),
            length_axis: length_side(columns).filter(|_| whole.is_none()).map(|side| usize::from(side == Role::Height)),
            id: get(Role::Id),
            quantity: get(Role::Quantity),
            material: get(Role::Material),
            kind: get(Role::Type),
            file: get(Role::File),
            switches: [get(Role::Enabled), get(Role::Disabled)],
            price: get(Role::Price),
            count: columns.roles.len(),
        }
    }

    fn has_size_column(&self) -> bool {
        self.sides[0].is_some() && self.sides[0] == self.sides[1] && !self.are_of_bars
    }
}

impl Rows<'_> {
    /// The kind of each row of the block.
    pub fn classify(&self) -> Vec<RowKind> {
        let grid = &self.planner.source.grid;
        let sized = self.block.rows.clone().filter(|_| self.columns.kind.is_some()).map(|index| grid.row(index));
        let types =
            BTreeSet::from_iter(sized.filter(|row| self.has_sizes(*row)).map(|row| row.at(self.columns.kind).text));
        let types = Types {
            has_sheet_goods: types.iter().any(|name| Terms::of(name).has(Term::SheetGoods)),
            of_sized_rows: types,
        };
        let mut kinds: Vec<RowKind> = Vec::with_capacity(self.block.rows.len());
        let mut lines = self.planner.lines
            [self.planner.lines.partition_point(|line| line.index < self.block.rows.start)..]
            .iter()
            .peekable();
        let mut section = self.planner.outline.at(self.block.rows.start).section;
        let mut sums = Sums::default();
        for index in self.block.rows.clone() {
            let (row, line) = (grid.row(index), lines.next_if(|line| line.index == index));
            if line.is_some() && self.follows_marks {
                section = self.planner.outline.at(index).section;
            }
            let section = if self.follows_marks { section } else { Topic::Other };
            let kind = match line {
                Some(line) if line.is_header => RowKind::Header,
                _ if Some(index) < self.block.header => self.above_header(row),
                _ if self.has_sizes(row) && !self.planner.source.faults.contains_key(&index) => {
                    self.with_sizes(row, &types, &kinds, &mut sums)
                }
                _ => self.without_sizes(index, &types, &kinds, &mut sums),
            };
            let is_stock = || {
                section == Topic::Stock
                    || (self.follows_marks
                        && self.columns.kind.is_some()
                        && Topic::of(row.at(self.columns.kind).text) == Topic::Stock)
            };
            kinds.push(match kind {
                _ if ![self.entry, RowKind::Unclear, RowKind::Timber].contains(&kind) => kind,
                _ if self.is_hidden(row.number) => RowKind::Hidden,
                _ if section == Topic::Hardware => RowKind::NoSheetGoods,
                RowKind::Timber if self.entry == RowKind::Piece && is_stock() => RowKind::NoSheetGoods,
                _ if self.entry == RowKind::Piece && is_stock() => RowKind::Sheet,
                // "600x400 @ 3" may be a count, so a typed piece has a price only beside one.
                RowKind::Piece
                    if !row.at(self.columns.price).text.is_empty() && row.at(self.columns.quantity).text.is_empty() =>
                {
                    RowKind::Unclear
                }
                _ => kind,
            });
        }
        self.question_last_row(&mut kinds, &mut sums);
        kinds
    }

    /// The kind of each row, where the sides are not known.
    pub fn unsorted(&self) -> Vec<RowKind> {
        let lines = &self.planner.lines;
        let kind = |index: usize| match lines.binary_search_by_key(&index, |line| line.index) {
            Ok(position) if lines[position].is_header => RowKind::Header,
            Err(_) if Some(index) > self.block.header => self.entry,
            _ => RowKind::Text,
        };
        self.block.rows.clone().map(kind).collect()
    }

    /// Where the user lists the rows, those are the pieces.
    pub fn listed(&self, mut kinds: Vec<RowKind>) -> Vec<RowKind> {
        let Planner { source, directions, .. } = self.planner;
        let Some(listed) = directions.rows.as_ref().filter(|_| self.entry == RowKind::Piece) else { return kinds };
        for (index, kind) in self.block.rows.clone().zip(&mut kinds) {
            *kind = match listed.iter().any(|range| range.contains(&source.grid.row(index).number)) {
                _ if !matches!(kind, RowKind::Piece | RowKind::Timber | RowKind::Unclear) => *kind,
                true if *kind == RowKind::Timber => *kind,
                true if source.faults.contains_key(&index) => RowKind::Unclear,
                true => RowKind::Piece,
                false => RowKind::Unlisted,
            };
        }
        kinds
    }

    /// The indices of the rows that [are bars](Self::is_bar), and of the others whose type is timber.
    pub fn bars_and_timber(&self, kinds: &[RowKind]) -> [Vec<usize>; 2] {
        let [mut bars, mut timber] = [Vec::new(), Vec::new()];
        let rows = self.block.rows.clone().zip(kinds).filter(|_| self.columns.length_axis.is_some());
        for (index, _) in rows.filter(|(_, kind)| matches!(kind, RowKind::Piece | RowKind::Sheet | RowKind::Timber)) {
            let row = self.planner.source.grid.row(index);
            if self.is_bar(row) {
                bars.push(index);
            } else if self.columns.kind.is_some() && Terms::of(row.at(self.columns.kind).text).has(Term::Timber) {
                timber.push(index);
            }
        }
        [bars, timber]
    }

    /// Whether a row among rectangles has its Length alone, and not by a slip: it says so, or the job has bars.
    fn is_bar(&self, row: GridRow) -> bool {
        let Places { sides, length_axis, id, material, kind, .. } = self.columns;
        let Some([length, other]) = length_axis.map(|axis| [axis, 1 - axis].map(|axis| row.at(sides[axis]))) else {
            return false;
        };
        let says_so = |column: &Option<usize>| {
            let text = row.at(*column).text;
            Terms::among(&words::split(text)).has(Term::Bar) || (*column == kind && Terms::of(text).has(Term::Timber))
        };
        let is_blank = !other.text.contains(char::is_alphanumeric) && other.kind != CellKind::Uncalculated;
        let is_expected = || {
            self.planner.directions.bars.are_expected()
                || [material, kind].iter().any(says_so)
                || (self.entry == RowKind::Sheet
                    && (says_so(&id)
                        || [id, material].iter().any(|column| size::find(row.at(*column).text, 0).is_some())))
        };
        !other.has_digit()
            && length.has_digit()
            && !row.is_lone()
            && ((is_blank && is_expected()) || Terms::of(other.text).has(Term::Bar))
    }

    fn is_hidden(&self, number: usize) -> bool {
        let hidden = &self.planner.source.hidden;
        hidden[..hidden.partition_point(|rows| rows.start <= number)].last().is_some_and(|rows| rows.contains(&number))
    }

    fn has_sizes(&self, row: GridRow) -> bool {
        let [first, second] = self.columns.sides.map(|column| row.at(column));
        let file = row.at(self.columns.file).text;
        let is_listed = match self.planner.source.form {
            Form::Typed => row.len() > 1,
            _ if self.columns.are_of_bars && row.is_lone() => magnitude(first.text).is_some(),
            _ if !self.columns.has_size_column() || first.kind == CellKind::Uncalculated => {
                (first.has_digit() && second.has_digit())
                    || row.at(self.columns.bar_length).has_digit()
                    || self.is_bar(row)
            }
            // A heading may mention the size of the sheets.
            _ if self.columns.count > 1 && row.is_lone() => is_size(first.text),
            _ => Size::in_cell(first.text, SizeOrder::default()).is_valid(),
        };
        is_listed || (!file.is_empty() && (is_file_name(file) || row.texts().any(is_numeric)))
    }

    /// What stands above the header is a title, unless it has the very shape of a piece.
    fn above_header(&self, row: GridRow) -> RowKind {
        let is_number = |column: &Option<usize>| column.is_none() || is_numeric(row.at(*column).text);
        let is_labelled = Terms::among(&words::split(row.first())).has_any(&[
            Term::Board,
            Term::Stock,
            Term::Size,
            Term::Other,
            Term::Total,
        ]);
        let has_shape =
            self.columns.sides[0].is_some() && self.columns.sides.iter().chain([&self.columns.quantity]).all(is_number);
        if has_shape && self.has_sizes(row) && !is_labelled && !is_comment(row.first()) {
            RowKind::Unclear
        } else {
            RowKind::Text
        }
    }

    fn with_sizes(&self, row: GridRow, types: &Types, above: &[RowKind], sums: &mut Sums) -> RowKind {
        let first = row.first();
        if first.starts_with(['#', '/']) && !is_error_value(first) {
            let starts_in_size = self.columns.sides.iter().any(|&column| row.at(column).text == first);
            let is_name =
                first.starts_with("#") && first[1..].trim_start().starts_with(char::is_numeric) && !starts_in_size;
            match () {
                _ if is_name || (first.starts_with('/') && !is_comment(first)) => {}
                _ if is_comment(first) || starts_in_size || first == "#" => return RowKind::Text,
                _ if self.entry == RowKind::Piece => return RowKind::Unclear,
                _ => {}
            }
        }
        // A row that adds nothing of its own only makes the one above it taller.
        let adds_nothing = |column: &Option<usize>| row.at(*column).is_merged || row.at(*column).text.is_empty();
        let Places { sides, id, quantity, material, .. } = self.columns;
        if row.at(sides[0]).is_merged && [sides[1], id, quantity, material].iter().all(adds_nothing) {
            return RowKind::Text;
        }
        if let Some(kind) = self.set_aside(row, types) {
            return kind;
        }
        let name = Some(row.at(id).text).filter(|name| !name.is_empty()).unwrap_or(first);
        // A total seldom has both sides, but it may well have a length.
        let has_one_size = self.columns.bar_length.is_some() || self.is_bar(row);
        let is_total = Terms::of(name).has(Term::Total) || (has_one_size && Term::Total.is_in(&words::split(name)));
        if name.ends_with(|letter: char| letter.is_ascii_digit()) || !is_total {
            return self.entry;
        }
        let is_sum = [quantity, sides[0], sides[1]].into_iter().any(|column| sums.has(self, above, row, column));
        if is_sum || self.entry == RowKind::Sheet { RowKind::Total } else { RowKind::Unclear }
    }

    /// For a row that its own cells switch off, or call something else than sheet goods.
    fn set_aside(&self, row: GridRow, types: &Types) -> Option<RowKind> {
        let [enabled, disabled] =
            self.columns.switches.map(|column| column.and_then(|column| yes_or_no(row.cell(column).text)));
        if enabled == Some(false) || disabled == Some(true) {
            return Some(RowKind::Disabled);
        }
        let kind = Terms::of(row.cell(self.columns.kind?).text);
        let is_picked = || {
            self.planner.directions.material.as_ref().is_some_and(|wanted| {
                words::split(wanted).iter().any(|word| words::split(row.at(self.columns.material).text).contains(word))
            })
        };
        let is_other = kind.has_any(&[Term::Timber, Term::Veneer]) && types.has_sheet_goods && !is_picked();
        if is_other && kind.has(Term::Timber) && self.has_sizes(row) {
            let is_bar = self.columns.bar_length.is_some() || self.is_bar(row);
            return (!is_bar).then_some(if self.columns.length_axis.is_some() {
                RowKind::Timber
            } else {
                RowKind::NoSheetGoods
            });
        }
        (kind.has_any(&[Term::Hardware, Term::Edge]) || is_other).then_some(RowKind::NoSheetGoods)
    }

    fn without_sizes(&self, index: usize, types: &Types, above: &[RowKind], sums: &mut Sums) -> RowKind {
        let row = self.planner.source.grid.row(index);
        let (first, sides) = (row.first(), self.columns.sides.map(|column| row.at(column)));
        let is_total = |text: &str| Term::Total.is_in(&Vec::from_iter(words::split(text).into_iter().take(2)));
        if self.planner.source.faults.contains_key(&index) {
            let is_bought = is_hardware(first) && !first.contains(SIGNS);
            if is_bought { RowKind::NoSheetGoods } else { RowKind::Unclear }
        } else if sides.iter().any(|side| is_error_value(side.text)) && (!row.is_lone() || first.ends_with(['!', '?']))
        {
            self.entry
        } else if is_comment(first) || (first.starts_with('#') && row.is_lone()) {
            RowKind::Text
        } else if row.filled().any(is_total) {
            RowKind::Total
        } else if row.is_lone() && !is_numeric(first) && row.at(self.columns.quantity).kind != CellKind::Uncalculated {
            self.lone_text(index, above)
        } else {
            self.incomplete(row, types, above, sums)
        }
    }

    /// A lone text is a heading or a remark, unless it is a piece with another delimiter than the others, or a faulty
    /// size.
    fn lone_text(&self, index: usize, above: &[RowKind]) -> RowKind {
        let Source { grid, form, .. } = self.planner.source;
        let (row, text) = (grid.row(index), grid.row(index).first());
        let words = text.split(|letter: char| !letter.is_alphabetic()).filter(|word| word.len() > 1).count();
        let is_unsplit =
            lengths(text).nth(1).is_some() && words < FEWEST_WORDS_OF_PROSE && Topic::of(text) == Topic::Other;
        let is_among_rows = above.last() == Some(&self.entry) && grid.row(index - 1).number + 1 == row.number;
        let is_bad_size = self.columns.count == 1 && text.contains(char::is_numeric);
        let is_text =
            matches!(form, Form::Markdown | Form::Typed) || row.cells().any(|cell| cell.kind == CellKind::Date);
        if self.may_name_section(row) || !is_text && ((is_unsplit && is_among_rows) || is_bad_size) {
            RowKind::Unclear
        } else {
            RowKind::Text
        }
    }

    /// As the heading "IPE 100" does in a list of lengths.
    fn may_name_section(&self, row: GridRow) -> bool {
        let text = row.first();
        let is_mention =
            size::find(text, 0).is_some() || Terms::among(&words::split(text)).has_any(&[Term::Bar, Term::Section]);
        self.columns.are_of_bars && row.is_lone() && is_mention && Topic::of(text) == Topic::Other
    }

    /// A row with several cells, and without both sides.
    fn incomplete(&self, row: GridRow, types: &Types, above: &[RowKind], sums: &mut Sums) -> RowKind {
        let Places { sides, quantity, id, material, kind, .. } = self.columns;
        let (sides, count) = (sides.map(|column| row.at(column)), row.at(quantity));
        let has_side = sides.iter().any(|side| side.has_digit());
        let has_count = count.has_digit() && magnitude(count.text) != Some(0.0);
        let is_filled = |side: &Cell| !side.is_merged && side.text.contains(char::is_alphanumeric);
        let is_full = sides.iter().all(is_filled) && (quantity.is_none() || !count.text.is_empty());
        if !has_count && !has_side && !is_full {
            return RowKind::Text;
        }
        let [name, material, kind] = [id, material, kind].map(|column| row.at(column).text);
        // If no row of a type has sizes, that type is not cut.
        let is_other_type =
            !has_side && !kind.is_empty() && !types.of_sized_rows.is_empty() && !types.of_sized_rows.contains(kind);
        let is_unsized = !has_side || self.columns.has_size_column();
        let is_bought =
            is_hardware(material) || (is_unsized && is_hardware(if name.is_empty() { row.first() } else { name }));
        let is_sum = name.is_empty() && (above.last() == Some(&RowKind::Total) || sums.has(self, above, row, quantity));
        match self.set_aside(row, types) {
            Some(kind) => kind,
            None if is_other_type || is_bought => RowKind::NoSheetGoods,
            None if is_sum && (is_unsized || row.is_lone()) => RowKind::Total,
            None => RowKind::Unclear,
        }
    }

    /// A last row that holds the sums of all the others is a total in some language, or an unlikely piece.
    fn question_last_row(&self, kinds: &mut [RowKind], sums: &mut Sums) {
        let Some(last) = kinds.iter().rposition(|kind| *kind == RowKind::Piece) else { return };
        let row = self.planner.source.grid.row(self.block.rows.start + last);
        let Places { sides, quantity, id, .. } = self.columns;
        let pieces = kinds[..last].iter().filter(|kind| **kind == RowKind::Piece).count();
        let may_be_sum =
            pieces > 1 && id.is_some() && magnitude(row.at(quantity).text).is_some_and(|count| count >= pieces as f64);
        if may_be_sum
            && [quantity, sides[0], sides[1]].into_iter().all(|column| sums.has(self, &kinds[..last], row, column))
        {
            kinds[last] = RowKind::Unclear;
        }
    }

    /// Why a row is unclear.
    pub fn fault(&self, index: usize) -> Error {
        let row = self.planner.source.grid.row(index);
        let ambiguous = |reason: &str| Error::new(ProblemKind::Ambiguous, reason);
        let sides = ["width", "height"].into_iter().zip(self.columns.sides.map(|column| row.at(column)));
        let name = |side: &'static str| match self.columns.has_size_column() {
            true => "size",
            false if self.columns.are_of_bars => "length",
            false => side,
        };
        let error = match (self.planner.source.faults.get(&index), sides.clone().find(|(_, cell)| !cell.has_digit())) {
            (Some(fault), _) => {
                let mend = self.planner.source.has_unclear_commas.then(|| message!["; ", decimal_mend()]);
                let reason = message![format!("{} {fault}", quote(&row.joined())), mend.unwrap_or_default()];
                return Error::new(ProblemKind::Malformed, reason).with_value(row.joined()).at(
                    self.planner.source.numbering,
                    row.number,
                    None,
                );
            }
            _ if Some(index) < self.block.header => {
                ambiguous("this stands above the header, and has sizes; move it below")
            }
            _ if self.has_sizes(row) && !row.at(self.columns.price).text.is_empty() => {
                ambiguous("this ends in a price or in a quantity; write one like \"qty 3\"")
            }
            _ if self.has_sizes(row) => {
                ambiguous("this reads like a comment or a total, and has sizes; if it is a piece, rename it")
            }
            _ if self.columns.sides == [None; 2] => {
                Error::new(ProblemKind::Missing, "there is no file; name the piece's picture")
            }
            _ if self.may_name_section(row) => {
                ambiguous("this may be the cross-section of the rows below; write that in a column \"section\"")
            }
            _ if row.is_lone() && !is_numeric(row.first()) && self.columns.count > 1 => Error::new(
                ProblemKind::Malformed,
                format!("{} is not split into cells as the other rows are", quote(row.first())),
            ),
            (_, Some((side, cell))) => Measure::parse(cell.text, Default::default())
                .err()
                .unwrap_or(NumberError::Malformed)
                .of(name(side), cell.text),
            _ => NumberError::NotTwoSides.of("size", row.at(self.columns.sides[0]).text),
        };
        error.at(
            self.planner.source.numbering,
            row.number,
            Some(row.at(self.columns.id).text).filter(|id| !id.is_empty()),
        )
    }
}

fn is_hardware(text: &str) -> bool {
    Terms::among(&words::split(text)).has_any(&[Term::Hardware, Term::Fitting, Term::Edge])
}

/// What the column of types holds.
struct Types<'a> {
    of_sized_rows: BTreeSet<&'a str>,
    has_sheet_goods: bool,
}

/// The sums of the quantities and the sides so far. They are worked out only when a row may be a total.
#[derive(Default)]
struct Sums {
    rows: usize,
    of_all: [f64; 3],
    since_total: [f64; 3],
}

impl Sums {
    /// Whether a cell holds the sum of the pieces `above`, or of those since the last total.
    fn has(&mut self, rows: &Rows, above: &[RowKind], row: GridRow, column: Option<usize>) -> bool {
        let columns = [rows.columns.quantity, rows.columns.sides[0], rows.columns.sides[1]];
        for (position, kind) in above.iter().enumerate().skip(self.rows) {
            let earlier = rows.planner.source.grid.row(rows.block.rows.start + position);
            match kind {
                RowKind::Total => self.since_total = [0.0; 3],
                RowKind::Piece | RowKind::Sheet | RowKind::NoSheetGoods | RowKind::Hidden | RowKind::Disabled => {
                    for (place, column) in columns.into_iter().enumerate() {
                        let number = magnitude(earlier.at(column).text).unwrap_or_default();
                        self.of_all[place] += number;
                        self.since_total[place] += number;
                    }
                }
                _ => {}
            }
        }
        self.rows = self.rows.max(above.len());
        let Some(place) = columns.iter().position(|own| *own == column && column.is_some()) else { return false };
        let is_equal =
            |sum: f64| magnitude(row.at(column).text).is_some_and(|number| (number - sum).abs() <= SUM_TOLERANCE * sum);
        row.at(column).kind == CellKind::Uncalculated
            || is_equal(self.of_all[place])
            || is_equal(self.since_total[place])
    }
}

/// What a spreadsheet shows in place of a value, in any language: `#REF!`, `#NV`, `#Н/Д`, or `#####` in a narrow column.
fn is_error_value(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let is_code =
        rest.contains(char::is_alphabetic) && !rest.contains(|letter: char| letter.is_lowercase() || letter == ' ');
    is_code
        || (rest.ends_with(['!', '?']) && !rest.contains(' '))
        || (!rest.is_empty() && rest.bytes().all(|byte| byte == b'#'))
}
