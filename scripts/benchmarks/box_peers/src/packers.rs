//! Each crate as a function that fills a given box.

use std::collections::BTreeMap;

use binpack2d::maxrects::{Heuristic, MaxRectsBin};
use rectangle_pack::{GroupedRectsToPlace, RectToInsert, TargetBin};
use texture_packer::texture::Texture;
use texture_packer::texture::memory_rgba8_texture::RGBA8;
use texture_packer::{TexturePacker, TexturePackerConfig};

/// A width and a height.
pub type Size = [u32; 2];
/// x, y, width and height.
pub type Place = [u32; 4];
/// Takes the pieces, the box, and whether pieces may turn. `None` if some piece is left over.
pub type Packer = fn(&[Size], Size, bool) -> Option<Vec<Place>>;

/// The ways in which a crate is tried.
pub fn of_crate(name: &str) -> Option<&'static [Packer]> {
    Some(match name {
        "binpack2d" => &[
            |sizes, room, rotate| with_binpack2d(sizes, room, rotate, Heuristic::BottomLeftRule),
            |sizes, room, rotate| with_binpack2d(sizes, room, rotate, Heuristic::BestShortSideFit),
        ],
        "crunch" => &[with_crunch],
        "etagere" => &[with_etagere],
        "guillotiere" => &[with_guillotiere],
        "rectangle-pack" => &[with_rectangle_pack],
        "texture_packer" => &[with_texture_packer],
        _ => return None,
    })
}

/// Whether the order in which a crate gets the pieces makes no difference.
pub fn sorts_by_itself(name: &str) -> bool {
    matches!(name, "crunch" | "rectangle-pack")
}

fn with_binpack2d(sizes: &[Size], room: Size, rotate: bool, rule: Heuristic) -> Option<Vec<Place>> {
    let mut bin = MaxRectsBin::new(room[0] as i32, room[1] as i32);
    let place = |&[width, height]: &Size| {
        let piece = binpack2d::Dimension::new(width as i32, height as i32);
        let found = bin.insert(&piece, rule).or_else(|| rotate.then(|| bin.insert(&piece.to_flipped(), rule))?)?;
        Some([found.x(), found.y(), found.width(), found.height()].map(|number| number as u32))
    };
    sizes.iter().map(place).collect()
}

fn with_crunch(sizes: &[Size], room: Size, rotate: bool) -> Option<Vec<Place>> {
    let rotation = if rotate { crunch::Rotation::Allowed } else { crunch::Rotation::None };
    let items = sizes.iter().map(|&[width, height]| crunch::Item::new((), width as usize, height as usize, rotation));
    let packed = crunch::pack(crunch::Rect::of_size(room[0] as usize, room[1] as usize), items).ok()?;
    Some(packed.iter().map(|item| [item.rect.x, item.rect.y, item.rect.w, item.rect.h].map(|n| n as u32)).collect())
}

fn with_etagere(sizes: &[Size], room: Size, _: bool) -> Option<Vec<Place>> {
    let mut shelves = etagere::AtlasAllocator::new(etagere::size2(room[0] as i32, room[1] as i32));
    let place = |&[width, height]: &Size| {
        let corner = shelves.allocate(etagere::size2(width as i32, height as i32))?.rectangle.min;
        Some([corner.x as u32, corner.y as u32, width, height])
    };
    sizes.iter().map(place).collect()
}

fn with_guillotiere(sizes: &[Size], room: Size, _: bool) -> Option<Vec<Place>> {
    let mut tree = guillotiere::AtlasAllocator::new(guillotiere::size2(room[0] as i32, room[1] as i32));
    let place = |&[width, height]: &Size| {
        let corner = tree.allocate(guillotiere::size2(width as i32, height as i32))?.rectangle.min;
        Some([corner.x as u32, corner.y as u32, width, height])
    };
    sizes.iter().map(place).collect()
}

fn with_rectangle_pack(sizes: &[Size], room: Size, _: bool) -> Option<Vec<Place>> {
    let mut pieces = GroupedRectsToPlace::<usize>::new();
    for (index, &[width, height]) in sizes.iter().enumerate() {
        pieces.push_rect(index, None, RectToInsert::new(width, height, 1));
    }
    let mut bins = BTreeMap::from([((), TargetBin::new(room[0], room[1], 1))]);
    let (volume, section) = (&rectangle_pack::volume_heuristic, &rectangle_pack::contains_smallest_box);
    let packed = rectangle_pack::pack_rects(&pieces, &mut bins, volume, section).ok()?;
    Some(packed.packed_locations().values().map(|(_, at)| [at.x(), at.y(), at.width(), at.height()]).collect())
}

fn with_texture_packer(sizes: &[Size], room: Size, rotate: bool) -> Option<Vec<Place>> {
    let mut packer = TexturePacker::new_skyline(TexturePackerConfig {
        max_width: room[0],
        max_height: room[1],
        allow_rotation: rotate,
        texture_padding: 0,
        trim: false,
        ..TexturePackerConfig::default()
    });
    sizes.iter().enumerate().try_for_each(|(index, &size)| packer.pack_own(index, Blank(size)).ok())?;
    Some(packer.get_frames().values().map(|at| [at.frame.x, at.frame.y, at.frame.w, at.frame.h]).collect())
}

/// A texture without pixels, so that only the packing is timed.
#[derive(Clone)]
struct Blank(Size);

impl Texture for Blank {
    type Pixel = RGBA8;

    fn width(&self) -> u32 {
        self.0[0]
    }

    fn height(&self) -> u32 {
        self.0[1]
    }

    fn get(&self, _: u32, _: u32) -> Option<RGBA8> {
        None
    }

    fn set(&mut self, _: u32, _: u32, _: RGBA8) {}
}
