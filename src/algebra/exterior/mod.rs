//! Graded free modules over an exterior algebra, and their submodules (Amata–Crupi).
//!
//! The monomials of an exterior algebra are the squarefree ones, so all that concerns one ideal is
//! the case t = 1 of `spread`.

mod cartan;
mod lex_algorithm;
mod module;
mod presentation;
mod sequences;
mod stability;
mod strand;
mod submodule;
mod tables;

pub use module::{FreeModule, Vector};
pub use sequences::HilbertSequences;
pub use submodule::Submodule;

use super::{Budget, Ideal, Monomial, Result};

impl Ideal {
    /// In an exterior algebra, a monomial kills those that it shares a variable with. So the
    /// annihilator is the Alexander dual.
    pub fn annihilator(&self, budget: &Budget) -> Result<Ideal> {
        let ring = self.ring();
        if ring.is_exterior() {
            self.alexander_dual(&Monomial::squarefree(0..ring.variables()), budget)
        } else {
            Ideal::zero(ring).colon(self, budget)
        }
    }
}
