//! What a DXF file must hold besides its entities. The version is R2007, the first whose text is UTF-8.

use std::io::{self, Write};

use stripfit::{Job, Unit};

use super::group::{Handle, groups};
use super::layers::{self, Layer};

const NO_OWNER: Handle = Handle(0);
const ROOT: Handle = Handle(1);
const GROUPS: Handle = Handle(2);
const PLOT_STYLES: Handle = Handle(3);
const PLOT_STYLE: Handle = Handle(4);
/// The table with the number n has the handle 16 n, and its records those that follow.
const TABLE_STEP: usize = 16;
const BLOCK_TABLE: usize = 9 * TABLE_STEP;
pub(super) const MODEL_SPACE: Handle = Handle(BLOCK_TABLE + 1);
pub(super) const FIRST_ENTITY: Handle = Handle(BLOCK_TABLE + 2 * TABLE_STEP);

const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];
/// Each table with the class and the names of its records. The layers depend on the job.
const TABLES: [(&str, &str, &[&str]); 9] = [
    ("VPORT", "Viewport", &["*Active"]),
    ("LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous"]),
    ("LAYER", "Layer", &[]),
    ("STYLE", "TextStyle", &["Standard"]),
    ("VIEW", "View", &[]),
    ("UCS", "UCS", &[]),
    ("APPID", "RegApp", &["ACAD"]),
    ("DIMSTYLE", "DimStyle", &["Standard"]),
    ("BLOCK_RECORD", "Block", &SPACES),
];

/// Everything before the first entity. `extent` is the drawing's upper right corner, in inches or millimetres.
pub(super) fn write_start(writer: &mut impl Write, job: &Job, extent: [f64; 2], unused: Handle) -> io::Result<()> {
    let unit = job.unit();
    let unit_code = match unit {
        Some(Unit::Inch) => 1,
        Some(_) => 4,
        None => 0,
    };
    groups!(writer; 0: "SECTION", 2: "HEADER", 9: "$ACADVER", 1: "AC1021", 9: "$HANDSEED", 5: unused)?;
    // The code page does not count in this version, but some readers take the file for UTF-8 only if they find one.
    groups!(writer; 9: "$DWGCODEPAGE", 3: "ANSI_1252")?;
    groups!(writer; 9: "$INSUNITS", 70: unit_code, 9: "$MEASUREMENT", 70: u8::from(unit != Some(Unit::Inch)))?;
    groups!(writer; 9: "$EXTMIN", 10: 0, 20: 0, 30: 0, 9: "$EXTMAX", 10: extent[0], 20: extent[1], 30: 0)?;
    next_section(writer, "CLASSES")?;
    next_section(writer, "TABLES")?;
    let layers = layers::of(job);
    for (number, table) in (1..).zip(TABLES) {
        write_table(writer, Handle(number * TABLE_STEP), table, extent, &layers)?;
    }
    next_section(writer, "BLOCKS")?;
    for (index, name) in SPACES.into_iter().enumerate() {
        let record = Handle(MODEL_SPACE.0 + index);
        let start = BLOCK_TABLE + TABLE_STEP + 2 * index;
        groups!(writer; 0: "BLOCK", 5: Handle(start), 330: record, 100: "AcDbEntity", 8: 0, 100: "AcDbBlockBegin")?;
        groups!(writer; 2: name, 70: 0, 10: 0, 20: 0, 30: 0, 3: name, 1: "")?;
        groups!(writer; 0: "ENDBLK", 5: Handle(start + 1), 330: record, 100: "AcDbEntity", 8: 0, 100: "AcDbBlockEnd")?;
    }
    next_section(writer, "ENTITIES")
}

fn write_table(
    writer: &mut impl Write,
    handle: Handle,
    (table, class, names): (&str, &str, &[&str]),
    [width, height]: [f64; 2],
    layers: &[Layer],
) -> io::Result<()> {
    let layers = if table == "LAYER" { layers } else { &[] };
    let names: Vec<&str> = names.iter().copied().chain(layers.iter().map(|layer| layer.name)).collect();
    groups!(writer; 0: "TABLE", 2: table, 5: handle, 330: NO_OWNER, 100: "AcDbSymbolTable", 70: names.len())?;
    if table == "DIMSTYLE" {
        groups!(writer; 100: "AcDbDimStyleTable")?;
    }
    for (index, name) in names.into_iter().enumerate() {
        let record = Handle(handle.0 + 1 + index);
        if table == "DIMSTYLE" {
            groups!(writer; 0: table, 105: record)
        } else {
            groups!(writer; 0: table, 5: record)
        }?;
        // This flag freezes a layer, and a negative colour turns it off.
        let is_hidden = layers.get(index).is_some_and(|layer| layer.is_hidden);
        groups!(writer; 330: handle, 100: "AcDbSymbolTableRecord", 100: format!("AcDb{class}TableRecord"), 2: name)?;
        groups!(writer; 70: u8::from(is_hidden))?;
        match table {
            // The view that the file opens with shows everything.
            "VPORT" => groups!(writer; 10: 0, 20: 0, 11: 1, 21: 1, 12: width / 2.0, 22: height / 2.0,
                16: 0, 26: 0, 36: 1, 40: 1.25 * width.max(height), 41: 1),
            "LTYPE" => groups!(writer; 3: "", 72: 65, 73: 0, 40: 0),
            "LAYER" => {
                let colour = if is_hidden { -layers[index].colour } else { layers[index].colour };
                groups!(writer; 62: colour, 6: "Continuous", 390: PLOT_STYLE)
            }
            "STYLE" => groups!(writer; 40: 0, 41: 1, 50: 0, 71: 0, 42: 2.5, 3: "arial.ttf", 4: ""),
            _ => Ok(()),
        }?;
    }
    groups!(writer; 0: "ENDTAB")
}

/// Everything after the last entity.
pub(super) fn write_end(writer: &mut impl Write) -> io::Result<()> {
    next_section(writer, "OBJECTS")?;
    groups!(writer; 0: "DICTIONARY", 5: ROOT, 330: NO_OWNER, 100: "AcDbDictionary", 281: 1)?;
    groups!(writer; 3: "ACAD_GROUP", 350: GROUPS, 3: "ACAD_PLOTSTYLENAME", 350: PLOT_STYLES)?;
    groups!(writer; 0: "DICTIONARY", 5: GROUPS, 330: ROOT, 100: "AcDbDictionary", 281: 1)?;
    groups!(writer; 0: "ACDBDICTIONARYWDFLT", 5: PLOT_STYLES, 330: ROOT, 100: "AcDbDictionary", 281: 1)?;
    groups!(writer; 3: "Normal", 350: PLOT_STYLE, 100: "AcDbDictionaryWithDefault", 340: PLOT_STYLE)?;
    groups!(writer; 0: "ACDBPLACEHOLDER", 5: PLOT_STYLE, 330: PLOT_STYLES, 0: "ENDSEC", 0: "EOF")
}

fn next_section(writer: &mut impl Write, name: &str) -> io::Result<()> {
    groups!(writer; 0: "ENDSEC", 0: "SECTION", 2: name)
}
