//! Ideals with any generators. In an exterior algebra they are left ideals.

use super::{Basis, ByOrder, Element, Setting, growth, routes};
use crate::algebra::poly::check_work;
use crate::algebra::{
    Budget, Ideal, Int, Order, Poly, Result, Ring, brief, invalid, limits, require,
};
use rustc_hash::FxHashSet;
use std::fmt;
use std::sync::Arc;

#[derive(Debug)]
enum Generators {
    Monomial(Arc<Ideal>),
    /// As they were given, without zeros and repeats.
    Any(Vec<Poly>),
}

#[derive(Debug)]
pub struct PolyIdeal {
    ring: Ring,
    gens: Generators,
    bases: ByOrder<Basis>,
}

impl From<Arc<Ideal>> for PolyIdeal {
    fn from(ideal: Arc<Ideal>) -> PolyIdeal {
        PolyIdeal {
            ring: ideal.ring(),
            gens: Generators::Monomial(ideal),
            bases: ByOrder::default(),
        }
    }
}

impl PolyIdeal {
    pub fn new(ring: Ring, given: &[Poly]) -> Result<PolyIdeal> {
        let placed = given.iter().map(|f| f.within(ring)).collect::<Result<Vec<_>>>()?;
        let mut seen = FxHashSet::default();
        let gens =
            placed.iter().filter(|f| !f.is_zero() && seen.insert(f.terms())).cloned().collect();
        Ok(PolyIdeal { ring, gens: Generators::Any(gens), bases: ByOrder::default() })
    }

    /// The ideal of a Gröbner basis, which it keeps.
    pub fn with_basis(basis: Basis) -> Result<PolyIdeal> {
        let ideal = PolyIdeal::new(basis.setting.ring, &basis.polys())?;
        ideal.bases.get(&basis.setting.order.clone(), || Ok(basis))?;
        Ok(ideal)
    }

    /// The same ideal by other generators. It keeps its grevlex basis.
    pub fn regenerated(&self, gens: &[Poly], budget: &Budget) -> Result<PolyIdeal> {
        let basis = self.basis(&Order::Grevlex, budget)?;
        let ideal = PolyIdeal::new(self.ring, gens)?;
        let copy = || Ok(Basis::of_reduced(basis.setting.clone(), basis.elements.clone()));
        ideal.bases.get(&Order::Grevlex, copy)?;
        Ok(ideal)
    }

    pub fn ring(&self) -> Ring {
        self.ring
    }

    pub fn gens(&self) -> Vec<Poly> {
        match &self.gens {
            Generators::Monomial(ideal) => ideal.polys(),
            Generators::Any(gens) => gens.clone(),
        }
    }

    /// The monomial ideal that this was converted from.
    pub fn converted(&self) -> Option<&Arc<Ideal>> {
        if let Generators::Monomial(ideal) = &self.gens { Some(ideal) } else { None }
    }

    fn elements(&self, setting: &Setting) -> Vec<Element> {
        self.gens().iter().map(|f| setting.element([(0, f)])).collect()
    }

    pub fn basis(&self, order: &Order, budget: &Budget) -> Result<Arc<Basis>> {
        self.bases.get(order, || {
            let setting = Setting::new(self.ring, order)?;
            let gens = self.elements(&setting);
            if self.converted().is_some() {
                return Ok(Basis::of_reduced(setting, gens));
            }
            routes::of_ideal(setting, gens, || self.basis(&Order::Grevlex, budget), budget)
        })
    }

    /// The part of the ideal in which these variables do not occur.
    pub fn eliminate(&self, variables: &[usize], budget: &Budget) -> Result<PolyIdeal> {
        let grevlex = self.basis(&Order::Grevlex, budget)?;
        let gens = self.elements(&grevlex.setting);
        PolyIdeal::with_basis(routes::eliminating(variables, gens, &grevlex, budget)?)
    }

    pub fn initial(&self, order: &Order, budget: &Budget) -> Result<Arc<Ideal>> {
        order.check(self.ring)?;
        self.converted()
            .cloned()
            .map_or_else(|| Ok(Arc::new(self.basis(order, budget)?.initial(0))), Ok)
    }

    /// The ideal as a monomial one, if it is that, however its generators are written.
    pub fn monomial(&self, budget: &Budget) -> Result<Option<Arc<Ideal>>> {
        let is_monomial =
            self.converted().is_some() || self.basis(&Order::Grevlex, budget)?.is_monomial();
        is_monomial.then(|| self.initial(&Order::Grevlex, budget)).transpose()
    }

    fn inhomogeneous_generator(&self) -> Option<&Poly> {
        if let Generators::Any(gens) = &self.gens {
            gens.iter().find(|f| !f.is_homogeneous())
        } else {
            None
        }
    }

    /// The ideal can be so even where its generators are not.
    pub fn is_homogeneous(&self, budget: &Budget) -> Result<bool> {
        Ok(self.inhomogeneous_generator().is_none()
            || self.basis(&Order::Grevlex, budget)?.polys().iter().all(Poly::is_homogeneous))
    }

    pub fn require_homogeneous(&self, budget: &Budget) -> Result<()> {
        match self.inhomogeneous_generator() {
            Some(f) if !self.is_homogeneous(budget)? => Err(invalid!(
                "the ideal must be homogeneous, and its generator {} is not",
                brief(f)
            )
            .hint(if self.ring.is_exterior() {
                "for the affine case, take `initial_ideal(J, grevlex)`"
            } else {
                "see `homogenize(J, v)`; for the affine case, take `initial_ideal(J, grevlex)`"
            })),
            _ => Ok(()),
        }
    }

    pub fn contains(&self, f: &Poly, budget: &Budget) -> Result<bool> {
        match self.converted() {
            Some(ideal) => ideal.contains_poly(f),
            None => Ok(self.basis(&Order::Grevlex, budget)?.normal_form(f, budget)?.is_zero()),
        }
    }

    pub fn is_subset(&self, other: &PolyIdeal, budget: &Budget) -> Result<bool> {
        self.ring.same(other.ring)?;
        let basis = other.basis(&Order::Grevlex, budget)?;
        basis.holds(&self.elements(&basis.setting), budget)
    }

    pub fn sum(&self, other: &PolyIdeal) -> Result<PolyIdeal> {
        PolyIdeal::new(self.ring.same(other.ring)?, &[self.gens(), other.gens()].concat())
    }

    /// Products of generators give the product of two exterior ideals, whichever generators and
    /// whichever side are taken, only if even and odd elements generate them.
    fn require_factor(&self, budget: &Budget) -> Result<()> {
        let Generators::Any(gens) = &self.gens else { return Ok(()) };
        let mixed = gens.iter().find(|f| self.ring.is_exterior() && !f.has_one_parity());
        if let Some(f) = mixed
            && !self.basis(&Order::Grevlex, budget)?.polys().iter().all(Poly::has_one_parity)
        {
            return Err(invalid!(
                "a product of exterior ideals needs generators that are even or odd, \
                 and {} is neither",
                brief(f)
            )
            .hint("multiply the elements of `gens(J)` on the side that is meant"));
        }
        Ok(())
    }

    pub fn product(&self, other: &PolyIdeal, budget: &Budget) -> Result<PolyIdeal> {
        self.ring.same(other.ring)?;
        self.require_factor(budget)?;
        other.require_factor(budget)?;
        self.pairwise_products(other, budget)
    }

    fn pairwise_products(&self, other: &PolyIdeal, budget: &Budget) -> Result<PolyIdeal> {
        let left = self.gens();
        let right = other.gens();
        limits::check_terms(left.len() as u64 * right.len() as u64, "generators")?;
        let terms = |gens: &[Poly]| gens.iter().map(|f| f.terms().len() as f64).sum::<f64>();
        check_work(terms(&left) * terms(&right) * 50.0)?;
        let products = left.iter().flat_map(|f| right.iter().map(move |g| f.mul(g, budget)));
        PolyIdeal::new(self.ring, &products.collect::<Result<Vec<_>>>()?)
    }

    /// Whether every product of so many generators has too high a degree for an exterior algebra.
    fn vanishes_at(&self, power: u64) -> bool {
        let gens = self.gens();
        let least = gens.iter().filter_map(|f| f.terms().last()).map(|(u, _)| u.degree()).min();
        let degree = least.unwrap_or(0).saturating_mul(power);
        self.ring.is_exterior() && degree > self.ring.variables() as u64
    }

    pub fn power(&self, exponent: &Int, budget: &Budget) -> Result<PolyIdeal> {
        require!(!exponent.is_negative(), "an ideal has no negative powers");
        let gens = self.gens();
        if exponent.saturated() > 1 {
            self.require_factor(budget)?;
            if self.vanishes_at(exponent.saturated()) {
                return PolyIdeal::new(self.ring, &[]);
            }
            if gens.len() > 1 {
                growth::check_power(self.ring, &gens, exponent.saturated(), budget)?;
            }
        }
        // Powers of the generators alone show early whether the product can be had.
        let powers = gens.iter().map(|f| f.pow(exponent, budget)).collect::<Result<Vec<_>>>()?;
        if gens.len() <= 1 && !exponent.is_zero() {
            return PolyIdeal::new(self.ring, &powers);
        }
        let mut result = PolyIdeal::from(Arc::new(Ideal::unit(self.ring)));
        for _ in 0..exponent.saturated() {
            result = result.pairwise_products(self, budget)?;
            if matches!(&result.gens, Generators::Any(gens) if gens.is_empty()) {
                break;
            }
        }
        Ok(result)
    }
}

impl fmt::Display for PolyIdeal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let gens = self.gens();
        out.write_str(if gens.is_empty() { "ideal(0" } else { "ideal(" })?;
        gens.iter()
            .enumerate()
            .try_for_each(|(index, f)| write!(out, "{}{f}", if index > 0 { ", " } else { "" }))?;
        out.write_str(")")
    }
}
