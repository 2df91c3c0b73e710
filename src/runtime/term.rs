//! A value of a declared type.

use super::value::Fields;
use super::{Nested, Value, View};
pub use crate::algebra::terms::Constructor;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub struct Term {
    pub constructor: Arc<Constructor>,
    pub fields: Nested<Fields>,
    /// Whether it surely holds nothing lazy and no polynomial, which spares comparisons a search.
    pub(super) is_plain: bool,
    /// Set once nothing lazy has been found inside, so that no part is searched twice.
    is_key: AtomicBool,
}

impl Term {
    pub fn value(constructor: Arc<Constructor>, fields: impl IntoIterator<Item = Value>) -> Value {
        let fields: Fields = fields.into_iter().collect();
        let is_plain = fields.iter().all(|field| match field.view() {
            View::Number | View::None | View::Function => true,
            View::Object(_) => !field.is_lazy_object() && !matches!(field, Value::Poly(_)),
            View::Term(term) => term.is_plain,
            View::Some(_)
            | View::Tuple(_)
            | View::List(_)
            | View::Set(_)
            | View::Map(_)
            | View::Seq => false,
        });
        Term { constructor, fields: Nested(fields), is_plain, is_key: AtomicBool::new(is_plain) }
            .into()
    }

    pub(super) fn is_key(&self) -> bool {
        self.is_key.load(Relaxed)
    }

    pub(super) fn mark_as_key(&self) {
        self.is_key.store(true, Relaxed);
    }
}
