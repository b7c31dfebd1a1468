//! The one table of settings. It gives the flags of the command line, the keys of JSON files, Python's keywords and the
//! names in the server's query, and says how each setting gets into a job and out of it.

use stripfit::{Job, Length, Rotation};

use crate::text::printing::PrintSettings;

/// The width of a job for the least box.
pub(crate) const AUTO_WIDTH: &str = "auto";

/// What a setting is to a job. Each reader and writer has an arm for each of these, and for no single setting.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    Text {
        get: fn(&Job) -> Option<&str>,
        set: fn(Job, String) -> Job,
    },
    /// A switch that is off unless it is given.
    Switch {
        get: fn(&Job) -> bool,
        set: fn(Job, bool) -> Job,
    },
    /// A length that rounds down, since pieces need room in it.
    Room {
        get: fn(&Job) -> Option<Length>,
        set: fn(Job, Length) -> Job,
    },
    /// A length that rounds up, since nothing may fall short of it.
    Least {
        get: fn(&Job) -> Option<Length>,
        set: fn(Job, Length) -> Job,
    },
    /// A length that rounds up and is zero unless it, or else its `shorthand`, is given.
    Gap {
        get: fn(&Job) -> Length,
        set: fn(Job, Length) -> Job,
        shorthand: Option<Setting>,
    },
    /// A width and a height, which round up.
    Size {
        get: fn(&Job) -> Option<(Length, Length)>,
        set: fn(Job, Length, Length) -> Job,
    },
    /// The setting stands for others, and is not written.
    Shorthand,
    /// Another name for a gap, which has it as its shorthand. Where both are given they must agree.
    Alias,
    /// The most stages of guillotine cuts.
    Stages,
    /// The direction of the first of them.
    FirstCut,
    /// The grain of the pieces that may not turn.
    Grain,
    /// The kinds of edge banding.
    Tapes,
    /// Whether the thickness of the tapes is still to come off the listed sizes.
    Sizes,
    /// Dots per inch, whatever the job's unit.
    Dpi {
        get: fn(&Job) -> Option<Length>,
    },
    /// One of the switches that exclude each other and set the job's rotation. A layout does not have them.
    Rotation(Rotation),
    Unit,
    /// There is a job for each width.
    Widths,
    /// A price for each width.
    Prices,
    /// The sheets that a job has in place of a width.
    Stock,
    /// The defects of the roll, or of the one sheet in stock.
    Defects,
    /// The pieces that stay where they are.
    Keep,
    /// The setting tells how a file is read, and is no part of the job.
    File,
}

/// What the pieces of a job are cut from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Supply {
    Roll,
    Stock,
}

struct SettingRow {
    name: &'static str,
    value_name: Option<&'static str>,
    help: &'static str,
    target: Target,
}

macro_rules! settings {
    ($(#[doc = $help:literal] $setting:ident: $name:literal $(= $value_name:literal)? => $target:expr,)+) => {
        /// A setting of a job, or of how its file is read. Its value is text, spelled as on the command line, and that of
        /// a switch is `yes` or `no`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Setting {
            $(#[doc = $help] $setting,)+
        }

        impl Setting {
            /// Every setting, in the order in which files have them.
            pub const ALL: &[Self] = &[$(Self::$setting),+];

            fn row(self) -> SettingRow {
                match self {
                    $(Self::$setting => {
                        let value_name = None$(.or(Some($value_name)))?;
                        SettingRow { name: $name, value_name, help: $help, target: $target }
                    })+
                }
            }
        }
    };
}

// Files are written in this order.
settings! {
    /// The job's name in summaries and drawings
    Name: "name" = "TEXT" => Target::Text { get: Job::name, set: Job::with_name },
    /// Unit of the results and of bare numbers: mm, cm, m or in
    Unit: "unit" = "U" => Target::Unit,
    /// Width of the strip, such as 1370, 137cm or "54 in"; overrides the file's; give several to choose the best, or auto for the least area
    Width: "width" = "W" => Target::Widths,
    /// The greatest width that auto may choose, margins included
    MaxWidth: "max_width" = "W" => Target::Room { get: Job::max_width, set: Job::with_max_width },
    /// Sheets in place of a strip, such as 1220x2440 or 4x8ft:5@62.50 with a count and a price, or bars such as 6000:10@12.50, or a table of them; may be repeated
    Stock: "stock" = "SHEETS" => Target::Stock,
    /// Least gap between two pieces; not charged at the edges
    Spacing: "spacing" = "S" =>
        Target::Gap { get: Job::spacing, set: Job::with_spacing, shorthand: Some(Setting::Kerf) },
    /// The width of the blade: the spacing, and on stock also guillotine cuts
    Kerf: "kerf" = "K" => Target::Alias,
    /// Unused border all round
    Margin: "margin" = "M" => Target::Shorthand,
    /// Unused border left and right
    SideMargin: "side_margin" = "M" =>
        Target::Gap { get: Job::side_margin, set: Job::with_side_margin, shorthand: Some(Setting::Margin) },
    /// Unused border at the start and the end
    EndMargin: "end_margin" = "M" =>
        Target::Gap { get: Job::end_margin, set: Job::with_end_margin, shorthand: Some(Setting::Margin) },
    /// Cut the strip into sheets no longer than this, margins included
    MaxLength: "max_length" = "L" => Target::Room { get: Job::max_length, set: Job::with_max_length },
    /// Price of a length or an area of the roll, such as 12.50/m, $9/yd or 8/m2; one for each width
    Price: "price" = "P" => Target::Prices,
    /// The sign to show beside costs, such as € or CHF; by default that of the prices
    Currency: "currency" = "SIGN" => Target::Text { get: Job::currency, set: Job::with_currency },
    /// Pack each material of the list on its own roll
    RollPerMaterial: "roll_per_material" =>
        Target::Switch { get: Job::roll_per_material, set: Job::with_roll_per_material },
    /// Place as much value or area as the stock holds, and list the rest. A large quantity shows how many fit
    Partial: "partial" => Target::Switch { get: Job::partial, set: Job::with_partial },
    /// Use up free remnants before new sheets, where that costs nothing more
    RemnantsFirst: "remnants_first" => Target::Switch { get: Job::remnants_first, set: Job::with_remnants_first },
    /// The smallest remainder of a sheet that is worth keeping, such as 300x300
    LeastOffcut: "least_offcut" = "SIZE" => Target::Size { get: Job::least_offcut, set: Job::with_least_offcut },
    /// Every cut runs from edge to edge of the part in hand, as on a panel saw; the layout lists the cuts
    Guillotine: "guillotine" => Target::Switch { get: Job::guillotine, set: Job::with_guillotine },
    /// Pieces may lie in any way, as for a router or a laser, although a kerf is given
    NoGuillotine: "no_guillotine" => Target::Shorthand,
    /// Guillotine cuts in at most so many stages; later cuts only trim a part that holds one piece
    Stages: "stages" = "N" => Target::Stages,
    /// Guillotine cuts whose first stage runs across or along; by default whichever is better on each sheet
    FirstCut: "first_cut" = "DIRECTION" => Target::FirstCut,
    /// Guillotine cuts that leave no sliver: each part without a piece measures at least this much both ways
    LeastWaste: "least_waste" = "W" => Target::Least { get: Job::least_waste, set: Job::with_least_waste },
    /// Guillotine cuts whose strips of stages 1 and 2 are at least so wide
    LeastStrip: "least_strip" = "S" => Target::Least { get: Job::least_strip, set: Job::with_least_strip },
    /// Guillotine cuts whose strips of stage 1 are at most so wide
    MaxStrip: "max_strip" = "S" => Target::Room { get: Job::max_strip, set: Job::with_max_strip },
    /// Guillotine cuts of which none passes through a defect
    AvoidDefects: "avoid_defects" => Target::Switch { get: Job::avoid_defects, set: Job::with_avoid_defects },
    /// In place of trimming, a part of the last stage gets at most one more cut, and both its sides may be pieces
    FinalCut: "final_cut" => Target::Switch { get: Job::final_cut, set: Job::with_final_cut },
    /// Guillotine cuts on sheets that are taken as listed; the last costs only its share up to the end of its last strip
    InOrder: "in_order" => Target::Switch { get: Job::in_order, set: Job::with_in_order },
    /// An unusable rectangle of the roll, such as 300,1200,50x80 for its lower left corner and its size, or a table of them; may be repeated
    Defects: "defects" = "X,Y,WxH" => Target::Defects,
    /// An earlier layout, or placements by hand: these pieces are made already, so they stay where they are and are not printed, cut or labelled again
    Keep: "keep" = "LAYOUT.json" => Target::Keep,
    /// An earlier layout, or placements by hand: these pieces stay where they are, and are still to be made
    Pin: "pin" = "LAYOUT.json" => Target::Shorthand,
    /// Show 23.25 as 23 1/4 in summaries and drawings, as for inches that are written so
    Fractions: "fractions" => Target::Switch { get: Job::fractions, set: Job::with_fractions },
    /// Pieces may turn by 90 degrees unless their own row says no
    Rotate: "rotate" => Target::Rotation(Rotation::Allowed),
    /// No piece turns, whatever its row says, except to follow the grain
    NoRotate: "no_rotate" => Target::Rotation(Rotation::Forbidden),
    /// The side that runs with the grain, of each piece that may not turn and states none: height, width or none; by default a list's Length
    Grain: "grain" = "SIDE" => Target::Grain,
    /// Whether the listed sizes are finished, so that the thickness of the edge banding comes off, or are to be cut
    Sizes: "sizes" = "finished|cut" => Target::Sizes,
    /// The thickness or the price of a kind of edge banding, such as "ABS white=2mm@0.90/m"; may be repeated
    Tapes: "tapes" = "NAME=T@PRICE" => Target::Tapes,
    /// Pixels to the inch of the pictures that state no size; by default 300, or 96 for an SVG
    Dpi: "dpi" = "N" => Target::Dpi { get: Job::dpi },
    /// Dots per inch of a .print.png, which change no size; by default the dpi that is given, or else 300
    PrintDpi: "print_dpi" = "N" => Target::Dpi { get: Job::print_dpi },
    /// Leave out each picture's transparent border; a listed size is then that of what is left
    Trim: "trim" => Target::Switch { get: Job::trim, set: Job::with_trim },
    /// Print so far beyond the edges of each picture; the spacing and the margins grow to hold it
    Bleed: "bleed" = "B" => Target::Gap { get: Job::bleed, set: Job::with_bleed, shorthand: None },
    /// Print each picture as its mirror image, as for transfers
    Mirror: "mirror" => Target::Switch { get: Job::mirror, set: Job::with_mirror },
    /// Print registration marks for a cutter; the margins grow to hold them
    Marks: "marks" => Target::Switch { get: Job::marks, set: Job::with_marks },

    /// Which column holds what: width=Breite,quantity=3 by title or number, or id,width,height,-,quantity in turn
    Columns: "columns" = "LIST" => Target::File,
    /// The sheet of a workbook, by name or number
    Sheet: "sheet" = "NAME" => Target::File,
    /// The lines or rows that hold the pieces, such as 2-14,16; any others are left out
    Rows: "rows" = "LIST" => Target::File,
    /// The one material or thickness to pack, from a list that has several; all packs them together
    Material: "material" = "NAME" => Target::File,
    /// The sign that marks decimals in 1.200 and 1,200: point or comma
    Decimal: "decimal" = "SIGN" => Target::File,
    /// Take any warning as an error, and write nothing
    Strict: "strict" => Target::File,
    /// The encoding of a text, such as windows-1250, where it is guessed wrongly
    Encoding: "encoding" = "NAME" => Target::File,
    /// json, table, list, count-first, width-first, 2bp or or-datasets, where the contents leave doubt
    Format: "format" = "NAME" => Target::File,
    /// One instance of a file with many, counted from 1
    Instance: "instance" = "N" => Target::File,
}

impl Setting {
    /// The setting with this [`name`](Self::name), or with a flag of this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|setting| setting.name() == name || setting.flag_name() == name)
    }

    /// The setting's key in a job, which is the name of its flag with underscores. Only `defects` and `tapes` have a flag
    /// in the singular.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    pub(crate) fn target(self) -> Target {
        self.row().target
    }

    /// The one kind of job that it applies to, if it does not apply to both.
    pub(crate) fn supply(self) -> Option<Supply> {
        match self {
            Self::Width | Self::MaxWidth | Self::MaxLength | Self::Price | Self::RollPerMaterial => Some(Supply::Roll),
            Self::Stock | Self::Partial | Self::RemnantsFirst | Self::LeastOffcut | Self::InOrder => {
                Some(Supply::Stock)
            }
            _ => None,
        }
    }

    /// Whether it restricts guillotine cuts, and so asks for them.
    pub(crate) fn is_rule_of_cutting(self) -> bool {
        matches!(self, Self::Stages | Self::FirstCut | Self::LeastWaste | Self::LeastStrip | Self::MaxStrip)
            || matches!(self, Self::AvoidDefects | Self::FinalCut | Self::InOrder)
    }

    /// Whether it is a key of a layout itself, as in version 1. All settings stand in the layout's `job`.
    pub(crate) fn is_in_layouts(self) -> bool {
        matches!(self, Self::Name | Self::Unit | Self::Width | Self::Price | Self::Currency | Self::Fractions)
            || matches!(self, Self::Spacing | Self::SideMargin | Self::EndMargin | Self::MaxLength)
    }

    /// The line that describes the setting in the command's help.
    pub fn help(self) -> &'static str {
        self.row().help.trim_start()
    }

    /// The name of the setting's flag, with underscores.
    pub fn flag_name(self) -> &'static str {
        match self {
            Self::Defects => "defect",
            Self::Tapes => "tape",
            _ => self.name(),
        }
    }

    /// What the help calls the setting's value. A switch has none.
    pub fn value_name(self) -> Option<&'static str> {
        self.row().value_name
    }

    /// Whether the setting may be given several times.
    pub fn is_repeatable(self) -> bool {
        matches!(self.target(), Target::Widths | Target::Prices | Target::Stock | Target::Defects | Target::Tapes)
    }

    /// Whether it belongs to the job, and so may stand in a job file.
    pub fn is_of_job(self) -> bool {
        !matches!(self.target(), Target::File)
    }

    /// Whether the two settings cannot be given together.
    pub fn excludes(self, other: Self) -> bool {
        self != other && matches!([self.target(), other.target()], [Target::Rotation(_), Target::Rotation(_)])
    }
}
