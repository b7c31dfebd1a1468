//! Reads rows of a table as defects.

use super::defect_titles::{DefectColumns, Field, header_index};
use super::doubts::Doubts;
use super::grid::GridRow;
use super::source::Table;
use super::{notation, size};
use crate::error::{Error, ProblemKind};
use crate::read::numbers::{DecimalMark, Measure, Notation, NumberError, WrittenUnit};
use crate::read::records::defect_row::DefectRow;
use crate::read::records::draft::Draft;
use crate::read::records::origin::Origin;
use crate::read::settings::options::ReadOptions;
use crate::read::words::{self, Term};
use crate::text::quote;

pub(super) fn read_list(table: &Table, options: &ReadOptions) -> Result<Draft, Error> {
    let columns = find_columns(table)?;
    columns.refuse_others(&table.grid)?;
    let mut draft = Draft { numbering: table.numbering, ..Draft::default() };
    let rows = || table.grid.rows().skip(columns.first_row).filter(|row| !is_comment(*row, &columns));
    let cells = rows().flat_map(|row| columns.columns.iter().map(move |column| row.cell(column.index)));
    let notation = notation::of_cells(table, cells, options)?;
    let mut doubts = Doubts::default();
    for row in rows() {
        if !row.texts().any(|text| text.contains(char::is_numeric)) {
            doubts.add("has no numbers and is skipped", row.number, row.filled().next().unwrap_or_default());
            continue;
        }
        if let Some(total) = row.filled().find(|text| Term::Total.has(&words::split(text).concat())) {
            doubts.add("is a total and is skipped", row.number, total);
            continue;
        }
        match read_row(row, Origin::row(table.numbering, row.number), &columns, notation) {
            Ok(defect) => draft.flaws.defects.push(defect),
            Err(error) => draft.reject(row.number, None, || error),
        }
    }
    draft.warnings.extend(doubts.into_warnings(table.numbering));
    Ok(draft)
}

fn find_columns(table: &Table) -> Result<DefectColumns, Error> {
    if let Some(header) = header_index(&table.grid) {
        let number = table.grid.row(header).number;
        return DefectColumns::under(&table.grid, header).map_err(|error| error.at(table.numbering, number, None));
    }
    let first = table.grid.rows().find(|row| !has_comment_sign(*row));
    let first = first.filter(|row| size::magnitude(row.cell(0).text).is_some());
    first.and_then(|row| DefectColumns::by_position(row.length)).ok_or_else(|| {
        let reason = "there is no table of defects here; give it a header with the titles x, y, width and height";
        Error::new(ProblemKind::Missing, reason)
    })
}

fn has_comment_sign(row: GridRow) -> bool {
    let first = row.cell(0).text;
    first.starts_with('#') || first.starts_with("//")
}

/// A name such as `#1` may stand before the numbers of a defect.
fn is_comment(row: GridRow, columns: &DefectColumns) -> bool {
    let has_x = columns.get(Field::X).is_some_and(|x| size::magnitude(row.cell(x.index).text).is_some());
    has_comment_sign(row) && (!has_x || row.cell(0).text.starts_with("# "))
}

fn read_row(row: GridRow, origin: Origin, columns: &DefectColumns, notation: Notation) -> Result<DefectRow, Error> {
    if row.length > columns.length {
        let reason = format!(
            "there are {} cells for {} columns; if a comma marks decimals, write a point, or part the cells with semicolons",
            row.length, columns.length
        );
        return Err(Error::new(ProblemKind::Malformed, reason));
    }
    let unit_text = columns.get(Field::Unit).map_or("", |column| row.cell(column.index).text);
    let row_unit = WrittenUnit::from_word(unit_text);
    if row_unit.is_none() && !unit_text.is_empty() {
        let reason = format!("the unit {} is not known; use mm, cm, m, in, ft or yd", quote(unit_text));
        return Err(Error::new(ProblemKind::BadValue, reason).with_value(unit_text));
    }
    let cell = |field: Field| {
        let column = columns.get(field);
        let cell = column.map(|column| row.cell(column.index)).unwrap_or_default();
        let notation = if cell.is_number { Notation::Known(DecimalMark::Point) } else { notation };
        (cell.text, notation, column.and_then(|column| column.unit).or(row_unit))
    };
    let length = |field: Field, name: &str| {
        let (text, notation, unit) = cell(field);
        Measure::parse(text, notation).and_then(|measure| measure.in_unit(unit)).map_err(|error| error.of(name, text))
    };
    let corner = [length(Field::X, "x")?, length(Field::Y, "y")?];
    if columns.get(Field::Size).is_none() {
        let sides = [length(Field::Width, "width")?, length(Field::Height, "height")?];
        return Ok(DefectRow { origin, corner, sides, last_unit: None });
    }
    let (text, notation, unit) = cell(Field::Size);
    let sides = size::parse_flat(text, notation)
        .and_then(|[first, second]| Ok::<_, NumberError>([first.in_unit(unit)?, second.in_unit(unit)?]));
    let [first, second] = sides.map_err(|error| error.of("size", text))?;
    let sides = if columns.is_size_reversed { [second, first] } else { [first, second] };
    Ok(DefectRow { origin, corner, sides, last_unit: size::split(text).and_then(|[_, last]| size::unit(last)) })
}
