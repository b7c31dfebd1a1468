//! What a number format adds to the meaning of a number: a unit, a percentage, or the leading zeros of an id.

use std::cmp::Ordering;

use crate::read::numbers::size::Side;
use crate::read::numbers::unit_named;
use crate::read::words::Terms;

/// Excel's own limit, in characters.
const MAX_CODE_LENGTH: usize = 255;
/// Sections of a code that can apply to numbers.
const MAX_SECTIONS: usize = 3;
const ESCAPED_QUOTE: &str = "\\\"\"";

/// A format such as `0.0" cm"` or `[>=1000]0.0," m";0" mm"`.
#[derive(Default)]
pub(super) struct NumberFormat {
    sections: Vec<Section>,
}

#[derive(Default)]
struct Section {
    /// The outcomes of a comparison with a number for which the section applies.
    condition: Option<(Vec<Ordering>, f64)>,
    prefix: String,
    /// From the first digit's place to the last.
    digits: String,
    suffix: String,
    /// Each comma after the digits divides the number by a thousand.
    thousands: i32,
    /// Whether the digits on the screen are not the number, as with `0\.0`.
    is_distorted: bool,
    is_percent: bool,
    unit: Option<String>,
}

impl NumberFormat {
    pub fn parse(code: &str) -> Self {
        let code: String = code.chars().take(MAX_CODE_LENGTH).collect();
        let mut rest = code.as_str();
        let mut sections = Vec::new();
        while !rest.is_empty() && sections.len() < MAX_SECTIONS {
            sections.push(Section::parse(&mut rest));
        }
        Self { sections }
    }

    pub fn has_unit(&self) -> bool {
        self.sections.iter().any(|section| section.unit.is_some() && !section.is_distorted)
    }

    /// The number with what its format adds, if that is anything. A length is never rounded.
    pub fn show(&self, value: f64) -> Option<String> {
        let applies = |section: &&Section| {
            section.condition.as_ref().is_none_or(|(outcomes, limit)| outcomes.contains(&value.total_cmp(limit)))
        };
        self.sections.iter().find(applies)?.show(value)
    }
}

impl Section {
    /// Takes one section off the code.
    fn parse(code: &mut &str) -> Self {
        let mut section = Self::default();
        while let Some(letter) = take_letter(code) {
            match letter {
                ';' => break,
                // Scripts often write the sign for inches as an escaped quotation mark between two others.
                '"' if code.starts_with(ESCAPED_QUOTE) => {
                    *code = &code[ESCAPED_QUOTE.len()..];
                    section.suffix.push('"');
                }
                '"' if code.is_empty() => section.suffix.push('"'),
                '"' => section.suffix += take_until(code, '"'),
                '\\' => section.suffix.extend(take_letter(code)),
                // These pad the cell with the width of the next letter.
                '_' | '*' => _ = take_letter(code),
                '[' => section.add_bracket(take_until(code, ']')),
                '0' | '#' | '?' => section.add_digit(letter),
                'G' | 'g' if code.get(.."eneral".len()).is_some_and(|rest| rest.eq_ignore_ascii_case("eneral")) => {
                    *code = &code["eneral".len()..];
                    section.add_digit('#');
                }
                ',' if section.is_in_digits() => section.thousands += 1,
                '.' | '/' | '1'..='9' if section.is_in_digits() => section.digits.push(letter),
                '%' => section.is_percent = true,
                _ => section.suffix.push(letter),
            }
        }
        if !section.digits.is_empty() {
            section.unit = unit_in(&section.suffix).or_else(|| unit_in(&section.prefix));
        }
        section
    }

    fn is_in_digits(&self) -> bool {
        !self.digits.is_empty() && self.suffix.is_empty()
    }

    fn add_digit(&mut self, place: char) {
        let text = std::mem::take(&mut self.suffix);
        if self.digits.is_empty() {
            self.prefix = text;
        } else {
            // A blank or a dash may stand between a whole number and its fraction, and an exponent changes nothing.
            self.is_distorted |= !["", "-", "E+", "E-"].contains(&text.trim());
            self.digits += &text;
        }
        self.thousands = 0;
        self.digits.push(place);
    }

    /// A condition, a currency's symbol, which may be any text, or a colour.
    fn add_bracket(&mut self, text: &str) {
        if let Some(symbol) = text.strip_prefix('$') {
            self.suffix += symbol.split('-').next().unwrap_or_default();
        } else if let Ok(limit) = text.trim_start_matches(['<', '=', '>']).trim().parse() {
            let signs = [('<', Ordering::Less), ('=', Ordering::Equal), ('>', Ordering::Greater)];
            let outcomes = signs.into_iter().filter(|(sign, _)| text.contains(*sign)).map(|(_, outcome)| outcome);
            self.condition = Some((outcomes.collect(), limit));
        }
    }

    fn show(&self, value: f64) -> Option<String> {
        let is_padded = self.digits.len() > 1 && self.digits.bytes().all(|place| place == b'0');
        let places = self.digits.split_once('.').map_or(0, |(_, places)| places.len());
        Some(match &self.unit {
            _ if self.is_percent => format!("{:.places$}%", 100.0 * value),
            // No reader of sizes takes this, and its error quotes it.
            Some(unit) if self.is_distorted => format!("{value}, shown as another number of {unit}"),
            Some(unit) => format!("{} {unit}", value / 1000_f64.powi(self.thousands)),
            None if is_padded && value >= 0.0 && value.fract() == 0.0 => {
                format!("{}{value:0width$}", self.prefix, width = self.digits.len())
            }
            None => return None,
        })
    }
}

fn take_letter(code: &mut &str) -> Option<char> {
    let letter = code.chars().next()?;
    *code = &code[letter.len_utf8()..];
    Some(letter)
}

fn take_until<'a>(code: &mut &'a str, end: char) -> &'a str {
    let (taken, rest) = code.split_once(end).unwrap_or((code, ""));
    *code = rest;
    taken
}

/// The unit of length that a text starts with.
fn unit_in(text: &str) -> Option<String> {
    let mut words = text.split_whitespace().map(|word| word.trim_matches(['(', ')', '[', ']', '.', ',', ':']));
    let word = match words.next()? {
        // As in "3 in stock".
        "in" if words.next().is_some_and(|next| Side::of(Terms::of(next)).is_none()) => return None,
        "“" | "’’" => "in",
        "㎜" => "mm",
        "㎝" => "cm",
        word => word,
    };
    unit_named(word).map(|_| word.to_owned())
}
