//! Stores values: through patterns, and into the items of lists and maps.

use super::code::{Assignment, Pattern};
use super::compare::keyed;
use super::evaluate::{Step, located};
use super::machine::Frame;
use super::sequence::Demand;
use super::{Key, Machine, Value};
use crate::algebra::{Int, brief, invalid};
use crate::diagnostic::{Outcome, Problem};
use smallvec::SmallVec;
use std::collections::btree_map::Entry;
use std::sync::Arc;

pub fn list_position(index: &Int, length: usize) -> Outcome<usize> {
    index.to().filter(|&position| position < length).ok_or_else(|| {
        let hint = if index.is_negative() {
            "an index cannot be negative; `last(xs)` is the last item"
        } else {
            "indices count from 0"
        };
        invalid!("the index {} is out of range: the length is {length}", brief(index))
            .hint(hint)
            .into()
    })
}

pub fn missing_key(key: &str) -> Box<Problem> {
    Problem::runtime(format!("the map has no key{key}")).hint("`get(m, key)` gives an Option")
}

impl Machine<'_> {
    #[inline]
    pub(super) fn bind(&mut self, pattern: &Pattern, value: Value, frame: &Frame) -> Outcome<()> {
        if let Pattern::Store(slot) = pattern {
            std::mem::replace(self.slot_mut(*slot, frame), value).release();
        } else if !self.matches(pattern, &value, frame)? {
            return Err(Problem::runtime(match (pattern, &value) {
                (Pattern::List(..), Value::List(items)) => {
                    format!("this pattern does not match a list of length {}", items.len())
                }
                _ => "the value does not match this pattern".into(),
            }));
        }
        Ok(())
    }

    /// Tests a value against a pattern, and fills the pattern's slots on the way.
    pub(super) fn matches(
        &mut self,
        pattern: &Pattern,
        value: &Value,
        frame: &Frame,
    ) -> Outcome<bool> {
        match (pattern, value) {
            (Pattern::Wildcard, _) => Ok(true),
            (Pattern::Store(_), _) => self.bind(pattern, value.copy(), frame).map(|()| true),
            (Pattern::Equal(literal), _) => self.equal(literal, value),
            (Pattern::Some(inner), Value::Some(value)) => self.matches(inner, value, frame),
            (Pattern::Some(_), _) => Ok(false),
            (Pattern::Tuple(fields), _) => self.all_match(fields, value.fields(), frame),
            (Pattern::List(patterns, rest), Value::Seq(_)) => {
                // Only a named rest, or items after it, need the whole sequence.
                let whole = rest.is_some_and(|rest| {
                    rest + 1 < patterns.len() || !matches!(patterns[rest], Pattern::Wildcard)
                });
                let (mut items, mut list) = (value.items(self, Demand::Some)?, Vec::new());
                while (whole || list.len() <= patterns.len())
                    && let Some(item) = items.next(self)?
                {
                    super::sequence::push(&mut list, item, self.budget)?;
                }
                self.matches(pattern, &list.into(), frame)
            }
            (Pattern::List(patterns, None), _) => self.all_match(patterns, value.to()?, frame),
            (Pattern::List(patterns, Some(rest)), _) => {
                let items: &[Value] = value.to()?;
                let Some(middle) = (items.len() + 1).checked_sub(patterns.len()) else {
                    return Ok(false);
                };
                Ok(self.all_match(&patterns[..*rest], &items[..*rest], frame)?
                    && self.all_match(&patterns[rest + 1..], &items[rest + middle..], frame)?
                    && (matches!(patterns[*rest], Pattern::Wildcard)
                        || self.matches(
                            &patterns[*rest],
                            &items[*rest..rest + middle].to_vec().into(),
                            frame,
                        )?))
            }
        }
    }

    fn all_match(
        &mut self,
        patterns: &[Pattern],
        values: &[Value],
        frame: &Frame,
    ) -> Outcome<bool> {
        patterns
            .iter()
            .zip(values)
            .try_fold(patterns.len() == values.len(), |so_far, (pattern, value)| {
                Ok(so_far && self.matches(pattern, value, frame)?)
            })
    }

    pub(super) fn assign(
        &mut self,
        Assignment { slot, path, old, value, span }: &Assignment,
        frame: &Frame,
    ) -> Step<()> {
        let indices: SmallVec<[Value; 2]> = self.evaluate_all(path, frame)?;
        let keys: SmallVec<[Key; 2]> =
            located(indices.into_iter().map(|index| self.key(index)).collect(), *span)?;
        if let Some(old) = old {
            let previous = std::mem::take(located(
                item_mut(self.slot_mut(*slot, frame), &keys, false),
                *span,
            )?);
            *self.slot_mut(*old, frame) = previous;
        }
        let value = self.evaluate(value, frame)?;
        *located(item_mut(self.slot_mut(*slot, frame), &keys, true), *span)? = value;
        Ok(())
    }
}

/// The place at the end of a path. A container that is shared is copied first.
fn item_mut<'a>(mut place: &'a mut Value, path: &[Key], create: bool) -> Outcome<&'a mut Value> {
    for (step, key) in path.iter().enumerate() {
        place = match place {
            Value::List(items) => {
                let position = list_position(&key.0.to()?, items.len())?;
                &mut Arc::make_mut(items)[position]
            }
            Value::Map(map) => match keyed(Arc::make_mut(map).entry(key.clone()))? {
                Entry::Vacant(_) if !create || step + 1 < path.len() => {
                    return Err(missing_key(" to update here"));
                }
                entry => entry.or_default(),
            },
            _ => return Err(Value::wrong_type()),
        };
    }
    Ok(place)
}
