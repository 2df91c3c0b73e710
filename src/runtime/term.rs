//! A value of a declared type.

use super::value::Fields;
use super::{Nested, Value, View};
pub use crate::algebra::terms::Constructor;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub struct Term {
    pub constructor: Arc<Constructor>,
    pub fields: Nested<Fields>,
    /// Set once nothing lazy has been found inside, so that no part is searched twice.
    is_key: AtomicBool,
    /// The same for constants without a ring.
    has_all_rings: AtomicBool,
}

impl Term {
    pub fn value(constructor: Arc<Constructor>, fields: impl IntoIterator<Item = Value>) -> Value {
        let fields: Fields = fields.into_iter().collect();
        // Most terms are settled here, which spares their comparisons a search.
        let is_plain = fields.iter().all(|field| match field.view() {
            View::Number | View::None | View::Function => true,
            View::Object(_) => !field.is_lazy_object() && !matches!(field, Value::Poly(_)),
            View::Term(term) => term.is_key() && term.has_all_rings(),
            View::Some(_)
            | View::Tuple(_)
            | View::List(_)
            | View::Set(_)
            | View::Map(_)
            | View::Seq => false,
        });
        let (is_key, has_all_rings) = (is_plain.into(), is_plain.into());
        Term { constructor, fields: Nested(fields), is_key, has_all_rings }.into()
    }

    pub(super) fn is_key(&self) -> bool {
        self.is_key.load(Relaxed)
    }

    pub(super) fn mark_as_key(&self) {
        self.is_key.store(true, Relaxed);
    }

    pub(super) fn has_all_rings(&self) -> bool {
        self.has_all_rings.load(Relaxed)
    }

    pub(super) fn mark_all_rings(&self) {
        self.has_all_rings.store(true, Relaxed);
    }
}
