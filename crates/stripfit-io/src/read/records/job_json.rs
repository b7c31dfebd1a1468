//! Jobs in stripfit's own JSON format.

use serde_json::value::RawValue;
use stripfit::Length;

use super::draft::{Details, Draft, Row};
use super::grain::{GrainWords, WrittenGrain};
use super::material_name::MaterialName;
use super::named_picture::{NamedPicture, leaves_side_open, parse_page};
use crate::error::{Error, Numbering, ProblemKind};
use crate::read::numbers::{DecimalMark, Measure, Notation, NumberError, Shortening, parse_amount, parse_quantity};
use crate::read::settings::options::ReadOptions;
use crate::read::source::json;
use crate::read::words::yes_or_no;
use crate::schema::entries::Entries;
use crate::schema::extra::{self, Extra};
use crate::schema::head::{VERSION_KEY, Version};
use crate::schema::job::{ITEMS_KEY, ItemV1, JobV1};
use crate::schema::layout::JOB_KEY;
use crate::schema::settings::{Setting, Target};
use crate::schema::values::{self, Collected, Sink};
use crate::text::extra::MAX_TITLES;
use crate::text::{brief, quote};

/// How messages refer to the job within a layout.
pub(in crate::read) const OF_LAYOUT: &str = "the layout's job";

/// An item with each of its values as written.
pub(in crate::read) type WrittenItem<'a> = ItemV1<Raw<'a>, Raw<'a>, Raw<'a>, Raw<'a>, Raw<'a>, Raw<'a>, Raw<'a>>;
type Raw<'a> = &'a RawValue;

impl<'a> Sink<'a> for Vec<WrittenItem<'a>> {
    type Record = WrittenItem<'a>;
    const NOUN: &'static str = "item";

    fn take(&mut self, item: WrittenItem<'a>) {
        self.push(item);
    }
}

type WrittenJob<'a> = JobV1<'a, Collected<Vec<WrittenItem<'a>>>>;

pub(in crate::read) fn read(document: &str, options: &ReadOptions) -> Result<Draft, Error> {
    let decimal_mark = options.decimal_mark()?;
    let (entries, version) = json::read_head::<WrittenJob>(document)?;
    match version {
        None | Some(Version::Job1 | Version::Job2) => {}
        Some(Version::Layout2) => {
            let reason = "this layout has no \"job\"; give the file that it was packed from";
            let job = entries.get(JOB_KEY).ok_or_else(|| Error::new(ProblemKind::Missing, reason))?;
            let draft = read(job.get(), options).map_err(|error| error.within(OF_LAYOUT))?;
            return Ok(Draft { notes: vec!["the job of a JSON layout".into()], ..draft });
        }
        Some(Version::Layout1) => {
            let reason = "this is a layout, where a cut list or a job is needed; give the file that it was packed from";
            return Err(Error::new(ProblemKind::Unreadable, reason));
        }
    }
    let mut draft = Draft { is_whole_job: true, is_saved_job: version.is_some(), ..empty_draft("JSON job") };
    for (index, (key, value)) in entries.0.iter().enumerate() {
        if entries.0[..index].iter().any(|(earlier, _)| earlier == key) {
            let reason = format!("the key {} stands twice; remove one", quote(key));
            return Err(Error::new(ProblemKind::Malformed, reason).with_value(key));
        }
        if key != VERSION_KEY && key != ITEMS_KEY {
            add_setting(&mut draft.settings, key, *value)?;
        }
    }
    let Collected(items) = json::parse::<WrittenJob>(document)?.items;
    for (item, number) in items.iter().zip(1..) {
        add_item(&mut draft, number, item, decimal_mark);
    }
    Ok(draft)
}

/// A draft for items that come from a program, whose digits are meant.
pub(in crate::read) fn empty_draft(source: &str) -> Draft {
    Draft { numbering: Numbering::Items, shortening: Shortening::None, notes: vec![source.into()], ..Draft::default() }
}

fn add_setting(settings: &mut ReadOptions, key: &str, value: Option<&RawValue>) -> Result<(), Error> {
    let Some(setting) = Setting::from_name(key).filter(|setting| setting.is_of_job()) else {
        let known: Vec<&str> =
            Setting::ALL.iter().filter(|setting| setting.is_of_job()).map(|setting| setting.name()).collect();
        let reason = format!(
            "unknown key {}, expected one of items, {}; rename or remove the key",
            quote(key),
            known.join(", ")
        );
        return Err(Error::new(ProblemKind::Malformed, reason).with_value(key));
    };
    let given = match value {
        Some(size) if matches!(setting.target(), Target::Size { .. }) => {
            settings.push(setting, size_text(size));
            return Ok(());
        }
        Some(list) if setting.is_repeatable() && list.get().starts_with('[') => json::parse(list.get())?,
        other => Vec::from_iter(other),
    };
    given.into_iter().for_each(|value| settings.push(setting, values::text(value)));
    Ok(())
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

/// `mark` is the decimal mark that the user has stated for strings.
pub(in crate::read) fn add_item(draft: &mut Draft, number: usize, item: &WrittenItem, mark: Option<DecimalMark>) {
    if let Some(error) =
        refuse_nested_texts([("id", item.id), ("material", item.material), ("file", item.file), ("grain", item.grain)])
    {
        return draft.reject(number, None, || error);
    }
    let id = item.id.map(values::text);
    let id = id.as_deref();
    let read = || Ok::<_, Error>((picture_of(item)?, extra_of(item.extra)?, grain_of(item.grain)?));
    let (picture, extra, grain) = match read() {
        Ok(read) => read,
        Err(error) => return draft.reject(number, id, || error),
    };
    let [width, height] = [("width", item.width), ("height", item.height)].map(|(name, value)| {
        if picture.is_some() && !is_listed(value) {
            return Some(Length::ZERO.into());
        }
        let Some(text) = value.map(values::text) else {
            draft.reject(number, id, || {
                Error::new(ProblemKind::Missing, format!("there is no {name}; add \"{name}\" with a number above zero"))
            });
            return None;
        };
        let is_string = value.is_some_and(|value| value.get().starts_with('"'));
        let measure = match mark.filter(|_| is_string) {
            Some(mark) => Measure::parse(&text, Notation::Known(mark)),
            None => text.parse::<Length>().map(Measure::from).or_else(|_| Measure::parse(&text, Notation::LikelyPoint)),
        };
        if is_string && mark.is_none() && draft.thousands.is_none() && looks_like_thousands(&text) {
            let reason = format!("{name} {} could have decimals or thousands; write thousands without a point, or decimals without the last 0", quote(&text));
            draft.thousands = Some(Error::new(ProblemKind::Ambiguous, reason).with_value(&text).at(draft.numbering, number, id));
        }
        draft.accept(number, id, [name, &text], measure)
    });
    let quantity = item.quantity.map(values::text).map_or(Some(1), |text| {
        draft.accept(number, id, ["quantity", &text], parse_quantity(&text, Notation::LikelyPoint))
    });
    let rotate = item.rotate.map(values::text).and_then(|text| {
        let answer = yes_or_no(&text);
        if answer.is_none() {
            draft.reject(number, id, || {
                Error::new(ProblemKind::BadValue, format!("rotate is {}; write true or false", quote(&text)))
                    .with_value(&text)
            });
        }
        answer
    });
    let value = item.value.and_then(|value| {
        let text = values::text(value);
        let notation = notation_of(value, mark.map_or(Notation::LikelyPoint, Notation::Known));
        draft.accept(number, id, ["value", &text], parse_amount(&text, notation))
    });
    let details = Details::of(item.material.map(|name| MaterialName::whole(&values::text(name))), value);
    if let (Some(width), Some(height), Some(quantity)) = (width, height, quantity) {
        let row = Row { number, id: id.map(Box::from), sides: [width, height], quantity, rotate, details };
        draft.rows.push(row.with_grain(grain.filter(|_| !item.grain_implied)).with_picture(picture).with_extra(extra));
    }
}

fn is_listed(side: Option<&RawValue>) -> bool {
    side.is_some_and(|side| !leaves_side_open(&values::text(side)))
}

fn picture_of(item: &WrittenItem) -> Result<Option<NamedPicture>, Error> {
    let page = item.page.map(|page| parse_page(&values::text(page))).transpose()?;
    match item.file.map(values::text).filter(|file| !file.is_empty()) {
        Some(file) => Ok(Some(NamedPicture::new(&file, page, [item.width, item.height].map(is_listed)))),
        None if page.is_some() => {
            Err(Error::new(ProblemKind::Missing, "there is a page and no file; add \"file\" with the path of a PDF"))
        }
        None => Ok(None),
    }
}

pub(in crate::read) fn grain_of(value: Option<&RawValue>) -> Result<Option<WrittenGrain>, Error> {
    value.map_or(Ok(None), |value| GrainWords::default().parse(|| "grain".into(), &values::text(value)))
}

pub(in crate::read) fn extra_of(value: Option<&RawValue>) -> Result<Extra, Error> {
    let Some(object) = value else { return Ok(Extra::new()) };
    extra::parse(object).ok_or_else(|| {
        let mend = format!("write up to {MAX_TITLES} titles with a text each, such as {{\"order\": \"4711\"}}");
        Error::new(ProblemKind::BadValue, format!("extra is {}; {mend}", brief(object.get()))).with_value(object)
    })
}

/// A number of JSON has a decimal point, whatever its strings have.
fn notation_of(value: &RawValue, of_strings: Notation) -> Notation {
    if value.get().starts_with('"') { of_strings } else { Notation::Known(DecimalMark::Point) }
}

/// The value of a key, if it has one. The `notation` is that of strings.
pub(in crate::read) fn parse_value<T>(
    key: &str,
    value: Option<&RawValue>,
    notation: Notation,
    parse: fn(&str, Notation) -> Result<T, NumberError>,
) -> Result<Option<T>, Error> {
    let Some(value) = value else { return Ok(None) };
    let text = values::text(value);
    parse(&text, notation_of(value, notation)).map(Some).map_err(|error| error.of(key, &text))
}

pub(in crate::read) fn refuse_nested_texts<const COUNT: usize>(
    texts: [(&str, Option<&RawValue>); COUNT],
) -> Option<Error> {
    let (key, _) = texts.iter().find(|(_, text)| text.is_some_and(|text| text.get().starts_with(['[', '{'])))?;
    Some(Error::new(ProblemKind::BadValue, format!("the {key} is a list or an object; write a string")))
}

/// As in 1.200, whose last zero would be idle after a decimal point.
fn looks_like_thousands(text: &str) -> bool {
    text.split_once('.').is_some_and(|(whole, rest)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3 && rest.ends_with('0')
    })
}
