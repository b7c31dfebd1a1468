//! Generators of jobs for tests, benchmarks and study.

mod appendix;
mod paper;
mod random;
mod sparse_rows;
mod tiling;

use std::ops::RangeInclusive;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::{Error, Job};

/// A kind of generated job, in sizes K. For the random families, K is the number of pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// The paper's example figure, whatever K is.
    Example,
    /// The paper's packing with a region that is one third occupied, for w = max(K, 3) and h = w + 1.
    OneThird,
    /// Squares on which FQW and decreasing width approach the ratio 2. K is the even number m.
    Checkerboard,
    /// The checkerboard and one tall piece, on which decreasing width approaches the ratio 3.
    CheckerboardTall,
    /// From the paper's appendix: ordering by area is unbounded.
    Area,
    /// From the paper's appendix: ordering by width + height is unbounded.
    Linear,
    /// From the paper's appendix: ordering by the diagonal is unbounded.
    Diagonal,
    /// Decreasing height takes about (K + 2) / 3 times the optimum.
    Height,
    /// Increasing width takes about K times the optimum.
    Width,
    /// A 500 × 600 rectangle cut at random, with pinwheels. The optimum is 600.
    Tiling,
    /// Squares with sides up to half of a strip 1,000 wide.
    Squares,
    /// Sides up to 200, on a strip 70 √K wide.
    Small,
    /// Sides up to 200, on a strip 1,000 wide.
    Roll,
    /// Sides up to half of a strip 1,000,000 wide.
    Wide,
    /// Sides up to the whole of a strip 1,000,000 wide.
    Any,
    /// Slivers up to 100 by 20,000, half of them lying and half standing, on a strip 100,000 wide.
    Skewed,
    /// Five sizes with sides from 20 to 400, on a strip 5,000 wide.
    Few,
}

impl Family {
    /// Every family, with its name as the command line spells it.
    pub const NAMED: &[(&str, Self)] = &[
        ("example", Self::Example),
        ("one-third", Self::OneThird),
        ("checkerboard", Self::Checkerboard),
        ("checkerboard-tall", Self::CheckerboardTall),
        ("area", Self::Area),
        ("linear", Self::Linear),
        ("diagonal", Self::Diagonal),
        ("height", Self::Height),
        ("width", Self::Width),
        ("tiling", Self::Tiling),
        ("squares", Self::Squares),
        ("small", Self::Small),
        ("roll", Self::Roll),
        ("wide", Self::Wide),
        ("any", Self::Any),
        ("skewed", Self::Skewed),
        ("few", Self::Few),
    ];

    /// The family with this name in [`NAMED`](Self::NAMED).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::NAMED.iter().find(|(known, _)| *known == name).map(|(_, family)| *family)
    }

    /// The job of this family with size K. The same seed gives the same job on every machine.
    ///
    /// # Errors
    /// If the family has no job of this size, or none within the limits of a valid job.
    pub fn generate(self, size: u64, seed: u64) -> Result<Job, Error> {
        let name = Self::NAMED.iter().find(|(_, family)| *family == self).map_or("", |(name, _)| name);
        let must_be_even = matches!(self, Self::Checkerboard | Self::CheckerboardTall);
        let sizes = self.sizes();
        if !sizes.contains(&size) || (must_be_even && size % 2 == 1) {
            return Err(Error::BadSize { family: name, size, sizes, must_be_even });
        }
        Ok(self.build(size, seed).with_name(if self == Self::Example { name.into() } else { format!("{name}-{size}") }))
    }

    fn sizes(self) -> RangeInclusive<u64> {
        match self {
            Self::Example => 0..=u64::MAX,
            Self::OneThird => 1..=10_u64.pow(17),
            Self::Checkerboard | Self::CheckerboardTall => 2..=192,
            Self::Area => 1..=36,
            Self::Linear => 2..=1_000_000,
            Self::Diagonal => 2..=2000,
            Self::Height => 2..=6,
            Self::Width => 2..=7,
            Self::Tiling => 1..=300_000,
            _ => 0..=Job::MAX_PIECES,
        }
    }

    fn build(self, count: u64, seed: u64) -> Job {
        let size = count as i64;
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        match self {
            Self::Example => paper::example(),
            Self::OneThird => paper::one_third(size),
            Self::Checkerboard => paper::checkerboard(size, false),
            Self::CheckerboardTall => paper::checkerboard(size, true),
            Self::Area => appendix::area(size),
            Self::Linear => appendix::linear(size),
            Self::Diagonal => appendix::diagonal(size),
            Self::Height => sparse_rows::by_height(size),
            Self::Width => sparse_rows::by_width(size),
            Self::Tiling => tiling::tiling(count, random),
            Self::Squares => random::squares(count, random),
            Self::Small => random::uniform((4900 * size).isqrt().max(200), 200, count, random),
            Self::Roll => random::uniform(1000, 200, count, random),
            Self::Wide => random::uniform(1_000_000, 500_000, count, random),
            Self::Any => random::uniform(1_000_000, 1_000_000, count, random),
            Self::Skewed => random::skewed(count, random),
            Self::Few => random::few(count, random),
        }
    }
}
