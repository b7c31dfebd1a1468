//! The grain of the pieces whose rows state none.

use std::collections::BTreeSet;

use stripfit::Grain;

use crate::error::Error;
use crate::read::records::draft::Draft;
use crate::read::records::grain::WrittenGrain;
use crate::read::records::material_name::MaterialName;
use crate::read::records::stock_row::StockRow;
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::Setting;

/// The grain of the pieces that may not turn, by the user's word or else the file's.
pub(super) fn implied(user: &ReadOptions, file: &ReadOptions) -> Result<Grain, Error> {
    let source = if user.has(Setting::Grain) { user } else { file };
    let grain = source.parse(Setting::Grain, "height, width or none", |text| Grain::from_name(&text.to_lowercase()))?;
    Ok(grain.unwrap_or_default())
}

/// Where stock says that its material has a grain, so has each piece that may go on it, unless its row lets it turn.
pub(super) fn follow_stock(draft: &mut Draft, user: &ReadOptions, stock: &[StockRow]) -> Result<(), Error> {
    let name = |name: Option<&MaterialName>| name.map(|name| name.material.clone());
    let grained: BTreeSet<_> =
        stock.iter().filter(|row| row.details.is_grained).map(|row| name(row.material.as_ref())).collect();
    let side = match implied(user, &draft.settings)? {
        _ if grained.is_empty() => return Ok(()),
        Grain::None => draft.usual_grain,
        side => WrittenGrain::Known(side),
    };
    for row in draft.rows.iter_mut().filter(|row| row.grain().is_none() && row.rotate != Some(true)) {
        if row.material().is_none() || grained.contains(&None) || grained.contains(&name(row.material())) {
            row.details.get_or_insert_default().grain = Some(side);
        }
    }
    Ok(())
}
