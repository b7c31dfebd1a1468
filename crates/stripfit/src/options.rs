//! How to pack.

use crate::Order;

/// Settings for [`pack`](crate::pack). The defaults suit most jobs.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) order: Option<Order>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes one exact Bottom-Left pass in this order, and nothing else. Pieces turn only where they fit no other way.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order: Some(order) }
    }
}
