//! The division algorithm, a term at a time. It holds only what is left of the dividend, so its
//! memory follows the polynomials and not the number of steps.

use super::{Element, Setting, Term, lead};
use crate::algebra::element::reordering_sign;
use crate::algebra::{Budget, Monomial, Rat, Result, limits};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::Arc;

/// A term that sorts as the setting says.
struct Ranked<'a> {
    term: Term,
    setting: &'a Setting,
}

impl Ord for Ranked<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.setting.compare(&self.term, &other.term)
    }
}

impl PartialOrd for Ranked<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ranked<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.term == other.term
    }
}

impl Eq for Ranked<'_> {}

/// The variables of a monomial modulo 64, which rule out most divisors in one instruction.
fn signature(u: &Monomial) -> u64 {
    u.support().fold(0, |bits, variable| bits | 1 << (variable % 64))
}

/// Monic elements to divide by.
pub struct Divisors<'a> {
    setting: &'a Setting,
    /// Each with the signature of its leading monomial.
    elements: Vec<(u64, Cow<'a, Element>)>,
}

impl<'a> Divisors<'a> {
    pub fn new(setting: &'a Setting, elements: &'a [Element]) -> Divisors<'a> {
        let signed =
            |element: &'a Element| (signature(&lead(element).monomial), Cow::Borrowed(element));
        Divisors { setting, elements: elements.iter().map(signed).collect() }
    }

    fn find(&self, term: &Term) -> Option<&Element> {
        let outside = !signature(&term.monomial);
        let mut possible = self.elements.iter().filter(|(bits, _)| bits & outside == 0);
        possible.find(|(_, divisor)| lead(divisor).divides(term)).map(|(_, divisor)| &**divisor)
    }

    /// The terms must descend.
    pub fn remainder(&self, dividend: &[(Arc<Term>, Rat)], budget: &Budget) -> Result<Element> {
        self.metered_remainder(dividend, budget, |_, _| Ok(()))
    }

    /// `meter` is told the factor and the length of each divisor that is subtracted.
    pub fn metered_remainder(
        &self,
        dividend: &[(Arc<Term>, Rat)],
        budget: &Budget,
        mut meter: impl FnMut(&Rat, usize) -> Result<()>,
    ) -> Result<Element> {
        let Some(first) = dividend.iter().position(|(term, _)| self.find(term).is_some()) else {
            return Ok(dividend.to_vec());
        };
        let setting = self.setting;
        let (ring, field) = (Some(setting.ring), setting.ring.field());
        let mut remainder = dividend[..first].to_vec();
        let ranked =
            |(term, c): &(Arc<Term>, Rat)| (Ranked { term: Term::clone(term), setting }, c.clone());
        let mut left: BTreeMap<Ranked, Rat> = dividend[first..].iter().map(ranked).collect();
        while let Some((Ranked { term, .. }, coefficient)) = left.pop_last() {
            budget.check()?;
            limits::check_terms((left.len() + remainder.len()) as u64, "terms")?;
            let Some(divisor) = self.find(&term) else {
                remainder.push((Arc::new(term), coefficient));
                continue;
            };
            meter(&coefficient, divisor.len())?;
            let multiplier = term.monomial.colon(&lead(divisor).monomial);
            let lead_sign = reordering_sign(ring, &multiplier, &lead(divisor).monomial);
            let negated = field.neg(&coefficient);
            for (own, c) in &divisor[1..] {
                let change = match lead_sign * reordering_sign(ring, &multiplier, &own.monomial) {
                    0 => continue,
                    1 => field.mul(&negated, c),
                    _ => field.mul(&coefficient, c),
                };
                let term =
                    Term { component: own.component, monomial: multiplier.times(&own.monomial)? };
                match left.entry(Ranked { term, setting }) {
                    Entry::Vacant(entry) => _ = entry.insert(change),
                    Entry::Occupied(mut entry) => {
                        let sum = field.add(entry.get(), &change);
                        if sum.is_zero() {
                            entry.remove()
                        } else {
                            entry.insert(sum)
                        };
                    }
                }
            }
        }
        Ok(remainder)
    }
}

/// The reduced basis, from any Gröbner basis of monic elements.
pub fn interreduce(
    setting: &Setting,
    mut elements: Vec<Element>,
    budget: &Budget,
) -> Result<Vec<Element>> {
    elements.sort_by(|a, b| setting.compare(lead(a), lead(b)));
    let mut divisors = Divisors::new(setting, &[]);
    // Only smaller leading terms can divide a term of an element.
    for element in elements {
        budget.check()?;
        if divisors.find(lead(&element)).is_none() {
            let reduced = divisors.remainder(&element, budget)?;
            divisors.elements.push((signature(&lead(&reduced).monomial), Cow::Owned(reduced)));
        }
    }
    Ok(divisors.elements.into_iter().map(|(_, element)| element.into_owned()).collect())
}
