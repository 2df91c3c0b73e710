//! Intersections and colons as eliminations in a free module of rank 2.
//!
//! The elements (0, h) of the module spanned by (f, f) for f in J and (g, 0) for g in K are those
//! with h in J ∩ K. With (g, 1) and (f, 0) they are those with h·g in J. An order that compares
//! positions first finds them. Homogeneous input stays homogeneous, and nothing need commute.

use super::variables::grevlex_basis;
use crate::algebra::groebner::{Basis, Element, PolyIdeal, Setting, lead};
use crate::algebra::{Budget, Monomial, Order, Poly, Result};
use std::sync::Arc;

/// The h for which (0, h) lies in the span of `gens` and of (f, 0) for f in the ideal.
fn second_components(
    mut gens: Vec<Element>,
    ideal: &PolyIdeal,
    second_degree: i64,
    budget: &Budget,
) -> Result<PolyIdeal> {
    let first = ideal.basis(&Order::Grevlex, budget)?;
    let setting = first.setting.clone();
    gens.extend(first.elements.iter().cloned());
    let module = Basis::of(setting.clone(), gens, &[0, second_degree], budget)?;
    let second = module.elements.iter().filter(|element| lead(element).component == 1);
    let polys: Vec<Poly> = second.map(|element| setting.poly(element)).collect();
    PolyIdeal::with_basis(Basis::known(setting, &polys))
}

pub fn meet(
    left: Arc<PolyIdeal>,
    right: Arc<PolyIdeal>,
    budget: &Budget,
) -> Result<Arc<PolyIdeal>> {
    if left.is_subset(&right, budget)? {
        return Ok(left);
    }
    if right.is_subset(&left, budget)? {
        return Ok(right);
    }
    if let (Some(left), Some(right)) = (left.monomial(budget)?, right.monomial(budget)?) {
        return Ok(Arc::new(Arc::new(left.intersect(&right, budget)?).into()));
    }
    let setting = Setting::new(left.ring(), &Order::Grevlex)?;
    let doubled = |f: &Poly| setting.element([(0, f), (1, f)]);
    let gens = grevlex_basis(&left, budget)?.iter().map(doubled).collect();
    second_components(gens, &right, 0, budget).map(Arc::new)
}

/// The h with h·g in the ideal.
pub fn left_colon(ideal: &PolyIdeal, g: &Poly, budget: &Budget) -> Result<PolyIdeal> {
    let one = Poly::monomial(ideal.ring(), Monomial::one());
    let tagged = Setting::new(ideal.ring(), &Order::Grevlex)?.element([(0, g), (1, &one)]);
    second_components(vec![tagged], ideal, g.degree().unwrap_or(0) as i64, budget)
}

impl PolyIdeal {
    pub fn intersect(self: Arc<Self>, other: Arc<PolyIdeal>, budget: &Budget) -> Result<PolyIdeal> {
        meet(self, other, budget)?.canonical(budget)
    }
}
