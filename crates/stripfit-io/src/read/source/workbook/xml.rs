//! Walks through the XML in a zipped workbook.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use super::sheet::damaged;
use crate::error::{Error, ProblemKind};
use crate::read::limits;

/// Names of elements are without their prefix.
#[derive(Clone, Copy)]
pub(super) enum Node<'a> {
    Open(&'a str, Element<'a>),
    Close(&'a str),
    /// A piece of a text, which may go on in the next node.
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a>(&'a BytesStart<'a>);

impl<'a> Element<'a> {
    /// An attribute, by its name with or without the prefix.
    pub fn get(self, name: &str) -> Option<Cow<'a, str>> {
        let mut attributes = self.0.attributes();
        let found = attributes
            .with_checks(false)
            .map_while(Result::ok)
            .find(|attribute| attribute.key.as_ref() == name || attribute.key.local_name().as_ref() == name)?;
        Some(found.normalized_value(XmlVersion::Implicit1_0).unwrap_or(found.value))
    }

    pub fn text(self, name: &str) -> String {
        self.get(name).unwrap_or_default().into_owned()
    }

    pub fn is(self, name: &str, values: &[&str]) -> bool {
        self.get(name).is_some_and(|value| values.contains(&&*value))
    }

    /// A count that is 1 unless it is stated. One that is no number passes every limit.
    pub fn count(self, name: &str) -> usize {
        self.get(name).map_or(1, |count| count.trim().parse().unwrap_or(u32::MAX) as usize)
    }
}

/// A few kilobytes can unpack to gigabytes. The library holds each part to the size that it states.
pub(super) struct Archive<'a> {
    parts: ZipArchive<Cursor<&'a [u8]>>,
    /// The bytes that are unpacked so far.
    unpacked: u64,
}

impl<'a> Archive<'a> {
    /// A worksheet counts towards the limit once it is read, and any other part at once.
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let parts = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let all = (0..parts.len()).filter_map(|index| parts.by_index_data(index).ok());
        let shared = all.filter(|part| !part.name().is_ok_and(|name| name.contains("worksheets/")));
        check_size(shared.map(|part| part.size()).fold(0, u64::saturating_add))?;
        Ok(Self { parts, unpacked: 0 })
    }

    pub fn has(&self, path: &str) -> bool {
        self.parts.index_for_name(path).is_some()
    }

    /// Empty if there is no such part. Case and the kind of slash do not count.
    pub fn unpack(&mut self, path: &str) -> Result<Vec<u8>, Error> {
        let is_named = |name: &str| name.replace('\\', "/").eq_ignore_ascii_case(path);
        let by_spelling = || self.parts.file_names().position(|name| name.is_ok_and(|name| is_named(&name)));
        let Some(index) = self.parts.index_for_name(path).or_else(by_spelling) else { return Ok(Vec::new()) };
        let mut part = self.parts.by_index(index).map_err(damaged)?;
        self.unpacked = self.unpacked.saturating_add(part.size());
        check_size(self.unpacked)?;
        let mut bytes = Vec::with_capacity(part.size() as usize);
        part.read_to_end(&mut bytes).map_err(damaged)?;
        Ok(bytes)
    }
}

fn check_size(bytes: u64) -> Result<(), Error> {
    let fault = format!("unpacked, the workbook passes the limit of {} MiB", limits::JOB_BYTES >> 20);
    let error = || Error::new(ProblemKind::TooLarge, format!("{fault}; save only the cut list, or save it as CSV"));
    if bytes > limits::JOB_BYTES { Err(error()) } else { Ok(()) }
}

/// Shows each node to `visit`.
pub(super) fn walk(xml: &[u8], mut visit: impl FnMut(Node)) -> Result<(), Error> {
    let mut reader = Reader::from_reader(xml);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) => visit(Node::Open(element.local_name().as_ref(), Element(&element))),
            Event::End(element) => visit(Node::Close(element.local_name().as_ref())),
            Event::Text(text) => visit(Node::Text(&text.xml10_content())),
            Event::GeneralRef(reference) => {
                let reference = format!("&{};", reference.xml10_content());
                visit(Node::Text(&quick_xml::escape::unescape(&reference).map_err(damaged)?));
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
