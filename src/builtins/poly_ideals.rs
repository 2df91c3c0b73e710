//! Ideals with any generators.

use super::adapter::{Argument, Seq, Size, builtins};
use super::monomials;
use crate::algebra::constructions::{self, Matrix};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{Budget, Int, Poly, Rat, Result, Ring, RingMonomial, brief, invalid};
use crate::diagnostic::Outcome;
use crate::runtime::Machine;
use std::sync::Arc;

builtins![
    intersect = PolyIdeal::intersect,
    colon = PolyIdeal::colon,
    saturation = PolyIdeal::saturated,
    saturation = PolyIdeal::saturation,
    truncate,
    eliminate,
    kernel,
    minimal_gens = PolyIdeal::minimal_gens,
    homogenize,
    homogenize = homogenize_ideal,
    determinant = determinant_of_numbers,
    determinant,
    minors,
    derivative,
    substitute,
    codim = PolyIdeal::codim,
    as_monomial = PolyIdeal::monomial,
    projective_ideal,
    projective_ideal = projective_ideal_of_constants,
];

/// The position of a variable of the ring.
fn position(variable: &RingMonomial, ring: Option<Ring>) -> Result<usize> {
    Ring::common(ring, variable.ring)?;
    let is_variable = variable.monomial.degree() == 1 && variable.sign == 1;
    let position = variable.monomial.last_variable().filter(|_| is_variable);
    position.ok_or_else(|| invalid!("expected a variable, found {}", brief(Poly::from(variable))))
}

fn table<T: Argument, U>(
    machine: &mut Machine,
    rows: &Seq<Seq<T>>,
    read: impl Fn(T) -> Result<U>,
) -> Outcome<Vec<Vec<U>>> {
    rows.map(machine, |machine, row| row.map(machine, |_, entry| Ok(read(entry)?)))
}

fn matrix(machine: &mut Machine, rows: &Seq<Seq<Arc<Poly>>>) -> Outcome<Matrix> {
    Ok(Matrix::new(table(machine, rows, |f| Ok(Arc::unwrap_or_clone(f)))?)?)
}

fn truncate(budget: &Budget, ideal: &PolyIdeal, degree: Int) -> Result<PolyIdeal> {
    ideal.truncate(degree.saturated(), budget)
}

fn eliminate(
    machine: &mut Machine,
    ideal: &PolyIdeal,
    variables: Seq<Arc<RingMonomial>>,
) -> Outcome<PolyIdeal> {
    let positions = variables.map(machine, |_, v| Ok(position(&v, Some(ideal.ring()))?))?;
    Ok(ideal.without(&positions, machine.budget)?)
}

fn kernel(machine: &mut Machine, ring: Ring, images: Seq<Arc<Poly>>) -> Outcome<PolyIdeal> {
    Ok(constructions::kernel(ring, &monomials::polys(machine, &images)?, machine.budget)?)
}

fn homogenize(f: &Poly, variable: &RingMonomial) -> Result<Poly> {
    let position = position(variable, f.ring())?;
    let ring = Ring::known(variable.ring)?.require_polynomial("homogenisation")?;
    f.within(ring)?.homogenize(position)
}

fn homogenize_ideal(
    budget: &Budget,
    ideal: &PolyIdeal,
    variable: &RingMonomial,
) -> Result<PolyIdeal> {
    let ring = ideal.ring().require_polynomial("homogenisation")?;
    ideal.homogenize(position(variable, Some(ring))?, budget)
}

fn determinant_of_numbers(machine: &mut Machine, rows: Seq<Seq<Rat>>) -> Outcome<Rat> {
    let rows = table(machine, &rows, |entry| Ok(Poly::constant(None, entry)))?;
    Ok(Matrix::new(rows)?.determinant(machine.budget)?.as_constant()?)
}

fn determinant(machine: &mut Machine, rows: Seq<Seq<Arc<Poly>>>) -> Outcome<Poly> {
    Ok(matrix(machine, &rows)?.determinant(machine.budget)?)
}

fn minors(
    machine: &mut Machine,
    Size(size): Size,
    rows: Seq<Seq<Arc<Poly>>>,
) -> Outcome<PolyIdeal> {
    Ok(matrix(machine, &rows)?.minors(size, machine.budget)?)
}

fn derivative(f: &Poly, variable: &RingMonomial) -> Result<Poly> {
    let position = position(variable, f.ring())?;
    let ring = Ring::known(variable.ring)?.require_polynomial("a derivative")?;
    f.within(ring)?.derivative(position)
}

fn substitute(
    machine: &mut Machine,
    ideal: &PolyIdeal,
    images: Seq<Arc<Poly>>,
) -> Outcome<PolyIdeal> {
    Ok(ideal.substitute(&monomials::polys(machine, &images)?, machine.budget)?)
}

fn projective_ideal(machine: &mut Machine, ring: Ring, rows: Seq<Seq<Rat>>) -> Outcome<PolyIdeal> {
    Ok(constructions::projective_ideal(ring, &table(machine, &rows, Ok)?, machine.budget)?)
}

fn projective_ideal_of_constants(
    machine: &mut Machine,
    ring: Ring,
    rows: Seq<Seq<Arc<Poly>>>,
) -> Outcome<PolyIdeal> {
    let rows = table(machine, &rows, |entry| entry.within(ring)?.as_constant())?;
    Ok(constructions::projective_ideal(ring, &rows, machine.budget)?)
}
