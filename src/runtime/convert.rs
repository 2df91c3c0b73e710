//! The implicit conversions that change how a value is held.

use super::Value;
use super::sequence::{Pipeline, Stage};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{Budget, Ideal, Poly, Rat, RingMonomial, UniPoly};
use crate::diagnostic::Outcome;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Conversion {
    Same,
    ToMonomial,
    ToPoly,
    ToHilbertPoly,
    ToPolyIdeal,
    Items(Box<Conversion>),
    Fields(Vec<Conversion>),
}

impl Conversion {
    pub fn apply(&self, value: Value) -> Outcome<Value> {
        Ok(match (self, &value) {
            (Conversion::Same, _) | (Conversion::Items(_), Value::None) => value,
            (Conversion::ToMonomial, _) => RingMonomial::one().into(),
            (Conversion::ToPoly, Value::Monomial(u)) => Poly::from(&**u).into(),
            (Conversion::ToPoly, _) => Poly::constant(None, value.to()?).into(),
            (Conversion::ToHilbertPoly, _) => UniPoly::constant(value.to::<Rat>()?).into(),
            (Conversion::ToPolyIdeal, _) => PolyIdeal::from(value.to::<Arc<Ideal>>()?).into(),
            (Conversion::Items(inner), Value::Some(item)) => Some(inner.apply(item.copy())?).into(),
            (Conversion::Items(inner), Value::List(items)) => inner.apply_all(items.iter())?,
            (Conversion::Items(inner), Value::Set(items)) => inner.apply_all(items.keys())?,
            (Conversion::Items(inner), _) => {
                Pipeline::extend(value, Stage::Convert((**inner).clone()))
            }
            (Conversion::Fields(inner), _) => Value::tuple(
                inner
                    .iter()
                    .zip(value.fields())
                    .map(|(inner, field)| inner.apply(field.copy()))
                    .collect::<Outcome<Vec<_>>>()?,
            ),
        })
    }

    fn apply_all<'a>(&self, items: impl Iterator<Item = &'a Value>) -> Outcome<Value> {
        let converted = items.map(|item| {
            Budget::check_current()?;
            self.apply(item.copy())
        });
        Ok(converted.collect::<Outcome<Vec<_>>>()?.into())
    }
}
