//! How an atlas is made.

use crate::error::{Error, Message, Part, ProblemKind, message};

/// No side of a page, padding or extrusion is larger, so that sums of them stay far within 32 bits.
pub(super) const MAX_PIXELS: u32 = 1 << 16;

/// The format of the file that says where each sprite is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Data {
    /// The "JSON hash" that PixiJS and Phaser read, in `NAME.json`.
    #[default]
    Json,
    /// The text that libGDX reads, in `NAME.atlas`.
    LibGdx,
}

impl Data {
    /// Each format with its name on the command line.
    pub const NAMED: &[(&str, Self)] = &[("json", Self::Json), ("libgdx", Self::LibGdx)];

    /// Why the format cannot hold this name of a frame or a page.
    pub(super) fn name_fault(self, name: &str) -> Option<&'static str> {
        let is_plain = !name.contains(|letter: char| letter == ':' || letter.is_control()) && name.trim_ascii() == name;
        (self == Self::LibGdx && !is_plain)
            .then_some("libGDX reads no name with a colon, a line break, or a space at either end")
    }
}

/// Settings for [`write`](crate::atlas::write()). By default sprites are stored whole and upright, and may touch.
#[derive(Clone, Debug)]
pub struct Options {
    pub(super) rotate: bool,
    pub(super) trim: bool,
    pub(super) padding: u32,
    pub(super) extrude: u32,
    max_size: [u32; 2],
    pub(super) power_of_two: bool,
    pub(super) data: Data,
    pub(super) effort: u64,
    pub(super) threads: usize,
    pub(super) strict: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            rotate: false,
            trim: false,
            padding: 0,
            extrude: 0,
            max_size: [Self::DEFAULT_MAX_SIZE; 2],
            power_of_two: false,
            data: Data::default(),
            effort: Self::DEFAULT_EFFORT,
            threads: 0,
            strict: false,
        }
    }
}

impl Options {
    /// The greatest side of a page, unless another is set.
    pub const DEFAULT_MAX_SIZE: u32 = 4096;
    /// The effort, unless another is set.
    pub const DEFAULT_EFFORT: u64 = 300;

    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets sprites be stored turned by 90 degrees, which Phaser cannot draw.
    #[must_use]
    pub fn with_rotate(self, rotate: bool) -> Self {
        Self { rotate, ..self }
    }

    /// Stores each sprite without its transparent border.
    #[must_use]
    pub fn with_trim(self, trim: bool) -> Self {
        Self { trim, ..self }
    }

    /// Leaves at least so many transparent pixels between two sprites, and none at the edge of a page.
    #[must_use]
    pub fn with_padding(self, padding: u32) -> Self {
        Self { padding, ..self }
    }

    /// Repeats the outermost pixels of each sprite so many times all round it. The padding lies outside these.
    #[must_use]
    pub fn with_extrude(self, extrude: u32) -> Self {
        Self { extrude, ..self }
    }

    /// Sets the greatest size of a page. What does not fit goes on further pages.
    #[must_use]
    pub fn with_max_size(self, width: u32, height: u32) -> Self {
        Self { max_size: [width, height], ..self }
    }

    /// Makes each side of each page a power of two.
    #[must_use]
    pub fn with_power_of_two(self, power_of_two: bool) -> Self {
        Self { power_of_two, ..self }
    }

    /// Sets the format of the data file, and with it the way in which sprites are turned.
    #[must_use]
    pub fn with_data(self, data: Data) -> Self {
        Self { data, ..self }
    }

    /// Sets the [effort](stripfit::Options::with_effort) of the search for a small page.
    #[must_use]
    pub fn with_effort(self, effort: u64) -> Self {
        Self { effort, ..self }
    }

    /// Uses at most this many threads, which does not change the result. The default, 0, stands for all cores.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Takes any warning as an error, and then writes nothing.
    #[must_use]
    pub fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        let [width, height] = self.max_size;
        let numbers = [
            ("max_size", width, 1),
            ("max_size", height, 1),
            ("padding", self.padding, 0),
            ("extrude", self.extrude, 0),
        ];
        match numbers.into_iter().find(|&(_, value, least)| !(least..=MAX_PIXELS).contains(&value)) {
            Some((name, value, least)) => {
                let fault = format!(" is {value}; give a number of pixels from {least} to {MAX_PIXELS}");
                Err(Error::new(ProblemKind::BadValue, message![option(name, None), fault]).with_value(value))
            }
            None => Ok(()),
        }
    }

    pub(super) fn largest_page(&self) -> [u32; 2] {
        self.max_size.map(|side| if self.power_of_two { 1 << side.ilog2() } else { side })
    }

    /// The room that a picture takes with its extrusion.
    pub(super) fn cell(&self, picture: [u32; 2]) -> [u32; 2] {
        picture.map(|side| side + 2 * self.extrude)
    }

    /// Whether a cell has room on a page, turned if need be and allowed.
    pub(super) fn fits(&self, [width, height]: [u32; 2], page: [u32; 2]) -> bool {
        (width <= page[0] && height <= page[1]) || (self.rotate && height <= page[0] && width <= page[1])
    }
}

/// An option in a message, which each front end names in its own way.
pub(super) fn option(name: &'static str, value: Option<String>) -> Message {
    Part::Setting { name, value }.into()
}
