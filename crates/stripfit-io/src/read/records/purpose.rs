//! What a list is read for.

use crate::read::settings::{Directions, Settings};
use crate::schema::plan::ListKind;

#[derive(Clone, Copy)]
pub(in crate::read) struct Purpose<'a> {
    pub wanted: ListKind,
    pub directions: &'a Directions,
    /// If not, the columns of the material travel with the pieces.
    pub names_materials: bool,
    /// The user's.
    pub settings: &'a Settings,
}
