//! Fewer variables with the same Betti table.
//!
//! Dividing S/J and S by a linear form that is regular on S/J keeps the table, and the form is
//! regular exactly if the numerator of the Hilbert series stays the same. Variables are tried
//! first, since they keep every grading. Other forms are tried only where there is none to lose.
//! The ring stays as it is: a variable that was cut just does not occur.

use super::grading::Grading;
use crate::algebra::groebner::{Basis, Element, PolyIdeal, lead};
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::{Budget, Field, Monomial, Order, Poly, Rat, Result, Ring, limits};
use std::collections::BTreeSet;

/// A smaller basis is resolved sooner than a form is tried.
const FEW_ELEMENTS: usize = 6;
/// A form is not substituted where that could give a generator more terms than this.
const MANY_TERMS: u64 = 50_000;
/// Over a small field a random form is often a zero divisor by chance.
const SMALL_FIELD: u32 = 50;
const TRIES_IN_SMALL_FIELD: usize = 4;

/// An ideal in which only the variables of the leading terms occur.
struct Section {
    gens: Vec<Poly>,
    basis: Basis,
    variables: BTreeSet<usize>,
    series: HilbertSeries,
}

fn without_terms(f: &Poly, is_dropped: impl Fn(&Monomial) -> bool) -> Poly {
    let kept = f.terms().iter().filter(|(u, _)| !is_dropped(u));
    Poly::from_terms(f.ring(), kept.cloned().collect())
}

impl Section {
    /// The variables in no leading term are a regular sequence, and the basis stays one without
    /// them.
    fn of(ideal: &PolyIdeal, budget: &Budget) -> Result<Section> {
        let basis = ideal.basis(&Order::Grevlex, budget)?;
        let leads = basis.elements.iter().map(lead);
        let variables: BTreeSet<usize> = leads.flat_map(|term| term.monomial.support()).collect();
        let is_cut = |u: &Monomial| u.support().any(|variable| !variables.contains(&variable));
        let restricted = |element: &Element| {
            element.iter().filter(|(term, _)| !is_cut(&term.monomial)).cloned().collect()
        };
        let elements = basis.elements.iter().map(restricted).collect();
        Ok(Section {
            gens: ideal.gens().iter().map(|f| without_terms(f, is_cut)).collect(),
            basis: Basis { setting: basis.setting.clone(), elements },
            series: HilbertSeries::of(&basis.initial(0), budget)?,
            variables,
        })
    }

    fn ring(&self) -> Ring {
        self.basis.setting.ring
    }

    fn is_worth_cutting(&self, budget: &Budget) -> Result<bool> {
        let absent = self.ring().variables() - self.variables.len();
        Ok(self.basis.elements.len() >= FEW_ELEMENTS
            && !self.basis.is_monomial()
            && self.series.dimension(budget)? > absent as i64)
    }

    /// The section with these generators, if the form that gave them is regular.
    fn if_regular(&self, gens: &[Poly], budget: &Budget) -> Result<Option<Section>> {
        let section = Section::of(&PolyIdeal::new(self.ring(), gens)?, budget)?;
        Ok((section.series.numerator() == self.series.numerator()).then_some(section))
    }

    fn by_variable(&self, variable: usize, budget: &Budget) -> Result<Option<Section>> {
        let is_multiple = |u: &Monomial| u.exponent(variable) > 0;
        let is_factor = |element: &Element| element.iter().all(|(t, _)| is_multiple(&t.monomial));
        // A factor of an element of a reduced basis is a zero divisor.
        if !self.variables.contains(&variable) || self.basis.elements.iter().any(is_factor) {
            return Ok(None);
        }
        let gens: Vec<Poly> = self.gens.iter().map(|f| without_terms(f, is_multiple)).collect();
        self.if_regular(&gens, budget)
    }

    /// Puts a random combination of the other variables for the last.
    fn by_form(&self, random: &mut fastrand::Rng, budget: &Budget) -> Result<Option<Section>> {
        let ring = self.ring();
        let Some(&last) = self.variables.last() else { return Ok(None) };
        let degree = self.gens.iter().filter_map(Poly::degree).max().unwrap_or(0);
        if limits::capped_multichoose(self.variables.len() as u64, degree) > MANY_TERMS {
            return Ok(None);
        }
        let mut coefficient = || match ring.field() {
            Field::Rationals => Rat::from(random.i64(-9..=9)),
            Field::Prime(prime) => Rat::from(random.u32(..prime)),
        };
        let form = self.variables.range(..last).map(|&v| (Monomial::power(v, 1), coefficient()));
        let mut images: Vec<Poly> =
            (0..ring.variables()).map(|v| Poly::monomial(ring, Monomial::power(v, 1))).collect();
        images[last] = Poly::from_terms(Some(ring), form.collect());
        let gens = self.gens.iter().map(|f| f.substitute(&images, budget));
        self.if_regular(&gens.collect::<Result<Vec<_>>>()?, budget)
    }
}

/// A Gröbner basis of an ideal with the table of this one.
pub fn by_regular_forms(ideal: &PolyIdeal, budget: &Budget) -> Result<Basis> {
    let mut section = Section::of(ideal, budget)?;
    // A zero divisor stays one after a cut, so one pass is enough.
    for variable in section.variables.clone().into_iter().rev() {
        if !section.is_worth_cutting(budget)? {
            return Ok(section.basis);
        }
        section = section.by_variable(variable, budget)?.unwrap_or(section);
    }
    if Grading::finest(&section.basis, budget)?.conditions + 1 < section.variables.len() {
        return Ok(section.basis);
    }
    let is_small = matches!(ideal.ring().field(), Field::Prime(prime) if prime < SMALL_FIELD);
    let mut tries = if is_small { TRIES_IN_SMALL_FIELD } else { 1 };
    let mut random = fastrand::Rng::with_seed(0);
    while tries > 0 && section.is_worth_cutting(budget)? {
        match section.by_form(&mut random, budget)? {
            Some(smaller) => section = smaller,
            None => tries -= 1,
        }
    }
    Ok(section.basis)
}
