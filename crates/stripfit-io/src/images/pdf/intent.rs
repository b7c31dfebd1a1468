//! The output intent of a PDF: the profile that says what its plain colours look like.

use hayro::hayro_syntax::object::{self, Array, Dict, ObjRef, Stream};

use crate::images::header::Colours;
use crate::images::profile::is_srgb;

pub(crate) struct Intent {
    pub profile: Vec<u8>,
    pub colours: Colours,
    /// The name of the printing condition, such as FOGRA39.
    pub condition: String,
    pub(super) profile_object: ObjRef,
}

impl Intent {
    /// `None` also for sRGB, which is what plain colours mean anyway.
    pub(super) fn of(catalog: &Dict) -> Option<Self> {
        catalog.get::<Array>(b"OutputIntents")?.iter::<Dict>().find_map(|intent| {
            let stream = intent.get::<Stream>(b"DestOutputProfile")?;
            let profile = stream.decoded().ok()?.into_owned();
            let colours = match stream.dict().get::<u8>(b"N")? {
                3 if !is_srgb(&profile) => Colours::Rgb,
                4 => Colours::Cmyk,
                _ => return None,
            };
            let condition = intent.get::<object::String>(b"OutputConditionIdentifier");
            let condition = condition.map_or("Custom".into(), |name| String::from_utf8_lossy(name.as_bytes()).into());
            Some(Self { profile, colours, condition, profile_object: intent.get_ref(b"DestOutputProfile")? })
        })
    }

    /// Whether the intent describes the colour space with this name.
    pub(super) fn describes(&self, space: &[u8]) -> bool {
        let name: &[u8] = if self.colours == Colours::Cmyk { b"CMYK" } else { b"RGB" };
        space.strip_prefix(b"Device") == Some(name)
    }

    /// If an operator sets a colour that the intent describes, those that set a space and a colour in it.
    pub(super) fn operators_for(&self, operator: &[u8]) -> Option<[&'static str; 2]> {
        match (self.colours, operator) {
            (Colours::Cmyk, b"k") | (Colours::Rgb, b"rg") => Some(["cs", "scn"]),
            (Colours::Cmyk, b"K") | (Colours::Rgb, b"RG") => Some(["CS", "SCN"]),
            _ => None,
        }
    }
}
