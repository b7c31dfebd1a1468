//! How a list is understood, as a plain value. The reader follows it, and every front end shows it.

use std::ops::Range;

use serde::Serialize;

use super::notation::{Notation, WrittenUnit};
use crate::text::banding::Sizes;

/// How one file or worksheet is understood: its tables, what each column holds, and what each row is. It serializes to
/// the JSON of the manual, and [`plan_text`](crate::plan_text) shows it to a person.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Plan {
    pub(crate) file: Option<String>,
    /// Such as "semicolon-separated table".
    pub(crate) format: String,
    pub(crate) encoding: Option<&'static str>,
    /// The visible ones.
    pub(crate) worksheets: Vec<String>,
    pub(crate) worksheet: Option<String>,
    pub(crate) decimal: Notation,
    pub(crate) tables: Vec<PlanTable>,
}

/// The rows under one header. Where pieces and stock share a header, each has a table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub(crate) struct PlanTable {
    pub kind: ListKind,
    /// The number of its row.
    pub header: Option<usize>,
    pub columns: Vec<PlanColumn>,
    /// The side that is titled Length.
    pub length: Option<Role>,
    /// Whether the titles say which side is which.
    #[serde(skip)]
    pub names_sides: bool,
    /// Whether the titles say that the sides are finished, or raw.
    #[serde(skip)]
    pub sizes: Option<Sizes>,
    #[serde(skip)]
    pub size_order: SizeOrder,
    pub rows: Vec<Run>,
    /// The indices in the grid of the rows that leave out the side beside their Length, and so are bars.
    #[serde(skip)]
    pub bars: Vec<usize>,
    /// Those of the rows whose type is timber.
    #[serde(skip)]
    pub timber: Vec<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ListKind {
    #[default]
    Pieces,
    Stock,
    Defects,
    /// Such as hardware.
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct PlanColumn {
    pub title: String,
    pub role: Role,
    pub unit: Option<WrittenUnit>,
    /// The column's first cells.
    pub samples: Vec<String>,
}

/// The order of the numbers in a column of sizes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SizeOrder {
    /// Whether the side across the strip comes second.
    pub is_reversed: bool,
    /// Which of three numbers is the thickness, if the title says.
    pub thickness: Option<usize>,
}

/// Neighbouring rows of one kind.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Run {
    pub kind: RowKind,
    /// The numbers of its rows in the file.
    pub first: usize,
    pub last: usize,
    /// The material that a heading gives them.
    pub material: Option<String>,
    #[serde(skip)]
    pub heading: String,
    /// The indices of the rows in the grid.
    #[serde(skip)]
    pub indices: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum RowKind {
    Piece,
    Sheet,
    Defect,
    /// The row may or may not be a piece, so the list is refused.
    Unclear,
    Header,
    /// A title, a heading, a comment or prose.
    Text,
    Total,
    Disabled,
    Hidden,
    /// Hardware, edge banding or veneer.
    NoSheetGoods,
    /// Timber among sheet goods. It is cut only if the stock has bars.
    Timber,
    /// Not among the rows that the user has listed.
    Unlisted,
    /// A row in a table that has no sizes.
    Other,
}

impl RowKind {
    /// How the summary counts such rows.
    pub fn words(self) -> &'static str {
        match self {
            Self::Piece => "of pieces",
            Self::Sheet => "of stock",
            Self::Defect => "of defects",
            Self::Unclear => "unclear",
            Self::Header => "of titles",
            Self::Text => "of text",
            Self::Total => "of totals",
            Self::Disabled => "disabled",
            Self::Hidden => "hidden",
            Self::NoSheetGoods => "of hardware, tape or veneer",
            Self::Timber => "of timber",
            Self::Unlisted => "not listed",
            Self::Other => "of other tables",
        }
    }
}

/// Makes the enum and the list of its names from one text.
macro_rules! roles {
    ($($(#[$doc:meta])* $role:ident: $name:literal,)*) => {
        /// What a column holds.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
        pub(crate) enum Role {
            $($(#[$doc])* #[serde(rename = $name)] $role,)*
        }

        impl Role {
            /// Each role with its name in the setting `columns`.
            pub const NAMED: &[(&str, Self)] = &[$(($name, Self::$role)),*];
        }
    };
}

roles! {
    Id: "id",
    /// Whichever side runs across the strip.
    Width: "width",
    Height: "height",
    Size: "size",
    /// The one size of a bar.
    Length: "length",
    /// A side or the name of a bar's cross-section. It is part of the material.
    Section: "section",
    Quantity: "quantity",
    /// Yes means that the piece may turn.
    Rotate: "rotate",
    /// Yes means that it may not.
    Fixed: "fixed",
    Grain: "grain",
    Enabled: "enabled",
    Disabled: "disabled",
    Material: "material",
    /// A colour, a finish or a grade.
    Colour: "colour",
    Thickness: "thickness",
    /// What a row is, such as sheet goods, hardware or stock.
    Type: "type",
    Unit: "unit",
    Value: "value",
    /// The name of a grain run.
    Run: "run",
    Stack: "stack",
    /// A piece's place in its stack.
    Sequence: "sequence",
    Optional: "optional",
    Priority: "priority",
    File: "file",
    Page: "page",
    /// The tape on one edge, with x across and y along.
    EdgeLeft: "edge_left",
    EdgeRight: "edge_right",
    EdgeBottom: "edge_bottom",
    EdgeTop: "edge_top",
    /// How many of the two edges along this side get tape. Two columns with one of these roles are for an edge each.
    WidthEdges: "width_edges",
    HeightEdges: "height_edges",
    LongEdges: "long_edges",
    ShortEdges: "short_edges",
    /// All banded edges in one cell, such as "2L1W".
    Edges: "edges",
    /// The tape on the edges that are only ticked or counted.
    Tape: "tape",
    /// The column has no bearing on the layout, and travels with its row.
    Extra: "extra",
    Skip: "skip",
    Price: "price",
    Defects: "defects",
    Trimmed: "trimmed",
    X: "x",
    Y: "y",
}

impl Role {
    /// In the order of `Edge::ALL`.
    pub const EDGES: [Self; 4] = [Self::EdgeLeft, Self::EdgeRight, Self::EdgeBottom, Self::EdgeTop];
    pub const EDGE_PAIRS: [Self; 4] = [Self::WidthEdges, Self::HeightEdges, Self::LongEdges, Self::ShortEdges];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    pub fn is_side(self) -> bool {
        matches!(self, Self::Width | Self::Height | Self::Size | Self::Length)
    }

    /// Whether any number of columns may have it.
    pub fn is_shared(self) -> bool {
        matches!(self, Self::Colour | Self::Section | Self::Extra | Self::Skip | Self::Tape)
            || Self::EDGE_PAIRS.contains(&self)
    }
}

impl Plan {
    #[cfg(feature = "artwork")]
    pub(crate) fn has_pieces(&self) -> bool {
        self.tables.iter().any(|table| table.count(RowKind::Piece) > 0)
    }
}

impl PlanTable {
    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|column| column.role == role)
    }

    /// How messages refer to a column.
    pub fn name_of(&self, column: usize) -> String {
        column_name(self.columns.get(column).map_or("", |column| &column.title), column)
    }

    pub fn runs(&self, kind: RowKind) -> impl Iterator<Item = &Run> + Clone {
        self.rows.iter().filter(move |run| run.kind == kind)
    }

    /// The index in the grid of each row of this kind.
    pub fn indices(&self, kind: RowKind) -> impl Iterator<Item = usize> + Clone {
        self.runs(kind).flat_map(|run| run.indices.clone())
    }

    /// Whether any row is one of its entries, or would be.
    pub fn has_entries(&self) -> bool {
        self.rows.iter().any(|run| [self.kind.entry(), RowKind::Unclear, RowKind::Unlisted].contains(&run.kind))
    }

    pub fn count(&self, kind: RowKind) -> usize {
        self.runs(kind).map(|run| run.indices.len()).sum()
    }
}

impl ListKind {
    /// The kind of the rows that are read.
    pub fn entry(self) -> RowKind {
        match self {
            Self::Pieces => RowKind::Piece,
            Self::Stock => RowKind::Sheet,
            Self::Defects => RowKind::Defect,
            Self::Other => RowKind::Other,
        }
    }
}

pub(crate) fn column_name(title: &str, column: usize) -> String {
    if title.is_empty() { format!("column {}", column + 1) } else { crate::text::quote(title) }
}
