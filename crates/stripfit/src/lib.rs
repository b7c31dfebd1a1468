//! Strip packing: place rectangles on a strip of fixed width, without overlap, using as little length as possible.
//!
//! Describe a [`Job`], call [`pack`], and get a checked [`Layout`] with a proven lower bound. All geometry is exact.
//!
//! ```
//! use stripfit::{Item, Job, Length, Options, Rotation};
//!
//! let door = Item::new(600, "412.5".parse::<Length>()?).with_id("door").with_quantity(3);
//! let job = Job::new(1370, [door, Item::new(250, 1200)]).with_spacing(5).with_rotation(Rotation::Allowed);
//! let layout = stripfit::pack(&job, &Options::new())?;
//!
//! assert!(layout.lower_bound() <= layout.height());
//! for placement in layout.placements() {
//!     println!("item {} at ({}, {})", placement.item(), placement.x(), placement.y());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This crate touches no files; `stripfit-io` reads cut lists and writes layouts.

// The layers, from the bottom up. Each uses only those before it.
mod model;

mod check;

mod sawing;

mod problem;

mod runtime;

mod placement;

mod bounds;

mod solvers;

mod entry;

mod paper;

pub use entry::{Comparison, compare, pack, pack_with_progress, verify};
pub use model::{
    Attachment, BoundCheck, BoundSource, CancelToken, Certificate, ComparedWidth, Cut, Defect, DefectProblem,
    Direction, Edge, Error, Fault, FaultKind, Grain, Item, ItemError, ItemProblem, Job, LargestPart, Layout, Length,
    LengthError, Number, Objective, Offcut, Options, Order, OrderProblem, ParameterError, Parameters, Placement,
    PriceProblem, Progress, Proposal, Rotation, SawProblem, SawingWork, Sheet, Shortage, StagesProblem, Stock,
    StockEntry, StockProblem, Tape, TapeProblem, Unit, WidthProblem,
};
pub use paper::{Family, analysis};
