//! What packingsolver's files say beyond the pieces. `NAME_items.csv` is read as any table is.

mod bin_table;
mod items;
mod parameters;

use parameters::Objective;

use super::bins;
use super::companion::{self, Companion, Csv, Kind};
use super::draft::Draft;
use crate::error::{Error, ProblemKind};
use crate::read::settings::Settings;
use crate::schema::settings::Setting;

/// Adds the bins, the defects and the parameters to the draft, and refuses the rules that cannot be kept.
pub(in crate::read) fn complete(
    draft: &mut Draft,
    items: &[u8],
    companions: &[Companion],
    user: &Settings,
) -> Result<(), Error> {
    let bins = companion::table(companions, Kind::Bins, "WIDTH")?;
    let defects = companion::table(companions, Kind::Defects, "X")?;
    let parameters = companion::table(companions, Kind::Parameters, "NAME")?;
    let objective = parameters.as_ref().and_then(Objective::of);
    let has_companions = bins.is_some() || defects.is_some() || parameters.is_some();

    add_bins(draft, bins.as_ref(), defects.as_ref(), objective, user)?;
    if let Some(parameters) = &parameters {
        parameters::add(draft, parameters, user)?;
    }
    items::complete(draft, items, has_companions, user)
}

fn add_bins(
    draft: &mut Draft,
    table: Option<&Csv>,
    defects: Option<&Csv>,
    objective: Option<Objective>,
    user: &Settings,
) -> Result<(), Error> {
    let mut flaws = bin_table::flaws(table, defects)?;
    let Some(table) = table.filter(|table| table.len() > 0) else {
        if let Some(defects) = defects {
            if flaws.len() > 1 && !user.has(Setting::Stock) {
                let fault =
                    format!("{} has defects on {} bins, and there is no file of bins", defects.name, flaws.len());
                return Err(Error::new(
                    ProblemKind::Missing,
                    format!("{fault}; add it, or keep the defects of one bin"),
                ));
            }
            bins::add_strip(draft, flaws.into_values().next().unwrap_or_default(), 1, &defects.name, user);
        }
        return Ok(());
    };
    let has_supply =
        draft.settings.has(Setting::Width) || draft.settings.has(Setting::Stock) || !draft.stock.is_empty();
    let are_sheets = match objective {
        Some(Objective::Strip | Objective::SidewaysStrip) => false,
        Some(Objective::SheetsInOrder { .. } | Objective::Sheets | Objective::Knapsack) => true,
        Some(Objective::Other) | None => bins::are_several(&bin_table::counts(table)),
    };
    if are_sheets && !has_supply && table.has("HEIGHT") && bins::may_be_stock(user) {
        let stock = bin_table::stock(table, flaws, objective == Some(Objective::Knapsack), draft)?;
        bins::add_stock(draft, stock, &table.name);
        return Ok(());
    }
    let name = &table.name;
    let has_width = user.has(Setting::Width) || draft.settings.has(Setting::Width);
    if let Some(width) = table.cell(0, "WIDTH").filter(|_| !has_width) {
        draft.settings.set(Setting::Width, width)?;
        draft.notes.push(format!("strip width from {name}"));
    }
    if let Some(height) = table.cell(0, "HEIGHT").filter(|_| objective != Some(Objective::Strip)) {
        draft.warnings.extend(bins::unused_length(&format!("the HEIGHT in {name}"), height, user));
    }
    bins::add_strip(draft, flaws.remove(&0).unwrap_or_default(), table.len(), name, user);
    if let Some(copies) = table.cell(0, "COPIES").and_then(bins::positive).filter(|_| user.has(Setting::MaxLength)) {
        draft
            .warnings
            .push(format!("COPIES {copies} in {name} is not used: there are as many sheets as needed").into());
    }
    Ok(())
}
