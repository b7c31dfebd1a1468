//! Reads rows of a table as sheets in stock.

use super::doubts::Doubts;
use super::grid::GridRow;
use super::headings::{names_substance, thickness_in};
use super::kinds::Kind;
use super::notation;
use super::rows::RowReader;
use super::sections::{Section, Sections};
use super::source::Table;
use super::stock_titles::{StockColumns, refuse_placements};
use crate::error::Error;
use crate::read::defect_row::Flaws;
use crate::read::draft::Draft;
use crate::read::material_name::MaterialName;
use crate::read::numbers::{PriceTerms, parse_sheet_price, parse_stock_quantity};
use crate::read::options::ReadOptions;
use crate::read::origin::Origin;
use crate::read::stock_row::StockRow;
use crate::text::counted;

/// A file that is given as stock. If it marks some of its rows as stock, the others are pieces and are left out.
pub(super) fn read_list(table: &Table, options: &ReadOptions) -> Result<Draft, Error> {
    refuse_placements(&table.grid)?;
    let mut sections = Sections::find(table, options)?;
    let mut draft = Draft { numbering: table.numbering, ..Draft::default() };
    if sections.all.iter().all(|section| section.stock(table).next().is_none()) {
        let mut doubts = Doubts::default();
        for section in &mut sections.all {
            for (row, kind) in section.columns.rows(&table.grid).zip(&mut section.kinds) {
                match *kind {
                    Kind::Remark => {
                        doubts.add("has no sizes and is skipped", row.number, row.filled().next().unwrap_or_default())
                    }
                    Kind::Piece | Kind::DoubtfulPiece => *kind = Kind::Stock,
                    _ => {}
                }
            }
        }
        draft.warnings.extend(doubts.into_warnings(table.numbering));
        draft.warnings.extend(sections.warnings.iter().cloned());
    }
    read_marked(table, &sections, options, &mut draft)?;
    Ok(draft)
}

/// Adds the rows that are marked as stock to the draft.
pub(super) fn read_marked(
    table: &Table,
    sections: &Sections,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), Error> {
    let notation =
        notation::find(table, &sections.all, |section| section.stock(table).chain(section.pieces(table)), options)?;
    let has_stock = |section: &&Section| section.stock(table).next().is_some();
    for section in sections.all.iter().filter(has_stock) {
        let columns = StockColumns::find(&table.grid, &section.columns, draft)?;
        let reader = RowReader::new(table, &section.columns, notation, section.stock(table));
        for row in section.stock(table) {
            let heading = sections.outline.stock_material_at(row.number);
            let sheet = read_row(&reader, &columns, row, heading, draft);
            draft.stock.extend(sheet);
        }
    }
    draft.notes.push(format!("{} of stock", counted(draft.stock.len(), "row")));
    Ok(())
}

fn read_row<'a>(
    reader: &RowReader<'a>,
    columns: &StockColumns,
    row: GridRow<'a>,
    heading: &str,
    draft: &mut Draft,
) -> Option<StockRow> {
    reader.is_whole(row, draft).then_some(())?;
    let id = reader.id(row);
    let sides = reader.sides(row, draft);
    let [count, price] =
        [columns.quantity, columns.price].map(|column| column.map(|column| row.cell(column)).unwrap_or_default());
    let quantity = parse_stock_quantity(count.text, reader.notation(count));
    let quantity = draft.accept(row.number, id, ["quantity", count.text], quantity);
    let amount = (!price.text.is_empty()).then(|| parse_sheet_price(price.text, reader.notation(price))).transpose();
    let terms = PriceTerms::split(price.text).1.or(&columns.terms);
    let price = draft.accept(row.number, id, ["price", price.text], amount);
    let makeup = reader.makeup(row);
    let material = match reader.has_material_column() {
        true if makeup.thickness.is_empty() => {
            MaterialName::of(makeup.material, thickness_in(heading).unwrap_or_default())
        }
        true => MaterialName::of(makeup.material, makeup.thickness),
        false => material_without_column(heading, id, makeup.thickness),
    };
    Some(StockRow {
        origin: Origin::row(draft.numbering, row.number),
        id: id.map(Box::from),
        sides: sides?,
        quantity: quantity?,
        price: price?,
        terms,
        material,
        may_be_named_for_material: !reader.has_material_column() && heading.is_empty(),
        flaws: Flaws::default(),
    })
}

/// A sheet with the name "MDF 6 mm" must not pass for one that suits any piece.
pub(super) fn material_without_column(heading: &str, id: Option<&str>, thickness: &str) -> Option<MaterialName> {
    match id.filter(|id| heading.is_empty() && (names_substance(id) || thickness_in(id).is_some())) {
        Some(id) => Some(MaterialName { material: id.into(), thickness: thickness.into(), is_mention: true }),
        None => MaterialName::of(heading, thickness),
    }
}
