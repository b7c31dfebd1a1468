//! How the search ranks its states: by the area behind the front, plus what the open remainders are expected to waste,
//! less the worth of the pieces. Lengths count in the side of the mean piece, and areas in its area.

use rand::Rng;

use crate::runtime::{exponential, mix};

/// The bonus of a piece: for each unit of its area, for each unit times the root of its area, for the square of its longer
/// side, and for being a piece at all. They make large pieces go early, while there are small ones to fill round them.
const AREA_BONUS: f32 = 0.07;
const BULK_BONUS: f32 = 0.066;
const LENGTH_BONUS: f32 = 0.0055;
const PIECE_BONUS: f32 = -0.017;
/// The bonus for each unit of a piece's area times the backlog of its stack, and times the square of that. They keep the
/// stacks level, so that there is a choice to the end.
const BACKLOG_BONUS: f32 = 0.022;
const SQUARED_BACKLOG_BONUS: f32 = 0.005;
/// The bonus of a piece that is far from the end of its stack, and the backlog at which it has half of that.
const OPEN_STACK_BONUS: f32 = 0.045;
const HALF_OPEN_BACKLOG: f32 = 0.15;
/// What is expected of the rest of the open column, of the open strip and of the sheet.
const REMAINDERS: [Remainder; 3] = [
    Remainder { most: 0.1, decay: 2.2, share: 0.02 },
    Remainder { most: 0.12, decay: 0.72, share: 0.005 },
    Remainder { most: 0.115, decay: 0.75, share: 0.0 },
];
/// On a roll, by how many times the tallest piece a strip may be taller than that.
const STRIP_GROWTH: f32 = 1.3;
/// The most that is added at random to the worth of an item type, as a share of its area.
const NOISE: f32 = 0.1;
/// The most that the logarithm of a weight moves at random.
const WEIGHT_SPREAD: f32 = 1.5;

/// A front, measured from the start of its strip.
#[derive(Clone, Copy)]
pub(super) struct Outline {
    /// Where the open column begins.
    pub left: f32,
    pub column_width: f32,
    /// Where the last cell ends.
    pub top: f32,
    pub strip_height: f32,
}

/// What is left of a sheet from the start of a strip, and the least width and height of any piece.
#[derive(Clone, Copy)]
pub(super) struct Rest {
    pub width: f32,
    pub height: Option<f32>,
    pub shortest: [f32; 2],
}

/// A remainder that takes some piece is likely to waste `most`, less the longer it is, and a `share` of its length.
#[derive(Clone, Copy)]
struct Remainder {
    most: f32,
    decay: f32,
    share: f32,
}

impl Remainder {
    #[inline]
    fn waste(self, length: f32, shortest: f32) -> f32 {
        if length < shortest {
            length
        } else {
            length.min(self.most / (1.0 + self.decay * length) + self.share * length)
        }
    }
}

/// The weights of one search.
#[derive(Clone, Copy)]
pub(crate) struct Guide {
    /// The factor on all bonuses.
    tone: f32,
    bulk: f32,
    length: f32,
    backlog: f32,
    remainders: [Remainder; 3],
    pub(super) strip_growth: f32,
    noise: f32,
    seed: u64,
}

impl Guide {
    pub const TUNED: Self = Self {
        tone: 1.0,
        bulk: BULK_BONUS,
        length: LENGTH_BONUS,
        backlog: BACKLOG_BONUS,
        remainders: REMAINDERS,
        strip_growth: STRIP_GROWTH,
        noise: 0.0,
        seed: 0,
    };

    /// Weights that are `spread` from the tuned ones, from 0 to 1, with a factor on all bonuses.
    pub fn varied(spread: f32, tone: f32, random: &mut impl Rng) -> Self {
        let mut guide =
            Self { tone, seed: random.random(), noise: spread * NOISE * random.random::<f32>(), ..Self::TUNED };
        let remainders = guide.remainders.iter_mut().map(|remainder| &mut remainder.most);
        for weight in
            remainders.chain([&mut guide.bulk, &mut guide.length, &mut guide.backlog, &mut guide.strip_growth])
        {
            *weight *= exponential(spread * WEIGHT_SPREAD * (random.random::<f32>() - random.random::<f32>()));
        }
        guide
    }

    /// What placing a piece is worth beyond its value. `backlog` is the area that waits behind it in its stack, against
    /// that of the mean stack.
    pub(super) fn bonus(&self, item_type: u32, area: f32, longer_side: f32, backlog: f32) -> f32 {
        let chance = (mix(self.seed ^ u64::from(item_type)) as f64 / u64::MAX as f64) as f32;
        let for_area =
            AREA_BONUS + self.bulk * area.sqrt() + backlog * (self.backlog + SQUARED_BACKLOG_BONUS * backlog);
        let for_stack = OPEN_STACK_BONUS * backlog / (backlog + HALF_OPEN_BACKLOG);
        self.tone * (area * for_area + self.length * longer_side * longer_side + PIECE_BONUS + for_stack)
            + self.noise * chance * area
    }

    /// The area behind a front from the start of its strip, and what its remainders are expected to waste.
    #[inline]
    pub(super) fn cost(&self, Outline { left, column_width, top, strip_height }: Outline, rest: &Rest) -> f32 {
        let ([of_column, of_strip, of_sheet], Rest { width, height, shortest }) = (self.remainders, *rest);
        (left + of_strip.waste(width - left - column_width, shortest[0])) * strip_height
            + (top + of_column.waste(strip_height - top, shortest[1])) * column_width
            + height.map_or(0.0, |height| of_sheet.waste(height - strip_height, shortest[1]) * width)
    }
}
