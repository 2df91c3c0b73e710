//! `==` and `in`, which read a lazy value no further than its first difference.

use super::meeting::meet;
use super::order::{Key, descend, order};
use crate::algebra::Ring;
use crate::diagnostic::Outcome;
use crate::runtime::sequence::Demand;
use crate::runtime::{Machine, Value, View};

impl Machine<'_> {
    pub fn equal(&mut self, left: &Value, right: &Value) -> Outcome<bool> {
        match (left, right) {
            (Value::Int(a), Value::Int(b)) => Ok(a == b),
            (Value::Monomial(_), _) => Ok(order(left, right)?.is_eq()),
            (Value::Poly(f), Value::Poly(g)) => Ok(f.compare(g)?.is_eq()),
            (Value::Seq(_), _) | (_, Value::Seq(_)) => self.equal_sequences(left, right),
            (Value::List(a), Value::List(b)) => self.all_equal(a, b),
            (Value::Tuple(a), Value::Tuple(b)) => self.all_equal(a, b),
            (Value::Some(a), Value::Some(b)) => descend(|| self.equal(a, b)),
            (Value::None, other) | (other, Value::None) => Ok(matches!(other, Value::None)),
            _ => Ok(self.compare(left, right)?.is_eq()),
        }
    }

    fn equal_sequences(&mut self, left: &Value, right: &Value) -> Outcome<bool> {
        let mut left = left.items(self, Demand::Some)?;
        let mut right = right.items(self, Demand::Some)?;
        loop {
            match (left.next(self)?, right.next(self)?) {
                (Some(a), Some(b)) if self.equal_parts(&a, &b)? => {}
                (a, b) => return Ok(a.is_none() && b.is_none()),
            }
        }
    }

    fn all_equal(&mut self, left: &[Value], right: &[Value]) -> Outcome<bool> {
        if left.len() != right.len() {
            return Ok(false);
        }
        for (a, b) in left.iter().zip(right) {
            if !self.equal_parts(a, b)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline]
    fn equal_parts(&mut self, left: &Value, right: &Value) -> Outcome<bool> {
        match (left, right) {
            (Value::Int(a), Value::Int(b)) => Ok(a == b),
            _ => descend(|| self.equal(left, right)),
        }
    }

    /// `in`, by reading the sequence.
    pub fn occurs_in(&mut self, wanted: &Value, sequence: &Value) -> Outcome<bool> {
        let mut wanted = wanted.copy();
        'pass: loop {
            let may_meet = Self::has_ringless_constant(&wanted)?;
            let mut items = sequence.items(self, Demand::Some)?;
            let mut is_first = true;
            while let Some(item) = items.next(self)? {
                if self.is_wanted(&wanted, &item)? {
                    return Ok(true);
                }
                if may_meet {
                    let mut key = self.key(wanted)?;
                    let met = meet(&mut key, &mut self.key(item)?)?;
                    Key(wanted) = key;
                    // In its new ring it may be equal to a constant that it has passed.
                    if met.changed_left && !is_first {
                        continue 'pass;
                    }
                }
                is_first = false;
            }
            return Ok(false);
        }
    }

    fn has_ringless_constant(value: &Value) -> Outcome<bool> {
        let any = |parts: &mut dyn Iterator<Item = &Value>| {
            for part in parts.filter(|part| !part.is_immediate()) {
                if descend(|| Self::has_ringless_constant(part))? {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        match value.view() {
            View::Object(_) => Ok(matches!(value, Value::Poly(f) if f.ring().is_none())),
            View::Some(inner) => any(&mut [inner].into_iter()),
            View::Tuple(parts) | View::List(parts) => any(&mut parts.iter()),
            View::Term(term) => {
                let has_one = !term.has_all_rings() && any(&mut term.fields.iter())?;
                if !has_one {
                    term.mark_all_rings();
                }
                Ok(has_one)
            }
            View::Set(set) => any(&mut set.keys()),
            View::Map(map) => any(&mut map.keys_and_values()),
            View::Number | View::None | View::Seq | View::Function => Ok(false),
        }
    }

    /// `in` ignores the sign of a monomial, and refuses to look for its 0.
    fn is_wanted(&mut self, wanted: &Value, item: &Value) -> Outcome<bool> {
        let (Value::Monomial(u), Value::Monomial(v)) = (wanted, item) else {
            return self.equal(wanted, item);
        };
        Ring::common(u.ring, v.ring)?;
        Ok(*u.unsigned()? == v.monomial && v.sign != 0)
    }
}
