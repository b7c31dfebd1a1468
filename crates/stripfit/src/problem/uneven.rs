//! A roll that is not the same everywhere, because it has defects or kept pieces.

use super::geometry::{Size, Spot};
use super::grid::Grid;
use super::material::{Cost, Material, Sheets};
use super::obstacles::Obstacles;
use super::packing::{Packing, SheetPlace};
use super::placed::{Placed, height_of};
use crate::model::{Job, Layout, Length};

#[derive(Clone, Debug, Default)]
pub(crate) struct Uneven {
    /// The defects of the whole roll, measured from the room for pieces of a sheet that begins where the roll does.
    pub defects: Obstacles,
    /// A roll that is not cut has at most one.
    pub kept: Vec<KeptSheet>,
    /// By how much a sheet is shorter than it is charged.
    pub saving: i64,
}

#[derive(Clone, Debug)]
pub(crate) struct KeptSheet {
    /// The kept pieces, and the cuts that are made, which reach no higher.
    pub pieces: Obstacles,
    /// Where the sheet begins, if defects make that matter.
    pub start: Option<i64>,
}

/// A sheet of an uneven roll, or the whole of one that is not cut.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub place: SheetPlace,
    /// The pieces on the stretch, without the kept ones.
    pub pieces: Vec<Placed>,
}

impl Uneven {
    /// `kept` has the job's kept pieces alone.
    pub(super) fn new(job: &Job, kept: &Layout, step: i128) -> Self {
        let grid = Grid::new(job, None, step);
        let defect = |defect| grid.defect(defect, [job.width(), Length::MAX]);
        let slits = job.slits();
        let sheet = |(rank, (_, pieces)): (usize, (usize, Vec<usize>))| {
            let pieces = pieces.into_iter().map(|index| grid.kept(&job.kept()[index]));
            let lines = slits.get(rank).into_iter().flatten().map(|slit| grid.slit(slit));
            KeptSheet {
                pieces: Obstacles::new(pieces.chain(lines)),
                start: kept.sheet_starts().get(rank).map(|start| (start.ticks() / step) as i64),
            }
        };
        Self {
            defects: Obstacles::new(job.defects().iter().filter_map(defect)),
            kept: job.kept.sheets().into_iter().enumerate().map(sheet).collect(),
            saving: (job.saving_per_sheet().ticks() / step) as i64,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.defects.is_empty() && self.kept.is_empty()
    }

    pub fn has_made_cuts(&self) -> bool {
        self.kept.iter().flat_map(|sheet| sheet.pieces.all()).any(|each| !each.is_piece)
    }

    pub fn obstacle_count(&self) -> usize {
        self.defects.all().len() + self.kept.iter().map(|sheet| sheet.pieces.all().len()).sum::<usize>()
    }

    /// The place of a roll that is not cut.
    pub fn whole(&self) -> SheetPlace {
        SheetPlace { start: 0, kept: (!self.kept.is_empty()).then_some(0) }
    }

    pub fn kept_at(&self, place: SheetPlace) -> &Obstacles {
        place.kept.map_or(Obstacles::NONE, |rank| &self.kept[rank].pieces)
    }

    /// Whether the sheet may begin nowhere else.
    pub fn is_pinned(&self, place: SheetPlace) -> bool {
        place.kept.is_some_and(|rank| self.kept[rank].start.is_some())
    }

    /// The obstacles on a sheet that is at least as high as its kept pieces.
    pub fn obstacles(&self, place: SheetPlace, size: Size) -> Obstacles {
        let defects = self.defects.window(place.start, size);
        let kept = self.kept_at(place);
        if defects.is_empty() { kept.clone() } else { Obstacles::new(defects.all().iter().chain(kept.all()).copied()) }
    }

    pub fn height(&self, stretch: &Stretch) -> i64 {
        height_of(&stretch.pieces).max(self.kept_at(stretch.place).reach())
    }

    /// What a sheet takes of the roll beyond its height. It may be negative.
    pub fn extra_length(&self, sheets: Sheets) -> i64 {
        sheets.overhead - self.saving
    }

    /// Where the sheet after this one can begin.
    pub fn end(&self, sheets: Sheets, stretch: &Stretch) -> i64 {
        stretch.place.start + self.height(stretch) + self.extra_length(sheets)
    }

    /// The cost of sheets at the given places and of the given heights, including the scrap between them.
    pub fn cost(&self, material: Material, sheets: impl Iterator<Item = (SheetPlace, i64)>) -> Cost {
        let (count, end) = sheets.fold((0, 0), |(count, _), (place, height)| (count + 1, place.start + height));
        match material {
            Material::CutRoll(sheets) if count > 0 => {
                Cost { value: end + sheets.overhead + self.saving * (count as i64 - 1), sheets: count }
            }
            _ => Cost { value: end, sheets: 0 },
        }
    }

    /// `sheet_of` and `places` are empty on a roll that is not cut.
    pub fn packing(
        &self,
        material: Material,
        spots: Vec<Spot>,
        sheet_of: Vec<u32>,
        places: Vec<SheetPlace>,
    ) -> Packing {
        if places.is_empty() {
            let mut packing = Packing::new(material, spots, sheet_of);
            packing.cost.value = packing.cost.value.max(self.kept_at(self.whole()).reach());
            return packing;
        }
        let mut heights: Vec<i64> = places.iter().map(|&place| self.kept_at(place).reach()).collect();
        for (spot, &sheet) in spots.iter().zip(&sheet_of) {
            heights[sheet as usize] = spot.top().max(heights[sheet as usize]);
        }
        Packing { cost: self.cost(material, places.iter().copied().zip(heights)), spots, sheet_of, places }
    }
}
