//! Monomials, apart from any ring: the variables that occur, each with its exponent.
//!
//! The size follows the support and not the ring, and up to eight variables need no heap.
//! Variables count from 0 here and everywhere in `algebra`.

use crate::algebra::{Budget, Result, Ring, limits};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::fmt::{self, Write};

/// A power of one variable, packed so that comparing lists of factors is the lex order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Factor(u64);

impl Factor {
    #[inline]
    fn new(variable: usize, exponent: u32) -> Factor {
        Factor(u64::from(!(variable as u32)) << 32 | u64::from(exponent))
    }

    #[inline]
    pub fn variable(self) -> usize {
        !((self.0 >> 32) as u32) as usize
    }

    #[inline]
    pub fn exponent(self) -> u32 {
        self.0 as u32
    }
}

/// The derived order is deglex.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial {
    degree: u64,
    factors: SmallVec<[Factor; 8]>,
}

impl Clone for Monomial {
    #[inline]
    fn clone(&self) -> Monomial {
        let mut inline = [Factor(0); 8];
        let factors = match inline.get_mut(..self.factors.len()) {
            Some(used) => {
                for (slot, factor) in used.iter_mut().zip(&self.factors) {
                    *slot = *factor;
                }
                SmallVec::from_buf_and_len(inline, self.factors.len())
            }
            None => SmallVec::from_slice(&self.factors),
        };
        Monomial { degree: self.degree, factors }
    }

    #[inline]
    fn clone_from(&mut self, source: &Monomial) {
        self.degree = source.degree;
        self.factors.clear();
        // For a few factors a loop beats a call to copy memory.
        for factor in &source.factors {
            self.factors.push(*factor);
        }
    }
}

/// From (variable, exponent) pairs by strictly ascending variable.
impl FromIterator<(usize, u32)> for Monomial {
    fn from_iter<I: IntoIterator<Item = (usize, u32)>>(powers: I) -> Monomial {
        let mut product = Monomial::one();
        for (variable, exponent) in powers {
            product.push(variable, exponent);
        }
        product
    }
}

impl Monomial {
    pub fn one() -> Monomial {
        Monomial::default()
    }

    pub fn power(variable: usize, exponent: u32) -> Monomial {
        Monomial::from_iter([(variable, exponent)])
    }

    pub fn from_exponents(exponents: &[u32]) -> Monomial {
        exponents.iter().copied().enumerate().collect()
    }

    /// The product of ascending variables.
    pub fn squarefree(variables: impl IntoIterator<Item = usize>) -> Monomial {
        variables.into_iter().map(|variable| (variable, 1)).collect()
    }

    pub fn clear(&mut self) {
        self.degree = 0;
        self.factors.clear();
    }

    /// Multiplies by a power of the last variable or a later one. The caller rules out overflow.
    #[inline]
    pub fn push(&mut self, variable: usize, exponent: u32) {
        self.degree += u64::from(exponent);
        match self.factors.last_mut() {
            Some(last) if last.variable() == variable => {
                *last = Factor::new(variable, last.exponent() + exponent)
            }
            _ if exponent > 0 => self.factors.push(Factor::new(variable, exponent)),
            _ => {}
        }
    }

    /// Takes off the last variable, with its whole exponent.
    #[inline]
    pub fn pop(&mut self) -> Option<(usize, u32)> {
        let last = self.factors.pop()?;
        self.degree -= u64::from(last.exponent());
        Some((last.variable(), last.exponent()))
    }

    /// Drops variables from the right until the degree is at most this.
    pub fn truncate(&mut self, degree: u64) {
        while self.degree > degree
            && let Some((variable, _)) = self.pop()
        {
            self.push(variable, degree.saturating_sub(self.degree) as u32);
        }
    }

    #[inline]
    pub fn degree(&self) -> u64 {
        self.degree
    }

    pub fn is_one(&self) -> bool {
        self.degree == 0
    }

    #[inline]
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    #[inline]
    pub fn powers(
        &self,
    ) -> impl DoubleEndedIterator<Item = (usize, u32)> + ExactSizeIterator + Clone + '_ {
        self.factors.iter().map(|factor| (factor.variable(), factor.exponent()))
    }

    pub fn support(
        &self,
    ) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + Clone + '_ {
        self.factors.iter().map(|factor| factor.variable())
    }

    /// Each variable, repeated by its exponent.
    pub fn indices(&self) -> impl Iterator<Item = usize> + '_ {
        self.powers()
            .flat_map(|(variable, exponent)| std::iter::repeat_n(variable, exponent as usize))
    }

    #[inline]
    pub fn last_variable(&self) -> Option<usize> {
        self.factors.last().map(|factor| factor.variable())
    }

    #[inline]
    pub fn exponent(&self, variable: usize) -> u32 {
        let found = self.factors.binary_search_by_key(&variable, |factor| factor.variable());
        found.map_or(0, |index| self.factors[index].exponent())
    }

    pub fn exponents(&self, variables: usize) -> Vec<u32> {
        let mut exponents = vec![0; variables];
        for (variable, exponent) in self.powers() {
            exponents[variable] = exponent;
        }
        exponents
    }

    pub fn is_squarefree(&self) -> bool {
        self.degree == self.factors.len() as u64
    }

    /// Each variable of either monomial, with its exponent in both.
    #[inline]
    pub fn aligned<'a>(
        &'a self,
        other: &'a Monomial,
    ) -> impl Iterator<Item = (usize, u32, u32)> + 'a {
        let (mut left, mut right) = (self.factors(), other.factors());
        std::iter::from_fn(move || {
            let head =
                |factors: &[Factor]| factors.first().map_or(usize::MAX, |factor| factor.variable());
            let variable = head(left).min(head(right));
            let take = |factors: &mut &[Factor]| match factors.split_first() {
                Some((first, rest)) if first.variable() == variable => {
                    *factors = rest;
                    first.exponent()
                }
                _ => 0,
            };
            (variable != usize::MAX).then(|| (variable, take(&mut left), take(&mut right)))
        })
    }

    fn combine(&self, other: &Monomial, exponent: impl Fn(u32, u32) -> u32) -> Monomial {
        self.aligned(other).map(|(variable, a, b)| (variable, exponent(a, b))).collect()
    }

    /// The commutative product.
    pub fn times(&self, other: &Monomial) -> Result<Monomial> {
        let mut product = Monomial::one();
        for (variable, a, b) in self.aligned(other) {
            product.push(variable, limits::check_exponent(u64::from(a) + u64::from(b))?);
        }
        Ok(product)
    }

    pub fn times_variable(&self, variable: usize) -> Result<Monomial> {
        self.times(&Monomial::power(variable, 1))
    }

    pub fn pow(&self, power: u64) -> Result<Monomial> {
        let raise = |exponent| limits::check_exponent(u64::from(exponent).saturating_mul(power));
        self.powers().map(|(variable, exponent)| Ok((variable, raise(exponent)?))).collect()
    }

    pub fn lcm(&self, other: &Monomial) -> Monomial {
        self.combine(other, u32::max)
    }

    pub fn gcd(&self, other: &Monomial) -> Monomial {
        self.combine(other, u32::min)
    }

    /// self / gcd(self, other), which is the quotient where `other` divides.
    pub fn colon(&self, other: &Monomial) -> Monomial {
        self.combine(other, u32::saturating_sub)
    }

    /// Trades one copy of a variable that occurs for one of another.
    pub fn moved(&self, from: usize, to: usize) -> Result<Monomial> {
        self.colon(&Monomial::power(from, 1)).times_variable(to)
    }

    /// Sets to 1 the variables that fail the test.
    pub fn restricted(&self, keep: impl Fn(usize) -> bool) -> Monomial {
        self.powers().filter(|&(variable, _)| keep(variable)).collect()
    }

    #[inline]
    pub fn divides(&self, other: &Monomial) -> bool {
        let mut rest = other.factors.iter();
        self.degree <= other.degree
            && self.factors.iter().all(|needed| {
                let found = rest.find(|factor| factor.variable() >= needed.variable());
                found.is_some_and(|factor| factor >= needed)
            })
    }

    pub fn is_coprime(&self, other: &Monomial) -> bool {
        self.aligned(other).all(|(_, a, b)| a == 0 || b == 0)
    }

    /// The sign of the exterior product of two squarefree monomials: 0 if they share a variable.
    pub fn wedge_sign(&self, other: &Monomial) -> i8 {
        // Only the parities count: of the other's variables so far, and of the swaps with them.
        let mut passed = 0;
        let mut swaps = 0;
        for (_, a, b) in self.aligned(other) {
            match (a, b) {
                (0, _) => passed ^= 1,
                (_, 0) => swaps ^= passed,
                _ => return 0,
            }
        }
        1 - 2 * swaps
    }

    /// Whether moving variables of `other` to the left can give this monomial.
    pub fn borel_ge(&self, other: &Monomial) -> bool {
        let mut lead = 0i64;
        self.degree == other.degree
            && self.aligned(other).all(|(_, a, b)| {
                lead += i64::from(a) - i64::from(b);
                lead >= 0
            })
    }

    /// The order in which lists of monomials come back: ascending degree, then descending lex.
    #[inline]
    pub fn listing_order(&self, other: &Monomial) -> Ordering {
        self.degree.cmp(&other.degree).then_with(|| other.factors().cmp(self.factors()))
    }

    pub fn write(&self, ring: Ring, out: &mut impl Write) -> fmt::Result {
        if self.is_one() {
            return out.write_char('1');
        }
        for (index, (variable, exponent)) in self.powers().enumerate() {
            if index > 0 {
                out.write_char('*')?;
            }
            ring.names().get(variable).write(out)?;
            if exponent > 1 {
                out.write_char('^')?;
                out.write_str(itoa::Buffer::new().format(exponent))?;
            }
        }
        Ok(())
    }

    /// The text of the monomial, for a message.
    pub fn shown(&self, ring: Ring) -> String {
        crate::algebra::brief(fmt::from_fn(|out| self.write(ring, out)))
    }
}

/// Asks before making at least so many monomials.
pub fn reserve_monomials(count: u64, what: &str, budget: &Budget) -> Result<()> {
    limits::check_terms(count, what)?;
    budget.reserve(count, size_of::<Monomial>())
}

/// Puts monomials in listing order, without repeats.
pub fn sort_listing(monomials: &mut Vec<Monomial>) {
    monomials.sort_unstable_by(Monomial::listing_order);
    monomials.dedup();
}

/// The moves of one variable to the next of the first `free`.
pub fn right_shifts(u: &Monomial, free: usize) -> Result<Vec<Monomial>> {
    u.support().rev().filter(|from| from + 1 < free).map(|from| u.moved(from, from + 1)).collect()
}

/// The moves of one of the first `free` variables to the one before.
pub fn left_shifts(u: &Monomial, free: usize) -> Result<Vec<Monomial>> {
    u.support()
        .filter(|from| (1..free).contains(from))
        .map(|from| u.moved(from, from - 1))
        .collect()
}
