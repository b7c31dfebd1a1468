//! Gives the pieces their tapes, and takes the thickness off finished sizes.

use rustc_hash::FxHashMap;
use stripfit::{Edge, Item, Job, Length, Tape, Unit};

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::tape::tape_thickness_in;
use crate::read::numbers::{Conversion, Measure, Rounding};
use crate::read::records::{Draft, Edges, PieceList, PiecePlace, WrittenTape};
use crate::read::settings::{GivenTape, Settings};
use crate::read::words::fold;
use crate::schema::settings::Setting;
use crate::text::banding::{Listing, Sizes, finished_size};
use crate::text::quote;

/// In micrometres. In another unit than millimetres, a bare number that would be thicker may be meant in millimetres.
const THICKEST_BARE: f64 = 3200.0;

/// A tape, and whether anything states its thickness.
struct Kind {
    tape: Tape,
    has_thickness: bool,
    is_used: bool,
}

pub(super) struct Banding {
    kinds: Vec<Kind>,
    /// The index of the kind with each name as it is written, and with each [`key`].
    indices: FxHashMap<String, usize>,
    /// A thickness has no bearing on which lengths had to be rounded.
    conversion: Conversion,
    /// The setting, which holds for all lists.
    stated: Option<Sizes>,
    /// What the titles of the lists with banded pieces have said.
    titled: Vec<Sizes>,
    /// In a form, the user says later what the sizes are.
    is_for_form: bool,
}

impl Banding {
    pub fn new(settings: &Settings, conversion: &Conversion, is_for_form: bool) -> Result<Self, Error> {
        let mut banding = Self {
            kinds: Vec::new(),
            indices: FxHashMap::default(),
            conversion: conversion.uncounted(),
            stated: settings.sizes(),
            titled: Vec::new(),
            is_for_form,
        };
        let mut given: Vec<GivenTape> = Vec::new();
        for tape in settings.tapes() {
            match given.iter_mut().find(|earlier| earlier.id == tape.id) {
                Some(earlier) => {
                    earlier.thickness = tape.thickness.or(earlier.thickness);
                    earlier.price = tape.price.clone().or(earlier.price.take());
                }
                None => given.push(tape.clone()),
            }
        }
        for GivenTape { id, thickness, price } in given {
            let price =
                price.map(|price| price.per_unit(Length::ZERO, [conversion.bare, conversion.unit])).transpose()?;
            let thickness = match thickness {
                Some(stated) => Some(banding.convert(stated)?),
                None => tape_thickness_in(&id).map(|written| banding.convert_written(&id, written)).transpose()?,
            };
            banding.add(&id, thickness, price);
        }
        Ok(banding)
    }

    fn add(&mut self, name: &str, thickness: Option<Length>, price: Option<f64>) -> usize {
        let tape = price.into_iter().fold(Tape::new(name, thickness.unwrap_or_default()), Tape::with_price);
        let index = self.kinds.len();
        self.kinds.push(Kind { tape, has_thickness: thickness.is_some(), is_used: false });
        self.indices.entry(key(name)).or_insert(index);
        self.indices.insert(name.into(), index);
        index
    }

    fn convert(&mut self, thickness: Measure) -> Result<Length, Error> {
        self.conversion.convert(thickness, Rounding::Down, || Setting::Tapes.into())
    }

    /// For a thickness that stands in a tape's name.
    fn convert_written(&mut self, name: &str, thickness: Measure) -> Result<Length, Error> {
        let unit = self.conversion.bare.filter(|&unit| unit != Unit::Millimetre);
        match thickness.plain().zip(unit) {
            Some((number, unit)) if number.to_f64() * f64::from(unit.micrometres()) > THICKEST_BARE => {
                let fault =
                    format!("the tape {} would be {number} {unit} thick; write its unit, or give ", quote(name));
                let reason = message![fault, Setting::Tapes.given(format!("{name}={number}mm"))];
                Err(Error::new(ProblemKind::Ambiguous, reason).with_value(name))
            }
            _ => self.convert(thickness),
        }
    }

    fn kind_of(&mut self, WrittenTape { name, thickness }: &WrittenTape) -> Result<&Kind, Error> {
        let index = match self.indices.get(&**name).or_else(|| self.indices.get(&key(name))) {
            Some(&index) => index,
            None => {
                let thickness = thickness.map(|written| self.convert_written(name, written)).transpose()?;
                self.add(name, thickness, None)
            }
        };
        self.kinds[index].is_used = true;
        Ok(&self.kinds[index])
    }

    /// The item with its tapes, and with its size to cut.
    pub fn apply(&mut self, mut item: Item, edges: &Edges, place: PiecePlace, draft: &Draft) -> Result<Item, Error> {
        let tapes = match edges {
            Edges::Known(tapes) => {
                return Ok(tapes.iter().fold(item, |item, (edge, tape)| item.with_tape(*edge, tape)));
            }
            Edges::Written(tapes) => tapes,
        };
        let (list, is_for_form) = (draft.list(place), self.is_for_form);
        let sizes = self.stated.or(list.sizes);
        let id = item.id().map(str::to_owned);
        let located = |error: Error| list.list.at(place.row as usize, id.as_deref(), error);
        for (edge, written) in Edge::ALL.into_iter().zip(tapes).filter_map(|(edge, tape)| Some((edge, tape.as_ref()?)))
        {
            let Kind { tape, has_thickness, .. } = self.kind_of(written).map_err(located)?;
            if sizes == Some(Sizes::Finished) && !has_thickness && !is_for_form {
                return Err(located(no_thickness(tape.id())));
            }
            item = item.with_tape(edge, tape);
        }
        self.titled.extend(list.sizes.filter(|sizes| !self.titled.contains(sizes)));
        match sizes {
            Some(Sizes::Finished) => Ok(item.less_tapes()),
            None if finished_size(&item).is_some() && !is_for_form => Err(list.list.locate(unsaid_sizes())),
            _ => Ok(item),
        }
    }

    /// Refuses a list whose thicknesses might have to come off edges that it does not name.
    pub fn check_lists(&self, draft: &Draft) -> Result<(), Error> {
        let is_open = |list: &&PieceList| self.stated.or(list.sizes) != Some(Sizes::Cut);
        let Some((list, title)) =
            draft.lists.iter().filter(is_open).find_map(|list| Some((list, list.tape_column.as_ref()?)))
        else {
            return Ok(());
        };
        let fault = format!(
            "{title} has the thickness of tapes, and does not say plainly which edges get them; if the sizes are to be cut as they are, give "
        );
        let reason = message![
            fault,
            Setting::Sizes.given(Sizes::Cut.name()),
            ", and else add a column for each edge, such as \"Edge L1\""
        ];
        Err(list.list.locate(Error::new(ProblemKind::Ambiguous, reason)))
    }

    /// The job, with what it needs to be saved as it was written.
    pub fn attach(&self, job: Job) -> Job {
        let titled = match self.titled[..] {
            [] => None,
            [sizes] => Some(sizes),
            // Lists of both kinds are saved with the sizes to cut.
            _ => Some(Sizes::Cut),
        };
        let unused_tapes = self.kinds.iter().filter(|kind| !kind.is_used).map(|kind| kind.tape.clone()).collect();
        let listing = Listing { sizes: self.stated.or(titled), unused_tapes };
        let is_open = self.is_for_form && !self.kinds.is_empty();
        let is_plain = listing.unused_tapes.is_empty() && listing.sizes.is_none() && !is_open;
        job.with_attachment((!is_plain).then_some(listing))
    }

    /// A tape that is given and on no edge may be misspelt.
    pub fn warning(&self, settings: &Settings) -> Option<Message> {
        let unused = self.kinds.iter().find(|kind| !kind.is_used).filter(|_| settings.is_users(Setting::Tapes))?;
        Some(format!("no edge has the tape {}", quote(unused.tape.id())).into())
    }
}

/// "2", "2.0" and "2 MM" are one tape, as are "ABS 0,8" and "abs 0.8".
fn key(name: &str) -> String {
    let plain = fold(name).replace(' ', "").replace(',', ".");
    let plain =
        plain.strip_suffix("mm").filter(|rest| rest.ends_with(|last: char| last.is_ascii_digit())).unwrap_or(&plain);
    plain.parse::<f64>().map_or_else(|_| plain.into(), |number| number.to_string())
}

fn no_thickness(name: &str) -> Error {
    let reason = message![
        format!("the sizes are finished, and the thickness of {} is not known; give it, as in ", quote(name)),
        Setting::Tapes.given(format!("{name}=1mm")),
        ", or give ",
        Setting::Sizes.given(Sizes::Cut.name()),
        " if nothing comes off"
    ];
    Error::new(ProblemKind::Missing, reason).with_value(name)
}

fn unsaid_sizes() -> Error {
    let [finished, cut] = [Sizes::Finished, Sizes::Cut].map(|sizes| Setting::Sizes.given(sizes.name()));
    let reason = message![
        "the edge banding has a thickness, and nothing says whether the sizes include it; give ",
        finished,
        " to take it off, or ",
        cut,
        " to cut them as they are"
    ];
    Error::new(ProblemKind::Ambiguous, reason).about(Setting::Sizes)
}
