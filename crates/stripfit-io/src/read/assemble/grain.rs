//! The grain of the pieces whose rows state none.

use std::collections::BTreeSet;

use stripfit::Grain;

use crate::error::Error;
use crate::read::records::Draft;
use crate::read::settings::Settings;
use crate::read::words::grain::WrittenGrain;
use crate::schema::settings::Setting;

/// A piece that may not turn has its Length along the grain. Where stock says that its material has a grain, so has
/// each piece that may go on it, unless its row lets it turn. The materials have been settled.
pub(super) fn settle(draft: &mut Draft, settings: &mut Settings) -> Result<(), Error> {
    let (stated, main) = (settings.grain(), draft.lists.first().and_then(|list| list.length));
    main.into_iter().try_for_each(|side| settings.set_default(Setting::Grain, side.name()))?;
    let grained = draft.stock.iter().filter(|row| row.is_grained && !row.is_bar);
    let grained = BTreeSet::from_iter(grained.map(|row| row.material.as_ref().map_or("", |name| &name.material)));
    if grained.is_empty() && (stated.is_some() || draft.lists.iter().all(|list| list.length == main)) {
        return Ok(());
    }
    for piece in draft.pieces.iter_mut().filter(|piece| piece.grain.is_none() && piece.rotate != Some(true)) {
        let (list, material) =
            (&draft.lists[piece.place.list as usize], &*draft.materials.names[piece.material as usize].material);
        let may_turn = piece.rotate.is_none() && settings.is_on(Setting::Rotate);
        if !grained.is_empty() && (material.is_empty() || grained.contains("") || grained.contains(material)) {
            piece.grain =
                Some(stated.filter(|side| *side != Grain::None).map_or(list.usual_grain, WrittenGrain::Known));
        } else if stated.is_none() && !may_turn && list.length.unwrap_or(Grain::Height) != main.unwrap_or(Grain::Height)
        {
            piece.grain = Some(WrittenGrain::Known(list.length.unwrap_or(Grain::Height)));
        }
    }
    Ok(())
}
