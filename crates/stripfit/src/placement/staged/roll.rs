//! The tree search on a roll, cut or not.
//!
//! Where the first cut may run across, strips follow one another for as long as the pieces last. Where it runs along, a
//! strip is as long as its sheet, so the lengths must be fixed first.

use super::beam::{search, work_per_width};
use super::closing::ways_to_close;
use super::guide::Guide;
use super::pool::Pool;
use super::subproblem::{Blank, CUTS_WORK, Laid, MAX_CHAINS, OpenLength, Subproblem, pieces_of};
use crate::model::{Direction, Guillotine};
use crate::problem::{
    Catalogue, ENDLESS, Material, Obstacles, Offer, Placed, SheetPlace, Sheets, Size, StockInstance, Stretch,
    divide_up, height_of,
};
use crate::runtime::Meter;

/// A first pass lays pieces for about so many times the length of the longest at a time.
const BATCH_LENGTHS: f64 = 8.0;
/// The most work of a first pass on fixed lengths, and the number of times that it doubles them.
const MAX_FIXED_WORK: u64 = 5_000_000_000;
const DOUBLINGS: u32 = 12;

/// A sheet of a cut roll, or strips of one that is not cut. Its pieces are measured from its start.
#[derive(Clone)]
pub(crate) struct Band {
    pub start: i64,
    pub length: i64,
    pub pieces: Vec<Placed>,
}

#[derive(Clone, Copy)]
pub(crate) struct StagedRoll<'a> {
    pub catalogue: &'a Catalogue,
    /// The pieces, with the job's rules.
    pub instance: &'a StockInstance,
}

impl StagedRoll<'_> {
    pub fn sheets(self) -> Option<Sheets> {
        if let Material::CutRoll(sheets) = self.catalogue.material { Some(sheets) } else { None }
    }

    /// Where the next band can begin.
    pub fn after(self, band: &Band) -> i64 {
        band.start + band.length + self.sheets().map_or(0, |sheets| self.catalogue.uneven.extra_length(sheets))
    }

    fn defects(self, start: i64, length: i64) -> Obstacles {
        self.catalogue.uneven.defects.window(start, Size::new(self.catalogue.width, length))
    }

    /// The rules for strips across, if the job allows any. Where its first cut runs along, the whole width is the one strip
    /// of stage 1.
    pub fn rules_across(self) -> Option<Guillotine> {
        let Guillotine { stages, first_cut } = self.instance.guillotine.unwrap_or_default();
        let is_along = first_cut == Some(Direction::Along);
        let is_too_wide =
            self.instance.saw.and_then(|saw| saw.max_strip).is_some_and(|most| most < self.catalogue.width);
        (!is_along || (stages != Some(1) && !is_too_wide)).then(|| Guillotine {
            stages: stages.map(|stages| stages - u32::from(is_along)),
            first_cut: Some(Direction::Across),
        })
    }

    /// As many of the pieces as the search can lay in strips across, from `start` on.
    pub fn in_strips(self, offers: &[Offer], start: i64, guide: Guide, meter: &mut Meter) -> Vec<Band> {
        let Catalogue { width, ref uneven, .. } = *self.catalogue;
        let Some(guillotine) = self.rules_across() else { return Vec::new() };
        let open_length = Some(match self.sheets() {
            Some(sheets) => OpenLength {
                start,
                capacity: sheets.capacity,
                between: uneven.extra_length(sheets),
                charge: uneven.saving,
            },
            None => OpenLength { start, capacity: ENDLESS / 2, between: 0, charge: 0 },
        });
        let blanks = &[Blank { sheet_type: 0, size: Size::new(width, ENDLESS), obstacles: uneven.defects.clone() }];
        let laid =
            search(&Subproblem { instance: self.instance, guillotine, offers, blanks, open_length }, guide, meter);
        let is_cut = self.sheets().is_some();
        let bands = laid.chunk_by(
            |first, second| if is_cut { first.sheet == second.sheet } else { first.strip[0] == second.strip[0] },
        );
        let band = |own: &[Laid]| {
            let start = own[0].strip[0];
            let pieces = own.iter().map(|each| Placed { spot: each.piece.spot.raised(-start), ..each.piece }).collect();
            let band = Band { start, length: own[own.len() - 1].strip[1] - start, pieces };
            if is_cut { self.closed(band, meter) } else { Some(band) }
        };
        bands.map_while(band).collect()
    }

    /// As many of the pieces as the search can lay on so much of the roll, which is cut into the longest sheets.
    pub fn in_length(self, offers: &[Offer], [start, end]: [i64; 2], guide: Guide, meter: &mut Meter) -> Vec<Band> {
        let capacity = self.sheets().map_or(ENDLESS, |sheets| sheets.capacity);
        let band_at =
            |start: i64| (start < end).then(|| Band { start, length: capacity.min(end - start), pieces: Vec::new() });
        let next = |band: &Band| band_at(self.after(band)).filter(|_| band.length == capacity);
        let most =
            offers.iter().map(|offer| offer.count as usize).sum::<usize>() + self.catalogue.uneven.obstacle_count();
        let empty = Vec::from_iter(std::iter::successors(band_at(start), next).take(most));
        let blank = |band: &Band| Blank {
            sheet_type: 0,
            size: Size::new(self.catalogue.width, band.length),
            obstacles: self.defects(band.start, band.length),
        };
        let laid = search(
            &Subproblem::on_sheets(self.instance, offers, &Vec::from_iter(empty.iter().map(blank))),
            guide,
            meter,
        );
        let band = |own: &[Laid]| self.closed(Band { pieces: pieces_of(own), ..empty[own[0].sheet] }, meter);
        laid.chunk_by(|first, second| first.sheet == second.sheet).map_while(band).collect()
    }

    /// The band as a sheet that ends with its pieces. `None` if no cuts are found for that.
    fn closed(self, band: Band, meter: &mut Meter) -> Option<Band> {
        let Some(saw) = self.instance.saw else { return Some(Band { length: height_of(&band.pieces), ..band }) };
        let keeps_rules = |pieces: &Vec<Placed>| {
            meter.charge(CUTS_WORK * pieces.len() as u64);
            let size = Size::new(self.catalogue.width, height_of(pieces));
            let defects = self.defects(band.start, size.height);
            !pieces.iter().any(|piece| defects.hit(piece.spot))
                && self.instance.cuts_for(size, &defects, pieces).is_some()
        };
        let has_room = |&lead: &i64| {
            self.sheets().is_none_or(|sheets| self.catalogue.uneven.is_empty() && band.length + lead <= sheets.capacity)
        };
        let pieces =
            ways_to_close(&band.pieces, band.length, Some(saw.padding().max(1)).filter(has_room)).find(keeps_rules)?;
        Some(Band { length: height_of(&pieces), pieces, ..band })
    }

    /// The stretches of bands that follow one another, or `None` if no cuts are found for a roll that is not cut.
    pub fn stretches(self, bands: Vec<Band>, meter: &mut Meter) -> Option<Vec<Stretch>> {
        let stretch = |band: Band| Stretch {
            place: SheetPlace { start: if self.catalogue.uneven.is_empty() { 0 } else { band.start }, kept: None },
            pieces: band.pieces,
        };
        if self.sheets().is_some() {
            return Some(bands.into_iter().map(stretch).collect());
        }
        let length = self.after(bands.last()?);
        let pieces = bands
            .iter()
            .flat_map(|band| band.pieces.iter().map(|piece| Placed { spot: piece.spot.raised(band.start), ..*piece }));
        Some(vec![stretch(self.closed(Band { start: 0, length, pieces: pieces.collect() }, meter)?)])
    }

    /// The stretches from which a search starts, if a way is found to lay every piece.
    pub fn first_pass(self) -> Option<Vec<Stretch>> {
        let never_stopped = &false.into();
        let meter = &mut Meter::new(0, never_stopped);
        self.first_strips(meter).and_then(|bands| self.stretches(bands, meter)).or_else(|| self.first_lengths(meter))
    }

    fn first_strips(self, meter: &mut Meter) -> Option<Vec<Band>> {
        let longest = self.instance.types.iter().map(|each| each.size.width.max(each.size.height)).max()?;
        let length = (BATCH_LENGTHS * longest as f64).max(self.sheets().map_or(0.0, |sheets| sheets.capacity as f64));
        let (mut pool, mut demand) = (Pool::new(self.instance), self.instance.counts());
        let (mut bands, mut left) = (Vec::new(), self.catalogue.piece_count());
        while left > 0 {
            let offers = pool.sample(&demand, length * self.catalogue.width as f64, |_| true);
            let mut batch =
                self.in_strips(&offers, bands.last().map_or(0, |last| self.after(last)), Guide::TUNED, meter);
            let count = |bands: &[Band]| bands.iter().map(|band| band.pieces.len()).sum::<usize>();
            // The last bands have had little to choose from.
            if count(&batch) < left {
                batch.truncate(batch.len().div_ceil(2));
            }
            left -= Some(count(&batch)).filter(|&count| count > 0)?;
            batch.iter().flat_map(|band| &band.pieces).for_each(|piece| demand[piece.item_type as usize] -= 1);
            bands.append(&mut batch);
        }
        Some(bands)
    }

    fn first_lengths(self, meter: &mut Meter) -> Option<Vec<Stretch>> {
        let (count, types) = (self.catalogue.piece_count(), &self.instance.types);
        (types.len() <= MAX_CHAINS && work_per_width(count, types.len()) <= MAX_FIXED_WORK).then_some(())?;
        let offers = self.instance.all_offers();
        let longest = types.iter().map(|each| each.size.width.max(each.size.height)).max()?;
        let padding = self.instance.saw.map_or(0, |saw| saw.least_strip.max(saw.least_waste));
        let least = divide_up(self.catalogue.area(), self.catalogue.width.into()).max(longest) + 2 * padding + 1;
        (0..DOUBLINGS).map_while(|doubling| least.checked_mul(1 << doubling).filter(|&end| end < ENDLESS / 2)).find_map(
            |end| {
                let bands = self.in_length(&offers, [0, end], Guide::TUNED, meter);
                (bands.iter().map(|band| band.pieces.len()).sum::<usize>() == count)
                    .then(|| self.stretches(bands, meter))?
            },
        )
    }
}
