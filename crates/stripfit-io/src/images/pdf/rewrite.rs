//! A PDF written again so that it needs nothing from its catalogue, which a placed page leaves behind.

use std::collections::HashMap;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Dict, ObjRef, Object, Rect, Stream};
use hayro::hayro_syntax::page::{Page, Rotation};
use pdf_writer::{Content, Finish, Name, Ref};

use super::annotations;
use super::content::{self, INTENT_SPACE};
use super::copy::{Link, copy, copy_value};
use super::intent::Intent;
use super::layers::Layers;
use crate::error::Error;
use crate::images::failure::broken;

/// The entries of a page that are copied as they are.
const PAGE_KEYS: [&[u8]; 3] = [b"TrimBox", b"BleedBox", b"UserUnit"];
/// The entries of a stream that the copy has anew or does without. A profile must not fall back on itself.
const DROPPED_KEYS: [&[u8]; 5] = [b"Length", b"Resources", b"OC", b"PieceInfo", b"Alternate"];
const FILTER_KEYS: [&[u8]; 2] = [b"Filter", b"DecodeParms"];
/// A tree of pages that is deeper has a loop.
const MAX_TREE_DEPTH: usize = 64;

/// The numbers of the objects in the copy.
struct Numbers<'a> {
    next: Ref,
    of_original: HashMap<ObjRef, Ref>,
    /// The objects that have a number, and are not yet written.
    waiting: Vec<(ObjRef, Ref)>,
    /// The output intent, with the number of its colour space.
    intent: Option<(&'a Intent, Ref)>,
}

struct Rewriter<'a> {
    layers: &'a Layers,
    numbers: Numbers<'a>,
    copy: pdf_writer::Pdf,
}

/// Each page has its printed layers and annotations as plain content. With an intent, its colours carry that profile.
pub(super) fn rewritten(pdf: &Pdf, layers: &Layers, intent: Option<&Intent>) -> Result<Vec<u8>, Error> {
    let mut next = Ref::new(1);
    let [catalog, tree, space] = [(); 3].map(|()| next.bump());
    let intent = intent.map(|intent| (intent, space));
    let numbers = Numbers { next, of_original: HashMap::new(), waiting: Vec::new(), intent };
    let mut rewriter = Rewriter { layers, numbers, copy: pdf_writer::Pdf::new() };
    if let Some((intent, space)) = intent {
        rewriter.copy.color_space(space).icc_based(rewriter.numbers.of(intent.profile_object));
    }
    let pages: Vec<Ref> = pdf.pages().iter().map(|page| rewriter.add_page(page, tree)).collect::<Result<_, _>>()?;
    rewriter.copy.pages(tree).count(pages.len() as i32).kids(pages);
    rewriter.copy.catalog(catalog).pages(tree);
    Ok(rewriter.copy.finish())
}

/// A page may inherit its resources from the tree.
pub(super) fn resources_of<'a>(page: &Page<'a>) -> Dict<'a> {
    let ancestors = std::iter::successors(Some(page.raw().clone()), |node| node.get(b"Parent"));
    ancestors.take(MAX_TREE_DEPTH).find_map(|node| node.get(b"Resources")).unwrap_or_default()
}

impl Numbers<'_> {
    fn of(&mut self, original: ObjRef) -> Ref {
        *self.of_original.entry(original).or_insert_with(|| {
            let number = self.next.bump();
            self.waiting.push((original, number));
            number
        })
    }

    fn link(&mut self, link: Link) -> Option<Ref> {
        match link {
            Link::Object(original) => Some(self.of(original)),
            Link::Name(name) => self.intent.filter(|(intent, _)| intent.describes(name)).map(|(_, space)| space),
        }
    }

    fn copy_entries(&mut self, entries: &Dict, is_wanted: impl Fn(&[u8]) -> bool, target: &mut pdf_writer::Dict) {
        for (key, value) in entries.entries().filter(|(key, _)| is_wanted(key)) {
            copy_value(&value, target.insert(Name(&key)), &mut |link| self.link(link));
        }
    }

    fn copy_resources(&mut self, resources: &Dict, owner: &mut pdf_writer::Dict) {
        let mut target = owner.insert(Name(b"Resources")).dict();
        self.copy_entries(resources, |kind| kind != b"ColorSpace", &mut target);
        let mut spaces = target.insert(Name(b"ColorSpace")).dict();
        self.copy_entries(&resources.get(b"ColorSpace").unwrap_or_default(), |_| true, &mut spaces);
        spaces.pairs(self.intent.map(|(_, space)| (INTENT_SPACE, space)));
    }
}

impl Rewriter<'_> {
    /// The page's own drawing becomes a form, so that the annotations start from a clean state.
    fn add_page(&mut self, page: &Page, tree: Ref) -> Result<Ref, Error> {
        let [id, contents, form] = [(); 3].map(|()| self.numbers.next.bump());
        let area = |Rect { x0, y0, x1, y1 }| pdf_writer::Rect::new(x0 as f32, y0 as f32, x1 as f32, y1 as f32);
        let resources = resources_of(page);
        let drawing = page.page_stream().unwrap_or_default();
        let changed = self.changed(drawing, &resources)?;
        let mut own = self.copy.form_xobject(form, changed.as_deref().unwrap_or(drawing));
        self.numbers.copy_resources(&resources, own.bbox(area(page.media_box())));
        own.finish();

        let mut content = Content::new();
        let mut forms = vec![(format!("F{}", form.get()), form)];
        content.x_object(Name(forms[0].0.as_bytes()));
        for (index, appearance) in annotations::printed(page, self.layers).into_iter().flatten().enumerate() {
            let name = format!("A{index}");
            content.save_state().transform(appearance.place).x_object(Name(name.as_bytes())).restore_state();
            forms.push((name, self.numbers.of(appearance.form)));
        }
        self.copy.stream(contents, &content.finish());

        let mut target = self.copy.page(id);
        target.parent(tree).contents(contents).media_box(area(page.media_box())).crop_box(area(page.crop_box()));
        target.rotate(match page.rotation() {
            Rotation::None => 0,
            Rotation::Horizontal => 90,
            Rotation::Flipped => 180,
            Rotation::FlippedHorizontal => 270,
        });
        target.resources().x_objects().pairs(forms.iter().map(|(name, form)| (Name(name.as_bytes()), *form)));
        self.numbers.copy_entries(page.raw(), |key| PAGE_KEYS.contains(&key), &mut target);
        target.finish();

        while let Some((original, number)) = self.numbers.waiting.pop() {
            match page.xref().get::<Object>(original.into()) {
                Some(Object::Stream(stream)) => self.add_stream(&stream, number, &resources)?,
                Some(object) => copy(&object, self.copy.indirect(number), &mut |link| self.numbers.link(link)),
                None => self.copy.indirect(number).primitive(pdf_writer::Null),
            }
        }
        Ok(id)
    }

    /// A form without resources has those of its page.
    fn add_stream(&mut self, stream: &Stream, number: Ref, of_page: &Dict) -> Result<(), Error> {
        let entries = stream.dict();
        let is_drawing = entries.contains_key(b"BBox") && !entries.contains_key(b"ShadingType");
        let resources = entries.get::<Dict>(b"Resources").or_else(|| is_drawing.then(|| of_page.clone()));
        let changed = match resources.as_ref().filter(|_| is_drawing) {
            Some(own) => self.changed(&stream.decoded().map_err(|_| broken("a drawing cannot be unpacked"))?, own)?,
            None => None,
        };
        let stored = stream.raw_data();
        let mut target = self.copy.stream(number, changed.as_deref().unwrap_or(&stored));
        let is_dropped = |key: &[u8]| DROPPED_KEYS.contains(&key) || (changed.is_some() && FILTER_KEYS.contains(&key));
        self.numbers.copy_entries(entries, |key| !is_dropped(key), &mut target);
        if let Some(resources) = resources {
            self.numbers.copy_resources(&resources, &mut target);
        }
        // The appearance of an annotation may lack this.
        if is_drawing && !entries.contains_key(b"PatternType") && !entries.contains_key(b"Subtype") {
            target.pair(Name(b"Subtype"), Name(b"Form"));
        }
        Ok(())
    }

    /// `None` if the drawing can stay as it is.
    fn changed(&self, drawing: &[u8], resources: &Dict) -> Result<Option<Vec<u8>>, Error> {
        let intent = self.numbers.intent.map(|(intent, _)| intent);
        let needs_change = intent.is_some() || !self.layers.are_all_on();
        needs_change.then(|| content::rewritten(drawing, resources, self.layers, intent)).transpose()
    }
}
