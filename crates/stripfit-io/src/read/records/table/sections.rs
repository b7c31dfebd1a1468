//! Splits a file into its tables, and tells those of pieces from those of stock and of other things.

use std::collections::BTreeMap;

use super::columns::Columns;
use super::grid::GridRow;
use super::header::{Header, find_further, find_header};
use super::headerless;
use super::headings::{Outline, Topic, stock_warning};
use super::kinds::{Kind, classify};
use super::overrides::Overrides;
use super::roles::find_columns;
use super::size::magnitude;
use super::source::Table;
use super::title::Role;
use crate::error::{Error, Message};
use crate::read::settings::options::{ListedStock, ReadOptions};
use crate::read::words::{self, Term};
use crate::schema::settings::Setting;

/// The rows under one header.
pub(super) struct Section {
    /// Without roles in a table of other things.
    pub columns: Columns,
    /// One for each row.
    pub kinds: Vec<Kind>,
}

pub(super) struct Sections {
    /// The first one names the sides of pieces.
    pub all: Vec<Section>,
    pub outline: Outline,
    pub warnings: Vec<Message>,
    /// Whether the user has said where the materials are, so that headings do not count.
    pub has_stated_material: bool,
}

impl Section {
    pub fn rows<'a>(&'a self, table: &'a Table) -> impl Iterator<Item = (GridRow<'a>, Kind)> + Clone {
        self.columns.rows(&table.grid).zip(self.kinds.iter().copied())
    }

    pub fn pieces<'a>(&'a self, table: &'a Table) -> impl Iterator<Item = GridRow<'a>> + Clone {
        self.rows(table).filter(|(_, kind)| kind.is_piece()).map(|(row, _)| row)
    }

    pub fn stock<'a>(&'a self, table: &'a Table) -> impl Iterator<Item = GridRow<'a>> + Clone {
        self.rows(table).filter(|(_, kind)| *kind == Kind::Stock).map(|(row, _)| row)
    }

    /// The title that marks it as a table of stock, as in "Stock, Length, Width".
    fn stock_title(&self) -> Option<&str> {
        let first = self.columns.title(0);
        let is_stock = Topic::of(first) == Topic::Stock || Term::Board.has(&words::fold(first));
        (is_stock && self.columns.get(Role::Id).is_none()).then_some(first)
    }
}

impl Sections {
    pub fn find(table: &Table, options: &ReadOptions) -> Result<Self, Error> {
        let grid = &table.grid;
        let overrides = options.get(Setting::Columns).map(Overrides::parse).transpose()?.unwrap_or_default();
        let first = find_header(grid, options)
            .or_else(|| overrides.has_sizes().then(|| headerless::unknown_header(grid)).flatten());
        let mut headers: Vec<Header> = Vec::new();
        if let Some(first) = first {
            let further = find_further(grid, first.index + 1, &overrides);
            headers.push(first);
            headers.extend(further);
            headers.dedup_by(|next, previous| next.titles == previous.titles);
        }
        let mut sections = Self {
            all: Vec::new(),
            outline: Outline::default(),
            warnings: Vec::new(),
            has_stated_material: overrides.mentions(Role::Material),
        };
        for index in 0..headers.len().max(1) {
            let header = headers.get(index);
            let end_row = headers.get(index + 1).map_or(grid.rows().len(), |next| next.index);
            let columns = match header.filter(|header| !header.has_sides) {
                Some(header) => Columns { first_row: header.index + 1, end_row, ..Columns::default() },
                None => find_columns(table, header, end_row, &overrides)?,
            };
            let kinds = classify(columns.rows(grid), &columns);
            sections.all.push(Section { columns, kinds });
        }
        sections.read_headings(table);
        if options.reads_stock() {
            sections.outline.extend_stock();
        }
        sections.set_stock_aside(table, options);
        Ok(sections)
    }

    fn read_headings(&mut self, table: &Table) {
        let grid = &table.grid;
        let place = |row: GridRow| table.numbering.place(row.number, row.filled().next());
        let text = |row: GridRow| row.filled().collect::<Vec<_>>().join(" ");
        let is_data = |row: &GridRow| row.filled().filter_map(magnitude).count() >= 2;
        let above = grid.rows().take(self.all[0].columns.first_row.saturating_sub(1));
        for row in above.clone().filter(|row| row.filled().count() == 1) {
            self.outline.add_heading(row.number, &text(row));
        }
        if let Some(row) = above.filter(|row| !row.cell(0).text.starts_with(['#', '/'])).find(is_data) {
            self.warnings.push(format!("{} stands above the header, so its numbers are not read", place(row)).into());
        }
        for section in &mut self.all {
            let Section { columns, kinds } = section;
            if let Some(header) = columns.header(grid) {
                self.outline.add_header(header.number);
                if kinds.contains(&Kind::OtherTable) {
                    self.warnings
                        .push(format!("the table at {} has no width and height, and is skipped", place(header)).into());
                }
            }
            let has_successor = columns.end_row < grid.rows().len();
            for (index, row) in columns.rows(grid).enumerate() {
                match kinds[index] {
                    Kind::Comment | Kind::Remark if !is_data(&row) => {
                        let topic = self.outline.add_heading(row.number, &text(row));
                        let heads_table = kinds.get(index + 1).map_or(has_successor, |next| *next == Kind::Header);
                        if kinds[index] == Kind::Remark
                            && row.filled().count() == 1
                            && (topic != Topic::Other || heads_table)
                        {
                            kinds[index] = Kind::Heading;
                        }
                    }
                    Kind::Header if row.length > 1 => self.outline.add_header(row.number),
                    Kind::Piece | Kind::DoubtfulPiece | Kind::OtherTable => self.outline.add_piece(),
                    _ => {}
                }
            }
        }
    }

    /// A file of nothing but stock is taken for a list of pieces: there is nothing else to pack.
    fn set_stock_aside(&mut self, table: &Table, options: &ReadOptions) {
        let mut marks: BTreeMap<(usize, &str), Vec<(usize, usize)>> = BTreeMap::new();
        let mut has_pieces = false;
        for (position, section) in self.all.iter().enumerate() {
            let titled =
                section.stock_title().map(|title| (table.grid.row(section.columns.first_row - 1).number, title));
            let titled = titled.filter(|_| self.all.len() > 1);
            // One table may hold both, with "Stock" or "Part" in each row.
            let type_column = section.columns.titles.iter().position(|title| Term::Type.has(&words::fold(title)));
            let mut first_typed = None;
            for (index, (row, _)) in section.rows(table).enumerate().filter(|(_, (_, kind))| kind.is_piece()) {
                let typed =
                    type_column.map(|column| row.cell(column).text).filter(|text| Topic::of(text) == Topic::Stock);
                let first = typed.map(|text| *first_typed.get_or_insert((row.number, text)));
                let headed = self.outline.at(row.number).stock.as_ref().map(|(number, text)| (*number, text.as_str()));
                match headed.or(titled).or(first) {
                    Some(mark) => marks.entry(mark).or_default().push((position, index)),
                    None => has_pieces = true,
                }
            }
        }
        marks.retain(|_, _| has_pieces);
        let warning = |(&(number, text), rows): (&(usize, &str), &Vec<_>)| {
            stock_warning(&table.numbering.place(number, Some(text)), rows.len(), options)
        };
        if options.listed_stock() == ListedStock::Skipped {
            self.warnings.extend(marks.iter().map(warning));
        }
        for (position, index) in marks.into_values().flatten().collect::<Vec<_>>() {
            self.all[position].kinds[index] = Kind::Stock;
        }
    }
}
