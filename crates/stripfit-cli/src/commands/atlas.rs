use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use clap::Args;
use stripfit_io::atlas::{self, Data, Options};

use super::names::one_of;
use crate::progress::ProgressLine;
use crate::terminal;
use crate::warnings::Warnings;

/// Pack sprites into a texture atlas for PixiJS, Phaser or libGDX
#[derive(Args)]
#[command(after_help = "\
A frame is named by its path within the folder given. Equal pictures are stored once, and the same
input gives the same bytes.

Examples:
  stripfit atlas sprites -o atlas.png --trim --rotate --padding 2
  stripfit atlas tiles -o tiles.png --extrude 1 --max-size 1024 --power-of-two --data libgdx")]
pub(crate) struct Atlas {
    /// PNG, JPEG, WebP and TIFF files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The first page. The data goes beside it, and further pages are NAME-2.png and so on
    #[arg(short, long, value_name = "NAME.png")]
    output: PathBuf,
    /// Sprites may be stored turned by 90 degrees, which Phaser cannot draw
    #[arg(long)]
    rotate: bool,
    /// Store each sprite without its transparent border
    #[arg(long)]
    trim: bool,
    /// The least number of transparent pixels between two sprites
    #[arg(long, value_name = "PIXELS", default_value_t = 0, allow_negative_numbers = true, value_parser = parse_pixels)]
    padding: u32,
    /// Repeat the outermost pixels of each sprite so many times all round it
    #[arg(long, value_name = "PIXELS", default_value_t = 0, allow_negative_numbers = true, value_parser = parse_pixels)]
    extrude: u32,
    /// The greatest size of a page, such as 2048 or 2048x1024
    #[arg(long, value_name = "SIZE", default_value = Options::DEFAULT_MAX_SIZE.to_string(), value_parser = parse_size)]
    max_size: [u32; 2],
    /// Make each side of each page a power of two
    #[arg(long)]
    power_of_two: bool,
    /// The data file: NAME.json in the JSON hash format, or NAME.atlas for libGDX
    #[arg(long, value_name = "FORMAT", default_value = "json", value_parser = one_of(Data::NAMED))]
    data: Data,
    /// The amount of work in the search for a small page
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_EFFORT)]
    effort: u64,
    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    #[command(flatten)]
    warnings: Warnings,
}

impl Atlas {
    pub fn run(self) -> Result<()> {
        let options = Options::new()
            .with_rotate(self.rotate)
            .with_trim(self.trim)
            .with_padding(self.padding)
            .with_extrude(self.extrude)
            .with_max_size(self.max_size[0], self.max_size[1])
            .with_power_of_two(self.power_of_two)
            .with_data(self.data)
            .with_effort(self.effort)
            .with_threads(self.threads.unwrap_or(0))
            .with_strict(self.warnings.strict);
        let line = ProgressLine::new(None, Instant::now());
        let written = atlas::write(&self.paths, &self.output, &options)?;
        drop(line);
        self.warnings.tell(written.warnings())?;
        terminal::print(written.summary())
    }
}

fn parse_pixels(text: &str) -> Result<u32, &'static str> {
    text.trim_end_matches("px").trim().parse().map_err(|_| "write a whole number of pixels, such as 2")
}

fn parse_size(text: &str) -> Result<[u32; 2], &'static str> {
    let (width, height) = text.trim_end_matches("px").split_once(['x', 'X', '×']).unwrap_or((text, text));
    match (parse_pixels(width), parse_pixels(height)) {
        (Ok(width), Ok(height)) => Ok([width, height]),
        _ => Err("write a size in pixels, such as 2048 or 2048x1024"),
    }
}
