use encoding_rs::{MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use crate::support::*;

#[test]
fn a_usual_code_page_is_detected() {
    for (encoding, header, name) in [
        (WINDOWS_1252, "Name;Breite;Höhe;Stückzahl", "Tür"),
        (WINDOWS_1252, "Nom;Largeur;Hauteur;Quantité", "Étagère"),
        (WINDOWS_1250, "Nazwa;Szerokość;Długość;Ilość", "Półka"),
        (WINDOWS_1251, "Название;Ширина;Длина;Количество", "Полка"),
        (SHIFT_JIS, "品名;幅;長さ;枚数", "側板"),
    ] {
        let reading = read(encoding.encode(&format!("{header}\n{name};60;40;3\n")).0, "");
        assert_eq!((items(&reading), reading.warnings()), (format!("{name} 60x40*3"), &[][..]));
        assert!(reading.description().contains(encoding.name()), "{}", reading.description());
    }
}

#[test]
fn a_garbled_title_is_refused_until_the_encoding_is_named() {
    let list = MACINTOSH.encode("Name;Breite;Höhe;Stückzahl\nTür;60;40;3\n").0;
    assert_refused(&list, "", &["--encoding"]);
    assert_reads(&list, "encoding=macintosh", "Tür 60x40*3");
    assert_refused(MACINTOSH.encode("Largeur;Hauteur;Quantité\r60;40;3\r50;30;2\r").0, "", &["--encoding"]);
}

#[test]
fn a_fraction_is_read_or_refused_whatever_code_page_is_guessed() {
    for (fraction, size) in [("¼", "11x8.25*1"), ("½", "11x8.5*1"), ("¾", "11x8.75*1")] {
        for list in ["11 x 8_\n", "11 x 8 _\n", "w,h\n11,8 _\n", "size\n11 x 8 _\n", "11 × 8 _\n"] {
            match try_read(WINDOWS_1252.encode(&list.replace('_', fraction)).0, "width=99") {
                Ok(reading) => assert_eq!(items(&reading), size, "{list}"),
                Err(error) => assert!(error.to_string().contains("--encoding"), "{error}"),
            }
        }
    }
}

#[test]
fn utf_16_without_its_mark_must_be_named() {
    let list = Vec::from_iter("w,h\n6,4\n".encode_utf16().flat_map(u16::to_le_bytes));
    assert_refused(&list, "", &["--encoding utf-16le"]);
    assert_reads(&list, "encoding=utf-16le", "6x4*1");
}
