//! Pictures that are held in memory, under the names by which a job knows them.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

/// Pictures in memory, by name. With an album, no picture is looked for on a disk.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Album(Arc<BTreeMap<String, Arc<[u8]>>>);

impl FromIterator<(String, Arc<[u8]>)> for Album {
    fn from_iter<Pictures: IntoIterator<Item = (String, Arc<[u8]>)>>(pictures: Pictures) -> Self {
        Self(Arc::new(pictures.into_iter().collect()))
    }
}

#[cfg(feature = "artwork")]
impl Album {
    pub(crate) fn get(&self, name: &std::path::Path) -> Option<&[u8]> {
        self.0.get(name.to_str()?).map(|bytes| &**bytes)
    }
}

impl fmt::Debug for Album {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.0.keys()).finish()
    }
}
