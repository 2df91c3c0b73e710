//! Chooses the way to a Gröbner basis.
//!
//! The engine wants homogeneous elements, or a graded order over GF(p). Anything else is homogenised
//! first, since a basis of the homogenised generators gives one of the ideal when the new variable is
//! set to 1. An order that ignores degrees is reached from grevlex: by linear algebra in dimension
//! 0, and otherwise with the Hilbert series to drive the engine. Inhomogeneous generators get a short
//! try with `sparse` before any of that.

use super::division::interreduce;
use super::f4::space::{Space, Ties};
use super::f4::{self, Problem, hilbert};
use super::{Basis, Element, Setting, Term, fglm, lead, rational, sparse};
use crate::algebra::{Budget, Field, Monomial, Order, Result, limits};
use std::sync::Arc;

fn degree(term: &Term, shifts: &[i64]) -> i64 {
    term.monomial.degree() as i64 + shifts[term.component]
}

fn are_homogeneous(elements: &[Element], shifts: &[i64]) -> bool {
    let is_homogeneous = |element: &Element| {
        element.iter().all(|(term, _)| degree(term, shifts) == degree(lead(element), shifts))
    };
    elements.iter().all(is_homogeneous)
}

fn homogenized(element: &Element, variable: usize, shifts: &[i64]) -> Result<Element> {
    let top = element.iter().map(|(term, _)| degree(term, shifts)).max().unwrap_or(0);
    let raised = element.iter().map(|(term, c)| {
        let mut raised = Term::clone(term);
        raised
            .monomial
            .push(variable, limits::check_exponent((top - degree(term, shifts)) as u64)?);
        Ok((Arc::new(raised), c.clone()))
    });
    raised.collect()
}

/// Sets a variable to 1. Terms that were shared stay so.
fn dehomogenize(elements: &mut [Element], variable: usize) {
    let mut lowered: rustc_hash::FxHashMap<Arc<Term>, Arc<Term>> = Default::default();
    let terms = elements.iter_mut().flatten().map(|(term, _)| term);
    for term in terms.filter(|term| term.monomial.last_variable() == Some(variable)) {
        let lower = lowered.entry(term.clone()).or_insert_with(|| {
            let monomial = term.monomial.restricted(|own| own != variable);
            Arc::new(Term { component: term.component, monomial })
        });
        *term = lower.clone();
    }
}

/// A Gröbner basis, which is reduced unless the generators had to be homogenised.
fn solve(mut problem: Problem, field: Field, budget: &Budget) -> Result<Vec<Element>> {
    let variable = problem.space.variables;
    let is_homogeneous = are_homogeneous(&problem.gens, &problem.space.shifts);
    if !is_homogeneous {
        let gens = problem.gens.iter().map(|own| homogenized(own, variable, &problem.space.shifts));
        problem = Problem {
            gens: gens.collect::<Result<_>>()?,
            space: problem.space.homogenized(),
            ..problem
        };
    }
    let space = &problem.space;
    for element in &mut problem.gens {
        element.sort_by(|(a, _), (b, _)| space.compare(b, a));
    }
    let mut basis = match field {
        Field::Prime(prime) => f4::reduced_basis(&problem, prime, true, budget)?,
        Field::Rationals => rational::reduced_basis(&problem, budget)?,
    };
    if !is_homogeneous {
        dehomogenize(&mut basis, variable);
    }
    Ok(basis)
}

/// Whether the elements are a Gröbner basis by Buchberger's first criterion alone.
fn have_coprime_leads(setting: &Setting, elements: &[Element]) -> bool {
    let mut seen = rustc_hash::FxHashSet::default();
    let mut variables = elements.iter().flat_map(|element| lead(element).monomial.support());
    !setting.ring.is_exterior() && variables.all(|variable| seen.insert(variable))
}

/// The reduced basis in the order of the setting itself. `shifts` are the degrees of the components.
pub fn directly(
    setting: Setting,
    mut gens: Vec<Element>,
    shifts: &[i64],
    budget: &Budget,
) -> Result<Basis> {
    gens.retain(|element| !element.is_empty());
    let field = setting.ring.field();
    if shifts.len() == 1 && have_coprime_leads(&setting, &gens) {
        let gens = gens.into_iter().map(|element| setting.monic(element)).collect::<Result<_>>()?;
        return Ok(Basis::of_reduced(setting.clone(), interreduce(&setting, gens, budget)?));
    }
    let is_homogeneous = are_homogeneous(&gens, shifts);
    let problem = Problem { space: Space::of(&setting, shifts), gens, series: None };
    let elements = match field {
        _ if is_homogeneous => solve(problem, field, budget)?,
        Field::Prime(prime) if setting.order.is_graded() => {
            f4::reduced_basis(&problem, prime, false, budget)?
        }
        _ => interreduce(&setting, solve(problem, field, budget)?, budget)?,
    };
    Ok(Basis::of_reduced(setting, elements))
}

/// The problem of an ideal of a polynomial ring whose grevlex basis is known.
fn driven(space: Space, gens: Vec<Element>, grevlex: &Basis, budget: &Budget) -> Result<Problem> {
    let leads: Vec<Monomial> =
        grevlex.elements.iter().map(|own| lead(own).monomial.clone()).collect();
    // Only a graded basis homogenises to generators of the ideal that has this series.
    let gens = if are_homogeneous(&gens, &[0]) { gens } else { grevlex.elements.clone() };
    Ok(Problem { space, gens, series: Some(hilbert::numerator_of(leads, budget)?) })
}

fn if_sparse(setting: &Setting, gens: &[Element], budget: &Budget) -> Result<Option<Basis>> {
    if setting.ring.is_exterior() || are_homogeneous(gens, &[0]) {
        return Ok(None);
    }
    let elements = sparse::attempt(setting, gens, budget)?;
    Ok(elements.map(|elements| Basis::of_reduced(setting.clone(), elements)))
}

/// The reduced basis of an ideal. `grevlex` gives the one in that order, if it is of use.
pub fn of_ideal(
    setting: Setting,
    gens: Vec<Element>,
    grevlex: impl FnOnce() -> Result<Arc<Basis>>,
    budget: &Budget,
) -> Result<Basis> {
    if let Some(basis) = if_sparse(&setting, &gens, budget)? {
        return Ok(basis);
    }
    if setting.order == Order::Grevlex
        || setting.ring.is_exterior()
        || have_coprime_leads(&setting, &gens)
    {
        return directly(setting, gens, &[0], budget);
    }
    let grevlex = grevlex()?;
    let keeps_lead = |element: &Element| {
        element.iter().all(|(term, _)| setting.compare(term, lead(element)).is_le())
    };
    // Two initial ideals of one ideal cannot lie one inside the other.
    if grevlex.elements.iter().all(keeps_lead) {
        let elements =
            grevlex.elements.iter().map(|element| setting.sorted(element.clone())).collect();
        return Ok(Basis::of_reduced(setting, elements));
    }
    let is_homogeneous = are_homogeneous(&grevlex.elements, &[0]);
    if !is_homogeneous && let Some(elements) = fglm::convert(&grevlex, &setting, budget)? {
        return Ok(Basis::of_reduced(setting, elements));
    }
    let problem = driven(Space::of(&setting, &[0]), gens, &grevlex, budget)?;
    let mut elements = solve(problem, setting.ring.field(), budget)?;
    if !is_homogeneous {
        elements = interreduce(&setting, elements, budget)?;
    }
    Ok(Basis::of_reduced(setting, elements))
}

/// The grevlex basis of the part of an ideal in which these variables do not occur.
pub fn eliminating(
    variables: &[usize],
    gens: Vec<Element>,
    grevlex: &Basis,
    budget: &Budget,
) -> Result<Basis> {
    let setting = grevlex.setting.clone();
    let mut weights = vec![0; setting.ring.variables()];
    variables.iter().for_each(|&variable| weights[variable] = 1);
    let is_kept = |element: &Element| lead(element).monomial.support().all(|own| weights[own] == 0);
    let by_weight = Setting::new(setting.ring, &Order::Weights(weights.clone()))?;
    let sorted = |setting: &Setting, element: &Element| setting.sorted(element.clone());
    let resorted: Vec<Element> = gens.iter().map(|own| sorted(&by_weight, own)).collect();
    if let Some(basis) = if_sparse(&by_weight, &resorted, budget)? {
        let kept = basis.elements.iter().filter(|own| is_kept(own));
        let kept = kept.map(|own| sorted(&setting, own)).collect();
        return directly(setting, kept, &[0], budget);
    }
    let space = Space { weights: weights.clone(), ties: Ties::Revlex, ..Space::of(&setting, &[0]) };
    let problem = if setting.ring.is_exterior() {
        Problem { space, gens: grevlex.elements.clone(), series: None }
    } else {
        driven(space, gens, grevlex, budget)?
    };
    let mut elements = solve(problem, setting.ring.field(), budget)?;
    elements.retain(is_kept);
    Ok(Basis::of_reduced(setting, elements))
}
