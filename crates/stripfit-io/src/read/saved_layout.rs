//! A layout between its file and its check.

use serde_json::value::RawValue;
use stripfit::{
    BoundCheck, BoundSource, ComparedWidth, Cut, Item, Job, Layout, Length, Offcut, Placement, Proposal, Rotation,
};

use crate::error::{Error, ProblemKind};
use crate::schema::extra::{self, Extra};
use crate::schema::placement::PlacementV1;
use crate::schema::settings::Setting;
use crate::schema::values::{self, Sink};

/// A layout as read from a file, not yet checked.
#[derive(Clone, Debug)]
pub struct SavedLayout {
    /// The settings that the file shows, as a job without items.
    pub(super) settings: Job,
    pub(super) has_width: bool,
    /// The whole job, from version 2.
    pub(super) job: Option<Job>,
    pub(super) is_on_stock: bool,
    pub(super) claims: Claims,
    pub(super) pieces: Pieces,
    pub(super) is_trusted: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Claims {
    pub height: Option<Length>,
    pub sheets: Option<Vec<Length>>,
    pub sheet_starts: Option<Vec<Length>>,
    pub lower_bound: Option<Length>,
    pub bound_source: Option<BoundSource>,
    pub optimal: Option<bool>,
    pub certificate: Option<[Length; 2]>,
    pub sheet_stock: Option<Vec<usize>>,
    pub cost: Option<f64>,
    pub cost_bound: Option<f64>,
    pub value_bound: Option<f64>,
    pub unplaced: Option<Vec<(usize, u64)>>,
    pub offcuts: Vec<Offcut>,
    pub cuts: Option<Vec<Cut>>,
    pub compared_widths: Vec<ComparedWidth>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Pieces {
    placements: Vec<Placement>,
    /// Each item's id, from the first of a run of its placements.
    ids: Vec<(usize, String)>,
    /// Each item's extra texts. Another program may use the key too, so what is not understood is passed over.
    extras: Vec<(usize, Extra)>,
}

impl Default for SavedLayout {
    fn default() -> Self {
        Self {
            settings: Job::new(0, []),
            has_width: false,
            job: None,
            is_on_stock: false,
            claims: Claims::default(),
            pieces: Pieces::default(),
            is_trusted: false,
        }
    }
}

impl SavedLayout {
    pub(super) fn width(&self) -> Option<Length> {
        self.has_width.then(|| self.settings.width())
    }

    /// The job that was packed, if the file holds it, as one of version 2 does.
    pub fn job(&self) -> Option<&Job> {
        self.job.as_ref()
    }

    /// Takes the file's lower bound as proven: for a layout that your own program has packed and stored.
    #[must_use]
    pub fn trusted(self) -> Self {
        Self { is_trusted: true, ..self }
    }

    /// The placements and claims, for [`stripfit::verify`] to check against a job.
    pub fn into_proposal(self) -> Proposal {
        let width = self.width();
        let claims = self.claims;
        let mut proposal = Proposal::new(self.pieces.placements)
            .with_offcuts(claims.offcuts)
            .with_compared_widths(claims.compared_widths);
        proposal = claim(proposal, self.is_trusted.then_some(BoundCheck::Trust), Proposal::with_bound_check);
        proposal = claim(proposal, width, Proposal::with_width);
        proposal = claim(proposal, claims.height, Proposal::with_height);
        proposal = claim(proposal, claims.sheets, Proposal::with_sheets);
        proposal = claim(proposal, claims.sheet_starts, Proposal::with_sheet_starts);
        proposal = claim(proposal, claims.lower_bound, Proposal::with_lower_bound);
        proposal = claim(proposal, claims.bound_source, Proposal::with_bound_source);
        proposal = claim(proposal, claims.optimal, Proposal::with_optimal);
        proposal = claim(proposal, claims.sheet_stock, Proposal::with_sheet_stock);
        proposal = claim(proposal, claims.cost, Proposal::with_cost);
        proposal = claim(proposal, claims.cost_bound, Proposal::with_cost_bound);
        proposal = claim(proposal, claims.value_bound, Proposal::with_value_bound);
        proposal = claim(proposal, claims.unplaced, Proposal::with_unplaced);
        proposal = claim(proposal, claims.cuts, Proposal::with_cuts);
        claim(proposal, claims.certificate, |proposal, [height, bound]| proposal.with_certificate(height, bound))
    }

    /// Checks the layout against the job that it holds, or else against the pieces and settings that it shows itself.
    ///
    /// # Errors
    /// If it has neither a job nor a width, or is not valid.
    pub fn into_layout(mut self) -> Result<Layout, Error> {
        if let Some(job) = self.job.take() {
            return Ok(stripfit::verify(&job, self.into_proposal())?);
        }
        if self.is_on_stock {
            let reason = "the layout is on stock sheets and has no \"job\"; add the job with its stock";
            return Err(Error::new(ProblemKind::Missing, reason).about(Setting::Stock));
        }
        if !self.has_width {
            let reason = "the layout has no \"width\"; add the strip's width";
            return Err(Error::new(ProblemKind::Missing, reason).about(Setting::Width));
        }
        let job = self.settings.clone().with_items_of(&Job::new(0, self.pieces.items()));
        let bound_check = if self.is_trusted { BoundCheck::Trust } else { BoundCheck::SearchWithOwnTurns };
        let proposal = self.into_proposal().with_bound_check(bound_check);
        // With every piece free to turn, no bound is raised above what the real job might have.
        let free = stripfit::verify(&job.clone().with_rotation(Rotation::Allowed), proposal.clone())?;
        // The job is saved with the layout and may be packed again, so it frees more pieces only if the claims need it.
        let has_same_claims =
            |layout: &Layout| layout.lower_bound() == free.lower_bound() && layout.certificate() == free.certificate();
        Ok(stripfit::verify(&job, proposal).ok().filter(has_same_claims).unwrap_or(free))
    }
}

fn claim<T>(proposal: Proposal, stated: Option<T>, add: impl FnOnce(Proposal, T) -> Proposal) -> Proposal {
    match stated {
        Some(value) => add(proposal, value),
        None => proposal,
    }
}

impl Pieces {
    /// The items that the placements show. An item may turn if one of its pieces is turned.
    fn items(&self) -> Vec<Item> {
        let count = self.placements.iter().map(|placement| placement.item() + 1).max().unwrap_or(0);
        let mut items = vec![Item::new(1, 1).with_quantity(0); count.min(Job::MAX_PIECES as usize)];
        for placement in &self.placements {
            if let Some(item) = items.get_mut(placement.item()) {
                let [width, height] = [placement.width(), placement.height()];
                let unturned = if placement.rotated() { Item::new(height, width) } else { Item::new(width, height) };
                let is_turned = placement.rotated() || item.rotate() == Some(true);
                let counted = unturned.with_quantity(item.quantity() + 1);
                *item = if is_turned { counted.with_rotate(true) } else { counted };
            }
        }
        for (index, id) in &self.ids {
            if let Some(item) = items.get_mut(*index) {
                *item = item.clone().with_id(id);
            }
        }
        for (index, extra) in &self.extras {
            if let Some(item) = items.get_mut(*index) {
                *item = extra::attach(item.clone(), extra);
            }
        }
        items
    }
}

impl<'a> Sink<'a> for Pieces {
    type Record = PlacementV1<&'a RawValue, &'a RawValue>;
    const NOUN: &'static str = "placement";

    fn take(&mut self, record: Self::Record) {
        let item = record.item.0;
        if let Some(id) = record.id.filter(|_| self.ids.last().is_none_or(|(latest, _)| *latest != item)) {
            self.ids.push((item, values::text(id).into()));
        }
        if self.extras.last().is_none_or(|(latest, _)| *latest != item) {
            self.extras.extend(record.extra.and_then(extra::parse).map(|extra| (item, extra)));
        }
        let placement = Placement::new(item, record.x.0, record.y.0, record.width.0, record.height.0);
        self.placements
            .push(placement.with_rotated(record.rotated).with_sheet(record.sheet.map_or(0, |sheet| sheet.0)));
    }
}
