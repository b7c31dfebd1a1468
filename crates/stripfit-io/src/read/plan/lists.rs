//! Which blocks of a grid are pieces, stock or something else, and the plan of each.

use std::cmp::Reverse;

use super::blocks::{RowBlock, is_data};
use super::columns::SAMPLE_ROWS;
use super::outline::Topic;
use super::planner::{Planned, Planner};
use super::roles::{Task, settle_type};
use super::rows::{Places, Rows};
use super::title::{Stage, Title};
use super::unread;
use crate::error::Error;
use crate::read::numbers::size::{is_numeric, is_size};
use crate::read::settings::Overrides;
use crate::read::source::{Form, GridRow};
use crate::read::words::Term;
use crate::schema::plan::{ListKind, Role, RowKind};

impl<'a> Planner<'a> {
    /// If headings leave nothing of the list that is wanted, they are only its title.
    pub fn tables(&self, overrides: &Overrides) -> Result<Vec<Planned>, Error> {
        let mut tables = self.tables_with(overrides, self.wanted != ListKind::Defects)?;
        if !tables.iter().any(|each| each.table.kind == self.wanted && each.table.has_entries()) {
            tables = self.tables_with(overrides, false)?;
        }
        self.settle_materials(&mut tables);
        Ok(tables)
    }

    fn tables_with(&self, overrides: &Overrides, follows_marks: bool) -> Result<Vec<Planned>, Error> {
        let own = if follows_marks { ListKind::Pieces } else { self.wanted };
        let kinds =
            Vec::from_iter(self.blocks.iter().map(|block| if follows_marks { self.marked_kind(block) } else { own }));
        let untitled = self.untitled_list(|position| kinds[position] == own);
        let mut tables = Vec::new();
        for (position, (block, kind)) in self.blocks.iter().zip(kinds).enumerate() {
            let has_bars = self.directions.bars.are_expected()
                && block.titles.iter().any(|text| Title::new(text, false).is(Term::Length));
            let is_list = block.names_sides || has_bars || untitled == Some(position) || kind == ListKind::Stock;
            let choices = if kind == own { self.choices(overrides, block, is_list)? } else { Vec::new() };
            let is_complete = overrides.is_complete && !choices.is_empty();
            tables.extend(self.plan_block(block, &Task { kind, is_list, choices, is_complete }, follows_marks));
        }
        Ok(tables)
    }

    /// If no titles are known, the list is the block with the most rows of numbers.
    fn untitled_list(&self, is_candidate: impl Fn(usize) -> bool) -> Option<usize> {
        let candidates = (0..self.blocks.len()).filter(|&position| is_candidate(position));
        if candidates.clone().any(|position| self.blocks[position].names_sides) {
            return None;
        }
        let has_sizes =
            |row: &GridRow| row.texts().filter(|text| is_numeric(text)).count() > 1 || row.texts().any(is_size);
        let score = |position: usize| self.sample(&self.blocks[position]).into_iter().filter(has_sizes).count();
        let (most, Reverse(position)) = candidates.map(|position| (score(position), Reverse(position))).max()?;
        (most > 0 || self.blocks.iter().all(|block| !block.names_sides)).then_some(position)
    }

    /// What a heading or the titles say that a whole block is.
    fn marked_kind(&self, block: &RowBlock) -> ListKind {
        let Some(header) = block.header else { return ListKind::Pieces };
        let titles = Vec::from_iter(block.titles.iter().map(|text| Title::new(text, false)));
        let stage = titles.iter().filter_map(|title| title.side().map(|side| side.stage).or(title.size())).max();
        let has_name = titles.iter().any(|title| title.is_any(&[Term::Id, Term::Name, Term::Description]));
        // The first column may also say on which sheet each piece lies.
        let is_numbered = || self.sample(block).iter().all(|row| row.cell(0).text.parse::<u32>().is_ok());
        let is_titled = titles[0].is_any(&[Term::Stock, Term::Board]) && !has_name && self.blocks.len() > 1;
        let has_data = |&index: &usize| is_data(self.source.grid.row(index), self.source.form);
        let mut sections = (header + 1..block.rows.end).filter(has_data).map(|index| self.outline.at(index).section);
        match sections.next().filter(|first| *first != Topic::Other && sections.all(|other| other == *first)) {
            Some(Topic::Hardware) => ListKind::Other,
            Some(_) => ListKind::Stock,
            None if (is_titled && !is_numbered()) || stage == Some(Stage::OfSheet) => ListKind::Stock,
            None => ListKind::Pieces,
        }
    }

    /// One table, or two where a block holds both pieces and stock.
    fn plan_block(&self, block: &RowBlock, task: &Task, follows_marks: bool) -> Vec<Planned> {
        let (mut columns, mut doubt) = self.assign(block, self.sample(block), task);
        let has_sides = columns.has_sides() || columns.get(Role::File).is_some();
        let kind = if task.is_list || has_sides || doubt.is_some() { task.kind } else { ListKind::Other };
        let is_read = has_sides && kind != ListKind::Other;
        let rows = Rows { planner: self, block, entry: kind.entry(), follows_marks, columns: Places::of(&columns) };
        let kinds = rows.listed(if is_read { rows.classify() } else { rows.unsorted() });
        let indices = |wanted: RowKind| block.rows.clone().zip(&kinds).filter(move |(_, kind)| **kind == wanted);
        let of_kind = |wanted: RowKind| indices(wanted).map(|(index, _)| self.source.grid.row(index));
        let has_numbers = columns.free_where(|_, cells| cells.are_numbers()).len() >= 2;
        let is_titled = block.names_sides
            || (has_numbers && columns.get(Role::Quantity).or(columns.get(Role::Id)).is_some())
            || (has_sides
                && columns.has_header
                && task.choices.is_empty()
                && (!columns.are_of_bars() || columns.bars.are_expected()));
        if is_read {
            columns.sample(of_kind(kind.entry()).take(SAMPLE_ROWS).collect());
            settle_type(&mut columns, of_kind(kind.entry()));
        }
        if is_read && !task.is_complete && self.source.form != Form::Typed {
            doubt = doubt.or_else(|| unread::first_doubt(&columns, kind, self.directions));
        }
        let (mut table, mut faults) = (self.table(block, kind, &columns, &kinds), Error::default());
        [table.bars, table.timber] = rows.bars_and_timber(&kinds);
        for index in table.indices(RowKind::Unclear) {
            faults.add(Some(self.source.grid.row(index).number), || rows.fault(index));
        }
        let has_stock = kind == ListKind::Pieces && table.count(RowKind::Sheet) > 0;
        let mut stock = has_stock.then(|| self.stock_among_pieces(block, task, of_kind(RowKind::Sheet), &kinds));
        stock.iter_mut().for_each(|stock| stock.table.bars.clone_from(&table.bars));
        table.rows.retain(|run| !has_stock || run.kind != RowKind::Sheet);
        let is_empty = table.count(kind.entry()) + table.count(RowKind::Unclear) == 0;
        let doubt = doubt.filter(|_| !is_empty || (!has_sides && task.is_list && table.count(RowKind::Unlisted) == 0));
        [Planned { table, doubt, faults, takes_numbers: task.is_list, is_titled }].into_iter().chain(stock).collect()
    }

    /// The stock in `rows` shares the header of the pieces, whose titles may mean something else for sheets.
    fn stock_among_pieces(
        &self,
        block: &RowBlock,
        task: &Task,
        rows: impl Iterator<Item = GridRow<'a>>,
        kinds: &[RowKind],
    ) -> Planned {
        let choices = task.choices.iter().copied().filter(|(role, _)| role.is_side()).collect();
        let task = Task { kind: ListKind::Stock, choices, is_complete: false, is_list: true };
        let (columns, doubt) = self.assign(block, rows.take(SAMPLE_ROWS).collect(), &task);
        let doubt = doubt.or_else(|| unread::first_doubt(&columns, ListKind::Stock, self.directions));
        let mut table = self.table(block, ListKind::Stock, &columns, kinds);
        table.rows.retain(|run| run.kind == RowKind::Sheet);
        Planned { table, doubt, is_titled: block.names_sides, ..Planned::default() }
    }
}
