use stripfit::{BoundCheck, BoundSource, Item, Job, Layout, Offcut, Placement, Proposal, Stock, Unit};
use stripfit_io::Format;

/// A piece of an item, on a sheet, at x and y.
pub type PieceSpot = (usize, usize, i32, i32);

pub fn proposal(job: &Job, places: impl IntoIterator<Item = PieceSpot>) -> Proposal {
    let placements = places.into_iter().map(|(index, sheet, x, y)| {
        let item = &job.items()[index];
        Placement::new(index, x, y, item.width(), item.height()).with_sheet(sheet)
    });
    Proposal::new(placements).with_bound_check(BoundCheck::Trust).with_bound_source(BoundSource::ExactSearch)
}

/// Three equal sheets of the given material, a remnant of it, and a sheet that is oak only by its piece.
pub fn cabinet_of(material: &str, stock_id: &str, has_prices: bool) -> Layout {
    let stock = [
        (Stock::new(1000, 2000).with_id(stock_id).with_material(material), 42.5),
        (Stock::new(500, 800).with_id("rest").with_material(material).with_quantity(2), 0.0),
        (Stock::new(1200, 1000), 10.125),
        (Stock::new(9000, 9000).with_id("unused").with_material("steel"), 500.0),
    ];
    let items = [
        Item::new(1000, 1500).with_id("side").with_material(material).with_quantity(3),
        Item::new(500, 600).with_id("shelf").with_material(material),
        Item::new(1200, 400).with_id("top").with_material("oak"),
    ];
    let stock = stock.map(|(stock, price)| if has_prices { stock.with_price(price) } else { stock });
    let job = Job::on_stock(stock, items).with_unit(Unit::Millimetre);
    let offcuts = (0..3).map(|sheet| Offcut::new(sheet, 0, 1500, 1000, 500));
    let proposal = proposal(&job, [(0, 0, 0, 0), (0, 1, 0, 0), (0, 2, 0, 0), (1, 3, 0, 0), (2, 4, 0, 0)])
        .with_sheet_stock([0, 0, 0, 1, 2])
        .with_offcuts(offcuts.chain([Offcut::new(3, 0, 600, 500, 200), Offcut::new(4, 0, 400, 1200, 600)]))
        .with_cost_bound(if has_prices { 137.625 } else { 7.6e6 });
    stripfit::verify(&job, proposal).unwrap()
}

pub fn cabinet() -> Layout {
    cabinet_of("birch", "full", true)
}

/// One sheet, with one piece where two fit and five are wanted.
pub fn half_filled() -> Layout {
    let job =
        Job::on_stock([Stock::new(100, 100).with_quantity(1)], [Item::new(100, 50).with_id("seat").with_quantity(5)])
            .with_unit(Unit::Centimetre)
            .with_partial(true);
    stripfit::verify(&job, proposal(&job, [(0, 0, 0, 0)]).with_value_bound(10_000.0)).unwrap()
}

pub fn two_rolls() -> Layout {
    let items = [Item::new(1000, 2000).with_material("vinyl"), Item::new(500, 1000)];
    let job = Job::new(1000, items).with_unit(Unit::Millimetre).with_price(0.01).with_roll_per_material(true);
    stripfit::verify(&job, proposal(&job, [(0, 0, 0, 0), (1, 1, 0, 0)])).unwrap()
}

/// So many equal sheets off a roll.
pub fn cut_roll(sheets: usize) -> Layout {
    let job = Job::new(10, [Item::new(7, 9).with_quantity(sheets as u64)]).with_max_length(10);
    stripfit::verify(&job, proposal(&job, (0..sheets).map(|sheet| (0, sheet, 0, 0)))).unwrap()
}

pub fn written(layout: &Layout, format: Format) -> String {
    let mut bytes = Vec::new();
    stripfit_io::write_layout(layout, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The text of each such element of an XML file.
pub fn texts(xml: &str, tag: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap();
    document.descendants().filter(|node| node.has_tag_name(tag)).map(|node| node.text().unwrap().into()).collect()
}

/// x, y, width and height of each `rect` of an SVG file.
pub fn rectangles(svg: &str) -> Vec<[f64; 4]> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let rectangles = document.descendants().filter(|node| node.has_tag_name("rect"));
    rectangles
        .map(|node| ["x", "y", "width", "height"].map(|key| node.attribute(key).unwrap().parse().unwrap()))
        .collect()
}

/// Each row with its cells between bars. None may be a formula.
#[cfg(all(feature = "xlsx", feature = "workbooks"))]
pub fn worksheet_rows(layout: &Layout, worksheet: &str) -> Vec<String> {
    use calamine::Reader;

    let mut bytes = Vec::new();
    stripfit_io::write_layout(layout, Format::Xlsx, &mut bytes).unwrap();
    let mut workbook = calamine::Xlsx::new(std::io::Cursor::new(bytes)).unwrap();
    assert!(workbook.worksheet_formula(worksheet).unwrap().is_empty());
    let line = |row: &[calamine::Data]| Vec::from_iter(row.iter().map(ToString::to_string)).join("|");
    workbook.worksheet_range(worksheet).unwrap().rows().map(line).collect()
}

#[track_caller]
pub fn assert_has_lines(text: &str, lines: &[&str]) {
    for line in lines {
        assert!(text.lines().any(|own| own == *line), "no {line:?} in:\n{text}");
    }
}

/// The text with "offcut 48213-1" as "offcut 1".
pub fn without_job_codes(text: &str) -> String {
    regex::Regex::new("offcut [0-9]{5}-").unwrap().replace_all(text, "offcut ").into()
}
