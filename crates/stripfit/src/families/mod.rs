//! Generators of jobs for tests, benchmarks and study.

mod random;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::{Error, Job};

/// A kind of generated job. For the random families, the size K is the number of pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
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

    /// The job of this family with the given size. The same seed gives the same job on every machine.
    ///
    /// # Errors
    /// If the family has no job of this size.
    pub fn generate(self, size: u64, seed: u64) -> Result<Job, Error> {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        Ok(match self {
            Self::Small => random::uniform(((4900 * size).isqrt() as i64).max(200), 200, size, random),
            Self::Roll => random::uniform(1000, 200, size, random),
            Self::Wide => random::uniform(1_000_000, 500_000, size, random),
            Self::Any => random::uniform(1_000_000, 1_000_000, size, random),
            Self::Skewed => random::skewed(size, random),
            Self::Few => random::few(size, random),
        })
    }
}
