//! The quotient of a ring by an ideal.

use super::hilbert::HilbertSeries;
use super::{Budget, Ideal, Result, Ring};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Quotient(pub Arc<Ideal>);

impl Quotient {
    pub fn ring(&self) -> Ring {
        self.0.ring()
    }

    pub fn series(&self, budget: &Budget) -> Result<HilbertSeries> {
        HilbertSeries::of(&self.0, budget)
    }
}
