//! A whole PDF, which its pages share.

use std::sync::{Arc, LazyLock, OnceLock};

use hayro::hayro_syntax::object::Dict;
use hayro::hayro_syntax::{LoadPdfError, Pdf};
use krilla::pdf::PdfDocument;
use regex::bytes::Regex;

use super::annotations;
use super::intent::Intent;
use super::layers::Layers;
use super::rewrite::rewritten;
use super::survey::Survey;
use crate::error::{Error, ProblemKind};
use crate::images::failure::{broken, cut_off, guarded};
use crate::images::kind::contains;

/// How far from the end of a file the mark of its end may stand.
const END_BYTES: usize = 4096;

/// The entry of the trailer, which is never compressed. The parser opens a file without a password and does not tell.
static ENCRYPTION: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?-u)/Encrypt(\s+\d+\s+\d+\s+R|\s*<<)").expect("the pattern is valid"));

pub(super) struct PdfFile {
    original: Arc<Pdf>,
    layers: Layers,
    /// The file as it prints. For most, that is the original.
    pub printed: Arc<Pdf>,
    pub intent: Option<Intent>,
    for_renderer: OnceLock<Result<PdfDocument, Error>>,
    surveys: Vec<OnceLock<Survey>>,
}

impl PdfFile {
    pub fn new(bytes: Vec<u8>) -> Result<Self, Error> {
        let end = bytes.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
        if !contains(&bytes[end.saturating_sub(END_BYTES)..end], b"%%EOF") {
            return Err(cut_off());
        }
        if ENCRYPTION.is_match(&bytes) {
            return Err(encrypted());
        }
        let original = parse(bytes)?;
        if original.pages().is_empty() {
            return Err(broken("it has no pages"));
        }
        let xref = original.xref();
        let catalog = xref.get::<Dict>(xref.root_id()).unwrap_or_default();
        let (layers, intent) = (Layers::of(&catalog, xref), Intent::of(&catalog));
        let is_plain =
            layers.are_all_on() && original.pages().iter().all(|page| annotations::printed(page, &layers).is_empty());
        let printed = if is_plain { original.clone() } else { parse(rewritten(&original, &layers, None)?)? };
        let surveys = original.pages().iter().map(|_| OnceLock::new()).collect();
        Ok(Self { original, layers, printed, intent, for_renderer: OnceLock::new(), surveys })
    }

    /// The file as it prints, with the profile of any output intent in each colour.
    pub fn self_contained(&self) -> Result<Arc<Pdf>, Error> {
        match &self.intent {
            Some(intent) => guarded(|| parse(rewritten(&self.original, &self.layers, Some(intent))?)),
            None => Ok(self.printed.clone()),
        }
    }

    pub fn for_renderer(&self) -> Result<&PdfDocument, Error> {
        self.for_renderer.get_or_init(|| self.self_contained().map(PdfDocument::new)).as_ref().map_err(Error::clone)
    }

    /// Refuses a page that is damaged, or that would not print as a viewer prints it.
    pub fn check(&self, index: usize) -> Result<(), Error> {
        let page = &self.original.pages()[index];
        // The parser takes contents that it cannot unpack for an empty page.
        if page.raw().contains_key(b"Contents") && page.page_stream().is_none() {
            return Err(broken("the page's contents cannot be unpacked"));
        }
        annotations::printed(page, &self.layers).into_iter().try_for_each(|appearance| appearance.map(drop))?;
        self.survey(index).fault.clone().map_or(Ok(()), Err)
    }

    pub fn survey(&self, index: usize) -> &Survey {
        self.surveys[index].get_or_init(|| Survey::of(&self.printed.pages()[index]))
    }
}

pub(super) fn parse(bytes: Vec<u8>) -> Result<Arc<Pdf>, Error> {
    Pdf::new(bytes).map(Arc::new).map_err(|error| match error {
        LoadPdfError::Decryption(_) => encrypted(),
        LoadPdfError::Invalid => broken("it is no valid PDF"),
    })
}

fn encrypted() -> Error {
    Error::new(ProblemKind::Unreadable, "the PDF is encrypted; save a copy without protection")
}
