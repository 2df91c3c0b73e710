//! Symbolic powers, integral closures and normality.

use super::adapter::builtins;
use crate::algebra::{Budget, Ideal, Int, Result};
use std::sync::Arc;

builtins![
    symbolic_power,
    waldschmidt_constant = Ideal::waldschmidt_constant,
    integral_closure = Ideal::integral_closure,
    is_normal = Ideal::is_normal,
];

fn symbolic_power(budget: &Budget, ideal: Arc<Ideal>, k: Int, minimal: bool) -> Result<Ideal> {
    ideal.symbolic_power(&k, minimal, budget)
}
