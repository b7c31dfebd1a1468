//! A PDF that is being written.

use std::collections::HashMap;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::{Content, Filter, Name, Pdf, Ref};
use tiny_skia::Transform;

use crate::images::{Colours, Intent};

/// The level, out of 9. Higher levels take twice as long on photographs, and save little.
const COMPRESSION_LEVEL: u32 = 3;

pub(super) struct Document {
    pub pdf: Pdf,
    pub next: Ref,
    profiles: HashMap<Vec<u8>, Ref>,
    /// The profile of the output intent, and the name of its printing condition.
    pub intent: Option<(Ref, String)>,
}

impl Document {
    pub fn new() -> Self {
        Self { pdf: Pdf::new(), next: Ref::new(1), profiles: HashMap::new(), intent: None }
    }

    pub fn new_ref(&mut self) -> Ref {
        self.next.bump()
    }

    /// Whether this is the document's output intent. The first one for inks becomes it.
    pub fn adopts(&mut self, intent: &Intent) -> bool {
        intent.colours == Colours::Cmyk && {
            let profile = self.profile(&intent.profile, Colours::Cmyk.count());
            self.intent.get_or_insert_with(|| (profile, intent.condition.clone())).0 == profile
        }
    }

    /// Pictures that have the same profile share it.
    pub fn profile(&mut self, profile: &[u8], colour_count: usize) -> Ref {
        *self.profiles.entry(profile.to_vec()).or_insert_with(|| {
            let id = self.next.bump();
            self.pdf.icc_profile(id, &deflate(profile)).n(colour_count as i32).filter(Filter::FlateDecode);
            id
        })
    }
}

/// Compresses what it is given piece by piece.
pub(super) struct Deflater(ZlibEncoder<Vec<u8>>);

impl Deflater {
    pub fn new() -> Self {
        Self(ZlibEncoder::new(Vec::new(), Compression::new(COMPRESSION_LEVEL)))
    }

    pub fn add(&mut self, bytes: &[u8]) {
        self.0.write_all(bytes).expect("memory takes every byte");
    }

    pub fn finish(self) -> Vec<u8> {
        self.0.finish().expect("memory takes every byte")
    }
}

pub(super) fn deflate(bytes: &[u8]) -> Vec<u8> {
    let mut deflater = Deflater::new();
    deflater.add(bytes);
    deflater.finish()
}

/// What an image or a form is called in the resources of whatever draws it.
pub(super) fn name(object: Ref) -> String {
    format!("X{}", object.get())
}

pub(super) fn draw(content: &mut Content, object: Ref, place: Transform) {
    let Transform { sx, ky, kx, sy, tx, ty } = place;
    content.save_state().transform([sx, ky, kx, sy, tx, ty]).x_object(Name(name(object).as_bytes())).restore_state();
}
