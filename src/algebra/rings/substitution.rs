//! Substitution and evaluation.

use crate::algebra::{Budget, Poly, Rat, Result, brief, invalid, require};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

impl Poly {
    /// The value of a constant.
    pub fn as_constant(&self) -> Result<Rat> {
        match self.terms() {
            [] => Ok(Rat::ZERO),
            [(u, value)] if u.is_one() => Ok(value.clone()),
            _ => Err(invalid!("expected a constant, found {}", brief(self))),
        }
    }

    /// Puts an image for each variable. They may lie in another ring over the same field.
    pub fn substitute(&self, images: &[Poly], budget: &Budget) -> Result<Poly> {
        let target = Poly::common_ring(None, images)?.or(self.ring());
        let (Some(ring), Some(target)) = (self.ring(), target) else {
            return Ok(self.placed(target)?.into_owned());
        };
        require!(
            images.len() == ring.variables(),
            "expected {} values, one for each variable, found {}",
            ring.variables(),
            images.len()
        );
        require!(
            ring.field() == target.field() && ring.is_exterior() == target.is_exterior(),
            "{} cannot be mapped into {}",
            brief(ring),
            brief(target)
        );
        if let Some(image) = images.iter().find(|image| {
            ring.is_exterior() && image.terms().iter().any(|(u, _)| u.degree() % 2 == 0)
        }) {
            return Err(invalid!(
                "the variables anticommute, so their images need terms of odd degree, \
                 and {} has another",
                brief(image)
            ));
        }
        let mut powers = FxHashMap::default();
        let mut parts = Vec::new();
        for (u, coefficient) in self.terms() {
            let mut part = Poly::constant(Some(target), coefficient.clone());
            for (variable, exponent) in u.powers() {
                let power = match powers.entry((variable, exponent)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(slot) => {
                        slot.insert(images[variable].within(target)?.pow(&exponent.into(), budget)?)
                    }
                };
                part = part.mul(power, budget)?;
            }
            parts.push(part);
        }
        Poly::sum(parts.iter())?.within(target)
    }
}
