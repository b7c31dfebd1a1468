//! The sheets as pages. Each picture is one object, each item a form that draws it, and each piece a use of that form.
//!
//! The objects are written directly, since krilla drops some profiles, and passes the inks of a placed page through RGB.
//! A long page has its true size and no UserUnit: a program that ignores that key prints too small without a word.

mod artwork;
mod document;
mod piece;
mod raster;
mod vector;

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::SQRT_2;
use std::io::{self, Write};

use artwork::Artwork;
use document::{Document, draw, name};
use pdf_writer::types::OutputIntentSubtype;
use pdf_writer::{Content, Filter, Finish, Name, Rect, Ref, TextStr};
use stripfit::{Job, Layout, Length, Placement, Sheet};
use tiny_skia::Transform;

use super::sources::{Opener, Sources};
use crate::draw::{Marks, Point, by_sheet};
use crate::error::Error;
use crate::images::Picture;
use crate::schema::album::Album;
use crate::text::printable;
use crate::text::printing::PrintSettings;
use crate::write::print_checks::inches_per_unit;

const POINTS_PER_INCH: f64 = 72.0;
/// How far the handles of a quarter circle reach, in radii.
const HANDLE: f64 = 4.0 * (SQRT_2 - 1.0) / 3.0;
const MARKS_LAYER: Name = Name(b"Marks");

pub(in crate::write) fn write(
    layout: &Layout,
    album: Option<&Album>,
    on_progress: &dyn Fn(f64),
    writer: &mut impl Write,
) -> io::Result<()> {
    let job = layout.job();
    let scale = POINTS_PER_INCH * inches_per_unit(job);
    let points = |length: Length| (length.to_f64() * scale) as f32;
    let mut document = Document::new();
    let sources = Sources::to_print(layout, album);
    let artworks = embed_all(&mut document, job, &sources, on_progress).map_err(io::Error::other)?;
    let mut by_size = BTreeMap::new();
    let forms = Vec::from_iter(job.items().iter().zip(&sources.of_item).map(|(item, &source)| {
        let size = [item.width(), item.height()];
        let artwork = &artworks[source?];
        let new_form = || piece::form(&mut document, artwork, size.map(points), points(job.bleed()));
        Some(*by_size.entry((source, size)).or_insert_with(new_form))
    }));

    let tree = document.new_ref();
    let layer = Marks::of(job).map(|_| document.new_ref());
    let mut pages = Pages { document: &mut document, job, scale, forms, tree, layer };
    let to_print = layout.each_sheet().zip(by_sheet(layout)).filter(|(_, pieces)| !pieces.is_empty());
    let kids: Vec<Ref> = to_print.map(|(sheet, pieces)| pages.add(sheet, &pieces)).collect();
    document.pdf.pages(tree).count(kids.len() as i32).kids(kids);
    writer.write_all(&finish(document, job, tree, layer))
}

fn embed_all(
    document: &mut Document,
    job: &Job,
    sources: &Sources,
    on_progress: &dyn Fn(f64),
) -> Result<Vec<Artwork>, Error> {
    let mut artworks = Vec::new();
    for of_file in sources.all.chunk_by(|first, second| first.path == second.path) {
        let path = of_file[0].path;
        let mut opener = Opener::default();
        let mut pages = Vec::new();
        let mut first_page = None;
        for &source in of_file {
            let picture = opener.open(source)?;
            let region = sources.region(artworks.len() + pages.len(), &picture, job.trim())?;
            match &picture {
                Picture::Raster(raster) => {
                    artworks.push(raster::embed(document, raster, region, job.bleed() > Length::ZERO)?);
                }
                Picture::Svg(svg) => {
                    let artwork = vector::embed_svg(document, svg, picture.size(), region);
                    artworks.push(artwork.map_err(|error| error.in_file(path))?);
                }
                Picture::Page(page) => {
                    first_page.get_or_insert_with(|| page.clone());
                    pages.push(vector::Page { index: page.index(), height: picture.size()[1], region })
                }
            }
        }
        if let Some(page) = first_page {
            let keeps_its_colours = page.intent().is_none_or(|intent| document.adopts(intent));
            let objects = if keeps_its_colours { Ok(page.objects()) } else { page.objects_with_profile() };
            let embedded = objects.and_then(|objects| vector::embed_pages(document, &objects, &pages));
            artworks.extend(embedded.map_err(|error| error.in_file(path))?);
        }
        on_progress(artworks.len() as f64 / sources.all.len() as f64);
    }
    Ok(artworks)
}

struct Pages<'a> {
    document: &'a mut Document,
    job: &'a Job,
    /// Points for each of the job's units.
    scale: f64,
    /// The form of each item.
    forms: Vec<Option<Ref>>,
    tree: Ref,
    /// The layer of the marks.
    layer: Option<Ref>,
}

impl Pages<'_> {
    fn add(&mut self, sheet: Sheet, pieces: &[&Placement]) -> Ref {
        let mut content = Content::new();
        let mut used = BTreeSet::new();
        for piece in pieces {
            if let Some(form) = self.forms[piece.item()] {
                draw(&mut content, form, self.place(piece));
                used.insert(form);
            }
        }
        if let Some(marks) = Marks::of(self.job) {
            content.begin_marked_content_with_properties(Name(b"OC")).properties_named(MARKS_LAYER);
            content.set_fill_gray(0.0);
            for centre in marks.centres(sheet) {
                circle(&mut content, centre.map(|coordinate| coordinate * self.scale), marks.radius() * self.scale);
            }
            content.fill_nonzero().end_marked_content();
        }
        let [id, stream] = [(); 2].map(|()| self.document.new_ref());
        let [width, height] = [sheet.width(), sheet.length()].map(|side| self.points(side));
        let pdf = &mut self.document.pdf;
        pdf.stream(stream, &document::deflate(&content.finish())).filter(Filter::FlateDecode);
        let mut page = pdf.page(id);
        page.parent(self.tree).media_box(Rect::new(0.0, 0.0, width, height)).contents(stream);
        let mut resources = page.resources();
        let mut objects = resources.x_objects();
        for form in used {
            objects.pair(Name(name(form).as_bytes()), form);
        }
        objects.finish();
        if let Some(layer) = self.layer {
            resources.insert(Name(b"Properties")).dict().pair(MARKS_LAYER, layer);
        }
        id
    }

    fn points(&self, length: Length) -> f32 {
        (length.to_f64() * self.scale) as f32
    }

    fn place(&self, piece: &Placement) -> Transform {
        let [left, bottom, right, top] =
            [piece.x(), piece.y(), piece.x() + piece.width(), piece.y() + piece.height()].map(|edge| self.points(edge));
        match (piece.rotated(), self.job.mirror()) {
            (false, false) => Transform::from_translate(left, bottom),
            (false, true) => Transform::from_row(-1.0, 0.0, 0.0, 1.0, right, bottom),
            (true, false) => Transform::from_row(0.0, 1.0, -1.0, 0.0, right, bottom),
            (true, true) => Transform::from_row(0.0, -1.0, -1.0, 0.0, right, top),
        }
    }
}

fn circle(content: &mut Content, [x, y]: Point, radius: f64) {
    content.move_to((x + radius) as f32, y as f32);
    for [cosine, sine] in [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]] {
        let [[x1, y1], [x2, y2], [x3, y3]] = [[1.0, HANDLE], [HANDLE, 1.0], [0.0, 1.0]].map(|[along, across]| {
            [x + radius * (along * cosine - across * sine), y + radius * (along * sine + across * cosine)]
                .map(|number| number as f32)
        });
        content.cubic_to(x1, y1, x2, y2, x3, y3);
    }
    content.close_path();
}

fn finish(mut document: Document, job: &Job, tree: Ref, layer: Option<Ref>) -> Vec<u8> {
    let [root, info] = [(); 2].map(|()| document.new_ref());
    let mut pdf = document.pdf;
    let mut catalog = pdf.catalog(root);
    catalog.pages(tree);
    // A viewer's print dialogue would otherwise offer to fit the page to the paper.
    catalog.insert(Name(b"ViewerPreferences")).dict().pair(Name(b"PrintScaling"), Name(b"None"));
    if let Some(layer) = layer {
        let mut layers = catalog.insert(Name(b"OCProperties")).dict();
        layers.insert(Name(b"OCGs")).array().item(layer);
        layers.insert(Name(b"D")).dict().insert(Name(b"Order")).array().item(layer);
    }
    if let Some((profile, condition)) = &document.intent {
        let mut intents = catalog.output_intents();
        let mut intent = intents.push();
        intent.subtype(OutputIntentSubtype::PDFX).dest_output_profile(*profile);
        intent.output_condition_identifier(TextStr(condition));
    }
    catalog.finish();
    if let Some(layer) = layer {
        pdf.indirect(layer).dict().pair(Name(b"Type"), Name(b"OCG")).pair(Name(b"Name"), TextStr("Registration marks"));
    }
    let mut info = pdf.document_info(info);
    info.creator(TextStr("stripfit"));
    if let Some(name) = job.name() {
        info.title(TextStr(&printable(name)));
    }
    info.finish();
    pdf.finish()
}
