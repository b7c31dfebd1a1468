//! The causes that an [`Error`](crate::Error) names, as data. Each prints with its value and its mend.

// Each field is named for what it holds, and the message of its variant shows it in use.
#![allow(missing_docs)]

use std::fmt;

use super::defect::Defect;
use super::item::ItemName;
use super::length::Length;
use super::number::Number;
use super::ordinal::Ordinal;

/// What is wrong with the price of a roll.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PriceProblem {
    #[error("the price is {price}; give a number from 0 to 1e30")]
    OutOfRange { price: Number },
    #[error("some of the widths have no price; give one for each, or none")]
    MissingForSome,
}

/// What is wrong with a tape. It prints as the rest of a sentence whose subject is the tape.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TapeProblem {
    #[error("has the thickness {thickness}; give zero or more")]
    NegativeThickness { thickness: Length },
    #[error("has the price {price}; give a number from 0 to 1e30")]
    BadPrice { price: Number },
    #[error("has two thicknesses or two prices; give each kind of tape an id of its own")]
    SharedId,
}

/// What is wrong with the stock.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StockProblem {
    #[error("{0}, has a zero or negative side; give a width and a height above zero")]
    SizeNotPositive(StockEntry),
    #[error("{0}, has no price and other stock has; give a price for each, 0 for a remnant, or for none")]
    NoPrice(StockEntry),
    #[error("{0}, has an area above 1e19; use a larger unit")]
    AreaTooLarge(StockEntry),
    #[error("{0}, has the price {1}; give a number from 0 to 1e19")]
    BadPrice(StockEntry, Number),
    #[error(
        "margins of {side_margin} at the sides and {end_margin} at the ends leave nothing of a sheet of {width} x {height}; use smaller margins"
    )]
    NoRoomInMargins { side_margin: Length, end_margin: Length, width: Length, height: Length },
    #[error("there is no sheet in stock; give at least one")]
    Empty,
    #[error("the prices or areas of the sheets could add up to more than 1e19; use a larger unit, or split the job")]
    CostsTooLarge,
    #[error("the values or areas of the pieces could add up to more than 1e19; use a larger unit, or split the job")]
    ValuesTooLarge,
    #[error("jobs on stock are not compared; put all sheets into the stock of one job, which chooses among them")]
    Compared,
}

/// The entry of the stock that a problem is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StockEntry {
    pub index: usize,
    pub id: Option<String>,
    pub width: Length,
    pub height: Length,
}

impl fmt::Display for StockEntry {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let id = self.id.as_ref().map(|id| format!(" ({id:?})")).unwrap_or_default();
        write!(formatter, "stock {}{id}, {} x {}", Ordinal(self.index), self.width, self.height)
    }
}

/// What is wrong with a defect. It prints as the rest of a sentence whose subject is the defect.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DefectProblem {
    #[error("has a zero or negative side; give a width and a height above zero")]
    SizeNotPositive,
    #[error(
        "lies outside the sheet, which has x from 0 to {width} and y from 0 to {length}; measure x across it and y along it"
    )]
    OutsideSheet { width: Length, length: Length },
    #[error("lies outside the roll, which has x from 0 to {width} and y from 0; measure x across it and y along it")]
    OutsideRoll { width: Length },
    #[error("is for a roll, and the job has stock sheets; give it to the entry of the stock that has it")]
    OnStock,
    #[error("could be on any material's roll; pack the flawed roll as a job of its own")]
    OnSeveralRolls,
}

/// How messages refer to a defect, its index, and the entry of the stock that has it.
pub(super) struct DefectName<'a>(pub &'a Defect, pub usize, pub Option<usize>);

impl fmt::Display for DefectName<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let owner = self.2.map(|stock| format!(" of stock {}", Ordinal(stock))).unwrap_or_default();
        write!(formatter, "defect {}{owner}, {},", Ordinal(self.1), self.0)
    }
}

/// What is wrong with a width that is to be chosen.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WidthProblem {
    #[error("the width is auto, and this needs a strip; give its width")]
    NotKnown,
    #[error("the width is auto, and a job with {setting} needs a known one; give the width of the roll")]
    AutoWith { setting: &'static str },
    #[error("one of the widths is auto, which chooses among all; give it alone, or leave it out")]
    AutoCompared,
    #[error("there are several widths, and a job with grain runs needs one; pack it for each width in turn")]
    RunsCompared,
    #[error("the maximum width {max_width} is for a width that is chosen; leave it out, or make the width auto")]
    MaximumWithoutAuto { max_width: Length },
    #[error("the maximum width is {max_width}; give a width above zero")]
    MaximumNotPositive { max_width: Length },
    #[error("the width {width} is above the maximum width {max_width}; raise that, or pack the job again")]
    AboveMaximum { width: Length, max_width: Length },
}

/// Why the stages of guillotine cuts do not do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StagesProblem {
    #[error("the number of stages is 0; give 1 or more")]
    Zero,
    #[error(
        "in 1 stage of cuts along the roll all pieces lie side by side, which takes {needed} of the usable width {usable_width}; \
         allow 2 stages, or cut across first"
    )]
    RowTooWide { needed: Length, usable_width: Length },
    #[error(
        "no way was found to cut the other pieces round the defects and kept pieces with stage {stages} as the last; \
         allow another stage, or keep fewer"
    )]
    NoWayRoundKept { stages: u32 },
    #[error("the pieces of a grain run are parted across the grain, which 1 stage may not do here; allow 2 stages")]
    OneForRuns,
}

/// Why the rules of a saw do not do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SawProblem {
    #[error("the maximum strip is {max_strip}; give a width above zero")]
    MaxStripNotPositive { max_strip: Length },
    #[error("the maximum strip {max_strip} is below the least strip {least_strip}; raise the one or lower the other")]
    MaxBelowLeast { max_strip: Length, least_strip: Length },
    #[error("no job can have both {rule} and {other}; leave one of the two out")]
    NotWith { rule: &'static str, other: &'static str },
    #[error(
        "no way was found to cut all pieces from the roll under the rules of the saw; relax a rule, or allow another stage"
    )]
    NoWayFound,
}

/// Why one Bottom-Left pass in an order, or its analysis, does not suit a job.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OrderProblem {
    #[error("a Bottom-Left pass in an order has no guillotine cuts; an effort of 0 gives their first pass alone")]
    WithGuillotineCuts,
    #[error("one Bottom-Left pass in an order is for rolls; on stock, an effort of 0 gives the first pass alone")]
    OnStock,
    #[error("a Bottom-Left pass in an order needs a width; give one, or an effort of 0 for a first box alone")]
    WithoutWidth,
    #[error(
        "the index {item} is in the order {listed} times, and its quantity is {quantity}; list it once for each copy"
    )]
    Miscounted { item: usize, listed: usize, quantity: u32 },
    #[error("the order lists the index {item} and the job has {items} items; count from 0")]
    UnknownItem { item: usize, items: usize },
    #[error(
        "the analysis is of one strip, and the job has stock or a roll for each material; give a width and one material"
    )]
    AnalysisOfSheets,
    #[error("the paper's analysis does not hold with defects or kept pieces; leave them out")]
    AnalysisOfObstacles,
    #[error("the paper's analysis does not hold with grain runs or fillers; leave them out")]
    AnalysisOfRunsOrFillers,
}

/// The part of a job that takes the most room, where its lengths overflow.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LargestPart {
    #[error("the strip width {0}")]
    StripWidth(Length),
    #[error("the sheet side {0}")]
    SheetSide(Length),
    #[error("the margin {0}")]
    Margin(Length),
    #[error("the defect or kept piece that reaches to {0}")]
    Obstacle(Length),
    #[error("{}, {quantity} of {width} x {height},", ItemName(*.index, .id.as_deref()))]
    Item { index: usize, id: Option<String>, quantity: u64, width: Length, height: Length },
}
