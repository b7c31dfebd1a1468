//! Reads rows of a table as sheets in stock.

use super::defect_shorthand::{self, SEPARATOR as DEFECT_SEPARATOR};
use super::doubts::Doubts;
use super::extra::ExtraColumns;
use super::grid::GridRow;
use super::headings::{names_substance, thickness_in};
use super::kinds::Kind;
use super::notation;
use super::rows::RowReader;
use super::sections::{Section, Sections};
use super::source::Table;
use super::stock_titles::{StockColumns, refuse_placements};
use super::title::Role;
use crate::error::{Error, ProblemKind};
use crate::read::numbers::{PriceTerms, parse_sheet_price, parse_stock_quantity};
use crate::read::records::defect_row::{DefectRow, Flaws};
use crate::read::records::draft::Draft;
use crate::read::records::grain::WrittenGrain;
use crate::read::records::material_name::MaterialName;
use crate::read::records::origin::Origin;
use crate::read::records::stock_row::{StockDetails, StockRow};
use crate::read::settings::options::ReadOptions;
use crate::read::words::yes_or_no;
use crate::text::{counted, quote};

/// It follows a side under Grain, where that only says which way a grain would run, and not that the material has one.
pub(crate) const ASSUMED_GRAIN: &str = " (assumed)";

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
    let mut kinds = sections.all.iter().flat_map(|section| &section.kinds);
    draft.has_other_rows = kinds.any(|kind| !matches!(kind, Kind::Stock | Kind::Header | Kind::Heading | Kind::Total));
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
        let columns = StockColumns::find(&table.grid, &section.columns)?;
        let mut reader = RowReader::new(table, &section.columns, notation, section.stock(table));
        let read = [columns.quantity, columns.price, columns.defects];
        reader.extra = ExtraColumns::find(&section.columns, section.stock(table), &read, true);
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
    let id = reader.id(row).map(unguarded);
    let sides = reader.sides(row, draft);
    let [count, price] =
        [columns.quantity, columns.price].map(|column| column.map(|column| row.cell(column)).unwrap_or_default());
    let quantity = parse_stock_quantity(count.text, reader.notation(count));
    let quantity = draft.accept(row.number, id, ["quantity", count.text], quantity);
    let amount = (!price.text.is_empty()).then(|| parse_sheet_price(price.text, reader.notation(price))).transpose();
    let terms = PriceTerms::split(price.text).1.or(&columns.terms);
    let price = draft.accept(row.number, id, ["price", price.text], amount);
    let mut makeup = reader.makeup(row);
    makeup.material = unguarded(makeup.material);
    let material = match reader.has_material_column() {
        true if makeup.thickness.is_empty() => {
            MaterialName::of(makeup.material, thickness_in(heading).unwrap_or_default())
        }
        true => MaterialName::of(makeup.material, makeup.thickness),
        false => material_without_column(heading, id, makeup.thickness),
    };
    let material = MaterialName::with_variant(material, &makeup.variant());
    let (grain, is_grained) = grain(reader, row, draft);
    let origin = Origin::row(draft.numbering, row.number);
    let flaws = flaws(reader, columns, row, &origin).map_err(|error| draft.reject(row.number, id, || error));
    Some(StockRow {
        origin,
        id: id.map(Box::from),
        sides: sides?,
        quantity: quantity?,
        price: price?,
        terms,
        material,
        may_be_named_for_material: !reader.has_material_column() && heading.is_empty(),
        flaws: flaws.ok()?,
        details: StockDetails {
            grain,
            is_grained,
            states_quantity: !count.text.is_empty(),
            extra: reader.extra.of(row).into_iter().map(|(title, text)| (title, unguarded(&text).into())).collect(),
        },
    })
}

/// Without the apostrophe that keeps a spreadsheet from running the text, as a table of what remains has it.
fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(text)
}

/// With whether the row says that the material has a grain.
fn grain<'a>(reader: &RowReader<'a>, row: GridRow<'a>, draft: &mut Draft) -> (WrittenGrain, bool) {
    let [rotate, fixed] = [Role::Rotate, Role::Fixed].map(|role| reader.answer(row, role, draft));
    let is_assumed = reader.cell(row, Role::Grain).text.ends_with(ASSUMED_GRAIN);
    let says_yes = yes_or_no(reader.cell(row, Role::Grain).text) == Some(true);
    match reader.grain(row, draft) {
        // A sheet's grain runs along its longer side, even if that is titled Width.
        Some(_) if says_yes && reader.grain_words.length.is_none() => (WrittenGrain::Longer, true),
        Some(grain) => (grain, grain != WrittenGrain::NONE && !is_assumed),
        None => (reader.grain_words.usual(), rotate == Some(false) || fixed == Some(true)),
    }
}

fn flaws(reader: &RowReader, columns: &StockColumns, row: GridRow, origin: &Origin) -> Result<Flaws, Error> {
    let cell = columns.defects.map(|column| row.cell(column)).unwrap_or_default();
    let texts = cell.text.split([DEFECT_SEPARATOR, '\n']).map(str::trim);
    let defect = |text: &str| {
        let defect = defect_shorthand::parse(text, reader.notation(cell)).map_err(|_| {
            let mend = format!("write each as X,Y,WxH, such as 300,1200,50x80, with {DEFECT_SEPARATOR} between them");
            Error::new(ProblemKind::BadValue, format!("{} is no defect; {mend}", quote(text))).with_value(text)
        })?;
        Ok(DefectRow { origin: origin.clone(), ..defect })
    };
    let defects = texts.filter(|text| !text.is_empty() && yes_or_no(text) != Some(false)).map(defect);
    Ok(Flaws { defects: defects.collect::<Result<_, Error>>()?, trims: None })
}

/// A sheet with the name "MDF 6 mm" must not pass for one that suits any piece.
pub(super) fn material_without_column(heading: &str, id: Option<&str>, thickness: &str) -> Option<MaterialName> {
    match id.filter(|id| heading.is_empty() && (names_substance(id) || thickness_in(id).is_some())) {
        Some(id) => Some(MaterialName { thickness: thickness.into(), is_mention: true, ..MaterialName::whole(id) }),
        None => MaterialName::of(heading, thickness),
    }
}
