//! Gröbner bases of ideals and submodules, over polynomial rings and exterior algebras.
//!
//! Multiples are taken from the left, which matters for inhomogeneous exterior generators.

mod basis;
mod division;
mod f4;
mod fglm;
mod gin;
mod growth;
mod ideal;
mod rational;
mod routes;
mod sparse;

pub use basis::{Basis, Element, Setting, Term, lead};
pub use ideal::PolyIdeal;

use super::{Order, Result};
use std::sync::{Arc, Mutex, PoisonError};

/// What has been computed for each order. The lock is not held while computing.
#[derive(Debug)]
pub struct ByOrder<T>(Mutex<Vec<(Order, Arc<T>)>>);

impl<T> Default for ByOrder<T> {
    fn default() -> Self {
        ByOrder(Mutex::default())
    }
}

impl<T> ByOrder<T> {
    pub fn get(&self, order: &Order, compute: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = known().iter().find(|entry| entry.0 == *order) {
            return Ok(value.clone());
        }
        let value = Arc::new(compute()?);
        known().push((order.clone(), value.clone()));
        Ok(value)
    }
}
