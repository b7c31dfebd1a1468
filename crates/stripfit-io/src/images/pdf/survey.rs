//! What a page paints with that a print cannot have: fonts that are not there, and inks that need a plate of their own.

use std::collections::HashSet;
use std::sync::LazyLock;

use hayro::hayro_syntax::content::UntypedIter;
use hayro::hayro_syntax::object::{Array, Dict, Name, Object, ObjectIdentifier, Stream};
use hayro::hayro_syntax::page::Page;
use regex::Regex;

use super::content::INVISIBLE_TEXT;
use super::layers::has_name;
use super::rewrite::resources_of;
use crate::error::Error;
use crate::images::failure::{broken, unprintable};
use crate::images::kind::contains;
use crate::text::quote;

/// Inks that are no colour, and show in one only so that the designer sees them.
static TECHNICAL_INK: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?ix) white | wei(ss|ß) | blanc | bianco | underbase | ^w\d?$ | ^spot[\s_]?\d$
        | primer | varnish | gloss | clear
        | cut | contour | kontur | stanz | crease | perfor | ^die";
    Regex::new(pattern).expect("the pattern is valid")
});
/// The fonts that every reader has, and their twins of the same widths.
static STANDARD_FONT: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?x) ^(Helvetica|Arial|Times|TimesNewRoman|Courier|CourierNew|Symbol|ZapfDingbats) (PS)? (MT)?
        ([-,] (Roman|Bold|Italic|Oblique|MT)+)?$";
    Regex::new(pattern).expect("the pattern is valid")
});
/// With this much black, what lies beneath hardly shows.
const SOLID_BLACK: f32 = 0.9;
const MAX_DEPTH: usize = 32;
/// Illustrator writes this, here without its spaces, in place of a drawing that only it can read.
const PLACEHOLDER: &[u8] = b"savedwithoutPDFContent";
/// The placeholder stands within so many letters of the start.
const PLACEHOLDER_REACH: usize = 200;

#[derive(Default)]
pub(super) struct Survey {
    /// Why the page cannot be printed at all.
    pub fault: Option<Error>,
    /// Why it cannot be printed as pixels.
    pub fault_in_pixels: Option<Error>,
    first_letters: Vec<u8>,
    seen: HashSet<(ObjectIdentifier, State)>,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
enum Colour {
    /// A colour that looks the same whether it overprints or not.
    #[default]
    Covering,
    /// Plain CMYK, and whether it leaves out an ink.
    Process {
        has_gaps: bool,
    },
    Spot(String),
    Technical(String),
}

/// Arrays are for filling and for stroking.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct State {
    colours: [Colour; 2],
    overprints: [bool; 2],
    /// Whether an ink that plain CMYK leaves out stays as it is beneath.
    spares_gaps: bool,
    missing_font: Option<String>,
    text_mode: i32,
}

const FILL: usize = 0;
const STROKE: usize = 1;

impl Survey {
    pub fn of(page: &Page) -> Self {
        let mut survey = Self::default();
        survey.follow(page.page_stream().unwrap_or_default(), &resources_of(page), State::default(), MAX_DEPTH);
        if contains(&survey.first_letters, PLACEHOLDER) {
            let mend = "save it with \"Create PDF Compatible File\"";
            survey.fault = Some(unprintable("only Illustrator can read this file's drawing", mend));
        }
        survey
    }

    fn follow(&mut self, drawing: &[u8], resources: &Dict, mut state: State, depth_left: usize) {
        let named = |kind: &str, name: &Name| resources.get::<Dict>(kind)?.get::<Object>(&**name);
        let mut saved = Vec::new();
        let mut instructions = UntypedIter::new(drawing);
        while let Some(instruction) = instructions.next() {
            let operator: &[u8] = instruction.operator;
            let side = usize::from(operator.first().is_some_and(u8::is_ascii_uppercase));
            let name = instruction.operands().find_map(|operand| operand.clone().into_name());
            let resource = |kind| named(kind, name.as_ref()?);
            let numbers = || Vec::from_iter(instruction.operands().filter_map(|operand| operand.clone().into_f32()));
            match operator {
                b"q" => saved.push(state.clone()),
                b"Q" => state = saved.pop().unwrap_or(state),
                b"gs" => state.set(&resource("ExtGState").and_then(Object::into_dict).unwrap_or_default()),
                b"g" | b"G" | b"rg" | b"RG" => state.colours[side] = Colour::Covering,
                b"k" | b"K" => state.colours[side] = Colour::process(&numbers()),
                b"cs" | b"CS" => {
                    let space = resource("ColorSpace").or(name.clone().map(Object::Name));
                    state.colours[side] = space.map(Colour::in_space).unwrap_or_default();
                }
                b"sc" | b"SC" | b"scn" | b"SCN" => match resource("Pattern") {
                    Some(pattern) => self.paint_object(pattern, resources, &state, depth_left),
                    None if matches!(state.colours[side], Colour::Process { .. }) => {
                        state.colours[side] = Colour::process(&numbers());
                    }
                    None => {}
                },
                b"f" | b"F" | b"f*" => self.paint(&state, &[FILL]),
                b"S" | b"s" => self.paint(&state, &[STROKE]),
                b"B" | b"B*" | b"b" | b"b*" => self.paint(&state, &[FILL, STROKE]),
                b"Tf" => state.missing_font = resource("Font").and_then(Object::into_dict).and_then(missing_font),
                b"Tr" => state.text_mode = numbers().first().map_or(0, |mode| *mode as i32),
                b"Tj" | b"TJ" | b"'" | b"\"" => self.show_text(&state, instruction.operands().last()),
                b"Do" | b"sh" => match resource(if operator == b"Do" { "XObject" } else { "Shading" }) {
                    Some(object) => self.paint_object(object, resources, &state, depth_left),
                    None => _ = self.fault.get_or_insert_with(|| broken("a part of its drawing is missing")),
                },
                _ => {}
            }
        }
    }

    /// Paints a form, a pattern, an image or a shading.
    fn paint_object(&mut self, object: Object, resources: &Dict, state: &State, depth_left: usize) {
        let (entries, stream) = match object {
            Object::Stream(stream) => (stream.dict().clone(), Some(stream)),
            other => (other.into_dict().unwrap_or_default(), None),
        };
        let shading = entries.get::<Object>(b"Shading");
        if let Some(space) = entries.get::<Object>(b"ColorSpace") {
            let colour = Colour::in_space(space);
            self.paint(&State { colours: [colour, Colour::Covering], ..state.clone() }, &[FILL]);
        } else if entries.get::<bool>(b"ImageMask") == Some(true) {
            self.paint(state, &[FILL]);
        } else if let Some(shading) = shading.filter(|_| depth_left > 0) {
            self.paint_object(shading, resources, state, depth_left - 1);
        } else if let Some(form) = stream.filter(|_| depth_left > 0 && entries.contains_key(b"BBox")) {
            self.follow_form(&form, resources, state, depth_left - 1);
        }
    }

    fn follow_form(&mut self, form: &Stream, outer: &Dict, state: &State, depth_left: usize) {
        if self.seen.insert((form.obj_id(), state.clone())) {
            let own = form.dict().get::<Dict>(b"Resources");
            match form.decoded() {
                Ok(drawing) => self.follow(&drawing, own.as_ref().unwrap_or(outer), state.clone(), depth_left),
                Err(_) => _ = self.fault.get_or_insert_with(|| broken("a part of its drawing cannot be unpacked")),
            }
        }
    }

    fn show_text(&mut self, state: &State, text: Option<&Object>) {
        // Modes from 4 on also clip.
        let sides: &[usize] = match state.text_mode % 4 {
            INVISIBLE_TEXT => return,
            0 => &[FILL],
            1 => &[STROKE],
            _ => &[FILL, STROKE],
        };
        self.paint(state, sides);
        if let Some(font) = &state.missing_font {
            let fault = format!("the PDF has text in the font {}, which is not embedded", quote(font));
            self.fault.get_or_insert_with(|| unprintable(fault, "export it with its fonts, or with text as outlines"));
        }
        if self.first_letters.len() < PLACEHOLDER_REACH {
            let strings = match text {
                Some(Object::Array(parts)) => parts.iter::<Object>().collect(),
                other => Vec::from_iter(other.cloned()),
            };
            for string in strings.into_iter().filter_map(Object::into_string) {
                self.first_letters.extend(string.as_bytes().iter().filter(|letter| letter.is_ascii_alphabetic()));
            }
        }
    }

    fn paint(&mut self, state: &State, sides: &[usize]) {
        if self.fault_in_pixels.is_some() {
            return;
        }
        for &side in sides {
            let what = match (&state.colours[side], state.overprints[side]) {
                (Colour::Technical(ink), _) => format!("has the ink {}, which needs a plate of its own", quote(ink)),
                (Colour::Spot(ink), true) => format!("overprints with the ink {}", quote(ink)),
                (Colour::Process { has_gaps: true }, true) if state.spares_gaps => "overprints with a colour".into(),
                _ => continue,
            };
            let fault = format!("the PDF {what}, and a .print.png would paint that over the picture");
            self.fault_in_pixels = Some(unprintable(fault, "write a .print.pdf, or export the picture without it"));
        }
    }
}

impl State {
    fn set(&mut self, parameters: &Dict) {
        if let Some(overprints) = parameters.get::<bool>(b"OP") {
            self.overprints = [overprints; 2];
        }
        self.overprints[FILL] = parameters.get(b"op").unwrap_or(self.overprints[FILL]);
        self.spares_gaps = parameters.get::<u8>(b"OPM").map_or(self.spares_gaps, |mode| mode == 1);
    }
}

impl Colour {
    fn process(inks: &[f32]) -> Self {
        Self::Process { has_gaps: inks.contains(&0.0) && inks.last().is_some_and(|black| *black < SOLID_BLACK) }
    }

    fn in_space(mut space: Object) -> Self {
        for _ in 0..MAX_DEPTH {
            let parts: Vec<Object> = match space {
                Object::Name(name) if *name == *b"DeviceCMYK" => return Self::Process { has_gaps: false },
                Object::Array(parts) => parts.iter().take(2).collect(),
                _ => break,
            };
            space = match &parts[..] {
                [Object::Name(kind), base] if matches!(&**kind, b"Indexed" | b"Pattern") => base.clone(),
                [_, Object::Name(ink)] => return Self::of_inks(vec![ink.as_str().into()]),
                [_, Object::Array(inks)] => {
                    return Self::of_inks(inks.iter::<Name>().map(|ink| ink.as_str().into()).collect());
                }
                _ => break,
            };
        }
        Self::Covering
    }

    fn of_inks(mut inks: Vec<String>) -> Self {
        inks.retain(|ink| !matches!(ink.as_str(), "Black" | "All" | "None"));
        match inks.iter().find(|ink| TECHNICAL_INK.is_match(ink) && !ink.starts_with("PANTONE")) {
            Some(ink) => Self::Technical(ink.clone()),
            None => inks.pop().map_or(Self::Covering, Self::Spot),
        }
    }
}

/// The name of a font that is neither embedded nor standard.
fn missing_font(font: Dict) -> Option<String> {
    let name = font.get::<Name>(b"BaseFont").filter(|_| !has_name(&font, b"Subtype", b"Type3"))?.as_str().to_owned();
    let inner = font.get::<Array>(b"DescendantFonts").and_then(|fonts| fonts.iter::<Dict>().next());
    let descriptor = inner.as_ref().unwrap_or(&font).get::<Dict>(b"FontDescriptor").unwrap_or_default();
    let is_embedded = ["FontFile", "FontFile2", "FontFile3"].iter().any(|key| descriptor.contains_key(key));
    // A composite font numbers its glyphs as only that very font does.
    (!is_embedded && (inner.is_some() || !STANDARD_FONT.is_match(&name))).then_some(name)
}
