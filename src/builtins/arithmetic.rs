//! The arithmetic operators. Many are the methods of `algebra` as they stand.

use super::adapter::{List, builtins};
use crate::algebra::exterior::{FreeModule, Submodule, Vector};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::{
    Budget, Ideal, Int, Poly, Quotient, Rat, Result, Ring, RingMonomial, UniPoly, limits, require,
};
use crate::diagnostic::Outcome;
use crate::runtime::{Set, Value};
use std::sync::Arc;

builtins![
    _add = add_ints,
    _add = add_rats,
    _add = Poly::add,
    _add = UniPoly::add,
    _add = add_series,
    _add = Ideal::sum,
    _add = PolyIdeal::sum,
    _add = Vector::add,
    _add = Submodule::sum,
    _add = join_strings,
    _add = join_lists,
    _add = join_sets,
    _subtract = subtract_ints,
    _subtract = subtract_rats,
    _subtract = Poly::sub,
    _subtract = UniPoly::sub,
    _subtract = subtract_series,
    _subtract = subtract_sets,
    _negate = negate_int,
    _negate = negate_rat,
    _negate = Poly::neg,
    _negate = negate_in_t,
    _multiply = multiply_ints,
    _multiply = multiply_rats,
    _multiply = RingMonomial::times,
    _multiply = Poly::mul,
    _multiply = UniPoly::mul,
    _multiply = Ideal::product,
    _multiply = PolyIdeal::product,
    _multiply = scale_vector,
    _multiply = span,
    _divide = divide_ints,
    _divide = divide_rats,
    _divide = RingMonomial::over,
    _divide = divide_poly,
    _divide = divide_in_t,
    _divide = quotient_ring,
    _divide = quotient_module,
    _floor_divide = floor_divide_ints,
    _floor_divide = floor_divide_rats,
    _remainder = remainder_of_ints,
    _remainder = remainder_of_rats,
    _power = int_power,
    _power = rat_power,
    _power = monomial_power,
    _power = poly_power,
    _power = power_in_t,
    _power = ideal_power,
    _power = poly_ideal_power,
    _call = value_in_t,
    _call = UniPoly::compose,
];

pub fn allowed_int(n: Int) -> Result<Int> {
    limits::check_bits(n.bits() as f64).map(|()| n)
}

fn allowed(x: Rat) -> Result<Rat> {
    limits::check_bits(x.bits() as f64).map(|()| x)
}

fn add_ints(a: Int, b: Int) -> Int {
    &a + &b
}

#[inline]
pub fn add_rats(a: Rat, b: Rat) -> Result<Rat> {
    match (&a, &b) {
        (Rat::Int(a), Rat::Int(b)) => Ok((a + b).into()),
        _ => allowed(&a + &b),
    }
}

fn add_series(budget: &Budget, a: &HilbertSeries, b: &HilbertSeries) -> Result<HilbertSeries> {
    a.add_multiple(b, 1, budget)
}

fn join_strings(budget: &Budget, mut text: Arc<String>, more: &str) -> Result<Arc<String>> {
    if Arc::strong_count(&text) > 1 || text.capacity() - text.len() < more.len() {
        budget.reserve((text.len() + more.len()) as u64, 1)?;
    }
    Arc::make_mut(&mut text).push_str(more);
    Ok(text)
}

fn join_lists(budget: &Budget, mut list: List<Value>, more: List<Value>) -> Result<List<Value>> {
    let (items, more) = (&mut list.0, &more.0);
    if Arc::strong_count(items) > 1 || items.capacity() - items.len() < more.len() {
        budget.reserve((items.len() + more.len()) as u64, size_of::<Value>())?;
    }
    Arc::make_mut(items).extend_from_slice(more);
    Ok(list)
}

fn unshared_set<'a>(set: &'a mut Arc<Set>, budget: &Budget) -> Outcome<&'a mut Set> {
    if Arc::strong_count(set) > 1 {
        set.reserve_copy(budget)?;
    }
    Ok(Arc::make_mut(set))
}

fn join_sets(budget: &Budget, mut set: Arc<Set>, more: &Set) -> Outcome<Arc<Set>> {
    unshared_set(&mut set, budget)?.add_all(more, budget)?;
    Ok(set)
}

fn subtract_sets(budget: &Budget, mut set: Arc<Set>, unwanted: &Set) -> Outcome<Arc<Set>> {
    unshared_set(&mut set, budget)?.remove_all(unwanted, budget)?;
    Ok(set)
}

fn subtract_ints(a: Int, b: Int) -> Result<Int> {
    allowed_int(&a - &b)
}

fn subtract_rats(a: Rat, b: Rat) -> Result<Rat> {
    allowed(&a - &b)
}

fn subtract_series(budget: &Budget, a: &HilbertSeries, b: &HilbertSeries) -> Result<HilbertSeries> {
    a.add_multiple(b, -1, budget)
}

fn negate_int(n: Int) -> Int {
    -&n
}

fn negate_rat(x: Rat) -> Rat {
    -&x
}

fn negate_in_t(p: &UniPoly) -> UniPoly {
    UniPoly::default().sub(p)
}

fn multiply_ints(a: Int, b: Int) -> Result<Int> {
    if let (Int::Big(a), Int::Big(b)) = (&a, &b) {
        limits::check_bits((a.bits() + b.bits() - 1) as f64)?;
    }
    allowed_int(&a * &b)
}

pub fn multiply_rats(a: Rat, b: Rat) -> Result<Rat> {
    match (a, b) {
        (Rat::Int(a), Rat::Int(b)) => multiply_ints(a, b).map(Rat::Int),
        (a, b) => allowed(&a * &b),
    }
}

fn scale_vector(budget: &Budget, f: &Poly, v: &Vector) -> Result<Vector> {
    v.times(f, budget)
}

fn span(budget: &Budget, ideal: &PolyIdeal, v: &Vector) -> Result<Submodule> {
    Submodule::spanned(v.module().clone(), &[(ideal, v.clone())], budget)
}

fn divide_ints(a: Int, b: Int) -> Result<Rat> {
    divide_rats(a.into(), b.into())
}

fn divide_rats(a: Rat, b: Rat) -> Result<Rat> {
    allowed(a.divide(&b)?)
}

fn divide_poly(f: &Poly, divisor: Rat) -> Result<Poly> {
    f.divide(&divisor)
}

fn divide_in_t(p: &UniPoly, divisor: Rat) -> Result<UniPoly> {
    Ok(p.scaled(&Rat::ONE.divide(&divisor)?))
}

fn quotient_ring(budget: &Budget, ring: Ring, ideal: Arc<PolyIdeal>) -> Result<Quotient> {
    ring.same(ideal.ring())?;
    ideal.require_homogeneous(budget)?;
    Ok(Quotient::Ring(ideal))
}

fn quotient_module(module: &FreeModule, submodule: Arc<Submodule>) -> Result<Quotient> {
    module.same(submodule.module())?;
    Ok(Quotient::Module(submodule))
}

fn floor_divide_ints(a: Int, b: Int) -> Result<Int> {
    require!(!b.is_zero(), "division by zero");
    Ok(a.over(&b))
}

fn floor_quotient(a: &Rat, b: &Rat) -> Result<Int> {
    floor_divide_ints(a.numerator() * b.denominator(), a.denominator() * b.numerator())
}

fn floor_divide_rats(a: Rat, b: Rat) -> Result<Int> {
    allowed_int(floor_quotient(&a, &b)?)
}

fn remainder_of_ints(a: Int, b: Int) -> Result<Int> {
    require!(!b.is_zero(), "division by zero");
    let (_, remainder) = a.div_mod(&b);
    Ok(remainder)
}

fn remainder_of_rats(a: Rat, b: Rat) -> Result<Rat> {
    allowed(&a - &(&b * &floor_quotient(&a, &b)?.into()))
}

fn int_power(budget: &Budget, n: Int, exponent: Int) -> Result<Int> {
    n.pow(&exponent, budget)
}

fn rat_power(budget: &Budget, x: Rat, exponent: Int) -> Result<Rat> {
    x.pow(&exponent, budget)
}

fn monomial_power(u: &RingMonomial, exponent: Int) -> Result<RingMonomial> {
    u.pow(&exponent)
}

fn poly_power(budget: &Budget, f: &Poly, exponent: Int) -> Result<Poly> {
    f.pow(&exponent, budget)
}

fn power_in_t(budget: &Budget, p: &UniPoly, exponent: Int) -> Result<UniPoly> {
    p.pow(&exponent, budget)
}

fn ideal_power(budget: &Budget, ideal: &Ideal, exponent: Int) -> Result<Ideal> {
    ideal.power(&exponent, budget)
}

fn poly_ideal_power(budget: &Budget, ideal: &PolyIdeal, exponent: Int) -> Result<PolyIdeal> {
    ideal.power(&exponent, budget)
}

fn value_in_t(budget: &Budget, p: &UniPoly, at: Rat) -> Result<Rat> {
    p.evaluate(&at, budget)
}
