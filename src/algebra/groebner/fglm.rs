//! Changes the order of a zero-dimensional Gröbner basis (Faugère, Gianni, Lazard and Mora).
//!
//! The monomials are taken in ascending new order. Each is standard if its normal form is
//! independent of the earlier ones', and otherwise the dependence is an element of the new basis.
//! Over QQ a prime only proposes the monomials. Their normal forms are then found exactly, and the
//! relations among them are proved.

use super::division::Divisors;
use super::{Basis, Element, Setting, Term, rational};
use crate::algebra::linear::{self, Arithmetic, Echelon, Modular, Residues};
use crate::algebra::numbers::primes_below;
use crate::algebra::{Budget, Field, Int, Monomial, Rat, Result, too_large};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

/// Beyond so many standard monomials, a change of order by linear algebra does not pay.
const MAX_DIMENSION: usize = 5000;

fn term(monomial: Monomial) -> Arc<Term> {
    Arc::new(Term { component: 0, monomial })
}

/// A vector of fractions, by its entries that are not 0.
struct Scaled {
    denominator: Int,
    numerators: Vec<(usize, Int)>,
}

/// The quotient ring, as a vector space with the old standard monomials as its basis.
struct Algebra<'a> {
    divisors: Divisors<'a>,
    standard: Vec<Monomial>,
    places: FxHashMap<Monomial, usize>,
    /// The product of a variable and a basis vector, for those that have been needed.
    products: FxHashMap<(usize, usize), Scaled>,
    budget: &'a Budget,
}

/// The monomials outside the initial ideal, unless they are too many. The first is 1.
fn standard_monomials(basis: &Basis, budget: &Budget) -> Result<Option<Vec<Monomial>>> {
    let initial = basis.initial(0);
    let variables = basis.setting.ring.variables();
    if !initial.has_power_of_each_variable() {
        return Ok(None);
    }
    let mut standard = vec![Monomial::one()];
    for next in 0..MAX_DIMENSION {
        let Some(u) = standard.get(next).cloned() else { return Ok(Some(standard)) };
        for variable in u.last_variable().unwrap_or(0)..variables {
            budget.check()?;
            standard.extend(Some(u.times_variable(variable)?).filter(|v| !initial.contains(v)));
        }
    }
    Ok(None)
}

impl Algebra<'_> {
    fn product(&mut self, variable: usize, place: usize) -> Result<&Scaled> {
        let slot = match self.products.entry((variable, place)) {
            Entry::Occupied(known) => return Ok(known.into_mut()),
            Entry::Vacant(slot) => slot,
        };
        let product = term(self.standard[place].times_variable(variable)?);
        let form = self.divisors.remainder(&[(product, Rat::ONE)], self.budget)?;
        let (denominator, numerators) = Rat::clear_denominators(form.iter().map(|(_, c)| c));
        let places = form.iter().map(|(term, _)| self.places[&term.monomial]);
        Ok(slot.insert(Scaled { denominator, numerators: places.zip(numerators).collect() }))
    }

    /// `None` if the prime divides a denominator.
    fn times_modulo(
        &mut self,
        variable: usize,
        vector: &[u32],
        field: Modular,
    ) -> Result<Option<Vec<u32>>> {
        let mut sums = vec![0; vector.len()];
        for (place, entry) in vector.iter().enumerate().filter(|(_, entry)| **entry != 0) {
            let product = self.product(variable, place)?;
            let factor = match product.denominator.residue(field.prime) {
                0 => return Ok(None),
                1 => *entry,
                denominator => field.product(entry, &field.inverse(&denominator)),
            };
            for (own, numerator) in &product.numerators {
                field.add_product(&mut sums[*own], &factor, &numerator.residue(field.prime));
            }
        }
        Ok(Some(sums.into_iter().map(|sum| field.reduce(sum)).collect()))
    }

    fn times_exactly(&mut self, variable: usize, vector: &Scaled) -> Result<Scaled> {
        let mut common = Int::ONE;
        for (place, _) in &vector.numerators {
            common = common.lcm(&self.product(variable, *place)?.denominator);
        }
        let mut sums = vec![Int::ZERO; self.standard.len()];
        for (place, entry) in &vector.numerators {
            self.budget.check()?;
            let product = self.product(variable, *place)?;
            let factor = entry * &common.over(&product.denominator);
            for (own, numerator) in &product.numerators {
                sums[*own] += &(&factor * numerator);
            }
        }
        let denominator = &common * &vector.denominator;
        let content = sums.iter().fold(denominator.clone(), |content, sum| content.gcd(sum));
        let entries = sums.iter().enumerate().filter(|(_, sum)| !sum.is_zero());
        let numerators = entries.map(|(place, sum)| (place, sum.over(&content))).collect();
        Ok(Scaled { denominator: denominator.over(&content), numerators })
    }
}

/// A new standard or leading monomial.
struct Visit {
    monomial: Monomial,
    /// The variable and the earlier visit whose product it is. 1 has none.
    parent: Option<(usize, usize)>,
    /// For a leading monomial, its normal form in the standard ones so far.
    dependence: Option<Vec<Rat>>,
}

/// The walk through the monomials modulo a prime, unless that divides a denominator.
fn visits(algebra: &mut Algebra, setting: &Setting, field: Modular) -> Result<Option<Vec<Visit>>> {
    let dimension = algebra.standard.len();
    algebra.budget.reserve(dimension as u64, 8 * dimension)?;
    let mut echelon = Residues::new(field, dimension);
    let mut visits: Vec<Visit> = Vec::new();
    let mut forms: Vec<Vec<u32>> = Vec::new();
    let mut leads: Vec<Monomial> = Vec::new();
    // By descending order.
    let mut waiting: Vec<(Monomial, Option<(usize, usize)>)> = vec![(Monomial::one(), None)];
    while let Some((monomial, parent)) = waiting.pop() {
        algebra.budget.check()?;
        if leads.iter().any(|lead| lead.divides(&monomial)) {
            continue;
        }
        let form = match parent {
            None => Some((0..dimension).map(|place| u32::from(place == 0)).collect()),
            Some((variable, visit)) => algebra.times_modulo(variable, &forms[visit], field)?,
        };
        let Some(form) = form else { return Ok(None) };
        let mut pending = echelon.start(&form);
        echelon.catch_up(&mut [&mut pending]);
        let dependence = echelon.absorb(pending).map(|dependent| echelon.combination(dependent));
        if dependence.is_some() {
            leads.push(monomial.clone());
        } else {
            for variable in monomial.last_variable().unwrap_or(0)..setting.ring.variables() {
                let multiple = monomial.times_variable(variable)?;
                let place = waiting
                    .partition_point(|(own, _)| setting.order.compare(own, &multiple).is_gt());
                waiting.insert(place, (multiple, Some((variable, visits.len()))));
            }
        }
        forms.push(form);
        let dependence = dependence.map(|residues| residues.into_iter().map(Rat::from).collect());
        visits.push(Visit { monomial, parent, dependence });
    }
    Ok(Some(visits))
}

/// Replaces each dependence by the one over QQ, and says whether the same monomials have one there.
fn lift(algebra: &mut Algebra, visits: &mut [Visit]) -> Result<bool> {
    let mut forms: Vec<Scaled> = Vec::new();
    for visit in visits.iter() {
        forms.push(match visit.parent {
            None => Scaled { denominator: Int::ONE, numerators: vec![(0, Int::ONE)] },
            Some((variable, parent)) => algebra.times_exactly(variable, &forms[parent])?,
        });
    }
    let dimension = algebra.standard.len();
    algebra.budget.reserve(forms.len() as u64, dimension * size_of::<Rat>())?;
    let row = |form: &Scaled| {
        let mut row = vec![Rat::ZERO; dimension];
        for (place, numerator) in &form.numerators {
            row[*place] = Rat::new(numerator, &form.denominator);
        }
        row
    };
    let rows: Vec<Vec<Rat>> = forms.iter().map(row).collect();
    let (independent, coefficients) = linear::relations(&rows, Field::Rationals, algebra.budget)?;
    if !visits.iter().map(|visit| visit.dependence.is_none()).eq(independent) {
        return Ok(false);
    }
    let unknowns = visits.iter_mut().flat_map(|visit| visit.dependence.iter_mut().flatten());
    unknowns.zip(coefficients).for_each(|(unknown, coefficient)| *unknown = coefficient);
    Ok(true)
}

fn elements(visits: Vec<Visit>, field: Field) -> Vec<Element> {
    let mut standard: Vec<Arc<Term>> = Vec::new();
    let mut elements = Vec::new();
    for Visit { monomial, dependence, .. } in visits {
        let Some(dependence) = dependence else {
            standard.push(term(monomial));
            continue;
        };
        let tail = standard.iter().zip(&dependence).rev().filter(|(_, c)| !c.is_zero());
        let tail = tail.map(|(own, c)| (own.clone(), field.neg(c)));
        elements.push([(term(monomial), Rat::ONE)].into_iter().chain(tail).collect());
    }
    elements
}

/// The reduced basis in the new order, if the quotient has a small dimension that is not 0.
pub fn convert(old: &Basis, setting: &Setting, budget: &Budget) -> Result<Option<Vec<Element>>> {
    let Some(standard) = standard_monomials(old, budget)? else { return Ok(None) };
    let mut algebra = Algebra {
        divisors: old.divisors(),
        places: standard.iter().cloned().zip(0..).collect(),
        standard,
        products: FxHashMap::default(),
        budget,
    };
    let field = setting.ring.field();
    if let Field::Prime(prime) = field {
        let visits = visits(&mut algebra, setting, Modular::new(prime))?;
        return Ok(visits.map(|visits| elements(visits, field)));
    }
    for prime in primes_below(rational::LEARNING_BOUND) {
        if let Some(mut visits) = visits(&mut algebra, setting, Modular::new(prime))?
            && lift(&mut algebra, &mut visits)?
        {
            return Ok(Some(elements(visits, field)));
        }
    }
    Err(too_large!("the coefficients are too large"))
}
