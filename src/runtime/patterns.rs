//! Tests values against patterns. Of a lazy sequence, a pattern makes only the items that it names.

use super::code::Pattern;
use super::machine::Frame;
use super::sequence::{Demand, Items, push};
use super::{Machine, Value};
use crate::algebra::Int;
use crate::diagnostic::{Outcome, Problem};
use std::collections::VecDeque;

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
            (Pattern::Term(variant, fields), Value::Term(term)) => Ok(term.constructor.variant
                == *variant
                && self.all_match(fields, &term.fields, frame)?),
            (Pattern::Term(..), _) => Err(Value::wrong_type()),
            (Pattern::Tuple(fields), _) => self.all_match(fields, value.fields(), frame),
            (Pattern::List(patterns, rest), Value::Seq(_)) => {
                self.sequence_matches(patterns, *rest, value, frame)
            }
            (Pattern::List(patterns, None), _) => self.all_match(patterns, value.to()?, frame),
            (Pattern::List(patterns, Some(rest)), _) => {
                let items: &[Value] = value.to()?;
                let (head, tail) = patterns.split_at(*rest);
                Ok(items.len() + 1 >= patterns.len()
                    && self.all_match(head, &items[..*rest], frame)?
                    && self.tail_matches(tail, &items[*rest..], frame)?)
            }
        }
    }

    fn all_match(
        &mut self,
        patterns: &[Pattern],
        values: &[Value],
        frame: &Frame,
    ) -> Outcome<bool> {
        if patterns.len() != values.len() {
            return Ok(false);
        }
        for (pattern, value) in patterns.iter().zip(values) {
            if !self.matches(pattern, value, frame)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The first of these patterns takes the items that the others leave.
    fn tail_matches(&mut self, tail: &[Pattern], items: &[Value], frame: &Frame) -> Outcome<bool> {
        let (rest, last) = (&tail[0], &tail[1..]);
        let Some(middle) = items.len().checked_sub(last.len()) else { return Ok(false) };
        if !self.all_match(last, &items[middle..], frame)? {
            return Ok(false);
        }
        if let Pattern::Wildcard = rest {
            return Ok(true);
        }
        self.budget.reserve(middle as u64, size_of::<Value>())?;
        self.matches(rest, &items[..middle].to_vec().into(), frame)
    }

    fn sequence_matches(
        &mut self,
        patterns: &[Pattern],
        rest: Option<usize>,
        sequence: &Value,
        frame: &Frame,
    ) -> Outcome<bool> {
        let (head, tail) = patterns.split_at(rest.unwrap_or(patterns.len()));
        let mut items = sequence.items(self, Demand::Some)?;
        if !self.next_match(head, &mut items, frame)? {
            return Ok(false);
        }
        match tail {
            [] => Ok(!items.skip(self)?),
            [Pattern::Wildcard] => Ok(true),
            [Pattern::Wildcard, last @ ..] => match sequence.size(self)? {
                Some(size) => {
                    let start = &size - &Int::from(last.len());
                    if start < head.len().into() {
                        return Ok(false);
                    }
                    let mut items = sequence.items_from(&start, self, Demand::Some)?;
                    self.next_match(last, &mut items, frame)
                }
                None => {
                    let kept = self.last_items(items, last.len())?;
                    self.all_match(last, &kept, frame)
                }
            },
            _ => {
                let mut kept = sequence.room_for_items(self)?;
                while let Some(item) = items.next(self)? {
                    push(&mut kept, item, self.budget)?;
                }
                self.tail_matches(tail, &kept, frame)
            }
        }
    }

    /// Tests the next items, one for each pattern.
    fn next_match(
        &mut self,
        patterns: &[Pattern],
        items: &mut Items,
        frame: &Frame,
    ) -> Outcome<bool> {
        for pattern in patterns {
            let matched = match pattern {
                Pattern::Wildcard => items.skip(self)?,
                _ => match items.next(self)? {
                    Some(item) => self.matches(pattern, &item, frame)?,
                    None => false,
                },
            };
            if !matched {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn last_items(&mut self, mut items: Items, count: usize) -> Outcome<Vec<Value>> {
        let mut kept = VecDeque::with_capacity(count);
        while let Some(item) = items.next(self)? {
            if kept.len() == count {
                kept.pop_front();
            }
            kept.push_back(item);
        }
        Ok(kept.into())
    }
}
