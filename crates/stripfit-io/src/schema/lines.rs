//! The look of a saved file: a line for each key of the document, and for each object in a list.

use std::io::{self, BufWriter, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

/// The keys of documents within the document.
const INNER_DOCUMENTS: [&str; 2] = ["job", "keep"];
const INDENT: &[u8] = b"  ";

pub(super) fn write(document: &impl Serialize, writer: impl Write) -> io::Result<()> {
    let mut writer = BufWriter::new(writer);
    document.serialize(&mut serde_json::Serializer::with_formatter(&mut writer, Lines::default()))?;
    writer.write_all(b"\n")?;
    writer.flush()
}

#[derive(Default)]
struct Lines {
    /// For each object and list that is open, whether its entries have lines of their own.
    has_lines: Vec<bool>,
    /// Set before an element of a list, until it shows whether that is an object.
    is_first_element: Option<bool>,
    /// Whether the latest key is that of a document.
    is_at_document: bool,
}

impl Lines {
    fn begin_line(&self, writer: &mut (impl ?Sized + Write)) -> io::Result<()> {
        writer.write_all(b"\n")?;
        self.has_lines.iter().try_for_each(|_| writer.write_all(INDENT))
    }

    /// Before any value but an object.
    fn begin_value(&mut self, writer: &mut (impl ?Sized + Write)) -> io::Result<()> {
        if self.is_first_element.take() == Some(false) { writer.write_all(b" ") } else { Ok(()) }
    }

    fn close(&mut self, writer: &mut (impl ?Sized + Write), bracket: &[u8]) -> io::Result<()> {
        if self.has_lines.pop() == Some(true) {
            self.begin_line(writer)?;
        }
        writer.write_all(bracket)
    }
}

impl Formatter for Lines {
    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        let is_element = self.is_first_element.take().is_some();
        if let Some(list_has_lines) = self.has_lines.last_mut().filter(|_| is_element) {
            *list_has_lines = true;
            self.begin_line(writer)?;
        }
        self.has_lines.push(self.has_lines.is_empty() || (self.is_at_document && !is_element));
        writer.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.close(writer, b"}")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, writer: &mut W, is_first: bool) -> io::Result<()> {
        if self.has_lines.last() != Some(&true) {
            return writer.write_all(if is_first { b"" } else { b", " });
        }
        writer.write_all(if is_first { b"" } else { b"," })?;
        self.begin_line(writer)
    }

    fn write_string_fragment<W: ?Sized + Write>(&mut self, writer: &mut W, text: &str) -> io::Result<()> {
        self.is_at_document = INNER_DOCUMENTS.contains(&text);
        writer.write_all(text.as_bytes())
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b": ")
    }

    fn begin_array<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.begin_value(writer)?;
        self.has_lines.push(false);
        writer.write_all(b"[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, writer: &mut W, is_first: bool) -> io::Result<()> {
        self.is_first_element = Some(is_first);
        writer.write_all(if is_first { b"" } else { b"," })
    }

    fn end_array<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.close(writer, b"]")
    }

    fn write_raw_fragment<W: ?Sized + Write>(&mut self, writer: &mut W, number: &str) -> io::Result<()> {
        self.begin_value(writer)?;
        writer.write_all(number.as_bytes())
    }

    fn write_i128<W: ?Sized + Write>(&mut self, writer: &mut W, number: i128) -> io::Result<()> {
        self.begin_value(writer)?;
        serde_json::ser::CompactFormatter.write_i128(writer, number)
    }

    fn write_u64<W: ?Sized + Write>(&mut self, writer: &mut W, number: u64) -> io::Result<()> {
        self.begin_value(writer)?;
        serde_json::ser::CompactFormatter.write_u64(writer, number)
    }
}
