//! `==` and `in`, which read a lazy value no further than its first difference.

use super::descend;
use super::order::order;
use crate::algebra::Ring;
use crate::diagnostic::Outcome;
use crate::runtime::sequence::Demand;
use crate::runtime::{Machine, Value};

impl Machine<'_> {
    pub fn equal(&mut self, left: &Value, right: &Value) -> Outcome<bool> {
        match (left, right) {
            (Value::Int(a), Value::Int(b)) => Ok(a == b),
            (Value::Monomial(_) | Value::Poly(_), _) => Ok(order(left, right)?.is_eq()),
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

    /// Whether `in` takes this item for the wanted one. It ignores the sign of a monomial, and
    /// refuses to look for its 0.
    pub fn is_wanted(&mut self, wanted: &Value, item: &Value) -> Outcome<bool> {
        let (Value::Monomial(u), Value::Monomial(v)) = (wanted, item) else {
            return self.equal(wanted, item);
        };
        Ring::common(u.ring, v.ring)?;
        Ok(*u.unsigned()? == v.monomial && v.sign != 0)
    }
}
