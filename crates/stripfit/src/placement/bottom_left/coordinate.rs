//! The type in which the engine stores an x or the side of a piece. Large passes wait on memory, and with 32 bits a
//! cell is one cache line.

use std::fmt::Debug;

pub(super) trait Coordinate: Copy + Debug + Default + Ord + Into<i64> {
    const MAX: Self;

    /// Converts a value that is known to fit.
    fn of(value: i64) -> Self;

    #[inline]
    fn get(self) -> i64 {
        self.into()
    }
}

impl Coordinate for i32 {
    const MAX: Self = Self::MAX;

    #[inline]
    fn of(value: i64) -> Self {
        debug_assert!(Self::try_from(value).is_ok());
        value as Self
    }
}

impl Coordinate for i64 {
    const MAX: Self = Self::MAX;

    #[inline]
    fn of(value: i64) -> Self {
        value
    }
}
