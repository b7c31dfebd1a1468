//! One row of a cut list.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::amount::{amount_of, area};
use super::extra::Extra;
use super::grain::Grain;
use super::length::Length;
use super::ordinal::Ordinal;
use super::tape::{Edge, Tape};

/// The width of every bar. With it, the area of a bar is its length.
pub(super) const BAR_WIDTH: i32 = 1;

/// A rectangle wanted in some number of copies. Each copy is a *piece*.
#[derive(Clone, Debug, Eq)]
pub struct Item {
    width: Length,
    height: Length,
    id: Option<Box<str>>,
    quantity: u64,
    rotate: Option<bool>,
    grain: Grain,
    is_bar: bool,
    details: Option<Arc<Details>>,
}

/// What few items have. It is kept apart, since a job may have millions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Details {
    material: Option<Box<str>>,
    /// The bits of a float, so that items can be compared.
    value: Option<u64>,
    file: Option<Box<Path>>,
    page: Option<u32>,
    extra: Extra,
    /// In the order of [`Edge::ALL`].
    tapes: Option<Box<[Option<Tape>; 4]>>,
    run: Option<Box<str>>,
    stack: Option<Box<str>>,
    is_optional: bool,
    priority: Option<u32>,
    /// What a run that is joined into one item is worth, with every digit.
    exact_worth: Option<Length>,
    is_due: bool,
}

/// The [extra](Item::extra) texts are not compared, since they have no bearing on a layout.
impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        let plain =
            |item: &Self| (item.width, item.height, item.quantity, item.rotate, item.grain, item.is_bar, item.page());
        let value = |item: &Self| item.value().map(f64::to_bits);
        (plain(self), value(self), self.id(), self.material(), self.file())
            == (plain(other), value(other), other.id(), other.material(), other.file())
            && self.tapes().eq(other.tapes())
            && self.stack() == other.stack()
            && (self.run(), self.is_optional(), self.priority()) == (other.run(), other.is_optional(), other.priority())
    }
}

impl Item {
    /// One piece, `width` across the strip and `height` along it.
    pub fn new(width: impl Into<Length>, height: impl Into<Length>) -> Self {
        Self {
            width: width.into(),
            height: height.into(),
            id: None,
            quantity: 1,
            rotate: None,
            grain: Grain::None,
            is_bar: false,
            details: None,
        }
    }

    /// One piece that has a length alone, and is cut from [bars](crate::Stock::bar). It is 1 wide, its
    /// [height](Self::height) is its length, and it never turns.
    ///
    /// ```
    /// use stripfit::{Item, Job, Options, Stock};
    ///
    /// let job = Job::on_stock([Stock::bar(6000)], [Item::bar(1990).with_quantity(6)]).with_spacing(4);
    /// assert_eq!(stripfit::pack(&job, &Options::new())?.sheets().len(), 2);
    /// # Ok::<(), stripfit::Error>(())
    /// ```
    pub fn bar(length: impl Into<Length>) -> Self {
        Self { is_bar: true, ..Self::new(BAR_WIDTH, length) }
    }

    /// Names the item. Ids need not be unique.
    #[must_use]
    pub fn with_id(self, id: impl Into<String>) -> Self {
        Self { id: Some(id.into().into_boxed_str()), ..self }
    }

    /// Sets the number of copies. With none, the item keeps its index and is not placed.
    #[must_use]
    pub fn with_quantity(self, quantity: u64) -> Self {
        Self { quantity, ..self }
    }

    /// Says whether this item may turn by 90 degrees. See [`Rotation`](crate::Rotation) for the job's say in that.
    #[must_use]
    pub fn with_rotate(self, rotate: bool) -> Self {
        Self { rotate: Some(rotate), ..self }
    }

    /// Says which side of the item runs with the material's grain. It is turned where that needs it, whatever the job's
    /// rotation, and lies either way on a sheet without a grain.
    #[must_use]
    pub fn with_grain(self, grain: Grain) -> Self {
        Self { grain, ..self }
    }

    /// Names the item's material. A sheet never holds two, and on stock an item without one suits any sheet.
    #[must_use]
    pub fn with_material(mut self, material: impl Into<String>) -> Self {
        Arc::make_mut(self.details.get_or_insert_default()).material = Some(material.into().into_boxed_str());
        self
    }

    /// Sets what placing one copy is worth, in a [partial](crate::Job::with_partial) job or as a
    /// [filler](Self::with_optional). The default is its area.
    #[must_use]
    pub fn with_value(mut self, value: f64) -> Self {
        Arc::make_mut(self.details.get_or_insert_default()).value = Some(value.to_bits());
        self
    }

    /// Puts the item into a grain run, such as the drawer fronts of one cabinet. The pieces of a run follow one another
    /// up the grain, in the order of the job's items, one spacing apart, with their left or lower edges in line. They
    /// have one quantity, which is the number of such runs. An item without a grain gets the job's, or else its height.
    #[must_use]
    pub fn with_run(mut self, run: impl Into<String>) -> Self {
        Arc::make_mut(self.details.get_or_insert_default()).run = Some(run.into().into_boxed_str());
        self
    }

    /// Puts the item into a stack, which asks for [guillotine cuts](crate::Job::with_guillotine). The pieces of a stack
    /// come off in the order of the job's items: sheet by sheet, and at each cut the side below or to the left first.
    #[must_use]
    pub fn with_stack(mut self, stack: impl Into<String>) -> Self {
        Arc::make_mut(self.details.get_or_insert_default()).stack = Some(stack.into().into_boxed_str());
        self
    }

    /// Makes the item a filler. Its pieces are placed only in room that costs nothing more, by their
    /// [value](Self::with_value), and the others are [left out](crate::Layout::unplaced).
    #[must_use]
    pub fn with_optional(mut self, is_optional: bool) -> Self {
        Arc::make_mut(self.details.get_or_insert_default()).is_optional = is_optional;
        self
    }

    /// Says how urgent the item is. 1 is the most urgent, and an item without a priority is the least. The sheets of
    /// urgent pieces come first, and no piece is left out for less urgent ones.
    #[must_use]
    pub fn with_priority(mut self, priority: u32) -> Self {
        Arc::make_mut(self.details.get_or_insert_default()).priority = Some(priority);
        self
    }

    /// Names the picture that is printed on each copy. The solver ignores it, and `stripfit-io` opens it.
    #[must_use]
    pub fn with_file(mut self, file: impl Into<PathBuf>) -> Self {
        Arc::make_mut(self.details.get_or_insert_default()).file = Some(file.into().into_boxed_path());
        self
    }

    /// Says which page of its [file](Self::with_file) the item is, counted from 1. The default is the first.
    #[must_use]
    pub fn with_page(mut self, page: u32) -> Self {
        Arc::make_mut(self.details.get_or_insert_default()).page = Some(page);
        self
    }

    /// Adds a text that travels with each copy to labels and tables, such as an order number. It replaces one with the
    /// same title. The solver ignores it.
    #[must_use]
    pub fn with_extra(mut self, title: impl Into<Arc<str>>, text: impl Into<Arc<str>>) -> Self {
        Arc::make_mut(self.details.get_or_insert_default()).extra.set(title.into(), text.into());
        self
    }

    /// Puts edge banding on an edge of the item as it is listed. The item's size stays the size to cut.
    #[must_use]
    pub fn with_tape(mut self, edge: Edge, tape: &Tape) -> Self {
        let tapes = Arc::make_mut(self.details.get_or_insert_default()).tapes.get_or_insert_default();
        tapes[edge as usize] = Some(tape.clone());
        self
    }

    /// Takes the thickness of its tapes off an item that was given with its finished size.
    #[must_use]
    pub fn less_tapes(self) -> Self {
        let [across, along] = self.tape_thickness();
        Self { width: self.width - across, height: self.height - along, ..self }
    }

    /// The [tape](Self::with_tape) on each banded edge.
    pub fn tapes(&self) -> impl Iterator<Item = (Edge, &Tape)> + Clone {
        let tapes = self.details.as_ref().and_then(|details| details.tapes.as_deref());
        Edge::ALL.into_iter().zip(tapes.into_iter().flatten()).filter_map(|(edge, tape)| Some((edge, tape.as_ref()?)))
    }

    /// The width and the height with the tapes on.
    pub fn finished_size(&self) -> [Length; 2] {
        let [across, along] = self.tape_thickness();
        [self.width + across, self.height + along]
    }

    /// What the tapes add to the width, and to the height.
    fn tape_thickness(&self) -> [Length; 2] {
        [[Edge::Left, Edge::Right], [Edge::Bottom, Edge::Top]]
            .map(|edges| self.tapes().filter(|(edge, _)| edges.contains(edge)).map(|(_, tape)| tape.thickness()).sum())
    }

    /// The size across the strip, when not turned.
    pub fn width(&self) -> Length {
        self.width
    }

    /// The size along the strip, when not turned.
    pub fn height(&self) -> Length {
        self.height
    }

    /// Whether the item is cut from a [bar](Self::bar).
    pub fn is_bar(&self) -> bool {
        self.is_bar
    }

    /// The item's name, if it has one.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The number of copies.
    pub fn quantity(&self) -> u64 {
        self.quantity
    }

    /// What the item itself says about turning, if anything.
    pub fn rotate(&self) -> Option<bool> {
        self.rotate
    }

    /// The item's own grain. See also [`Job::grain_of`](crate::Job::grain_of).
    pub fn grain(&self) -> Grain {
        self.grain
    }

    /// The item's material, if it names one.
    pub fn material(&self) -> Option<&str> {
        self.details.as_ref()?.material.as_deref()
    }

    /// What one copy is worth, if that is set.
    pub fn value(&self) -> Option<f64> {
        self.details.as_ref()?.value.map(f64::from_bits)
    }

    /// The name of the item's [grain run](Self::with_run), if it is in one.
    pub fn run(&self) -> Option<&str> {
        self.details.as_ref()?.run.as_deref()
    }

    /// The name of the item's [stack](Self::with_stack), if it is in one.
    pub fn stack(&self) -> Option<&str> {
        self.details.as_ref()?.stack.as_deref()
    }

    /// Whether the item is a [filler](Self::with_optional).
    pub fn is_optional(&self) -> bool {
        self.details.as_ref().is_some_and(|details| details.is_optional)
    }

    /// The item's [priority](Self::with_priority), if it has one.
    pub fn priority(&self) -> Option<u32> {
        self.details.as_ref()?.priority
    }

    /// The item's picture, if it has one.
    pub fn file(&self) -> Option<&Path> {
        self.details.as_ref()?.file.as_deref()
    }

    /// The page of that file, if one is set.
    pub fn page(&self) -> Option<u32> {
        self.details.as_ref()?.page
    }

    /// The title and the text of each [extra](Self::with_extra), in the order given.
    pub fn extra(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.details.iter().flat_map(|details| details.extra.iter())
    }

    /// The item's value, or else its area. `None` if that is out of range, which a valid partial job rules out.
    pub(crate) fn worth(&self) -> Option<Length> {
        let exact = self.details.as_ref().and_then(|details| details.exact_worth);
        exact.or_else(|| self.value().map_or_else(|| area(self.width, self.height), amount_of))
    }

    /// Whether a partial job has room for all pieces of this item, and may leave out only others.
    pub(crate) fn is_due(&self) -> bool {
        self.details.as_ref().is_some_and(|details| details.is_due)
    }

    pub(crate) fn into_due(self) -> Self {
        self.changed(true, |details| details.is_due = true)
    }

    pub(super) fn with_exact_worth(self, worth: Option<Length>) -> Self {
        self.changed(true, |details| details.exact_worth = worth)
    }

    pub(crate) fn without_run(self) -> Self {
        let has_run = self.run().is_some();
        self.changed(has_run, |details| details.run = None)
    }

    pub(super) fn without_stack(self) -> Self {
        let has_stack = self.stack().is_some();
        self.changed(has_stack, |details| details.stack = None)
    }

    pub(crate) fn without_priority(self) -> Self {
        let has_priority = self.priority().is_some();
        self.changed(has_priority, |details| details.priority = None)
    }

    pub(crate) fn into_required(self) -> Self {
        let is_optional = self.is_optional();
        self.changed(is_optional, |details| details.is_optional = false)
    }

    /// The details are copied only if the change `is_needed`.
    fn changed(mut self, is_needed: bool, change: impl FnOnce(&mut Details)) -> Self {
        if is_needed {
            change(Arc::make_mut(self.details.get_or_insert_default()));
        }
        self
    }
}

/// How messages refer to an item: `item 3 ("door")`.
pub(crate) struct ItemName<'a>(pub usize, pub Option<&'a str>);

impl fmt::Display for ItemName<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "item {}", Ordinal(self.0))?;
        self.1.map_or(Ok(()), |id| write!(formatter, " ({id:?})"))
    }
}
