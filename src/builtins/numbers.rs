//! Integers and fractions, sums and products.

use super::adapter::{Natural, Seq, builtins};
use super::arithmetic;
use crate::algebra::{Budget, Int, Poly, Rat, Result, RingMonomial, numbers};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};
use std::sync::Arc;

builtins![
    abs = abs_of_int,
    abs = abs_of_rat,
    gcd,
    lcm,
    binomial,
    factorial,
    is_prime,
    floor,
    numerator,
    denominator,
    _sum_numbers = sum_numbers,
    _sum_polys = sum_polys,
    _product_numbers = product_numbers,
    _product_monomials = product_monomials,
];

fn abs_of_int(n: Int) -> Int {
    n.abs()
}

fn abs_of_rat(x: Rat) -> Rat {
    x.abs()
}

fn gcd(a: Int, b: Int) -> Int {
    a.gcd(&b)
}

fn lcm(a: Int, b: Int) -> Result<Int> {
    arithmetic::allowed_int(a.lcm(&b))
}

fn binomial(budget: &Budget, n: Int, k: Int) -> Result<Int> {
    numbers::binomial(&n, &k, budget)
}

fn factorial(budget: &Budget, Natural(n): Natural) -> Result<Int> {
    numbers::factorial(n, budget)
}

fn is_prime(budget: &Budget, n: Int) -> Result<bool> {
    numbers::is_prime(&n, budget)
}

fn floor(x: Rat) -> Int {
    x.floor()
}

fn numerator(x: Rat) -> Int {
    x.numerator().clone()
}

fn denominator(x: Rat) -> Int {
    x.denominator().clone()
}

/// The items are all integers or all fractions, and so is the result.
fn reduce(
    machine: &mut Machine,
    numbers: Seq<Value>,
    mut total: Rat,
    operator: impl Fn(Rat, Rat) -> Result<Rat>,
) -> Outcome<Value> {
    numbers.for_each(machine, |_, item| {
        total = operator(std::mem::replace(&mut total, Rat::ZERO), item.to()?)?;
        Ok(())
    })?;
    Ok(total.into())
}

fn sum_numbers(machine: &mut Machine, numbers: Seq<Value>) -> Outcome<Value> {
    reduce(machine, numbers, Rat::ZERO, arithmetic::add_rats)
}

fn product_numbers(machine: &mut Machine, numbers: Seq<Value>) -> Outcome<Value> {
    reduce(machine, numbers, Rat::ONE, arithmetic::multiply_rats)
}

fn sum_polys(machine: &mut Machine, fs: Seq<Arc<Poly>>) -> Outcome<Poly> {
    Ok(Poly::sum(fs.to_vec(machine)?.iter().map(Arc::as_ref))?)
}

fn product_monomials(machine: &mut Machine, us: Seq<Arc<RingMonomial>>) -> Outcome<RingMonomial> {
    let mut product = RingMonomial::one();
    us.for_each(machine, |_, u| {
        product = product.times(&u)?;
        Ok(())
    })?;
    Ok(product)
}
