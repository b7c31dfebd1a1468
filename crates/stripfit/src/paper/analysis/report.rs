//! What the analysis reports. These are plain records: read their fields.

use std::ops::Range;

use super::ratio::Ratio;
use crate::model::{Job, Length};

/// A Bottom-Left packing, taken apart as in Hougardy and Zondervan's paper.
///
/// All lengths are those of the problem that the paper treats: each piece grown by the job's spacing, on a strip
/// without margins. Pieces are referred to by their index in [`pieces`](Self::pieces), so r₁ is 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// The job.
    pub job: Job,
    /// W, the width of the strip.
    pub width: Length,
    /// The height of the packing.
    pub height: Length,
    /// LB, the largest of the paper's four lower bounds. It stands in for the optimum.
    pub lower_bound: Length,
    /// The pieces, in the order in which they were placed.
    pub pieces: Vec<Step>,
    /// The regions of the horizontal strip partition that are not empty, from the bottom up.
    pub regions: Vec<Region>,
    /// The proof of the ratio 13/6 on this packing. Only the FQW order has one.
    pub proof: Option<Proof>,
}

/// The three sets of the FQW partition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Set {
    /// The first row: the tallest pieces that fit side by side.
    F,
    /// The pieces outside F that are up to half the strip's width.
    Q,
    /// The pieces outside F that are wider than half the strip.
    W,
}

/// One piece as Bottom-Left placed it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The index of its item in the job.
    pub item: usize,
    /// The piece's set in the FQW partition, whatever order was used.
    pub set: Set,
    /// The left edge.
    pub x: Length,
    /// The lower edge.
    pub y: Length,
    /// The size across the strip.
    pub width: Length,
    /// The size along the strip.
    pub height: Length,
    /// The earlier pieces that touch its left face, from the bottom up.
    pub left_supporters: Vec<usize>,
    /// The earlier pieces that touch its bottom face, from left to right.
    pub bottom_supporters: Vec<usize>,
}

/// Hᵢ: the space below the bottom face of rᵢ and above those of all earlier pieces.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Region {
    /// i, counted from 1 as in the paper. The last region, up to the top of the packing, has n + 1.
    pub number: usize,
    /// The heights from the region's bottom to its top.
    pub span: Range<Length>,
    /// The share of it that the finished packing covers.
    pub occupation: Ratio,
}

/// Which branch of the proof applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// Q is empty or ends no higher than the tallest piece, and the ratio is at most 2.
    Simple,
    /// A piece of Q rises above the tallest piece.
    Main,
}

/// The paper's proof, evaluated on one FQW packing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// The branch that applies.
    pub case: Case,
    /// The pieces that the proof singles out, unless Q is empty.
    pub landmarks: Option<Landmarks>,
    /// The lines of H<sub>a+2</sub> to H<sub>L</sub>, in the main case.
    pub program: Option<Program>,
    /// Every lemma, in the paper's order. One with several claims has a row for each.
    pub lemmas: Vec<Check>,
    /// The inequalities that lead from the lower bound to 13/6.
    pub chain: Vec<Check>,
}

/// The pieces that the proof singles out, and the space H′.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Landmarks {
    /// r<sub>T</sub>: the piece of Q with the highest top face.
    pub top: usize,
    /// r<sub>L</sub>: the first piece of Q that touches the left edge, or else r<sub>T</sub>.
    pub left: usize,
    /// r<sub>B</sub>: the leftmost bottom supporter of the first piece of Q.
    pub bottom: usize,
    /// H′: a band as tall as r<sub>T</sub> at the bottom of the strip, and the band beside r<sub>T</sub>.
    pub h_prime: [Range<Length>; 2],
    /// The share of H′ that the finished packing covers.
    pub h_prime_occupation: Ratio,
}

/// The quadratic program that bounds the waste in H<sub>a+2</sub> to H<sub>L</sub>.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// h, the height of these regions together.
    pub height: Length,
    /// The lines of the program's regions, from the bottom up.
    pub lines: Vec<Lines>,
    /// The variables, for each order that a line has.
    pub terms: Vec<Term>,
    /// The objective at these values: an area.
    pub objective: Ratio,
    /// hW/2 + LB·W/12, which the objective never exceeds.
    pub bound: Ratio,
}

/// The lines of one region, which all have one *type*: the pieces of Q that cross them when the first piece is placed
/// above. Types are given as changes, because listed in full they can take quadratic space.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lines {
    /// The [`number`](Region::number) of the region.
    pub region: usize,
    /// The heights from the lowest line to the highest.
    pub span: Range<Length>,
    /// k, the number of pieces in the type.
    pub order: usize,
    /// The leftmost piece of the type.
    pub leftmost: usize,
    /// The pieces of the type that are not in that of the lines before.
    pub joined: Vec<usize>,
    /// The pieces of the type of the lines before that are not in this one.
    pub ended: Vec<usize>,
}

/// The variables of the program for lines of order k.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Term {
    /// k.
    pub order: usize,
    /// LMᵏ: the leftmost piece on any such line.
    pub leftmost: usize,
    /// αₖ: the height of the lines of order k that cross LMᵏ.
    pub alpha: Length,
    /// βₖ: the widest gap that is left over when such a line is less than half occupied.
    pub beta: Length,
}

/// One inequality of the paper. Where it speaks of many lines or pieces, the sides are those of the tightest case.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// Where the paper states it, such as `Lemma 6`.
    pub name: &'static str,
    /// What it says.
    pub statement: &'static str,
    /// Whether the left side must be less than the right one, and not just at most it.
    pub is_strict: bool,
    /// The left side and the right one, unless the statement does not apply to this packing.
    pub sides: Option<[Ratio; 2]>,
}

impl Check {
    /// Whether the inequality is true, or `None` if it does not apply.
    pub fn holds(&self) -> Option<bool> {
        self.sides.as_ref().map(|[left, right]| if self.is_strict { left < right } else { left <= right })
    }
}
