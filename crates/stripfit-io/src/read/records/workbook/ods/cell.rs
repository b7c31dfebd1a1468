//! The value of one OpenDocument cell.

use crate::read::records::workbook::number_format::NumberFormat;
use crate::read::records::workbook::sheet::{UNCALCULATED, Value};
use crate::read::records::workbook::xml::{Element, Node};

/// A run of blanks is cut to this length, since a few bytes can stand for billions.
const MAX_BLANKS: usize = 16;

pub(super) struct Cell {
    pub repeats: usize,
    pub style: Option<String>,
    number: Option<String>,
    /// A value of another type.
    other: Option<Value>,
    has_formula: bool,
    is_error: bool,
    /// The text on the screen, if the file has it.
    shown: Option<String>,
    /// How many elements are open in the cell, and whether the outermost is a paragraph, and no note or drawing.
    depth: usize,
    is_in_paragraph: bool,
}

impl Cell {
    pub fn new(element: Element) -> Self {
        let date = element.get("office:date-value").or_else(|| element.get("office:time-value"));
        let text = element.get("office:string-value").or_else(|| element.get("office:boolean-value"));
        Self {
            repeats: element.count("table:number-columns-repeated"),
            style: element.get("table:style-name").map(String::from),
            number: element.get("office:value").map(String::from),
            other: date.map(|date| Value::date(&date)).or(text.map(Value::text)),
            has_formula: element.get("table:formula").is_some(),
            is_error: element.is("calcext:value-type", &["error"]) || element.is("office:value-type", &["error"]),
            shown: None,
            depth: 0,
            is_in_paragraph: false,
        }
    }

    /// Takes a node from inside the cell, and returns false at the cell's own end.
    pub fn visit(&mut self, node: Node) -> bool {
        match node {
            Node::Close(_) if self.depth == 0 => return false,
            Node::Close(_) => self.depth -= 1,
            Node::Open(name, _) if self.depth == 0 => {
                self.depth = 1;
                self.is_in_paragraph = name == "p";
                self.show("\n");
            }
            Node::Open(name, element) => {
                self.depth += 1;
                match name {
                    "s" => self.show(&" ".repeat(element.count("text:c").min(MAX_BLANKS))),
                    "tab" => self.show("\t"),
                    "line-break" => self.show("\n"),
                    _ => {}
                }
            }
            Node::Text(text) => self.show(text),
        }
        true
    }

    fn show(&mut self, text: &str) {
        if self.depth > 0 && self.is_in_paragraph {
            self.shown.get_or_insert_default().push_str(text);
        }
    }

    /// The bytes that are looked at for each repeat.
    pub fn stored_length(&self) -> usize {
        [&self.style, &self.number, &self.shown].into_iter().flatten().map(String::len).sum()
    }

    pub fn has_number(&self) -> bool {
        self.number.is_some()
    }

    pub fn value(&self, format: Option<&NumberFormat>, awaits_calculation: bool) -> Value {
        let shown = self.shown.as_deref().unwrap_or_default().trim();
        // Older programs store an error as the number 0. A row of "#" only says that the column is narrow.
        let shows_error = shown.starts_with("Err:") || (shown.starts_with('#') && shown.contains(char::is_alphabetic));
        if (self.is_error && !shown.is_empty()) || (self.has_formula && shows_error) {
            return Value::text(shown);
        }
        let number = self.number.as_deref().map(str::trim).filter(|number| !number.is_empty());
        let has_no_result = match (number, &self.other) {
            (Some(number), _) => number.parse() == Ok(0.0) && (awaits_calculation || self.shown.is_none()),
            (None, Some(other)) => other.text.is_empty() && awaits_calculation,
            (None, None) => self.shown.is_none() || (awaits_calculation && shown.is_empty()),
        };
        if self.has_formula && has_no_result {
            return Value::text(UNCALCULATED);
        }
        match number.map(|number| (number, number.parse())) {
            Some((_, Ok(number))) => match format {
                Some(format) => Value::number(number, format),
                None => Value::number(number, &format_of(shown, number)),
            },
            Some((text, Err(_))) => Value::text(text),
            None => self.other.clone().unwrap_or_else(|| Value::text(shown)),
        }
    }
}

/// The format that a text such as "007" or "60.0 cm" suggests, for a cell whose style gives none.
fn format_of(shown: &str, number: f64) -> NumberFormat {
    let suffix = shown.trim_start_matches(|letter: char| letter.is_ascii_digit() || ".,/ ".contains(letter));
    if suffix.is_empty() && shown.starts_with('0') && shown.parse() == Ok(number) && !shown.contains('.') {
        return NumberFormat::parse(&"0".repeat(shown.len()));
    }
    if suffix.is_empty() || suffix.len() == shown.len() {
        return NumberFormat::default();
    }
    NumberFormat::parse(&suffix.chars().fold("0".to_owned(), |mut code, letter| {
        code.extend(['\\', letter]);
        code
    }))
}
