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
fn the_currency_is_kept_and_several_are_refused() {
    let currency = |settings| read(PARTS, settings).job().currency().map(String::from);
    assert_eq!(currency("price=€12.50/m").as_deref(), Some("€"));
    assert_eq!(currency("price=12,50zł/m").as_deref(), Some("zł"));
    assert_eq!(currency("price=$3/m currency=CAD").as_deref(), Some("CAD"));
    assert_eq!(currency("price=3/m"), None);
    let mixed = "width=900 width=1000 price=$3/m price=€3/m";
    assert_fails(try_read(PARTS, mixed), &["in $ and in €"]);
    assert_eq!(currency("width=900 width=1000 price=€3/m price=3EUR/m").as_deref(), Some("€"));
}

#[test]
fn a_price_must_say_what_it_is_for() {
    assert_refused(PARTS, "price=12.5", &["--price 12.5/m ", "--price 12.5/m2", "--price 12.5/mm"]);
    assert_refused("6 x 4 in", "price=$0.25", &["--price '$0.25/yd'", "--price '$0.25/in'"]);
    assert_refused("6 x 4", "price=2", &["--price 2/unit", "--unit"]);
    for (settings, price) in
        [("price=12.5/m", 0.0125), ("price=12.5/mm", 12.5), ("price=2/unit", 2.0), ("price=0", 0.0)]
    {
        assert_eq!(read(PARTS, settings).job().price(), Some(price), "{settings}");
    }
    let saved = r#"{"width": 9, "unit": "mm", "price": 12.5, "items": [{"width": 6, "height": 4}]}"#;
    assert_eq!(try_read(saved, "").unwrap().job().price(), Some(12.5));
}

#[test]
fn a_title_gives_its_currency_to_real_prices_only() {
    let currency = |table| on_stock(PARTS, &[table]).unwrap().job().currency().map(String::from);
    assert_eq!(currency("width,height,Price（€）\n900,900,4\n").as_deref(), Some("€"));
    assert_eq!(currency("width,height,Price (€)\n900,900,\n700,700,0\n"), None);
}
