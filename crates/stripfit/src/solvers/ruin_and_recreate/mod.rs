//! Ruin and recreate (Schrimpf, Schneider, Stamm-Wilbrandt and Dueck 2000).
//!
//! A step takes some pieces out of a partial packing ([`ruin`]), fills that room again by a beam search with random
//! weights ([`recreate`]), and keeps the result unless it is much worse ([`acceptance`]). An [`Attempt`] does so on
//! several sheets, under any rules, by beams ([`exchange`]) or by single pieces ([`insertion`]).

pub(super) mod acceptance;
mod advance;
mod attempt;
mod clean_rooms;
mod clearing;
mod construction;
mod draft;
mod easing;
mod exchange;
mod focus;
mod insertion;
mod open_sheets;
mod parting;
pub(super) mod recreate;
mod refill;
mod refill_rooms;
pub(super) mod ruin;
mod side_by_side;
mod windows;

pub(super) use attempt::Attempt;
pub(super) use construction::construct;
pub(super) use draft::Draft;
pub(super) use easing::Easing;
pub(super) use open_sheets::MAX_PIECES_ON_OPEN_SHEET;
pub(super) use refill::SIDEWAYS_CHANCE;
