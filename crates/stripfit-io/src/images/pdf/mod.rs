//! PDF, as a viewer prints it: without the layers that are off, and with the annotations that are meant for paper.

mod annotations;
mod content;
mod copy;
mod file;
mod intent;
mod layers;
mod objects;
mod page;
mod rewrite;
mod survey;

pub(crate) use intent::Intent;
pub(crate) use objects::PdfObjects;
pub(crate) use page::PdfPage;
