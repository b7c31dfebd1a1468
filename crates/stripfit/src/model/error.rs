//! What can go wrong. Each message names the place, the value and the mend.

use std::fmt;
use std::ops::RangeInclusive;

use super::defect::Defect;
use super::fault::Fault;
use super::item::{Item, ItemName};
use super::job::Job;
use super::length::Length;
use super::number::Number;
use super::ordinal::Ordinal;
use super::problems::{
    DefectName, DefectProblem, LargestPart, OrderProblem, PriceProblem, SawProblem, StagesProblem, StockProblem,
    TapeProblem, WidthProblem,
};
use super::shortage::Shortage;

/// How many entries of a list a message spells out.
const LISTED: usize = 20;
/// How many of the materials in stock a message names.
const LISTED_MATERIALS: usize = 8;

/// Why a job was not packed, or a layout not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The strip has no width.
    #[error("the strip width is {width}; give a width above zero")]
    #[non_exhaustive]
    WidthNotPositive {
        /// The width given.
        width: Length,
    },
    /// The spacing or a margin is below zero.
    #[error("the {setting} is {value}; give zero or more")]
    #[non_exhaustive]
    NegativeSetting {
        /// The setting, in words.
        setting: &'static str,
        /// The value of the setting.
        value: Length,
    },
    /// The side margins take up the whole strip.
    #[error("two side margins of {side_margin} leave nothing of the strip width {width}; use a smaller margin")]
    #[non_exhaustive]
    NoUsableWidth {
        /// The strip width.
        width: Length,
        /// The margin on each side.
        side_margin: Length,
    },
    /// The end margins take up the whole of a sheet.
    #[error(
        "the maximum length {max_length} leaves no room between two end margins of {end_margin}; give a greater one"
    )]
    #[non_exhaustive]
    NoUsableLength {
        /// The greatest length of a sheet.
        max_length: Length,
        /// The margin at each end.
        end_margin: Length,
    },
    /// A price is negative or not a number, or some of the jobs compared have none.
    #[error("{0}")]
    BadPrice(PriceProblem),
    /// The stock is empty, or an entry of it has a bad size or price.
    #[error("{problem}")]
    #[non_exhaustive]
    BadStock {
        /// The index of the entry at fault, if it is one entry.
        index: Option<usize>,
        /// What is wrong.
        problem: Box<StockProblem>,
    },
    /// A job for stock has a setting of rolls, or the other way round.
    #[error(
        "the setting \"{setting}\" is for {}; leave it out, or give {} instead",
        if *.is_for_stock { "stock sheets, and the job is on a roll" } else { "a roll, and the job has stock sheets" },
        if *.is_for_stock { "stock" } else { "a roll" }
    )]
    #[non_exhaustive]
    Misapplied {
        /// The setting, in words.
        setting: &'static str,
        /// Whether the setting belongs to jobs on stock.
        is_for_stock: bool,
    },
    /// The items of a job on one roll name several materials.
    #[error(
        "the items have the materials {first:?} and {second:?}, which cannot share a roll; give each material its own roll"
    )]
    #[non_exhaustive]
    SeveralMaterials {
        /// The first material named.
        first: String,
        /// The first that differs from it.
        second: String,
    },
    /// No layout was found that has every piece, and the job is not [partial](Job::with_partial).
    #[error("{}", .shortage.message(.unplaced, *.is_proven))]
    #[non_exhaustive]
    NotEnoughStock {
        /// The index of each item that the best layout found leaves pieces of, and their number.
        unplaced: Vec<(usize, u64)>,
        /// Whether it is proven that no layout has every piece.
        is_proven: bool,
        /// What would mend it.
        shortage: Box<Shortage>,
    },
    /// A defect has no size, lies outside the material, or is given to a job that has no single roll.
    #[error("{} {problem}", DefectName(.defect, *.index, *.stock))]
    #[non_exhaustive]
    BadDefect {
        /// The index of the entry of the stock that has it, if one does.
        stock: Option<usize>,
        /// The index of the defect among those of its stock entry, or of the job.
        index: usize,
        /// The defect.
        defect: Box<Defect>,
        /// What is wrong.
        problem: DefectProblem,
    },
    /// Some [kept pieces](Job::with_kept) break the job's rules. The faults have their indices among the kept pieces.
    #[error("{}\ncorrect the kept pieces, or keep fewer", Lines(.0))]
    BadKept(Vec<Fault>),
    /// A [least box](Job::in_least_box) has a setting that needs a known width, or the maximum width is of no use.
    #[error("{0}")]
    BadWidth(WidthProblem),
    /// The number of stages is zero, or too small for the pieces.
    #[error("{0}")]
    BadStages(StagesProblem),
    /// The rules of the saw contradict each other, or cannot be kept in this kind of job.
    #[error("{0}")]
    BadSawRules(SawProblem),
    /// A tape of the items cannot be.
    #[error("the tape {id:?} {problem}")]
    #[non_exhaustive]
    BadTape {
        /// The tape's id.
        id: String,
        /// What is wrong with the tape.
        problem: TapeProblem,
    },
    /// A comparison has no job to choose from.
    #[error("there are no jobs to compare; give at least one")]
    NoJobs,
    /// The job has more than [`Job::MAX_PIECES`] pieces.
    #[error(
        "the job has {count} pieces (item {} has quantity {quantity}) and the limit is {}; split it into smaller jobs",
        Ordinal(*.item),
        Job::MAX_PIECES
    )]
    #[non_exhaustive]
    TooManyPieces {
        /// The number of pieces.
        count: u64,
        /// The index of the item with the most copies.
        item: usize,
        /// The quantity of the item with the most copies.
        quantity: u64,
    },
    /// Some items cannot be placed. All of them are listed.
    #[error("{}", Lines(.0))]
    BadItems(Vec<ItemError>),
    /// The job's lengths do not fit the solver's 64-bit integers.
    #[error(
        "{largest} is too large for exact arithmetic in steps of {step}: the strip width, and all pieces end to end, \
         may each span 2e18 steps (an eighth of that with sheets, 1e14 for stock) and 1e19 units; round the sizes to fewer digits, use a larger unit, or split the job"
    )]
    #[non_exhaustive]
    Overflow {
        /// The part of the job that takes the most room.
        largest: Box<LargestPart>,
        /// The largest length of which every size is a multiple.
        step: Length,
    },
    /// An [`Order`](crate::Order) cannot be applied to the job.
    #[error("{0}")]
    BadOrder(OrderProblem),
    /// A [`Family`](crate::Family) has no job of the size asked for.
    #[error(
        "{family} has no job of size {size}{}; give {} size from {} to {}",
        if .size > .sizes.end() { ", which would overflow the limits on lengths, pieces or time" } else { "" },
        if *.must_be_even { "an even" } else { "a" }, .sizes.start(), .sizes.end()
    )]
    #[non_exhaustive]
    BadSize {
        /// The name of the family.
        family: &'static str,
        /// The size asked for.
        size: u64,
        /// The sizes that the family has.
        sizes: RangeInclusive<u64>,
        /// Whether it has only the even ones among those.
        must_be_even: bool,
    },
    /// A layout breaks the job's rules. The list ends after 100 faults.
    #[error("{}", Lines(.0))]
    InvalidLayout(Vec<Fault>),
    /// A layout that this library made has failed its own check. That is a bug here, and no fault of the input.
    #[error("a layout of stripfit's own failed its check, which is a bug; please report it with the job:\n{}", Lines(.0))]
    SelfCheck(Vec<Fault>),
    /// The system does not grant the memory that the job may take.
    #[error(
        "{pieces} pieces may take {:.1} GB of memory, which is more than there is; split the job{}",
        *.bytes as f64 / 1e9,
        if *.fits_one_pass { ", or make one pass without a search" } else { "" }
    )]
    #[non_exhaustive]
    NotEnoughMemory {
        /// The number of pieces.
        pieces: u64,
        /// The memory that was asked for.
        bytes: u64,
        /// Whether there is enough for [one pass](crate::Options::with_order).
        fits_one_pass: bool,
    },
}

impl Error {
    /// Turns the faults of a layout that this library has made itself into a failed self-check.
    pub(crate) fn into_self_check(self) -> Self {
        match self {
            Self::InvalidLayout(faults) => Self::SelfCheck(faults),
            other => other,
        }
    }
}

/// An item that cannot be placed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}: {problem}", ItemName(*.index, .id.as_deref()))]
pub struct ItemError {
    index: usize,
    id: Option<String>,
    problem: ItemProblem,
}

impl ItemError {
    pub(crate) fn new(index: usize, item: &Item, problem: ItemProblem) -> Self {
        Self { index, id: item.id().map(str::to_owned), problem }
    }

    /// The item's index in the job.
    pub fn index(&self) -> usize {
        self.index
    }

    /// What is wrong with it.
    pub fn problem(&self) -> &ItemProblem {
        &self.problem
    }
}

/// What is wrong with an item.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ItemProblem {
    /// A side is zero or negative.
    #[error("the size {width} x {height} has a zero or negative side; give a width and a height above zero")]
    #[non_exhaustive]
    SizeNotPositive {
        /// The item's width.
        width: Length,
        /// The item's height.
        height: Length,
    },
    /// The item does not fit between the side margins.
    #[error(
        "{width} x {height} is too wide for the usable strip width {usable_width}; {}",
        if *.fits_turned {
            "it would fit turned, so use a wider strip or let it turn"
        } else {
            "it would not fit turned either, so use a wider strip or divide the piece"
        }
    )]
    #[non_exhaustive]
    TooWide {
        /// The item's width.
        width: Length,
        /// The item's height.
        height: Length,
        /// The strip width less the side margins.
        usable_width: Length,
        /// Whether it would fit if it were allowed to turn.
        fits_turned: bool,
    },
    /// The item does not fit between the end margins of a sheet.
    #[error(
        "{width} x {height} is too long for a sheet with the usable length {usable_length}; {}",
        if *.fits_turned {
            "it would fit turned, so raise the maximum length or let it turn"
        } else {
            "divide the piece or raise the maximum length"
        }
    )]
    #[non_exhaustive]
    TooLong {
        /// The item's width.
        width: Length,
        /// The item's height.
        height: Length,
        /// The greatest length of a sheet less the end margins.
        usable_length: Length,
        /// Whether it would fit if it were allowed to turn.
        fits_turned: bool,
    },
    /// The item fits no sheet of its material.
    #[error(
        "{width} x {height} fits no sheet in stock, of which the largest has a usable {} x {}; {}",
        .largest.0,
        .largest.1,
        if *.fits_turned {
            "it would fit turned, so add a larger sheet or let it turn"
        } else {
            "add a larger sheet or divide the piece"
        }
    )]
    #[non_exhaustive]
    FitsNoStock {
        /// The item's width.
        width: Length,
        /// The item's height.
        height: Length,
        /// The width and height within the margins of the largest sheet that suits it.
        largest: (Length, Length),
        /// Whether it would fit if it were allowed to turn.
        fits_turned: bool,
    },
    /// The item is longer than any bar of its material.
    #[error(
        "the length {length} fits no bar in stock, of which the longest has a usable {longest}; add a longer bar or divide the piece"
    )]
    #[non_exhaustive]
    FitsNoBar {
        /// The item's length.
        length: Length,
        /// The length within the margins of the longest bar that suits it.
        longest: Length,
    },
    /// The item has a length alone, and the job has no bars.
    #[error("{length} is a length alone, and there are no bars in stock; add bars, or give the piece a width too")]
    #[non_exhaustive]
    NeedsBars {
        /// The item's length.
        length: Length,
    },
    /// The item has two sides, and all stock is bars.
    #[error(
        "{width} x {height} needs a sheet, and there are only bars in stock; add sheets, or give the piece a length alone"
    )]
    #[non_exhaustive]
    NeedsSheets {
        /// The item's width.
        width: Length,
        /// The item's height.
        height: Length,
    },
    /// No sheet in stock is of its material.
    #[error(
        "no sheet of {material:?} is in stock, which has {}; add one, or spell the material as the stock does", quoted(.in_stock)
    )]
    #[non_exhaustive]
    NoStockOfMaterial {
        /// The item's material.
        material: String,
        /// The materials in stock.
        in_stock: Vec<String>,
    },
    /// The item differs from the first of its [run](Item::with_run).
    #[error(
        "its {property} differs from that of the first piece of the run {run:?}; give all pieces of a run the same"
    )]
    #[non_exhaustive]
    UnlikeItsRun {
        /// The name of the run.
        run: String,
        /// What differs, in words.
        property: &'static str,
    },
    /// The item is the first of a [run](Item::with_run) that has no room as a whole.
    #[error(
        "the run {run:?} is {length} along the grain and {width} across it, and has no room in one piece; divide the run, or add larger material"
    )]
    #[non_exhaustive]
    RunTooLarge {
        /// The name of the run.
        run: String,
        /// The size of its widest piece across the grain.
        width: Length,
        /// The size of all its pieces along the grain, with the spacing between them.
        length: Length,
    },
    /// The item is too thin for the rules of the saw to be kept within its [run](Item::with_run), or leaves too thin
    /// a waste beside it.
    #[error(
        "in the run {run:?} the piece, or the waste beside it, is narrower than the {least} that the saw needs; take it out of the run, or lower the least strip or waste"
    )]
    #[non_exhaustive]
    ThinInRun {
        /// The name of the run.
        run: String,
        /// The greater of the least strip and the least waste.
        least: Length,
    },
    /// The item has another material than the first of its [stack](Item::with_stack).
    #[error(
        "its material differs from that of the first piece of the stack {stack:?}; give each material its own stack"
    )]
    #[non_exhaustive]
    UnlikeItsStack {
        /// The name of the stack.
        stack: String,
    },
    /// The item fits the material, but no cuts were found that free it and keep the rules of the saw.
    #[error(
        "no way was found to cut {width} x {height} free from the material under {rule}; change its size or the material, or relax that"
    )]
    #[non_exhaustive]
    CannotBeFreed {
        /// The item's width.
        width: Length,
        /// The item's height.
        height: Length,
        /// The rule that prevents it, in words.
        rule: String,
    },
    /// With this item, the pieces that may be left out have more than [`Job::MAX_PRIORITIES`] priorities.
    #[error(
        "there are more than {} different priorities; give pieces that are about as urgent the same one",
        Job::MAX_PRIORITIES
    )]
    TooManyPriorities,
    /// The item's value is negative, too large or not a number.
    #[error("the value is {value}; give a number from 0 to 1e19")]
    #[non_exhaustive]
    BadValue {
        /// The value given.
        value: Number,
    },
}

impl ItemProblem {
    /// Whether the item is only too large.
    pub(super) fn is_of_size(&self) -> bool {
        matches!(self, Self::TooWide { .. } | Self::TooLong { .. } | Self::FitsNoStock { .. } | Self::FitsNoBar { .. })
    }
}

fn quoted(materials: &[String]) -> String {
    let names = Vec::from_iter(materials.iter().take(LISTED_MATERIALS).map(|name| format!("{name:?}")));
    names.join(", ") + if materials.len() > LISTED_MATERIALS { " and more" } else { "" }
}

struct Lines<'a, T>(&'a [T]);

impl<T: fmt::Display> fmt::Display for Lines<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines: Vec<String> = self.0.iter().take(LISTED).map(T::to_string).collect();
        if self.0.len() > LISTED {
            lines.push(format!("and {} more", self.0.len() - LISTED));
        }
        formatter.write_str(&lines.join("\n"))
    }
}
