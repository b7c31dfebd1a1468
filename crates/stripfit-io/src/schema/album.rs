//! Pictures that are held in memory, under the names by which a job knows them.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::sync::Arc;

/// With an album, no picture is looked for on a disk. For the server, which is released together with this crate.
#[doc(hidden)]
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Album(Arc<BTreeMap<String, Arc<[u8]>>>);

impl FromIterator<(String, Arc<[u8]>)> for Album {
    fn from_iter<Pictures: IntoIterator<Item = (String, Arc<[u8]>)>>(pictures: Pictures) -> Self {
        Self(Arc::new(pictures.into_iter().collect()))
    }
}

impl Album {
    /// The picture with this name, or else the only one that differs from it in its folder or its case alone.
    pub(crate) fn find(&self, name: &Path) -> Option<(&str, &[u8])> {
        let name = name.to_str()?;
        let bare = |name: &str| name.rsplit(['/', '\\']).next().unwrap_or(name).to_lowercase();
        let similar = || {
            let wanted = bare(name);
            let mut all = self.0.iter().filter(|(known, _)| bare(known) == wanted);
            all.next().filter(|_| all.next().is_none())
        };
        self.0.get_key_value(name).or_else(similar).map(|(name, bytes)| (name.as_str(), &**bytes))
    }
}

impl fmt::Debug for Album {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.0.keys()).finish()
    }
}
