//! A value of the setting `tapes`: `ABS white=2mm@0.90/m`, or an object of JSON.

use serde_json::value::RawValue;

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Measure, Price};
use crate::schema::banding::TapeV2;
use crate::schema::notation::{Notation, WrittenUnit};
use crate::schema::values;
use crate::text::quote;

#[derive(Clone, Debug)]
pub(in crate::read) struct GivenTape {
    pub id: String,
    pub thickness: Option<Measure>,
    pub price: Option<Price>,
}

impl GivenTape {
    /// Bare numbers are in the `unit` of their file.
    pub(super) fn parse(
        label: &Message,
        text: &str,
        notation: Notation,
        unit: Option<WrittenUnit>,
    ) -> Result<Self, Error> {
        let refusal =
            |fault: String| Error::new(ProblemKind::BadValue, message![label.clone(), fault]).with_value(text);
        let (id, thickness, price, notation) = if text.starts_with('{') {
            let tape: TapeV2<&RawValue, &RawValue, &RawValue> =
                serde_json::from_str(text).map_err(|error| refusal(format!(" has {}: {error}", quote(text))))?;
            (values::text(tape.id), tape.thickness.map(values::text), tape.price.map(values::text), Notation::Point)
        } else {
            let (rest, price) = text.rsplit_once('@').map_or((text, None), |(rest, price)| (rest, Some(price.trim())));
            let (id, thickness) =
                rest.rsplit_once('=').map_or((rest, None), |(id, thickness)| (id, Some(thickness.trim())));
            (id.trim().into(), thickness.map(Into::into), price.map(Into::into), notation)
        };
        if id.is_empty() {
            return Err(refusal(format!(" {} names no tape; write it like \"ABS white=2mm@0.90/m\"", quote(text))));
        }
        let of_tape = |what: &str| message![label.clone(), format!(": the {what} of {}", quote(&id))];
        let thickness = thickness.map(|text| {
            Measure::parse(&text, notation)
                .and_then(|measure| measure.in_unit(unit))
                .map_err(|error| error.of(of_tape("thickness"), &text))
        });
        let price = price.map(|text| Price::parse(&of_tape("price"), &text, notation, None)?.for_a_length());
        Ok(Self { thickness: thickness.transpose()?, price: price.transpose()?, id: id.into() })
    }
}
