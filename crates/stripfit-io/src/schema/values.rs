//! Numbers with exactly their digits, and lists that are never held twice.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::marker::PhantomData;

use serde::de::{Error as _, SeqAccess, Visitor};
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;
use stripfit::Length;

use crate::text::quote;

/// A string's contents, or any other value as written, so that a number keeps every digit.
pub(crate) fn text(value: &RawValue) -> Cow<'_, str> {
    let written = value.get();
    match written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) if !inner.contains('\\') => inner.into(),
        Some(_) => serde_json::from_str::<String>(written).map_or(written.into(), Cow::Owned),
        None => written.into(),
    }
}

/// A number that is written as it prints: without an exponent, and whole if it is whole.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Number<T>(pub T);

pub(crate) type Exact = Number<Length>;

fn serialize_printed<S: Serializer>(number: impl Display, serializer: S) -> Result<S::Ok, S::Error> {
    RawValue::from_string(number.to_string()).map_err(S::Error::custom)?.serialize(serializer)
}

impl Serialize for Number<f64> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_printed(self.0, serializer)
    }
}

impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Most lengths are whole, and that way is several times as quick.
        match self.0.to_decimal() {
            (whole, 0) => serializer.serialize_i128(whole),
            _ => serialize_printed(self.0, serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = text(<&RawValue>::deserialize(deserializer)?);
        text.parse().map(Self).map_err(|error| D::Error::custom(format!("{} {error}", quote(&text))))
    }
}

impl<'de> Deserialize<'de> for Number<f64> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // The standard library reads a float back to the last bit.
        let text = text(<&RawValue>::deserialize(deserializer)?);
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        number.map(Self).ok_or_else(|| D::Error::custom(format!("{} is not a number", quote(&text))))
    }
}

/// A place in a list. Tables of numbers often write 1 as 1.0.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Index(pub usize);

impl<'de> Deserialize<'de> for Index {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Number(number) = Exact::deserialize(deserializer)?;
        match number.to_decimal() {
            (index, 0) if u32::try_from(index).is_ok() => Ok(Self(index as usize)),
            _ => Err(D::Error::custom(format!("{number} is no index; items and sheets count from 0"))),
        }
    }
}

/// A list that is written from an iterator.
pub(crate) struct Streamed<I>(pub I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// What takes the records of a list one by one, as they are read.
pub(crate) trait Sink<'de>: Default {
    type Record: Deserialize<'de>;
    /// What an error calls a record.
    const NOUN: &'static str;

    fn take(&mut self, record: Self::Record);
}

/// A list that is read into a sink. An error names the record in which it occurs.
#[derive(Clone, Debug)]
pub(crate) struct Collected<S>(pub S);

impl<'de, S: Sink<'de>> Deserialize<'de> for Collected<S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(SinkVisitor(PhantomData)).map(Self)
    }
}

struct SinkVisitor<S>(PhantomData<S>);

impl<'de, S: Sink<'de>> Visitor<'de> for SinkVisitor<S> {
    type Value = S;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "a list of {}s in square brackets", S::NOUN)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<S, A::Error> {
        let mut sink = S::default();
        for number in 1_usize.. {
            match list.next_element() {
                Ok(Some(record)) => sink.take(record),
                Ok(None) => break,
                Err(error) => return Err(A::Error::custom(format!("{} {number}: {error}", S::NOUN))),
            }
        }
        Ok(sink)
    }
}
