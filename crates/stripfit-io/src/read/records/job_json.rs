//! Jobs in stripfit's own JSON format.

use serde_json::value::RawValue;

use super::draft::Draft;
use super::edges::Edges;
use super::entry::{Entry, Reader, Values};
use super::material_name::MaterialName;
use super::origin::List;
use crate::error::{Error, Numbering, ProblemKind};
use crate::read::settings::Settings;
use crate::read::source::{CellKind, json};
use crate::schema::entries::Entries;
use crate::schema::extra::{self, Extra};
use crate::schema::head::{VERSION_KEY, Version};
use crate::schema::job::{ITEMS_KEY, ItemV1, JobV1, PAGE_KEY};
use crate::schema::layout::JOB_KEY;
use crate::schema::notation::{Notation, WrittenUnit};
use crate::schema::plan::Role;
use crate::schema::settings::{Setting, Target};
use crate::schema::values::{self, Collected, Sink};
use crate::text::extra::MAX_TITLES;
use crate::text::{brief, quote};

/// How messages refer to the job within a layout.
pub(in crate::read) const OF_LAYOUT: &str = "the layout's job";

/// An item with each of its values as written.
type WrittenItem<'a> = ItemV1<Raw<'a>, Raw<'a>, Raw<'a>, Raw<'a>, Raw<'a>, Raw<'a>, Raw<'a>>;
type Raw<'a> = &'a RawValue;

impl<'a> Sink<'a> for Vec<WrittenItem<'a>> {
    type Record = WrittenItem<'a>;
    const NOUN: &'static str = "item";

    fn take(&mut self, item: WrittenItem<'a>) {
        self.push(item);
    }
}

type WrittenJob<'a> = JobV1<'a, Collected<Vec<WrittenItem<'a>>>>;

/// `decimal` is the mark that the user has stated for strings.
pub(in crate::read) fn read(
    document: &str,
    list: &List,
    decimal: Option<Notation>,
    draft: &mut Draft,
) -> Result<(), Error> {
    let (entries, version) = json::read_head::<WrittenJob>(document)?;
    match version {
        None | Some(Version::Job1 | Version::Job2) => {}
        Some(Version::Layout2) => {
            let reason = "this layout has no \"job\"; give the file that it was packed from";
            let job = entries.get(JOB_KEY).ok_or_else(|| Error::new(ProblemKind::Missing, reason))?;
            read(job.get(), list, decimal, draft).map_err(|error| error.within(OF_LAYOUT))?;
            draft.notes.last_mut().into_iter().for_each(|note| *note = "the job of a JSON layout".into());
            return Ok(());
        }
        Some(Version::Layout1) => {
            let reason = "this is a layout, where a cut list or a job is needed; give the file that it was packed from";
            return Err(Error::new(ProblemKind::Unreadable, reason));
        }
    }
    (draft.is_whole_job, draft.is_saved_job) = (true, version.is_some());
    draft.settings = settings_of(&entries)?;
    let unit = draft.settings.unit.map(WrittenUnit::from);
    let units =
        unit.into_iter().flat_map(|unit| [Role::Width, Role::Height, Role::Length].map(|role| (role, unit))).collect();
    let reader = Reader { units, ..Reader::of(decimal.unwrap_or_default()) };
    let list = draft.add_exact_list(list, Numbering::Items, "JSON job".into());
    let Collected(items) = json::parse::<WrittenJob>(document)?.items;
    draft.pieces.reserve(items.len());
    for (item, number) in items.iter().zip(1..) {
        add_item(item, number, list, &reader, draft);
    }
    Ok(())
}

fn settings_of(entries: &Entries) -> Result<Settings, Error> {
    let mut texts = Vec::new();
    for (index, (key, value)) in entries.0.iter().enumerate() {
        let refusal = |reason: String| Err(Error::new(ProblemKind::Malformed, reason).with_value(key));
        if entries.0[..index].iter().any(|(earlier, _)| earlier == key) {
            return refusal(format!("the key {} stands twice; remove one", quote(key)));
        }
        match (Setting::from_name(key).filter(|setting| setting.is_of_job()), value) {
            _ if [VERSION_KEY, ITEMS_KEY, PAGE_KEY].contains(&&**key) => {}
            (Some(setting), Some(size)) if matches!(setting.target(), Target::Size { .. }) => {
                texts.push((setting, size_text(size)))
            }
            (Some(setting), Some(list)) if setting.is_repeatable() && list.get().starts_with('[') => {
                texts.extend(
                    json::parse::<Vec<Raw>>(list.get())?.into_iter().map(|value| (setting, values::text(value).into())),
                );
            }
            (Some(setting), value) => texts.extend(value.map(|value| (setting, values::text(value).into()))),
            (None, _) => {
                let known = Vec::from_iter(
                    Setting::ALL.iter().filter(|setting| setting.is_of_job()).map(|setting| setting.name()),
                );
                return refusal(format!(
                    "unknown key {}, expected one of items, {}; rename or remove the key",
                    quote(key),
                    known.join(", ")
                ));
            }
        }
    }
    Settings::of_file(&texts)
}

/// A size may be a text, a pair, or an object with a width and a height.
fn size_text(size: &RawValue) -> String {
    let by_keys = || {
        let entries: Entries = serde_json::from_str(size.get()).ok().filter(|keys: &Entries| keys.0.len() == 2)?;
        Some([entries.get("width")?, entries.get("height")?])
    };
    let sides: Option<[&RawValue; 2]> = serde_json::from_str(size.get()).ok().or_else(by_keys);
    sides.map_or_else(|| values::text(size).into(), |sides| sides.map(values::text).join("; "))
}

fn add_item(item: &WrittenItem, number: usize, list: u32, reader: &Reader, draft: &mut Draft) {
    let values = Values::of_json([
        (Role::Width, item.width),
        (Role::Height, item.height),
        (Role::Quantity, item.quantity),
        (Role::Id, item.id),
        (Role::Rotate, item.rotate),
        (Role::Grain, item.grain.filter(|_| !item.grain_implied)),
        (Role::Material, item.material),
        (Role::Value, item.value),
        (Role::File, item.file),
        (Role::Page, item.page),
        (Role::Length, item.length),
        (Role::Run, item.run),
        (Role::Stack, item.stack),
        (Role::Optional, item.optional),
        (Role::Priority, item.priority),
    ]);
    let values = match values {
        Ok(values) => values,
        Err(error) => return draft.add(list, number, None, Err(error)),
    };
    let piece = reader.piece(&values).and_then(|mut piece| {
        if item.extra.is_some() {
            piece.details.get_or_insert_default().extra = extra_of(item.extra)?;
        }
        piece.material =
            values.get(Role::Material).map_or(0, |name| draft.materials.index_of(MaterialName::whole(name.text)));
        Ok(piece.with_edges(item.edges.as_deref().and_then(Edges::of_json)))
    });
    draft.add(list, number, values.id(), piece);
    let mut sides =
        [Role::Width, Role::Height, Role::Length].into_iter().filter_map(|role| Some((role, values.get(role)?)));
    if let Some((role, side)) = sides.find(|(_, side)| side.kind == CellKind::Text && looks_like_thousands(side.text))
        && reader.notation == Notation::LikelyPoint
    {
        let fault = format!("{} {} could have decimals or thousands", role.name(), quote(side.text));
        let error = Error::new(
            ProblemKind::Ambiguous,
            format!("{fault}; write thousands without a point, or decimals without the last 0"),
        );
        draft.thousands.get_or_insert(error.with_value(side.text).at(Numbering::Items, number, values.id()));
    }
}

pub(super) fn extra_of(value: Option<&RawValue>) -> Result<Extra, Error> {
    let Some(object) = value else { return Ok(Extra::new()) };
    extra::parse(object).ok_or_else(|| {
        let mend = format!("write up to {MAX_TITLES} titles with a text each, such as {{\"order\": \"4711\"}}");
        Error::new(ProblemKind::BadValue, format!("extra is {}; {mend}", brief(object.get()))).with_value(object)
    })
}

/// As in 1.200, whose last zero would be idle after a decimal point.
fn looks_like_thousands(text: &str) -> bool {
    text.split_once('.').is_some_and(|(whole, rest)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3 && rest.ends_with('0')
    })
}
