//! Decides whether a job is on a roll or on stock. The user's word beats the file's.

use super::{grain, materials, prices, stock_doubts};
use crate::error::{Error, Message, Numbering, Part, ProblemKind, message};
use crate::read::numbers::WrittenUnit;
use crate::read::records::draft::{Draft, Row};
use crate::read::records::stock::GivenStock;
use crate::read::records::stock_row::StockRow;
use crate::read::records::table::size;
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::{Setting, Supply};
use crate::text::quote;

/// The stock, unless the job is on a roll. Afterwards each material has one name, and the draft has no settings that
/// belong to a supply which the user has replaced.
pub(super) fn settle(draft: &mut Draft, user: &ReadOptions) -> Result<Option<Vec<StockRow>>, Error> {
    let by_user = asked_for(user)?;
    if let Some(supply) = by_user {
        replace_supply(draft, supply, user)?;
    }
    let by_file = stated(&draft.settings, |setting| Part::Key(setting).into())?;
    let given = match (by_user, by_file) {
        (Some(Supply::Stock), _) => Some(GivenStock::read(user, None)?),
        (None, Some(Supply::Stock)) => {
            Some(GivenStock::read(&draft.settings, draft.settings.unit()?.map(WrittenUnit::from))?)
        }
        (None, None) if !draft.stock.is_empty() => {
            Some(GivenStock { rows: std::mem::take(&mut draft.stock), ..GivenStock::default() })
        }
        _ => None,
    };
    let mut rows = given.map(|given| {
        draft.notes.extend(given.notes);
        draft.warnings.extend(given.warnings);
        draft.fuller_tables = given.fuller_tables;
        given.rows
    });
    // A job file means its names and prices as they stand, so that any program can check a layout against it.
    let is_from_program = draft.numbering == Numbering::Items;
    if !is_from_program || by_user == Some(Supply::Stock) {
        prices::settle(rows.as_deref_mut().unwrap_or_default(), draft)?;
        materials::settle(draft, rows.as_mut().unwrap_or(&mut Vec::new()))?;
    } else if let Some(rows) = &mut rows {
        prices::check(rows)?;
        materials::keep_as_written(rows);
        draft.warnings.extend(stock_doubts::free_without_limit(rows));
        if user.is_job_typed() {
            materials::check_as_written(draft, rows)?;
        }
    }
    grain::follow_stock(draft, user, rows.as_deref().unwrap_or_default())?;
    Ok(rows)
}

/// It is asked before a file is read, since a reader's objections would follow from a mistake here.
pub(in crate::read) fn asked_for(user: &ReadOptions) -> Result<Option<Supply>, Error> {
    stated(user, Message::from)
}

fn stated(source: &ReadOptions, label: impl Fn(Setting) -> Message) -> Result<Option<Supply>, Error> {
    if let Some(size) = source.all(Setting::Width).find(|text| size::is_size(text)) {
        let fault =
            format!(" {} has two sides, and a strip has only a width; for sheets of that size, give ", quote(size));
        let reason = message![label(Setting::Width), fault, Setting::Stock.given(size)];
        return Err(Error::new(ProblemKind::BadValue, reason).with_value(size));
    }
    match [Setting::Width, Setting::Stock].map(|setting| source.has(setting)) {
        [true, true] => {
            let mend = " are both given; keep the first for a roll, or the second for sheets";
            Err(Error::new(
                ProblemKind::Ambiguous,
                message![label(Setting::Width), " and ", label(Setting::Stock), mend],
            ))
        }
        [true, false] => Ok(Some(Supply::Roll)),
        [false, true] => Ok(Some(Supply::Stock)),
        [false, false] => Ok(None),
    }
}

fn replace_supply(draft: &mut Draft, supply: Supply, user: &ReadOptions) -> Result<(), Error> {
    let is_replaced = draft.settings.has(if supply == Supply::Roll { Setting::Stock } else { Setting::Width });
    if !is_replaced {
        return Ok(());
    }
    if draft.settings.has(Setting::Defects) && supply == Supply::Stock {
        draft.warnings.push(message![
            "the job's ",
            Part::Key(Setting::Defects),
            " are on its roll, and are set aside with it"
        ]);
        draft.settings.retain(|setting| setting != Setting::Defects);
    }
    draft.settings.retain(|setting| setting.supply().is_none_or(|own| own == supply));
    // What remains is a plain job on one roll, as if the list had been read with that width.
    let first = draft.rows.iter().find_map(Row::material);
    let has_one_material = draft.rows.iter().filter_map(Row::material).all(|name| Some(name) == first);
    if has_one_material && !user.keeps_materials_apart()? {
        for details in draft.rows.iter_mut().filter_map(|row| row.details.as_mut()) {
            details.material = None;
            details.value = None;
        }
    }
    Ok(())
}

pub(super) fn missing() -> Error {
    let reason = message![
        "there is no strip width; give one, for example ",
        Setting::Width.given(1370),
        ", or give sheets, for example ",
        Setting::Stock.given("1220x2440")
    ];
    Error::new(ProblemKind::Missing, reason)
}
