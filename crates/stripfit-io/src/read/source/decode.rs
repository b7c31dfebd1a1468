//! From bytes to text with plain line ends.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

use crate::error::{Error, ProblemKind, message};
use crate::schema::settings::Setting;

/// The encoding is told by so many bytes, from the line of the first one that is not ASCII.
const SAMPLE_BYTES: usize = 1 << 16;

/// Each sign with what takes its place, in this order.
const ODD_SIGNS: [(&str, &str); 5] =
    [("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n"), ("\u{2028}", "\n"), ("\u{feff}", "")];

const NOT_TEXT: &[(&[u8], &str)] = &[
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"\x1f\x8b", "a compressed file"),
    (b"{\\rtf", "a rich text document"),
];

/// The text, and its encoding. A byte order mark beats the `stated` one.
pub(in crate::read) fn decode<'a>(
    bytes: &'a [u8],
    stated: Option<&'static Encoding>,
) -> Result<(Cow<'a, str>, &'static Encoding), Error> {
    if let Some((_, kind)) = NOT_TEXT.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        let reason = format!("this is {kind}, which is not read; save the cut list as CSV in UTF-8, or as a workbook");
        return Err(Error::new(ProblemKind::Unreadable, reason));
    }
    let (mut text, encoding, is_damaged) = stated.unwrap_or_else(|| guess(bytes)).decode(bytes);
    let has = |text: &str, sign: &str| memchr::memmem::find(text.as_bytes(), sign.as_bytes()).is_some();
    // Old programs end a file with Ctrl-Z or pad it with zeros.
    let content = text.trim_end_matches(['\u{1a}', '\0']);
    if let Some(at) = content.find('\0').or_else(|| is_damaged.then(|| content.find('\u{fffd}'))?) {
        let fault = format!("this is binary data, or no valid {}; save it as CSV in UTF-8, or give ", encoding.name());
        let mend = if content.contains('\0') { Setting::Encoding.given("utf-16le") } else { Setting::Encoding.into() };
        let line = content[..at].matches('\n').count() + 1;
        return Err(Error::new(ProblemKind::Unreadable, message![fault, mend]).on_line(line));
    }
    if content.len() < text.len() || ODD_SIGNS[2..].iter().any(|(sign, _)| has(content, sign)) {
        let plain =
            |text: String, (odd, usual): &(&str, &str)| if has(&text, odd) { text.replace(odd, usual) } else { text };
        text = ODD_SIGNS.iter().fold(content.to_owned(), plain).into();
    }
    Ok((text, encoding))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let ascii = &bytes[..Encoding::ascii_valid_up_to(bytes)];
    let start = ascii.iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
    let end = bytes.len().min(ascii.len() + SAMPLE_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Allow)
}
