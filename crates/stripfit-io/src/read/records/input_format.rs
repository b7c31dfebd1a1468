//! The formats of a text, and their names.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum InputFormat {
    Json,
    Table,
    TypedList,
    CountFirst,
    WidthFirst,
    Classes,
    OrDatasets,
}

pub(in crate::read) const FORMATS: &[(&str, InputFormat)] = &[
    ("json", InputFormat::Json),
    ("table", InputFormat::Table),
    ("csv", InputFormat::Table),
    ("list", InputFormat::TypedList),
    ("count-first", InputFormat::CountFirst),
    ("width-first", InputFormat::WidthFirst),
    ("2bp", InputFormat::Classes),
    ("or-datasets", InputFormat::OrDatasets),
];
