//! The columns that are not read, and could change the result. No vocabulary is complete, so their cells decide.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::{Cells, Columns, Doubt, SAMPLE_ROWS};
use super::fields::is_rate;
use super::outline::looks_like_material;
use super::title::{Stage, Title};
use crate::read::numbers::scan::THICKEST;
use crate::read::numbers::size::{self, Side, Size};
use crate::read::numbers::{magnitude, unit_named};
use crate::read::settings::Directions;
use crate::read::source::{GridRow, marked_count, uncalculated};
use crate::read::words::grain::names_grain;
use crate::read::words::pictures::leaves_side_open;
use crate::read::words::{self, Term, yes_or_no};
use crate::schema::plan::{ListKind, Role, SizeOrder};
use crate::text::{first_few, quote};

/// So many quantities seldom rise from row to row, as running numbers do.
const FEWEST_RUNNING_NUMBERS: usize = 4;

/// The usual thicknesses of boards, in millimetres. A column with none but these is not the first guess for the
/// quantities.
const USUAL_THICKNESSES: [u64; 14] = [3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 19, 22, 25];

/// Titles of columns that would change each picture, with what does so instead.
const CHANGES: [(Term, &str); 5] = [
    (Term::Scale, "each picture's width"),
    (Term::Mirror, "the setting mirror for all"),
    (Term::Resolution, "the setting dpi for all"),
    (Term::Trim, "the setting trim for all"),
    (Term::Bleed, "the setting bleed for all"),
];

/// Cells that leave a picture at its size.
const FULL_SCALE: [&str; 5] = ["1", "1:1", "100", "100%", "100 %"];

type Check = fn(&Columns) -> Option<Doubt>;

const PIECES: &[Check] = &[pictures, quantity, second_quantity, unit, grain, third_side];
/// Pictures are all printed on one material.
const MAKEUP: &[Check] = &[thickness, material, material_in_names];
const STOCK: &[Check] = &[placements, price, quantity, unit, thickness, material];
const DEFECTS: &[Check] = &[owner, any_number];

pub(super) fn first_doubt(columns: &Columns, kind: ListKind, directions: &Directions) -> Option<Doubt> {
    let makeup = if directions.mixes_materials || columns.get(Role::File).is_some() { &[] } else { MAKEUP };
    let checks: &[&[Check]] = match kind {
        ListKind::Pieces if directions.is_partial => &[PIECES, makeup, &[value, priority]],
        ListKind::Pieces => &[PIECES, makeup],
        ListKind::Stock => &[STOCK],
        _ => &[DEFECTS],
    };
    checks.iter().copied().flatten().find_map(|check| check(columns))
}

impl Columns<'_> {
    fn may_hold(&self, column: usize, role: Role, what: &str) -> Doubt {
        Doubt::new(format!("{} may hold {what}", self.name(column)), [(role, column)]).or(role, None)
    }

    /// The first column of an unknown title that passes the test, if no column has the role.
    fn suspect(&self, role: Role, test: impl Fn(usize, &Cells) -> bool) -> Option<usize> {
        let is_unknown = |title: &Title| {
            !title.is_other()
                && !title.may_be_edge
                && title.side().is_none()
                && !title.is(Term::Description)
                && !title.is(Term::Name)
        };
        let mut unknown = self.free().filter(|&column| is_unknown(&self.titles[column]) && self.lacks(role));
        unknown.find(|&column| test(column, &self.cells[column]))
    }

    /// Whether taking each of its cells as 1 could be wrong.
    fn has_several(&self, cells: &Cells) -> bool {
        cells.are_counts() && (cells.counts.iter().any(|&count| count > 1) || self.rows.len() == SAMPLE_ROWS)
    }
}

fn quantity(columns: &Columns) -> Option<Doubt> {
    let is_possible = |&column: &usize| {
        let (title, cells) = (&columns.titles[column], &columns.cells[column]);
        let counts = &cells.counts;
        let is_rising = counts.is_sorted_by(|first, second| first < second);
        let is_numbered = title.is(Term::Number) || title.is(Term::Description) || title.is(Term::Id) || column == 0;
        let is_running = (is_numbered && cells.count_up())
            || (is_rising && counts.len() >= FEWEST_RUNNING_NUMBERS && (is_numbered || cells.count_up()));
        let says_count = title.mentions(Term::Quantity) || title.mentions(Term::Pieces);
        let is_other = match columns.roles[column] {
            // Some lists have their quantities under "No.". Names seldom repeat.
            Some(Role::Id) if title.is(Term::Number) && title.words.len() <= 1 => false,
            Some(Role::Id) => !title.is(Term::Description) || BTreeSet::from_iter(counts).len() == counts.len(),
            Some(_) => true,
            None => {
                title.side().is_some()
                    || title.may_be_edge
                    || title.mentions(Term::Edge)
                    || title.is(Term::Id)
                    || (title.is_other() && !says_count)
                    || title.unit.is_some()
            }
        };
        !is_other && ((columns.has_several(cells) && !is_running) || cells.uncalculated.is_some())
    };
    let is_thickness = |cells: &Cells| cells.counts.iter().all(|count| USUAL_THICKNESSES.contains(count));
    let unlikeliness = |&column: &usize| {
        let cells = &columns.cells[column];
        (
            cells.counts.contains(&0) || cells.texts.len() < columns.rows.len(),
            is_thickness(cells),
            cells.median() as u64,
        )
    };
    let possible = (0..columns.roles.len()).filter(is_possible).min_by_key(unlikeliness);
    let in_name = || columns.get(Role::Id).filter(|&id| columns.cells[id].any(|name| marked_count(name) > Some(1)));
    let column = possible.or_else(in_name).filter(|_| columns.lacks(Role::Quantity))?;
    let cells = &columns.cells[column];
    if let Some(cell) = cells.uncalculated {
        let fault = format!("{} may hold the quantities, and {}", columns.name(column), uncalculated(cell));
        return Some(Doubt::new(fault, []));
    }
    let is_board =
        is_thickness(cells) && cells.counts.len() > 1 && cells.median() >= 15.0 && columns.lacks(Role::Thickness);
    Some(match is_board && columns.roles[column].is_none() {
        true => columns.may_hold(column, Role::Thickness, "the thicknesses").or(Role::Quantity, Some(column)),
        false => columns.may_hold(column, Role::Quantity, "the quantities"),
    })
}

/// Such as "Sets" or "Total quantity" beside "Qty".
fn second_quantity(columns: &Columns) -> Option<Doubt> {
    let own = &columns.cells[columns.get(Role::Quantity)?];
    if let Some(&column) =
        columns.free_where(|title, cells| title.mentions(Term::Multiplier) && columns.has_several(cells)).first()
    {
        let question =
            format!("{} is not read, so the quantities must be totals that it does not multiply", columns.name(column));
        return Some(Doubt::new(question, [(Role::Extra, column)]));
    }
    let is_total = |title: &Title, cells: &Cells| {
        title.is_about(Term::Quantity)
            && title.mentions(Term::Total)
            && cells.are_counts()
            && cells.counts != own.counts
    };
    let &column = columns.free_where(is_total).first().filter(|_| !columns.given.contains(&Role::Quantity))?;
    Some(columns.may_hold(column, Role::Quantity, "the quantities to cut").or(Role::Extra, Some(column)))
}

fn unit(columns: &Columns) -> Option<Doubt> {
    let column = columns.suspect(Role::Unit, |_, cells| cells.all(|text| unit_named(text).is_some()))?;
    Some(columns.may_hold(column, Role::Unit, "the units"))
}

fn grain(columns: &Columns) -> Option<Doubt> {
    let is_crosswise = |cell: &str| cell.len() > 1 && Term::Crosswise.is_in(&words::split(cell));
    let column = columns.suspect(Role::Grain, |_, cells| cells.all(names_grain) && cells.any(is_crosswise))?;
    Some(columns.may_hold(column, Role::Grain, "the grain"))
}

/// Several thicknesses that nothing else in the table tells apart. Codes for edges have blanks or zeros, and the numbers
/// of groups run from 1.
fn thickness(columns: &Columns) -> Option<Doubt> {
    let differs = |column: usize, cells: &Cells| {
        let is_thin = cells.numbers.len() == columns.rows.len()
            && cells.numbers.iter().all(|&number| 0.0 < number && number < THICKEST);
        let all = BTreeSet::from_iter(cells.numbers.iter().map(|number| number.to_bits()));
        let numbers_groups = all.iter().zip(1..).all(|(&bits, number)| f64::from_bits(bits) == f64::from(number));
        let mut by_material = BTreeMap::new();
        let is_new = |(row, number): (&GridRow, &f64)| {
            *by_material.entry(row.at(columns.get(Role::Material)).text.to_owned()).or_insert(*number) != *number
        };
        let is_count = [Term::Number, Term::Id, Term::Quantity, Term::Pieces, Term::Total]
            .iter()
            .any(|&term| columns.titles[column].mentions(term));
        is_thin && !numbers_groups && !is_count && columns.rows.iter().zip(&cells.numbers).any(is_new)
    };
    let has_thickness = columns.get(Role::Size).is_some_and(|size| {
        columns.cells[size].any(|text| !Size::in_cell(text, SizeOrder::default()).thickness().is_empty())
    });
    let column = columns.suspect(Role::Thickness, differs).filter(|_| !has_thickness)?;
    Some(columns.may_hold(column, Role::Thickness, "the thicknesses"))
}

/// As in "Back (HDF)" and "Drawer bottom (MDF)", where no column tells materials apart.
fn material_in_names(columns: &Columns) -> Option<Doubt> {
    let names = &columns.cells[columns.get(Role::Id)?].texts;
    let of_name = |name: &&str| {
        let section = size::find(name, 0).filter(|_| columns.are_of_bars()).map(|span| name[span].replace(' ', ""));
        Vec::from_iter(words::split(name).into_iter().filter(|word| Term::Substance.has(word)).chain(section))
    };
    let mentions = BTreeSet::from_iter(names.iter().map(of_name).filter(|words| !words.is_empty()));
    let mentions = Vec::from_iter(mentions.iter().map(|words| quote(&words.join(" "))));
    let question = format!(
        "the names mention {}, and may all be of one material nonetheless",
        first_few(mentions.iter().cloned())
    );
    let is_open = mentions.len() > 1
        && columns.lacks(Role::Material)
        && columns.get(Role::Thickness).or(columns.get(Role::Section)).is_none();
    is_open.then(|| Doubt { likely: vec![(Role::Material, None)], ..Doubt::new(question, []) })
}

fn material(columns: &Columns) -> Option<Doubt> {
    let names = |cells: &Cells| BTreeMap::from_iter(cells.texts.iter().map(|text| (words::fold(text), quote(text))));
    let differs = |_, cells: &Cells| names(cells).len() > 1 && !cells.are_numbers() && cells.any(looks_like_material);
    let column = columns.suspect(Role::Material, differs)?;
    let names = first_few(names(&columns.cells[column]).into_values());
    Some(columns.may_hold(column, Role::Material, &format!("the materials {names}")))
}

/// Numbers that are as large as a side, which the titles do not rule out as one.
fn third_side(columns: &Columns) -> Option<Doubt> {
    let sides = [Role::Width, Role::Height, Role::Size, Role::Length]
        .map(|role| columns.get(role).map(|column| (role, column)));
    let least = |row: &GridRow| {
        let numbers = sides.iter().flatten().flat_map(|&(_, column)| Size::bare(row.cell(column).text).numbers);
        numbers.filter_map(magnitude).min_by(f64::total_cmp)
    };
    let is_third = |&column: &usize| {
        let is_depth = columns.titles[column]
            .side()
            .is_some_and(|title| title.side == Side::Depth && title.stage > Stage::Qualified);
        let is_as_large =
            |row: &GridRow| magnitude(row.cell(column).text).zip(least(row)).is_some_and(|(own, least)| own >= least);
        (is_depth || !columns.has_header) && !columns.cells[column].count_up() && columns.rows.iter().any(is_as_large)
    };
    let column = columns
        .free()
        .find(is_third)
        .filter(|_| sides.iter().flatten().any(|(role, _)| !columns.given.contains(role)))?;
    let used = Vec::from_iter(sides.iter().flatten().map(|(_, column)| *column));
    let question = format!(
        "{} is as large as a side, and {} may be the size to cut",
        columns.name(column),
        columns.names(&used, " by ")
    );
    Some(Doubt::new(question, sides.into_iter().flatten()))
}

/// A price may be what a piece costs or what it earns.
fn value(columns: &Columns) -> Option<Doubt> {
    let &column = columns
        .free_where(|title, cells| title.is_money() && !cells.is_empty())
        .first()
        .filter(|_| columns.lacks(Role::Value))?;
    Some(columns.may_hold(column, Role::Value, "what a piece is worth"))
}

fn priority(columns: &Columns) -> Option<Doubt> {
    let &column = columns.free_where(|title, cells| title.is(Term::Priority) && !cells.is_empty()).first()?;
    let fault = "is not read, so it has no say in what is left out, unless you number it from 1 for the most urgent";
    let question = format!("{} {fault}; it may be only a note", columns.name(column));
    columns.lacks(Role::Priority).then(|| Doubt::new(question, [(Role::Extra, column)]))
}

/// A column that the user may expect to size or to change the pictures.
fn pictures(columns: &Columns) -> Option<Doubt> {
    columns.get(Role::File)?;
    let is_unsized = [Role::Size, Role::Width, Role::Height].iter().all(|&role| columns.lacks(role));
    columns.free().find_map(|column| {
        let (title, cells) = (&columns.titles[column], &columns.cells[column]);
        let unread = |instead: &str| {
            let question = format!(
                "{} is not read, so give {instead}; the pictures may be right without it",
                columns.name(column)
            );
            Some(Doubt::new(question, [(Role::Extra, column)]))
        };
        if let Some((term, instead)) = CHANGES.iter().find(|(term, _)| title.is(*term)) {
            let is_idle = |text: &str| {
                leaves_side_open(text)
                    || if *term == Term::Scale { FULL_SCALE.contains(&text) } else { yes_or_no(text) == Some(false) }
            };
            return cells.any(|text| !is_idle(text)).then(|| unread(instead))?;
        }
        let is_paper = |text: &str| matches!(text.as_bytes(), [b'A' | b'a', b'0'..=b'9']);
        if is_unsized && title.size().is_some() && cells.any(is_paper) {
            return unread("each picture's width");
        }
        let may_size = title.size().is_some() || title.unit.is_some() || (!title.is_known() && !cells.count_up());
        let may_count = columns.lacks(Role::Quantity) && cells.are_counts() && title.unit.is_none();
        let are_numbers = cells.all(|text| magnitude(text.trim_end_matches('%')).is_some());
        (is_unsized && may_size && are_numbers && !may_count)
            .then(|| columns.may_hold(column, Role::Width, "the widths"))
    })
}

/// Placements have widths and heights too, and would pass for sheets.
fn placements(columns: &Columns) -> Option<Doubt> {
    let is_titled = |term: Term| columns.titles.iter().any(|title| title.is(term));
    let fault = "the columns x, y and rotated show that these are placed pieces, and no sheets";
    let mend = "to use what that job left over, write it to NAME.offcuts.csv and give that file";
    [Term::Across, Term::Along, Term::Rotate]
        .into_iter()
        .all(is_titled)
        .then(|| Doubt::new(format!("{fault}; {mend}"), []))
}

fn price(columns: &Columns) -> Option<Doubt> {
    let may_be_price = |title: &Title| title.is_money() || title.mentions(Term::Value) || title.is(Term::Total);
    let is_filled = |title: &Title, cells: &Cells| !cells.is_empty() && (title.is_money() || cells.are_numbers());
    let &column = columns
        .free_where(|title, cells| may_be_price(title) && is_filled(title, cells))
        .first()
        .filter(|_| columns.lacks(Role::Price))?;
    Some(match columns.titles[column].is_money() && is_rate(&columns.titles[column]) {
        true => Doubt::new(
            format!(
                "{} is not the price of one sheet; add a column \"price\" with that, or remove this one",
                columns.name(column)
            ),
            [],
        ),
        false => columns.may_hold(column, Role::Price, "the price"),
    })
}

fn owner(columns: &Columns) -> Option<Doubt> {
    let is_owner = |title: &Title| title.is(Term::Owner) || title.is(Term::Board);
    let &column =
        columns.free_where(|title, cells| is_owner(title) && cells.any(|text| text != cells.texts[0])).first()?;
    let fault =
        format!("{} has several values, and a table holds the defects of one roll or sheet", columns.name(column));
    Some(Doubt::new(
        format!("{fault}; leave the others out, or give each entry of \"stock\" in a job file its own \"defects\""),
        [],
    ))
}

fn any_number(columns: &Columns) -> Option<Doubt> {
    let is_known = |title: &Title| {
        title.is_other()
            || [Term::Owner, Term::Board, Term::Type, Term::Id, Term::Name, Term::Number]
                .iter()
                .any(|&term| title.is(term))
    };
    let &column = columns
        .free_where(|title, cells| {
            !title.text.is_empty() && !is_known(title) && cells.any(|text| text.contains(char::is_numeric))
        })
        .first()?;
    Some(Doubt::new(
        format!("{} of the defects may bear on them; title it \"note\" if it does not", columns.name(column)),
        [],
    ))
}
