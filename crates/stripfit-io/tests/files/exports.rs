//! Small files in the shape of other programs' exports.

use crate::support::*;

/// OpenCutList's titles from the number to the material's name, in each language that it comes in.
const OPEN_CUT_LIST: [&str; 18] = [
    "No.;Designation;Quantity;Length - raw;Width - raw;Thickness - raw;Length;Width;Thickness;Area - final;Material type;Material name",
    "N°;Désignation;Quantité;Longueur débit;Largeur débit;Épaisseur débit;Longueur capable;Largeur capable;Épaisseur capable;Surface finie;Type de matière;Nom de la matière",
    "Nr.;Bezeichnung;Anzahl;Länge - roh;Breite - roh;Dicke - roh;Länge;Breite;Dicke;Fläche - fertig;Materialtyp;Materialname",
    "No.;Designación;Cantidad;Longitud - cruda;Ancho - crudo;Espesor - crudo;Longitud;Anchura;Grosor;Area - final;Tipo de material;Nombre del material",
    "N.;Designazione;Quantità;Lunghezza - grezzo;Larghezza - grezzo;Spessore - grezzo;Lunghezza;Larghezza;Spessore;Area - finale;Tipo di materiale;Nome del materiale",
    "N°;Beschrijving;Hoeveelheid;Lengte - onbewerkt;Breedte - onbewerkt;Dikte - onbewerkt;Lengte;Breedte;Dikte;Oppervlakte - afgewerkt;Type materiaal;Naam van materiaal",
    "Nº;Designação;Quantidade;Comprimento - Bruto;Largura - Bruta;Espessura - Bruta;Comprimento;Largura;Espessura;Área - final;Tipo de Material;Nome do Material",
    "N°;Определение;Количество;Длина - пильная;Ширина - пильная;Толщина - пильная;Пильная длина;Ширина;Толщина;Площадь - фактическая;Тип материала;Имя материала",
    "Ob.;Oznaczenie;Ilość;Długość - wstępna;Szerokość - wstępna;Grubość - wstępna;Długość;Szerokość;Grubość;Powierzchnia - finalna;Typ materiału;Nazwa materiału",
    "Číslo;Označení;Počet;Hrubá délka;Hrubá šířka;Hrubá tloušťka;Délka;Šířka;Tloušťka;Čistá plocha;Druh materiálu;Název materiálu",
    "N°;Позначення;Кількість;Довжина - пильна;Ширина - пильна;Товщина - пильна;Довжина - фактична;Ширина - фактична;Товщина - фактична;Площа - фактична;Тип матеріалу;Назва матеріалу",
    "编号;名称;数量;长度 - 原始;宽度 - 原始;厚度 - 原始;长度;宽度;厚度;面积 - 最终;材质种类;材质名称",
    "מס';תיאור;כמות;אורך חיתוך;רוחב חיתוך;עובי חיתוך;אורך חיתוך;רוחב חיתוך;עובי חיתוך;שטח נטו;סוג חומר;שם החומר",
    "الرقم;التسمية;العدد;الطول - أولي;العرض - أولي;السُمك - أولي;الطول;العرض;السمك;المساحة - نهائية;نوع الخامة;اسم الخامة",
    "No.;Tên gọi;Số lượng;Chiều dài - thô;Chiều rộng - thô;Độ dày - thô;Chiều dài;Chiều rộng;Độ dày;Diện tích - hoàn thiện;Loại vật liệu;Tên vật liệu",
    "Sorszám;Megnevezés;Mennyiség;Hosszúság - nyers;Szélesség - nyers;Vastagság - nyers;Hosszúság;Szélesség;Vastagság;Terület - kész;Típus;Anyag",
    "Broj;Opis;Količina;Dužina komada;Širina komada;Debljina komada;Dostupna dužina;Dostupna širina;Dostupna debljina;Obrađena površina;Vrsta materijala;Naziv materijala",
    "Nr.;Denumire;Cantitate;Lungime - brut;Lățime - brut;Grosime - brut;Lungime;Lățime;Grosime;Arie - finit;Tip material;Nume material",
];

#[test]
fn open_cut_list_is_read_in_each_of_its_languages() {
    let rows = "A;Tür;3;412,5 mm;600 mm;18 mm;402,5 mm;590 mm;18 mm;0,71 m²;Sheet Goods;U702\n\
                B;Shelf;2;1200 mm;250 mm;18 mm;1190 mm;240 mm;18 mm;0,57 m²;Sheet Goods;U702\n";
    let other = "C;Back;1;900 mm;800 mm;18 mm;890 mm;790 mm;18 mm;0,7 m²;Sheet Goods;W980\n";
    for header in OPEN_CUT_LIST {
        let text = format!("\u{feff}{header}\n{rows}");
        assert_reads(&text, "", LIST);
        assert_silent(&text);
        assert_refused(format!("{text}{other}"), "", &["U702", "W980"]);
        assert_reads(format!("{text}{other}"), "material=u702", LIST);
    }
}

#[test]
fn a_type_of_material_tells_apart_two_of_one_name() {
    let table = "w,h,Material type,Material name\n1,2,Plywood,Oak\n3,4,Chipboard,Oak\n";
    assert_refused(table, "", &["Oak Plywood", "Oak Chipboard"]);
}

#[test]
fn sketchup_cutlist_gives_its_sheet_goods_and_components() {
    let text = "Components\n\
        Part#,Quantity,Description,Length(L),Width(W),Thickness(T),Board Foot (per),Board Foot (total),Total Length (Feet),Material\n\
        C-001,4,Leg,28,2,1.5,0.58,2.33,9.33,Ash\n\nTotal Component Board Foot\n2.33\n\nComponent Materials\nMaterial,Board Foot\nAsh,2.33\n\n\
        Sheet Goods\n\
        Part#,Quantity,Description,Length(L),Width(W),Thickness(T),Square Foot (per),Square Foot (total),Total Length (Feet),Material\n\
        S-001,2,Top,40 1/2,20,3/4,5.6,11.3,6.75,Birch\n\nOther Parts\nPart #,Quantity,Description\nP-001,8,Screw\n";
    assert_refused(text, "", &["Ash", "Birch"]);
    assert_reads(text, "material=birch", "S-001 20x40.5*2");
    assert_reads(text, "material=ash", "C-001 2x28*4");
}

#[test]
fn cutlist_plus_is_read() {
    let text = "Part #,Sub-Assembly,Description,Copies,Thickness(T),Width(W),Length(w/Grain),Material Type,Material Name,Can Rotate,Banding\n\
        1,Case,Side,2,3/4,11 1/4,30,SG,Birch,No,0W-1L\n2,Drawer,Floor,3,3/4,10,14,SG,Birch,Yes,None\n ,,,,,,,,,,\n";
    assert_reads(text, "", "1 11.25x30*2-; 2 10x14*3+");
    assert_silent(text);
}

#[test]
fn cutlist_optimizer_is_read() {
    let text = "Length,Width,Qty,Material,Label,Enabled,Grain direction,Top band\n\
        700.0,300.0,2,ply_20,Side,true,v,\n500.0,200.0,1,ply_20,Spare,false,,\n400.0,100.0,4,ply_20,Rail, true,,\n";
    assert_reads(text, "", "Side 300x700*2-; Rail 100x400*4");
    assert_silent(text);
}

#[test]
fn maxcut_is_read_with_its_codes_for_rotation() {
    let header = "Sep=,\nType,Name,Length,Width,Quantity,Notes,Can Rotate (0 = No / 1 = Yes / 2 = Same As Material),Material,\
        Edging Length 1,Edging Width 1,Include Edging Thickness,Material Tag,Long Expansion,Include in Optimization\n";
    let codes =
        [("0", "-"), ("1", "+"), ("2", ""), ("NoRotation", "-"), ("AllowRotation", "+"), ("Same As Material", "")];
    for (code, sign) in codes {
        let text = format!("{header}Input Panel,Door,795 mm,300 mm,2,,{code},White,PVC,,False,,0 mm,True\n");
        assert_reads(&text, "", &format!("Door 300x795*2{sign}"));
        assert_silent(&text);
    }
}

#[test]
fn fusion_calls_the_thickness_height() {
    let header = "count,material,length (in),width (in),height (in),names\n";
    let text = format!("{header}2,Pine,6.00,2.00,0.50,\"Left,Right\"\n1,Pine,3.00,2.00,0.50,Stop\n");
    assert_reads(&text, "", "Left,Right 2x6*2; Stop 2x3*1");
    assert_refused(format!("{text}1,Pine,9.00,4.00,0.25,Back\n"), "", &["Pine 0.50", "Pine 0.25"]);
    assert_reads("Part name,Quantity,Width mm,Length mm,Height mm\nLid,2,500,300,6\n", "", "Lid 500x300*2");
    assert_refused("Length,Width,Height\n600,400,300\n", "", &["could each be a side"]);
}
