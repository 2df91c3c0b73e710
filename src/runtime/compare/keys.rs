//! Makes keys of values: one at a time, or for a whole sequence.

use super::order::{Key, descend};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Term, Value, View};

/// Whether `order` needs work done on the value first.
#[inline]
fn is_lazy(value: &Value) -> Outcome<bool> {
    match value.view() {
        View::Seq => Ok(true),
        View::Object(_) => Ok(value.is_lazy_object()),
        View::Some(inner) => any_is_lazy([inner].into_iter()),
        View::List(parts) | View::Tuple(parts) => any_is_lazy(parts.iter()),
        View::Map(map) => any_is_lazy(map.values()),
        View::Term(term) => {
            let is_lazy = !term.is_key() && any_is_lazy(term.fields.iter())?;
            if !is_lazy {
                term.mark_as_key();
            }
            Ok(is_lazy)
        }
        View::Number | View::None | View::Set(_) | View::Function => Ok(false),
    }
}

fn any_is_lazy<'a>(values: impl Iterator<Item = &'a Value>) -> Outcome<bool> {
    for value in values.filter(|value| !value.is_immediate()) {
        if descend(|| is_lazy(value))? {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Machine<'_> {
    #[inline]
    pub fn key(&mut self, value: Value) -> Outcome<Key> {
        if is_lazy(&value)? { self.force(&value).map(Key) } else { Ok(Key(value)) }
    }

    fn force(&mut self, value: &Value) -> Outcome<Value> {
        Ok(match value.view() {
            View::Some(inner) => Some(descend(|| self.force(inner))?).into(),
            View::Tuple(fields) => Value::tuple(self.force_each(fields)?),
            View::Term(term) if term.is_key() => value.copy(),
            View::Term(term) => {
                Term::value(term.constructor.clone(), self.force_each(&term.fields)?)
            }
            View::List(_) | View::Seq => {
                let items = value.collect(self)?;
                self.force_each(&items)?.into()
            }
            View::Map(map) => {
                map.reserve_copy(self.budget)?;
                let mut forced = map.clone();
                for value in forced.values_mut() {
                    *value = descend(|| self.force(value))?;
                }
                forced.into()
            }
            View::Object(_) => {
                value.prepare_object(self.budget)?;
                value.copy()
            }
            View::Number | View::None | View::Set(_) | View::Function => value.copy(),
        })
    }

    fn force_each(&mut self, values: &[Value]) -> Outcome<Vec<Value>> {
        self.budget.reserve(values.len() as u64, size_of::<Value>())?;
        values.iter().map(|value| descend(|| self.force(value))).collect()
    }
}

/// The items of a sequence, each with its key.
#[derive(Clone, Copy)]
pub struct Keys<'a> {
    pub(super) sequence: &'a Value,
    /// What makes the key of an item, unless that is the item itself.
    function: Option<&'a Value>,
}

impl<'a> Keys<'a> {
    pub fn of(sequence: &'a Value) -> Keys<'a> {
        Keys { sequence, function: None }
    }

    pub fn by(sequence: &'a Value, function: &'a Value) -> Keys<'a> {
        Keys { sequence, function: Some(function) }
    }

    #[inline]
    pub(super) fn key(&self, item: &Value, machine: &mut Machine) -> Outcome<Key> {
        let value = match self.function {
            Some(function) => machine.call(function, [item.copy()])?,
            None => item.copy(),
        };
        machine.key(value)
    }
}
