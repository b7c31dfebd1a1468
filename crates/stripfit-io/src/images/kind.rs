//! The formats of pictures.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// How far into a file a PDF may start.
const PDF_START_BYTES: usize = 1024;

const ENDINGS: [(&str, Kind); 11] = [
    ("png", Kind::Png),
    ("jpg", Kind::Jpeg),
    ("jpeg", Kind::Jpeg),
    ("jpe", Kind::Jpeg),
    ("jfif", Kind::Jpeg),
    ("webp", Kind::WebP),
    ("tif", Kind::Tiff),
    ("tiff", Kind::Tiff),
    ("svg", Kind::Svg),
    ("pdf", Kind::Pdf),
    // Illustrator's own files are PDFs.
    ("ai", Kind::Pdf),
];

/// The endings of pictures that are not read.
const OTHER_PICTURES: &str =
    "afdesign afphoto avif bmp cdr dds emf eps gif heic heif ico jp2 jxl kra psb psd qoi svgz tga wmf xcf";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Png,
    Jpeg,
    WebP,
    Tiff,
    Svg,
    Pdf,
}

impl Kind {
    /// By the contents, which decide how a file is read. Any XML passes for SVG until it is parsed.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [0xff, 0xd8, 0xff, ..] => Some(Self::Jpeg),
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some(Self::WebP),
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Some(Self::Tiff),
            _ if starts_with_a_tag(bytes) => Some(Self::Svg),
            _ => contains(&bytes[..bytes.len().min(PDF_START_BYTES)], b"%PDF-").then_some(Self::Pdf),
        }
    }

    /// By the ending, which decides whether a file is meant as a picture.
    pub fn of_name(path: &Path) -> Option<Self> {
        let ending = path.extension()?;
        ENDINGS.iter().find(|(known, _)| ending.eq_ignore_ascii_case(known)).map(|&(_, kind)| kind)
    }

    pub fn is_raster(self) -> bool {
        !matches!(self, Self::Svg | Self::Pdf)
    }
}

/// The endings of all files that are meant as pictures, read or not.
pub(crate) fn picture_endings() -> impl Iterator<Item = &'static str> {
    ENDINGS.iter().map(|&(ending, _)| ending).chain(OTHER_PICTURES.split(' '))
}

/// The pictures among a folder's files that are of no kind that is read, and have no export beside them.
pub(crate) fn unread_pictures(files: &[PathBuf], is_read: fn(Kind) -> bool) -> Vec<&PathBuf> {
    let (read, others): (Vec<_>, Vec<_>) = files.iter().partition(|file| Kind::of_name(file).is_some_and(is_read));
    let exported: HashSet<PathBuf> = read.iter().map(|file| file.with_extension("")).collect();
    let is_picture = |file: &Path| {
        let ending = file.extension().unwrap_or_default();
        picture_endings().any(|other| ending.eq_ignore_ascii_case(other))
    };
    others.into_iter().filter(|file| is_picture(file) && !exported.contains(&file.with_extension(""))).collect()
}

/// Looks past a byte order mark, the zeros of UTF-16, and white space.
fn starts_with_a_tag(bytes: &[u8]) -> bool {
    let is_filler = |byte: u8| matches!(byte, 0 | 0xbb | 0xbf | 0xef | 0xfe | 0xff) || byte.is_ascii_whitespace();
    bytes.iter().find(|byte| !is_filler(**byte)) == Some(&b'<')
}

pub(super) fn contains(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}
