//! Titles, columns that are not read, and the advice about them.

use stripfit_io::{Message, Part};

use crate::support::*;

/// The first value that a message advises for the columns.
fn advice(message: &Message) -> String {
    let value = |part: &Part| match part {
        Part::Setting { name: "columns", value } => value.clone(),
        _ => None,
    };
    message.parts().iter().find_map(value).unwrap_or_else(|| panic!("no advice in {message}"))
}

#[test]
fn headers_are_known_in_further_languages() {
    let headers = [
        "Nazwa;Szerokość;Długość;Szt.",
        "Název;Šířka;Výška;Ks",
        "Наименование;Ширина, мм;Длина, мм;Кол-во",
        "Назва;Ширина;Довжина;К-сть",
        "PARÇA ADI;EN;BOY;ADET",
        "İsim;Genişlik;Yükseklik;Miktar",
        "Namn;Bredd;Längd;Antal",
        "Navn;Bredde;Høyde;Antall",
        "Nimi;Leveys;Pituus;Kpl",
        "名称;宽度(mm);长度(mm);数量",
        "品名;幅;長さ;枚数",
        "品名;Ｗ;Ｈ;個数",
        "Clave;Ancho;Largo;Pzs.",
        "Name;pane_width;pane_length;pane_qty",
        "Name;Width;Height;To cut",
    ];
    for header in headers {
        assert_reads(format!("{header}\nTür;600;412,5;3\nShelf;250;1200;2\n"), "", LIST);
    }
    assert_reads("Seam width,Finished width,Finished length\n1,20,30\n", "", "20x30*1");
    assert_reads("Width,Height,Ordered\n2,3,2026-01-05\n", "", "2x3*1");
}

#[test]
fn a_material_is_found_under_other_titles() {
    for title in
        ["Stock", "Wood", "Board type", "Sheet material", "Plattenmaterial", "Nom de la matière", "Wood species"]
    {
        assert_refused(format!("w,h,{title}\n1,2,Zebrano\n3,4,Wenge\n"), "", &["Zebrano", "Wenge", "--material"]);
    }
    assert_refused("w,h,Made of\n1,2,birch ply\n3,4,MDF\n", "", &["birch ply", "MDF"]);
    assert_reads("w,h,qty,Material cost,Sheet\n10,20,1,5,1\n30,40,1,7,2\n", "", "10x20*1; 30x40*1");
}

#[test]
fn a_size_may_hold_the_thickness() {
    assert_reads("Size,Qty\n745×395×16,3\n16 x 515 x 285,2\n", "", "745x395*3; 515x285*2");
    assert_reads("Size\n3/4 x 2 x 5\n", "", "2x5*1");
    assert_reads("Size (LxWxT)\n50x40x18 mm\n", "", "40x50*1");
    assert_reads("Name,Size (cm),,,Qty\na,20,x,30,2\n", "unit=mm", "a 200x300*2");
    assert_refused("Size\n745x395x16\n515x285x8\n", "", &["2 materials or thicknesses"]);
    assert_refused("Size\n1.2 m x 600 mm x 18 mm\n", "", &["1.2 m x 600 mm x 18 mm"]);
    assert_refused("Length (m),Width (mm),Height (mm)\n1.2,600,18\n", "", &["could each be a side"]);
    assert_refused("Size\n600x400x300\n", "", &["600x400x300"]);
    assert_refused("name,length,size\njoist,74,2x6\n", "", &["\"size\" and \"length\"", "cross-section"]);
}

#[test]
fn an_error_value_is_no_comment() {
    for value in ["#NV", "#####", "#WERT!", "#¡VALOR!", "#Н/Д", "#DIV/0!", "#N/D", "#NAME?"] {
        assert_refused(format!("w;h;qty\n6;4;1\n{value};3;5\n"), "", &["line 3", value]);
        assert_refused(format!("id;w;h\na;6;4\n{value};{value};{value}\n"), "", &["line 3", value]);
    }
    assert_reads("w;h\n#####\n6;4\n#TODO\n", "", "6x4*1");
}

#[test]
fn following_the_advice_of_an_error_gives_the_pieces() {
    let cases = [
        ("id,a,c,e,qty\nK,14,9,0.5,3\nL,21,6,0.5,2\n", "K 14x9*3; L 21x6*2"),
        ("Kod;Gr;Aa;Bb;Il\nK;18;600;400;1\nL;18;300;200;4\n", "600x400*1; 300x200*4"),
        ("Aa;Bb;Gr\n600;400;1,5\n300;200;1,5\n", "600x400*1; 300x200*1"),
        ("3,600,400\n2,250,1200\n", "600x400*3; 250x1200*2"),
        ("Width,Length,Height,Qty\n600,500,300,2\n", "600x500*2"),
        ("w,h,Qty,Quantity\n6,4,2,9\n", "6x4*2"),
        ("length,size\n74,2x6\n", "2x6*1"),
    ];
    for (text, expected) in cases {
        let error = try_read(text, "width=9000").unwrap_err();
        assert_reads(text, &format!("columns={}", advice(error.problems()[0].reason())), expected);
    }
}

#[test]
fn a_column_that_could_change_the_result_is_refused_until_it_is_settled() {
    let cases = [
        ("w,h,Batch\n10,20,4\n30,40,2\n", "--columns quantity=3"),
        ("w,h,qty,Einh\n10,20,1,cm\n30,40,1,mm\n", "--columns unit=4"),
        ("w,h,qty,Xyz\n10,20,1,red\n30,40,1,blue\n", "--columns material=4"),
        ("w,h,qty,Gr\n100,200,1,18\n300,400,1,6\n", "--columns thickness=4"),
        ("w,h,qty,Sets\n100,200,2,4\n", "--columns extra=4"),
        ("w,h,qty,Depth\n600,720,1,660\n", "--columns width=1,height=2"),
    ];
    for (text, setting) in cases {
        assert_refused(text, "", &[setting]);
        let settled = try_read(text, &format!("width=9000mm {}", setting.replace("--columns ", "columns=")));
        assert!(
            settled.map_or_else(|error| error.to_string().contains("--material"), |read| read.warnings().is_empty())
        );
    }
    assert_silent("id,w,h,qty,Notes,Price,Room\na,10,20,1,top,5,Hall\nb,30,40,1,low,70,Loft\n");
    // The advice keeps what the user has said.
    assert_refused("a,c,n1\n10,20,4\n30,40,2\n", "columns=width=1,height=2", &["width=1,height=2,quantity=3"]);
    assert_reads("w,h,Batch\n10,20,4\n", "columns=quantity=none", "10x20*1");
}
