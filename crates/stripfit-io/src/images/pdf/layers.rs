//! Which layers print.

use std::collections::HashSet;

use hayro::hayro_syntax::object::{Array, Dict, MaybeRef, Name, ObjRef, Object};
use hayro::hayro_syntax::xref::XRef;

/// How deep a condition on layers is followed.
const MAX_DEPTH: usize = 16;

/// The layers that are hidden, or marked as not for printing.
#[derive(Default)]
pub(super) struct Layers(HashSet<ObjRef>);

impl Layers {
    pub fn of(catalog: &Dict, xref: &XRef) -> Self {
        let Some(properties) = catalog.get::<Dict>(b"OCProperties") else { return Self::default() };
        let default = properties.get::<Dict>(b"D").unwrap_or_default();
        let all = listed(&properties, b"OCGs");
        let mut off = HashSet::new();
        if has_name(&default, b"BaseState", b"OFF") {
            off.extend(&all);
        }
        listed(&default, b"ON").iter().for_each(|layer| _ = off.remove(layer));
        off.extend(listed(&default, b"OFF"));

        let events = default.get::<Array>(b"AS").unwrap_or_default();
        let on_printing = events.iter::<Dict>().filter(|event| has_name(event, b"Event", b"Print"));
        let switched: HashSet<ObjRef> = on_printing.flat_map(|event| listed(&event, b"OCGs")).collect();
        for layer in all {
            let usage = || xref.get::<Dict>(layer.into())?.get::<Dict>(b"Usage")?.get::<Dict>(b"Print");
            match usage() {
                Some(usage) if has_name(&usage, b"PrintState", b"OFF") => _ = off.insert(layer),
                Some(usage) if has_name(&usage, b"PrintState", b"ON") && switched.contains(&layer) => {
                    off.remove(&layer);
                }
                _ => {}
            }
        }
        Self(off)
    }

    pub fn are_all_on(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether content prints that belongs to the layer, or the set of layers, under this key.
    pub fn prints(&self, owner: &Dict, key: &[u8]) -> bool {
        let Some(set) = owner.get::<Dict>(key).filter(|set| has_name(set, b"Type", b"OCMD")) else {
            return owner.get_ref(key).is_none_or(|layer| !self.0.contains(&layer));
        };
        if let Some(condition) = set.get::<Array>(b"VE") {
            return self.holds(&condition, MAX_DEPTH);
        }
        let states: Vec<bool> = listed(&set, b"OCGs").iter().map(|layer| !self.0.contains(layer)).collect();
        states.is_empty()
            || match set.get::<Name>(b"P").as_deref() {
                Some(b"AllOn") => !states.contains(&false),
                Some(b"AnyOff") => states.contains(&false),
                Some(b"AllOff") => !states.contains(&true),
                _ => states.contains(&true),
            }
    }

    fn holds(&self, condition: &Array, depth_left: usize) -> bool {
        let mut terms = condition.raw_iter().skip(1).map(|term| match term {
            MaybeRef::Ref(layer) => !self.0.contains(&layer),
            MaybeRef::NotRef(Object::Array(inner)) if depth_left > 0 => self.holds(&inner, depth_left - 1),
            MaybeRef::NotRef(_) => true,
        });
        match condition.iter::<Name>().next().as_deref() {
            Some(b"And") => terms.all(|term| term),
            Some(b"Not") => !terms.all(|term| term),
            _ => terms.any(|term| term),
        }
    }
}

pub(super) fn has_name(owner: &Dict, key: &[u8], name: &[u8]) -> bool {
    owner.get::<Name>(key).as_deref() == Some(name)
}

/// An array of layers, or a single one.
fn listed(owner: &Dict, key: &[u8]) -> Vec<ObjRef> {
    match owner.get::<Array>(key) {
        Some(layers) => layers.raw_iter().filter_map(|layer| layer.as_obj_ref()).collect(),
        None => Vec::from_iter(owner.get_ref(key)),
    }
}
