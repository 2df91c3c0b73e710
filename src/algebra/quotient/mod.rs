//! The quotient of a ring by a homogeneous ideal, or of a free module by a graded submodule.

use super::betti::{self, Betti};
use super::exterior::Submodule;
use super::groebner::{Basis, PolyIdeal};
use super::hilbert::{HilbertSeries, f_vector};
use super::{Budget, Int, Order, Result, Ring, UniPoly, invalid, require, resolution};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Quotient {
    Ring(Arc<PolyIdeal>),
    Module(Arc<Submodule>),
}

impl Quotient {
    pub fn ring(&self) -> Ring {
        match self {
            Quotient::Ring(ideal) => ideal.ring(),
            Quotient::Module(submodule) => submodule.module().ring(),
        }
    }

    /// The degrees of the generators.
    pub fn degrees(&self) -> &[i64] {
        match self {
            Quotient::Ring(_) => &[0],
            Quotient::Module(submodule) => submodule.module().degrees(),
        }
    }

    /// The reduced grevlex basis of what is divided out, by which quotients compare.
    pub fn basis(&self, budget: &Budget) -> Result<Arc<Basis>> {
        match self {
            Quotient::Ring(ideal) => ideal.basis(&Order::Grevlex, budget),
            Quotient::Module(submodule) => submodule.basis(&Order::Grevlex, budget),
        }
    }

    /// What is divided out, where `what` needs a polynomial ring.
    pub fn polynomial_ideal(&self, what: &str) -> Result<&Arc<PolyIdeal>> {
        self.ring().require_polynomial(what)?;
        match self {
            Quotient::Ring(ideal) => Ok(ideal),
            Quotient::Module(_) => Err(invalid!("{what} needs the quotient of a ring")),
        }
    }

    /// From the least degree of a generator on. Over an exterior algebra only.
    pub fn hilbert_sequence(&self, budget: &Budget) -> Result<Vec<Int>> {
        self.ring()
            .require_exterior("a Hilbert sequence")
            .map_err(|error| error.hint("see `hilbert_series` and `hilbert_function`"))?;
        match self {
            Quotient::Ring(ideal) => f_vector(&*ideal.initial(&Order::Grevlex, budget)?, 1, budget),
            Quotient::Module(submodule) => submodule.hilbert_sequence(budget),
        }
    }

    pub fn series(&self, budget: &Budget) -> Result<HilbertSeries> {
        if let Quotient::Ring(ideal) = self {
            let initial = ideal.initial(&Order::Grevlex, budget)?;
            return HilbertSeries::of(&initial, budget);
        }
        let mut terms = Vec::new();
        for (degree, value) in (self.degrees()[0]..).zip(self.hilbert_sequence(budget)?) {
            if value.is_zero() {
                continue;
            }
            require!(
                degree >= 0,
                "a series has no negative degrees, and this module has; see `hilbert_sequence`"
            );
            terms.push((degree as u64, value.into()));
        }
        HilbertSeries::new(UniPoly::from_iter(terms), 0)
    }

    pub fn hilbert_function(&self, degree: &Int, budget: &Budget) -> Result<Int> {
        if let Quotient::Ring(_) = self {
            return self.series(budget)?.coefficient(degree, budget);
        }
        let sequence = self.hilbert_sequence(budget)?;
        let place: Option<usize> = (degree - self.degrees()[0]).to();
        Ok(place.and_then(|place| sequence.get(place)).cloned().unwrap_or_default())
    }

    /// Whether this is a quotient of a polynomial ring that has dimension 0.
    pub fn is_artinian_ring(&self, budget: &Budget) -> Result<bool> {
        let Quotient::Ring(ideal) = self else { return Ok(false) };
        let initial = ideal.initial(&Order::Grevlex, budget)?;
        Ok(!ideal.ring().is_exterior() && initial.has_power_of_each_variable())
    }

    /// The table as over a polynomial ring or, with `steps`, its first columns over the ring
    /// itself.
    pub fn betti(&self, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        let ideal = match self {
            Quotient::Ring(ideal) => ideal,
            Quotient::Module(submodule) => return submodule.betti_of_quotient(steps, budget),
        };
        match ideal.monomial(budget)? {
            Some(monomial) => {
                betti::direct_sum(&[monomial], &[0], betti::of_quotient, steps, budget)
            }
            None if ideal.ring().is_exterior() => {
                Submodule::of_ideal(ideal, budget)?.betti_of_quotient(steps, budget)
            }
            None => resolution::of_quotient(ideal, steps, budget),
        }
    }
}
