//! Buchberger's algorithm, a term at a time and for a bounded while.
//!
//! Homogenising, and changing the order, cost more as the degrees grow, however few the terms. A few
//! binomials of high degree are done much sooner as they stand. So this is tried first, with an
//! allowance of work that grows with the degree.

use super::division::{Divisors, interreduce};
use super::{Element, Setting, lead};
use crate::algebra::{Budget, Monomial, Poly, Rat, Result, too_large};

/// The allowance is this times the square of the degree, in operations on short terms.
const WORK_BY_DEGREE: u64 = 16;
const MOST_WORK: u64 = 1 << 20;
/// A basis with a longer element is not sparse.
const MOST_TERMS: usize = 64;

struct Allowance(u64);

impl Allowance {
    fn spend(&mut self, work: u64) -> Result<()> {
        let Allowance(left) = self;
        *left = left.checked_sub(work).ok_or_else(|| too_large!("the basis is not sparse"))?;
        Ok(())
    }
}

/// Two elements of the basis whose S-polynomial is still to be reduced.
struct Pair {
    lcm: Monomial,
    leads: [Monomial; 2],
}

struct Completion<'a> {
    setting: &'a Setting,
    /// Monic, and no leading monomial divides another.
    basis: Vec<Element>,
    waiting: Vec<Element>,
    pairs: Vec<Pair>,
    allowance: Allowance,
    budget: &'a Budget,
}

impl Completion<'_> {
    fn insert(&mut self, element: &Element) -> Result<()> {
        self.allowance.spend((self.basis.len() + self.pairs.len()) as u64)?;
        let divisors = Divisors::new(self.setting, &self.basis);
        let remainder = divisors.metered_remainder(element, self.budget, |factor, terms| {
            let words = 1 + (factor.numerator().bits() + factor.denominator().bits()) / 64;
            self.allowance.spend(words.saturating_mul(words).saturating_mul(terms as u64))
        })?;
        if remainder.is_empty() {
            return Ok(());
        }
        if remainder.len() > MOST_TERMS {
            return Err(too_large!("the basis is not sparse"));
        }
        let new = lead(&remainder).monomial.clone();
        self.waiting.extend(self.basis.extract_if(.., |old| new.divides(&lead(old).monomial)));
        self.pairs.retain(|pair| !pair.leads.iter().any(|old| new.divides(old)));
        for old in self.basis.iter().map(|old| &lead(old).monomial) {
            let lcm = old.lcm(&new);
            if lcm.degree() < old.degree() + new.degree() {
                self.pairs.push(Pair { lcm, leads: [old.clone(), new.clone()] });
            }
        }
        self.basis.push(self.setting.monic(remainder)?);
        Ok(())
    }

    fn s_polynomial(&self, pair: &Pair) -> Result<Element> {
        let minus_one = self.setting.ring.field().neg(&Rat::ONE);
        let members = self.basis.iter().filter(|own| pair.leads.contains(&lead(own).monomial));
        let mut parts = Vec::new();
        for (member, sign) in members.zip([Rat::ONE, minus_one]) {
            let multiplier = pair.lcm.colon(&lead(member).monomial);
            parts.push(self.setting.poly(member).times_term(&(multiplier, sign), false)?);
        }
        Ok(self.setting.element([(0, &Poly::sum(parts.iter())?)]))
    }

    fn run(mut self) -> Result<Vec<Element>> {
        loop {
            self.budget.check()?;
            let least = (0..self.pairs.len()).min_by_key(|&place| self.pairs[place].lcm.degree());
            let next = match (self.waiting.pop(), least) {
                (Some(element), _) => element,
                (None, Some(place)) => {
                    let pair = self.pairs.swap_remove(place);
                    self.s_polynomial(&pair)?
                }
                (None, None) => return interreduce(self.setting, self.basis, self.budget),
            };
            self.insert(&next)?;
        }
    }
}

/// The reduced basis of an ideal of a polynomial ring, unless the allowance runs out.
pub fn attempt(
    setting: &Setting,
    gens: &[Element],
    budget: &Budget,
) -> Result<Option<Vec<Element>>> {
    let degrees = gens.iter().flatten().map(|(term, _)| term.monomial.degree());
    let degree = degrees.max().unwrap_or(0);
    let work = degree.saturating_mul(degree).saturating_mul(WORK_BY_DEGREE).min(MOST_WORK);
    let completion = Completion {
        setting,
        basis: Vec::new(),
        waiting: gens.iter().rev().cloned().collect(),
        pairs: Vec::new(),
        allowance: Allowance(work),
        budget,
    };
    // A limit that is met on this way need not be met on another.
    let basis = completion.run().ok();
    budget.check()?;
    Ok(basis)
}
