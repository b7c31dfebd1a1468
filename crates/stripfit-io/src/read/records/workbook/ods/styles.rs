//! The styles of an OpenDocument workbook, with its number formats turned into Excel's codes.

use std::collections::{HashMap, HashSet};

use crate::read::records::workbook::number_format::{MAX_CODE_LENGTH, MAX_SECTIONS, NumberFormat};
use crate::read::records::workbook::xml::{Element, Node};

/// Ends the search through the parents of a style, which may form a circle.
const MAX_ANCESTORS: usize = 16;
/// Far more than a spreadsheet program writes, and little enough to hold.
const MAX_STYLES: usize = 500_000;

#[derive(Default)]
pub(super) struct Styles {
    cell_styles: HashMap<String, CellStyle>,
    number_styles: HashMap<String, NumberStyle>,
    hidden_tables: HashSet<String>,
    /// By the name of the number style.
    formats: HashMap<String, NumberFormat>,
    /// The name of the latest style.
    name: String,
    open: Option<NumberStyle>,
    is_in_text: bool,
}

struct CellStyle {
    parent: String,
    number_style: Option<String>,
}

#[derive(Default)]
struct NumberStyle {
    code: String,
    /// Conditions such as ">=0", each with the style that then applies instead.
    cases: Vec<(String, String)>,
}

impl Styles {
    pub fn visit(&mut self, node: Node) {
        if self.cell_styles.len() + self.number_styles.len() + self.hidden_tables.len() > MAX_STYLES {
            return;
        }
        match (node, &mut self.open) {
            (Node::Open("style", element), _) => {
                self.name = element.text("style:name");
                if element.is("style:family", &["table-cell"]) {
                    let parent = element.text("style:parent-style-name");
                    let number_style = element.get("style:data-style-name").map(String::from);
                    self.cell_styles.insert(self.name.clone(), CellStyle { parent, number_style });
                }
            }
            (Node::Open("table-properties", element), _) if element.is("table:display", &["false"]) => {
                self.hidden_tables.insert(std::mem::take(&mut self.name));
            }
            (Node::Open("number-style" | "currency-style" | "text-style", element), _) => {
                self.name = element.text("style:name");
                self.open = Some(NumberStyle::default());
            }
            (Node::Close("number-style" | "currency-style" | "text-style"), open) => {
                self.number_styles.extend(open.take().map(|style| (std::mem::take(&mut self.name), style)));
            }
            (Node::Open(name, element), Some(style)) => {
                self.is_in_text = matches!(name, "text" | "currency-symbol");
                style.add(name, element);
            }
            (Node::Text(text), Some(style)) if self.is_in_text => {
                style.code.extend(text.chars().flat_map(|letter| ['\\', letter]).take(MAX_CODE_LENGTH));
            }
            _ => self.is_in_text = false,
        }
    }

    pub fn shows_table(&self, style: &str) -> bool {
        !self.hidden_tables.contains(style)
    }

    pub fn format(&mut self, cell_style: &str) -> Option<&NumberFormat> {
        let ancestors =
            std::iter::successors(self.cell_styles.get(cell_style), |style| self.cell_styles.get(&style.parent));
        let name = ancestors.take(MAX_ANCESTORS).find_map(|style| style.number_style.as_ref())?;
        if !self.formats.contains_key(name) {
            let style = self.number_styles.get(name)?;
            let mut code = String::new();
            for (condition, other) in &style.cases {
                let other = self.number_styles.get(other).map_or("", |other| &other.code);
                code += &format!("[{condition}]{other};");
            }
            self.formats.insert(name.clone(), NumberFormat::parse(&(code + &style.code)));
        }
        self.formats.get(name)
    }
}

impl NumberStyle {
    fn add(&mut self, name: &str, element: Element) {
        match name {
            _ if self.code.len() > MAX_CODE_LENGTH => {}
            "number" => {
                self.code += &"0".repeat(element.count("number:min-integer-digits").clamp(1, MAX_CODE_LENGTH));
                if element.get("number:decimal-places").is_some_and(|places| places != "0") {
                    self.code += ".0";
                }
                self.code += &",".repeat(element.count("number:display-factor").max(1).ilog(1000) as usize);
            }
            "fraction" | "scientific-number" => self.code += "#",
            "embedded-text" => self.code += "\\.0",
            "map" if self.cases.len() < MAX_SECTIONS => {
                let condition = element.text("style:condition").replace("value()", "").replace("!=", "<>");
                self.cases.push((condition, element.text("style:apply-style-name")));
            }
            _ => {}
        }
    }
}
