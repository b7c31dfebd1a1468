//! Prices by area, their currency, and the doubt about a bare one.

use crate::support::*;

const PARTS: &str = "id,width (mm),height (mm)\nDoor,600,400\n";

#[test]
fn a_sheet_that_is_priced_by_area_costs_whole_cents() {
    for (written, expected) in [
        ("1000x2500@12/m2", "1000x2500@30"),
        ("1220x2440@€10 per square metre", "1220x2440@29.77"),
        ("4x8ft@$2.50/sq ft", "1219.2x2438.4@80"),
        ("width,height,Price (EUR/m²)\n1000,2500,12\n", "1000x2500@30"),
    ] {
        assert_eq!(stock(try_on_stock_in_millimetres(written)), expected);
    }
    assert_fails(on_stock("6 x 4", &["9x9@12/m2"]), &["for an area", "--unit"]);
}

fn try_on_stock_in_millimetres(sheet: &str) -> Result<stripfit_io::Reading, stripfit_io::Error> {
    use stripfit_io::Setting;
    stripfit_io::parse_job(PARTS.as_bytes(), &options(&[(Setting::Stock, sheet), (Setting::Unit, "mm")]))
}

#[test]
fn one_price_by_area_serves_every_width() {
    let reading = try_read(PARTS, "width=1000 width=1500 price=8/m2").unwrap();
    let for_a_metre = reading.jobs().iter().map(|job| (1e6 * job.price().unwrap()).round() / 1e3);
    assert_eq!(Vec::from_iter(for_a_metre), [8.0, 12.0]);
}

#[test]
fn the_currency_is_kept_unless_there_are_several() {
    let currency = |settings| read(PARTS, settings).job().currency().map(String::from);
    assert_eq!(currency("price=€12.50/m").as_deref(), Some("€"));
    assert_eq!(currency("price=12,50zł/m").as_deref(), Some("zł"));
    assert_eq!(currency("price=$3/m currency=CAD").as_deref(), Some("CAD"));
    assert_eq!(currency("price=3/m"), None);
    let mixed = "width=900 width=1000 price=$3/m price=€3/m";
    assert_eq!(currency(mixed), None);
    assert!(warnings(try_read(PARTS, mixed)).contains("in $ and in €"));
}

#[test]
fn a_bare_price_in_millimetres_is_doubted_and_keeps_its_meaning() {
    let reading = read(PARTS, "price=12.5");
    assert_eq!(reading.job().price(), Some(12.5));
    assert!(reading.warnings()[0].contains("12500 per m; for a price per metre, give --price 12.5/m"));
    for settings in ["price=12.5/m", "price=12.5/mm", "price=0"] {
        assert_eq!(read(PARTS, settings).warnings(), [""; 0], "{settings}");
    }
    assert_eq!(read("6 x 4 in", "price=0.25").warnings(), [""; 0]);
}

#[test]
fn a_title_gives_its_currency_to_real_prices_only() {
    let currency = |table| on_stock(PARTS, &[table]).unwrap().job().currency().map(String::from);
    assert_eq!(currency("width,height,Price（€）\n900,900,4\n").as_deref(), Some("€"));
    assert_eq!(currency("width,height,Price (€)\n900,900,\n700,700,0\n"), None);
}
