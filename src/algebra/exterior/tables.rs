//! Betti tables over an exterior algebra.

use super::{FreeModule, Submodule};
use crate::algebra::betti::{self, Betti};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::names::Names;
use crate::algebra::{Budget, Int, Result};
use std::sync::Arc;

impl Submodule {
    /// The ideal, as a submodule of its exterior algebra.
    pub fn of_ideal(ideal: &PolyIdeal, budget: &Budget) -> Result<Submodule> {
        let module =
            Arc::new(FreeModule::new(ideal.ring(), Names::numbered("g", 1)?, &[Int::ZERO])?);
        Submodule::spanned(module.clone(), &[(ideal, module.basis_vector(0))], budget)
    }

    /// The first columns. Without `steps`, a finite table that has the same rows.
    pub fn betti(&self, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        let degrees = self.module().degrees();
        betti::direct_sum(&self.components(budget)?, degrees, betti::of_ideal, steps, budget)
    }

    /// The same for the quotient of the free module by this one.
    pub fn betti_of_quotient(&self, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        let degrees = self.module().degrees();
        betti::direct_sum(&self.components(budget)?, degrees, betti::of_quotient, steps, budget)
    }
}
