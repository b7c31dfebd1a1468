use crate::support::*;

#[test]
fn the_advice_to_turn_names_what_forbids_it() {
    let entry = r#"{"items": [{"width": 130, "height": 20, "rotate": false}]}"#;
    let files = [
        ("Name,Width,Length,Grain\nRail,130,20,yes\n", "Grain"),
        ("Name,Width,Length,Rotate\nRail,130,20,no\n", "Rotate"),
        (entry, "its own entry"),
    ];
    for (file, mend) in files {
        for settings in ["width=100", "width=100 rotate=yes"] {
            let error = try_read(file, settings).unwrap_err().to_string();
            assert!(error.contains(mend) && !error.contains("--rotate"), "{error}");
        }
    }
    assert_reads("Name,Width,Length,Grain\nRail,130,20,no\n", "width=100", "Rail 130x20*1+");
    let advice = |file: &str, settings: &str| try_read(file, settings).unwrap_err().to_string();
    assert!(advice("Name,Width,Length\nRail,130,20\n", "width=100").contains("--rotate"));
    assert!(
        advice("Name,Width,Length,Rotate\nRail,130,20,yes\n", "width=100 no_rotate=yes")
            .contains("leave out --no-rotate")
    );
}
