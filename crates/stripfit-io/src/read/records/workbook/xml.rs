//! Walks through the XML of a workbook without holding it.

use std::borrow::Cow;
use std::io::BufRead;
use std::ops::Range;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::damage::damaged;
use crate::error::Error;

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

/// Shows each node to `visit`, with the bytes that it takes.
pub(super) fn walk(
    source: impl BufRead,
    mut visit: impl FnMut(Node, Range<usize>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut reader = Reader::from_reader(source);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        let start = reader.buffer_position() as usize;
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        let bytes = start..reader.buffer_position() as usize;
        match event {
            Event::Start(element) => visit(Node::Open(element.local_name().as_ref(), Element(&element)), bytes)?,
            Event::End(element) => visit(Node::Close(element.local_name().as_ref()), bytes)?,
            Event::Text(text) => visit(Node::Text(&text.xml10_content()), bytes)?,
            Event::CData(text) => visit(Node::Text(&text.xml10_content()), bytes)?,
            Event::GeneralRef(reference) => {
                let reference = format!("&{};", reference.xml10_content());
                visit(Node::Text(&quick_xml::escape::unescape(&reference).map_err(damaged)?), bytes)?;
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
