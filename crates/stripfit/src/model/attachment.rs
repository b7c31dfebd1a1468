//! Values that travel with a job, and that the solver never looks at.

use std::any::Any;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// A value that can be [attached](crate::Job::with_attachment) to a job. Any plain data is one.
pub trait Attachment: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Whether another value has the same type, and is equal.
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Debug + PartialEq + Send + Sync + UnwindSafe + RefUnwindSafe> Attachment for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// The values that are attached to a job or a layout, at most one of each type.
#[derive(Clone, Debug, Default)]
pub(crate) struct Attachments(Vec<Arc<dyn Attachment>>);

impl Attachments {
    pub fn get<T: Attachment>(&self) -> Option<&T> {
        self.0.iter().find_map(|value| (&**value as &dyn Any).downcast_ref())
    }

    pub fn set<T: Attachment>(&mut self, value: Option<T>) {
        self.0.retain(|known| !(&**known as &dyn Any).is::<T>());
        self.0.extend(value.map(|value| Arc::new(value) as Arc<dyn Attachment>));
    }
}

impl PartialEq for Attachments {
    fn eq(&self, other: &Self) -> bool {
        let is_shared = |own: &Arc<dyn Attachment>| other.0.iter().any(|value| (**own).equals(&**value));
        self.0.len() == other.0.len() && self.0.iter().all(is_shared)
    }
}
