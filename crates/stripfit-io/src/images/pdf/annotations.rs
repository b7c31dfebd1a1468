//! The stamps, comments and form fields that are meant for paper.

use hayro::hayro_syntax::object::{Array, Dict, Name, ObjRef, Object, Rect, Stream};
use hayro::hayro_syntax::page::Page;
use hayro::vello_cpu::kurbo::{self, Affine};

use super::layers::{Layers, has_name};
use crate::error::Error;
use crate::images::failure::unprintable;
use crate::text::quote;

// Flags of an annotation.
const HIDDEN: u32 = 2;
const PRINTS: u32 = 4;

/// A form, and where it is drawn on its page.
pub(super) struct Appearance {
    pub form: ObjRef,
    pub place: [f32; 6],
}

/// An error stands for an annotation that leaves its look to the viewer.
pub(super) fn printed(page: &Page, layers: &Layers) -> Vec<Result<Appearance, Error>> {
    let is_printed = |annotation: &Dict| {
        annotation.get::<u32>(b"F").unwrap_or(0) & (HIDDEN | PRINTS) == PRINTS && layers.prints(annotation, b"OC")
    };
    let all = page.raw().get::<Array>(b"Annots").unwrap_or_default();
    let annotations = all.iter::<Object>().filter_map(Object::into_dict).filter(is_printed);
    let look = |annotation: Dict| match annotation.get::<Dict>(b"AP") {
        Some(appearances) => appearance(&annotation, &appearances).map(Ok),
        None => shows_something(&annotation).then(|| Err(without_appearance(&annotation))),
    };
    annotations.filter_map(look).collect()
}

/// `None` if nothing is drawn, as for a box that is not ticked.
fn appearance(annotation: &Dict, appearances: &Dict) -> Option<Appearance> {
    let (form, stream) = match appearances.get::<Stream>(b"N") {
        Some(stream) => (appearances.get_ref(b"N")?, stream),
        None => {
            let (states, state) = (appearances.get::<Dict>(b"N")?, annotation.get::<Name>(b"AS")?);
            (states.get_ref(&*state)?, states.get::<Stream>(&*state)?)
        }
    };
    let area = |Rect { x0, y0, x1, y1 }| kurbo::Rect::new(x0, y0, x1, y1).abs();
    let matrix = stream.dict().get::<[f64; 6]>(b"Matrix").map_or(Affine::IDENTITY, Affine::new);
    let own = matrix.transform_rect_bbox(area(stream.dict().get(b"BBox")?));
    let wanted = area(annotation.get(b"Rect")?);
    let [across, up] = [wanted.width() / own.width(), wanted.height() / own.height()];
    let place = [across, 0.0, 0.0, up, wanted.x0 - across * own.x0, wanted.y0 - up * own.y0].map(|part| part as f32);
    place.iter().all(|part| part.is_finite()).then_some(Appearance { form, place })
}

fn shows_something(annotation: &Dict) -> bool {
    let has_value = |field: &Dict| match field.get::<Object>(b"V") {
        Some(Object::String(text)) => !text.as_bytes().is_empty(),
        other => other.is_some() && !has_name(field, b"V", b"Off"),
    };
    match annotation.get::<Name>(b"Subtype").as_deref() {
        Some(b"Link" | b"Popup") => false,
        Some(b"Widget") => has_value(annotation) || annotation.get(b"Parent").is_some_and(|field| has_value(&field)),
        _ => true,
    }
}

fn without_appearance(annotation: &Dict) -> Error {
    let kind = annotation.get::<Name>(b"Subtype").map_or_else(String::new, |kind| kind.as_str().into());
    let fault = format!("the PDF has a comment or a form field of the kind {} whose look is not stored", quote(&kind));
    unprintable(fault, "flatten or delete it")
}
