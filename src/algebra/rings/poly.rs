//! Elements of a polynomial ring or an exterior algebra.

use crate::algebra::element::reordering_sign;
use crate::algebra::{
    Budget, Field, Int, Monomial, Order, Rat, Result, Ring, RingMonomial, limits, require,
    too_large,
};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::{self, Write};

pub type Term = (Monomial, Rat);

/// The terms descend in deglex, and none is 0. Only a constant can lack a ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly {
    ring: Option<Ring>,
    terms: Vec<Term>,
}

fn field_of(ring: Option<Ring>) -> Field {
    ring.map_or(Field::Rationals, Ring::field)
}

impl Poly {
    pub fn zero(ring: Option<Ring>) -> Poly {
        Poly { ring, terms: Vec::new() }
    }

    /// The coefficient is an element of the ring's field.
    pub fn term(ring: Option<Ring>, monomial: Monomial, coefficient: Rat) -> Poly {
        Poly {
            ring,
            terms: if coefficient.is_zero() { Vec::new() } else { vec![(monomial, coefficient)] },
        }
    }

    pub fn constant(ring: Option<Ring>, value: Rat) -> Poly {
        Poly::term(ring, Monomial::one(), value)
    }

    pub fn monomial(ring: Ring, monomial: Monomial) -> Poly {
        Poly::term(Some(ring), monomial, Rat::ONE)
    }

    /// The sum of terms in any order, with coefficients in the ring's field.
    pub fn from_terms(ring: Option<Ring>, mut terms: Vec<Term>) -> Poly {
        terms.sort_by(|(u, _), (v, _)| v.cmp(u));
        terms.dedup_by(|(u, c), (kept, sum)| {
            let same = u == kept;
            if same {
                *sum = field_of(ring).add(sum, c);
            }
            same
        });
        terms.retain(|(_, c)| !c.is_zero());
        Poly { ring, terms }
    }

    pub fn ring(&self) -> Option<Ring> {
        self.ring
    }

    pub fn field(&self) -> Field {
        field_of(self.ring)
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn degree(&self) -> Option<u64> {
        self.terms.first().map(|(u, _)| u.degree())
    }

    pub fn is_homogeneous(&self) -> bool {
        self.degree() == self.terms.last().map(|(u, _)| u.degree())
    }

    /// Whether the degrees of the terms are all even or all odd.
    pub fn has_one_parity(&self) -> bool {
        let parity = |(u, _): &Term| u.degree() % 2;
        self.terms.windows(2).all(|pair| parity(&pair[0]) == parity(&pair[1]))
    }

    /// The greatest term in an order, unless the polynomial is 0.
    pub fn lead_term(&self, order: &Order) -> Result<Option<&Term>> {
        if let Some(ring) = self.ring {
            order.check(ring)?;
        }
        Ok(self.terms.iter().max_by(|(u, _), (v, _)| order.compare(u, v)))
    }

    /// Each term with its variables in reverse order, which turns f·g into g·f.
    pub fn mirrored(&self) -> Poly {
        let mut mirrored = self.clone();
        if self.ring.is_some_and(Ring::is_exterior) {
            for (_, c) in mirrored.terms.iter_mut().filter(|(u, _)| u.degree() % 4 >= 2) {
                *c = self.field().neg(c);
            }
        }
        mirrored
    }

    /// Gives a constant the ring that it meets.
    pub fn placed(&self, ring: Option<Ring>) -> Result<Cow<'_, Poly>> {
        let ring = Ring::common(self.ring, ring)?;
        if self.ring == ring {
            return Ok(Cow::Borrowed(self));
        }
        let value = self.terms.first().map_or(&Rat::ZERO, |(_, c)| c);
        Ok(Cow::Owned(Poly::constant(ring, field_of(ring).element(value)?)))
    }

    pub fn within(&self, ring: Ring) -> Result<Poly> {
        self.placed(Some(ring)).map(Cow::into_owned)
    }

    /// Term by term from the greatest: by monomial, then by coefficient.
    pub fn compare(&self, other: &Poly) -> Result<Ordering> {
        Ok(self.placed(other.ring)?.terms.cmp(&other.placed(self.ring)?.terms))
    }

    /// The one ring of the polynomials and of `known`, if any of them has one.
    pub fn common_ring<'a>(
        known: Option<Ring>,
        polys: impl IntoIterator<Item = &'a Poly>,
    ) -> Result<Option<Ring>> {
        polys.into_iter().try_fold(known, |ring, f| Ring::common(ring, f.ring))
    }

    /// Adds any number of polynomials with one sort, so that a long sum is not quadratic.
    pub fn sum<'a>(parts: impl Iterator<Item = &'a Poly> + Clone) -> Result<Poly> {
        let ring = Poly::common_ring(None, parts.clone())?;
        let mut terms = Vec::new();
        for part in parts {
            terms.extend_from_slice(&part.placed(ring)?.terms);
        }
        limits::check_terms(terms.len() as u64, "terms")?;
        Ok(Poly::from_terms(ring, terms))
    }

    pub fn add(&self, other: &Poly) -> Result<Poly> {
        Poly::sum([self, other].into_iter())
    }

    pub fn sub(&self, other: &Poly) -> Result<Poly> {
        self.add(&other.neg())
    }

    pub fn neg(&self) -> Poly {
        self.scaled(&self.field().neg(&Rat::ONE))
    }

    /// The multiple by an element of the field that is not 0.
    pub fn scaled(&self, factor: &Rat) -> Poly {
        let terms =
            self.terms.iter().map(|(u, c)| (u.clone(), self.field().mul(c, factor))).collect();
        Poly { ring: self.ring, terms }
    }

    pub fn divide(&self, divisor: &Rat) -> Result<Poly> {
        Ok(self.scaled(&self.field().inverse(&self.field().element(divisor)?)?))
    }

    /// The product with one term, which stands on the left or on the right.
    pub fn times_term(&self, (monomial, coefficient): &Term, on_left: bool) -> Result<Poly> {
        let field = self.field();
        let mut terms = Vec::with_capacity(self.terms.len());
        for (u, c) in &self.terms {
            let (left, right) = if on_left { (monomial, u) } else { (u, monomial) };
            let sign = reordering_sign(self.ring, left, right);
            if sign != 0 {
                let product = field.mul(c, coefficient);
                terms.push((
                    u.times(monomial)?,
                    if sign < 0 { field.neg(&product) } else { product },
                ));
            }
        }
        Ok(Poly { ring: self.ring, terms })
    }

    fn coefficient_bits(&self) -> u64 {
        self.terms.iter().map(|(_, c)| c.bits()).max().unwrap_or(0)
    }

    pub fn mul(&self, other: &Poly, budget: &Budget) -> Result<Poly> {
        let (left, right) = (self.placed(other.ring)?, other.placed(self.ring)?);
        let left_bits = left.coefficient_bits();
        let right_bits = right.coefficient_bits();
        limits::check_bits((left_bits + right_bits) as f64)?;
        let pairs = left.terms.len() as f64 * right.terms.len() as f64;
        check_work(pairs * (50.0 + (left_bits * right_bits / 4096) as f64))?;
        if left.terms.len() <= right.terms.len() {
            right.times_terms(&left.terms, true, budget)
        } else {
            left.times_terms(&right.terms, false, budget)
        }
    }

    /// Splits the terms in halves; each half gives a sorted product, and the two merge.
    fn times_terms(&self, terms: &[Term], on_left: bool, budget: &Budget) -> Result<Poly> {
        budget.check()?;
        match terms {
            [] => Ok(Poly::zero(self.ring)),
            [term] => self.times_term(term, on_left),
            _ => {
                let (high, low) = terms.split_at(terms.len() / 2);
                let mut terms = self.times_terms(high, on_left, budget)?.terms;
                terms.append(&mut self.times_terms(low, on_left, budget)?.terms);
                limits::check_terms(terms.len() as u64, "terms")?;
                Ok(Poly::from_terms(self.ring, terms))
            }
        }
    }

    pub fn pow(&self, exponent: &Int, budget: &Budget) -> Result<Poly> {
        require!(!exponent.is_negative(), "a polynomial has no negative powers");
        let power = exponent.saturated();
        let exterior = self.ring.is_some_and(Ring::is_exterior);
        match self.terms.as_slice() {
            [] if power > 0 => return Ok(self.clone()),
            [(u, c)] if !exterior || u.is_one() => {
                return Ok(Poly::term(
                    self.ring,
                    u.pow(power)?,
                    self.field().pow(c, exponent, budget)?,
                ));
            }
            _ => {}
        }
        let mut product = Poly::constant(self.ring, Rat::ONE);
        if exterior {
            let exponent = exponent.big();
            for bit in (0..exponent.bits()).rev() {
                product = product.mul(&product, budget)?;
                if exponent.bit(bit) {
                    product = product.mul(self, budget)?;
                }
            }
            return Ok(product);
        }
        // Modulo p, the p-th power of a sum is the sum of the p-th powers.
        if let Field::Prime(p) = self.field()
            && power >= u64::from(p)
        {
            limits::check_exponent(power)?;
            let (high, low) = exponent.div_mod(&p.into());
            let root = self.pow(&high, budget)?;
            let terms = root.terms.iter().map(|(u, c)| Ok((u.pow(p.into())?, c.clone())));
            return Poly::from_terms(self.ring, terms.collect::<Result<_>>()?)
                .mul(&self.pow(&low, budget)?, budget);
        }
        // With several variables, one factor at a time costs less than squaring.
        check_work(self.power_work(power as f64))?;
        for _ in 0..power {
            product = product.mul(self, budget)?;
        }
        Ok(product)
    }

    /// An upper estimate of the work of a power, from two bounds on its number of terms.
    fn power_work(&self, power: f64) -> f64 {
        let choose =
            |top: f64, k: usize| (1..=k).map(|i| (top + i as f64) / i as f64).product::<f64>();
        let variables =
            self.terms.iter().fold(Monomial::one(), |all, (u, _)| all.lcm(u)).factors().len();
        let free = variables.saturating_sub(self.is_homogeneous().into());
        let by_degree = choose(power * self.degree().unwrap_or(0) as f64, free);
        let terms = choose(power, self.terms.len().saturating_sub(1)).min(by_degree);
        let growth = self.coefficient_bits() as f64 + (self.terms.len().max(1) as f64).log2();
        let words = if self.field() == Field::Rationals { power * growth / 64.0 } else { 0.0 };
        power * self.terms.len() as f64 * terms * (50.0 + words) / (free + 1) as f64
    }
}

pub fn check_work(work: f64) -> Result<()> {
    if work > limits::PRODUCT_WORK {
        return Err(too_large!(
            "this product is too large to expand: it would take over 10^11 operations"
        ));
    }
    Ok(())
}

impl From<&RingMonomial> for Poly {
    fn from(u: &RingMonomial) -> Poly {
        let coefficient = field_of(u.ring).mul(&Rat::ONE, &i32::from(u.sign).into());
        Poly::term(u.ring, u.monomial.clone(), coefficient)
    }
}

/// Writes `a*u - b*v + c`. A term is its coefficient and, unless it is a constant, the rest.
pub fn write_sum<'a, T: fmt::Display>(
    terms: impl Iterator<Item = (&'a Rat, Option<T>)>,
    out: &mut impl Write,
) -> fmt::Result {
    write_sum_with(terms, "*", |size| size, out)
}

/// `write_sum`, in a notation with its own product sign and numbers.
pub fn write_sum_with<'a, T: fmt::Display, N: fmt::Display>(
    terms: impl Iterator<Item = (&'a Rat, Option<T>)>,
    times: &str,
    number: impl Fn(Rat) -> N,
    out: &mut impl Write,
) -> fmt::Result {
    let mut first = true;
    for (coefficient, rest) in terms {
        out.write_str(match (first, coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        })?;
        first = false;
        match (coefficient.abs(), rest) {
            (size, None) => write!(out, "{}", number(size))?,
            (size, Some(rest)) if size.is_one() => write!(out, "{rest}")?,
            (size, Some(rest)) => write!(out, "{}{times}{rest}", number(size))?,
        }
    }
    out.write_str(if first { "0" } else { "" })
}

impl fmt::Display for Poly {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let terms = self.terms.iter().map(|(u, c)| {
            let ring = self.ring.filter(|_| !u.is_one());
            (c, ring.map(|ring| fmt::from_fn(move |out| u.write(ring, out))))
        });
        write_sum(terms, out)
    }
}
