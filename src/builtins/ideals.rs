//! Operations on monomial ideals.

use super::Table;
use super::reading::monomial_list;
use crate::algebra::Ideal;

pub const NATIVES: Table = &[("gens Ideal", |_, a| {
    let ideal: &Ideal = a.get(0)?;
    Ok(monomial_list(ideal.ring(), ideal.gens().iter().cloned()))
})];
