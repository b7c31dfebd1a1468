//! Objects from the parser of PDF to its writer.

use hayro::hayro_syntax::object::{MaybeRef, ObjRef, Object};
use pdf_writer::{Name, Null, Obj, Ref, Str};

/// What another object may stand for in a copy.
pub(super) enum Link<'a> {
    Object(ObjRef),
    Name(&'a [u8]),
}

pub(super) type Linker<'a> = &'a mut dyn FnMut(Link) -> Option<Ref>;

pub(super) fn copy_value(value: &MaybeRef<Object>, target: Obj, link: Linker) {
    match value {
        MaybeRef::NotRef(object) => copy(object, target, link),
        MaybeRef::Ref(id) => match link(Link::Object(*id)) {
            Some(copied) => target.primitive(copied),
            None => target.primitive(Null),
        },
    }
}

/// Copies any object but a stream, which cannot stand within another.
pub(super) fn copy(object: &Object, target: Obj, link: Linker) {
    match object {
        Object::Null(_) | Object::Stream(_) => target.primitive(Null),
        Object::Boolean(value) => target.primitive(*value),
        Object::Number(number) if number.as_f64().fract() == 0.0 => target.primitive(number.as_f64() as i32),
        Object::Number(number) => target.primitive(number.as_f32()),
        Object::String(text) => target.primitive(Str(text.as_bytes())),
        Object::Name(name) => match link(Link::Name(name)) {
            Some(replacement) => target.primitive(replacement),
            None => target.primitive(Name(name)),
        },
        Object::Array(items) => {
            let mut array = target.array();
            items.raw_iter().for_each(|item| copy_value(&item, array.push(), link));
        }
        Object::Dict(entries) => {
            let mut dict = target.dict();
            entries.entries().for_each(|(key, value)| copy_value(&value, dict.insert(Name(&key)), link));
        }
    }
}
