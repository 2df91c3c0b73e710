//! Betti and Bass tables over an exterior algebra.
//!
//! A monomial module has them by a formula, and any other by `cartan`. The Bass table of a module is
//! the Betti table of its dual Hom(-, E), since E is injective.

use super::cartan::Cartan;
use super::presentation::Presentation;
use super::{FreeModule, Submodule};
use crate::algebra::betti::{self, Betti, Entry};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::names::Names;
use crate::algebra::{Budget, Ideal, Int, Order, Poly, Result, limits};
use std::sync::Arc;

/// Which of the two modules that a submodule M of F gives is meant.
#[derive(Clone, Copy)]
enum Part {
    Submodule,
    Quotient,
}

impl Part {
    fn formula(self) -> fn(&Ideal, &Budget) -> Result<Betti> {
        match self {
            Part::Submodule => betti::of_ideal,
            Part::Quotient => betti::of_quotient,
        }
    }

    fn table(self, module: &Presentation, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        let mut cartan = Cartan::new(module, budget)?;
        let steps = steps.map(|steps| limits::check_steps(steps as u64)).transpose()?;
        let quotient = match (steps, self) {
            (None, _) => cartan.entries_to_last_row()?,
            (Some(steps), Part::Quotient) => cartan.entries(steps)?,
            (Some(steps), Part::Submodule) => cartan.entries(steps + 1)?,
        };
        let table = match self {
            Part::Quotient => Betti::from_iter(quotient),
            Part::Submodule => of_submodule(quotient, &module.degrees),
        };
        Ok(table.up_to(steps))
    }
}

/// The table of M from that of F/M. Each basis element of F that F/M can do without is one more
/// generator of M.
fn of_submodule(quotient: Vec<Entry>, degrees: &[i64]) -> Betti {
    let basis = degrees.iter().map(|&degree| Entry { column: 0, degree, value: Int::ONE });
    let shifted = quotient.into_iter().map(|entry| match entry.column {
        0 => Entry { value: -&entry.value, ..entry },
        column => Entry { column: column - 1, ..entry },
    });
    basis.chain(shifted).collect()
}

impl Submodule {
    /// The ideal, as a submodule of its exterior algebra.
    pub fn of_ideal(ideal: &PolyIdeal, budget: &Budget) -> Result<Submodule> {
        let module =
            Arc::new(FreeModule::new(ideal.ring(), Names::numbered("g", 1)?, &[Int::ZERO])?);
        let one = module.basis_vector(0);
        if ideal.gens().iter().all(Poly::is_homogeneous) {
            return Submodule::spanned(module, &[(ideal, one)], budget);
        }
        // A homogeneous ideal can have other generators, but its reduced basis is homogeneous.
        ideal.require_homogeneous(budget)?;
        let graded = PolyIdeal::new(ideal.ring(), &ideal.basis(&Order::Grevlex, budget)?.polys())?;
        Submodule::spanned(module, &[(&graded, one)], budget)
    }

    /// The first columns. Without `steps`, a finite table that has the same last row.
    pub fn betti(&self, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        self.table(Part::Submodule, steps, budget)
    }

    /// The same for the quotient of the free module by this one.
    pub fn betti_of_quotient(&self, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        self.table(Part::Quotient, steps, budget)
    }

    pub fn bass(&self, steps: usize, budget: &Budget) -> Result<Betti> {
        self.table_of_dual(Part::Quotient, steps, budget)
    }

    pub fn bass_of_quotient(&self, steps: usize, budget: &Budget) -> Result<Betti> {
        self.table_of_dual(Part::Submodule, steps, budget)
    }

    fn table(&self, part: Part, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        if !self.is_monomial(budget)? {
            return part.table(&Presentation::of(self, budget)?, steps, budget);
        }
        let degrees = self.module().degrees();
        betti::direct_sum(&self.components(budget)?, degrees, part.formula(), steps, budget)
    }

    /// The table for the submodule of Hom(F, E) that vanishes on this one.
    fn table_of_dual(&self, part: Part, steps: usize, budget: &Budget) -> Result<Betti> {
        if !self.is_monomial(budget)? {
            return part.table(&Presentation::of(self, budget)?.dual(budget)?, Some(steps), budget);
        }
        let annihilator = |ideal: &Arc<Ideal>| ideal.annihilator(budget).map(Arc::new);
        let annihilators: Vec<_> =
            self.components(budget)?.iter().map(annihilator).collect::<Result<_>>()?;
        let degrees: Vec<i64> = self.module().degrees().iter().map(|degree| -degree).collect();
        betti::direct_sum(&annihilators, &degrees, part.formula(), Some(steps), budget)
    }
}
