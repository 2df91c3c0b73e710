//! A value of a declared type.

use super::value::Fields;
use super::{Nested, Value};
pub use crate::algebra::terms::Constructor;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub struct Term {
    pub constructor: Arc<Constructor>,
    pub fields: Nested<Fields>,
    /// Set once nothing lazy has been found inside, so that no part is searched twice.
    is_key: AtomicBool,
}

impl Term {
    pub fn value(constructor: Arc<Constructor>, fields: impl IntoIterator<Item = Value>) -> Value {
        let fields = Nested(fields.into_iter().collect());
        Term { constructor, fields, is_key: AtomicBool::new(false) }.into()
    }

    pub(super) fn is_key(&self) -> bool {
        self.is_key.load(Relaxed)
    }

    pub(super) fn mark_as_key(&self) {
        self.is_key.store(true, Relaxed);
    }
}
