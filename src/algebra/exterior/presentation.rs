//! A quotient F/M as a vector space with the action of the variables, and its dual.
//!
//! F/M and M are free over the algebra of the variables that occur in no leading term. Setting these
//! to 0 changes no Betti or Bass number, and keeps the basis a reduced one, so they are left out.

use super::Submodule;
use crate::algebra::groebner::{Basis, Element, Setting, Term, lead};
use crate::algebra::hilbert::f_vector;
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::{Budget, Ideal, Int, Monomial, Order, Poly, Rat, Result, Ring, RingKind};
use crate::algebra::{Field, limits};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub struct Presentation {
    /// The reduced basis of M.
    basis: Basis,
    /// Those of the basis of F.
    pub degrees: Vec<i64>,
    /// The components of the initial module of M.
    pub initial: Vec<Arc<Ideal>>,
}

/// A variable times the standard term `source` has this coefficient on some standard term.
pub struct Product {
    pub variable: usize,
    pub source: usize,
    pub coefficient: Rat,
}

/// The multiplication by the variables, from one degree of F/M to the next.
pub struct Action {
    pub field: Field,
    pub variables: usize,
    /// The dimension in the lower degree.
    pub sources: usize,
    /// For each standard term of the higher degree, the products in which it occurs.
    pub targets: Vec<Vec<Product>>,
}

impl Presentation {
    pub fn of(submodule: &Submodule, budget: &Budget) -> Result<Presentation> {
        let basis = submodule.basis(&Order::Grevlex, budget)?;
        let leads = basis.elements.iter().map(lead);
        let used: BTreeSet<usize> = leads.flat_map(|term| term.monomial.support()).collect();
        let used = Vec::from_iter(used);
        let field = basis.setting.ring.field();
        let ring = Ring::numbered(field, RingKind::Exterior, used.len().max(1))?;
        let renumbered = |(term, c): &(Arc<Term>, Rat)| {
            let places = term.monomial.support().map(|own| used.partition_point(|&k| k < own));
            let term = Term { component: term.component, monomial: Monomial::squarefree(places) };
            (Arc::new(term), c.clone())
        };
        let is_kept = |(term, _): &&(Arc<Term>, Rat)| {
            term.monomial.support().all(|own| used.binary_search(&own).is_ok())
        };
        let restricted = |own: &Element| own.iter().filter(is_kept).map(renumbered).collect();
        let elements = basis.elements.iter().map(restricted);
        let basis = Basis::of_reduced(Setting::new(ring, &Order::Grevlex)?, elements.collect());
        Ok(Presentation::new(basis, submodule.module().degrees().to_vec()))
    }

    fn new(basis: Basis, degrees: Vec<i64>) -> Presentation {
        let initial = (0..degrees.len()).map(|own| Arc::new(basis.initial(own))).collect();
        Presentation { basis, degrees, initial }
    }

    pub fn ring(&self) -> Ring {
        self.basis.setting.ring
    }

    /// The dimension of F/M in each degree where it may not be 0.
    pub fn dimensions(&self, budget: &Budget) -> Result<BTreeMap<i64, Int>> {
        let mut dimensions = BTreeMap::<i64, Int>::new();
        for (ideal, &shift) in self.initial.iter().zip(&self.degrees) {
            for (degree, count) in (shift..).zip(f_vector(ideal, 1, budget)?) {
                *dimensions.entry(degree).or_default() += &count;
            }
        }
        Ok(dimensions)
    }

    /// The terms of a degree that no monomial of `excluded` for their component divides.
    fn terms_outside<'a>(
        &self,
        excluded: impl Fn(usize) -> &'a [Monomial],
        degree: i64,
        budget: &Budget,
    ) -> Result<Vec<Term>> {
        let variables = self.ring().variables();
        let mut terms = Vec::new();
        for (component, shift) in self.degrees.iter().enumerate() {
            let size = usize::try_from(degree - shift).ok().filter(|&size| size <= variables);
            let Some(size) = size else { continue };
            let mut pending = vec![Monomial::one()];
            while let Some(monomial) = pending.pop() {
                budget.check()?;
                if excluded(component).iter().any(|u| u.divides(&monomial)) {
                    continue;
                }
                let missing = size - monomial.degree() as usize;
                if missing == 0 {
                    limits::check_terms(terms.len() as u64, "monomials in one degree")?;
                    terms.push(Term { component, monomial });
                    continue;
                }
                let first = monomial.last_variable().map_or(0, |last| last + 1);
                for variable in (first..=variables - missing).rev() {
                    pending.push(monomial.times_variable(variable)?);
                }
            }
        }
        Ok(terms)
    }

    fn standard_terms(&self, degree: i64, budget: &Budget) -> Result<Vec<Term>> {
        self.terms_outside(|component| self.initial[component].gens(), degree, budget)
    }

    pub fn action(&self, degree: i64, budget: &Budget) -> Result<Action> {
        let field = self.ring().field();
        let variables = self.ring().variables();
        let sources = self.standard_terms(degree, budget)?;
        let higher = self.standard_terms(degree + 1, budget)?;
        let places: FxHashMap<&Term, usize> = higher.iter().zip(0..).collect();
        let mut targets: Vec<Vec<Product>> = higher.iter().map(|_| Vec::new()).collect();
        let divisors = self.basis.divisors();
        for (source, term) in sources.iter().enumerate() {
            for variable in 0..variables {
                budget.check()?;
                let sign = Monomial::power(variable, 1).wedge_sign(&term.monomial);
                if sign == 0 {
                    continue;
                }
                let monomial = term.monomial.times_variable(variable)?;
                let product = Arc::new(Term { component: term.component, monomial });
                let sign = field.element(&i64::from(sign).into())?;
                for (target, coefficient) in divisors.remainder(&[(product, sign)], budget)? {
                    targets[places[&*target]].push(Product { variable, source, coefficient });
                }
            }
        }
        Ok(Action { field, variables, sources: sources.len(), targets })
    }

    fn complement(&self, u: &Monomial) -> Monomial {
        Monomial::squarefree(0..self.ring().variables()).colon(u)
    }

    /// F*/M', where * is Hom(-, E) and M' is all that vanishes on M. So M' is the dual of F/M, and
    /// F*/M' that of M.
    ///
    /// The coefficient of a standard term in the normal form is an element of M'. Its leading term
    /// is the complement of that term, so the maximal standard terms give the reduced basis.
    pub fn dual(&self, budget: &Budget) -> Result<Presentation> {
        let mut maximal = BTreeMap::<i64, Vec<Term>>::new();
        for (component, ideal) in self.initial.iter().enumerate() {
            for u in ideal.annihilator(budget)?.gens() {
                let monomial = self.complement(u);
                let degree = self.degrees[component] + monomial.degree() as i64;
                maximal.entry(degree).or_default().push(Term { component, monomial });
            }
        }
        let mut elements = Vec::new();
        for (degree, standard) in maximal {
            elements.extend(self.coefficient_maps(&standard, degree, budget)?);
        }
        let degrees = self.degrees.iter().rev().map(|degree| -degree).collect();
        Ok(Presentation::new(Basis::of_reduced(self.basis.setting.clone(), elements), degrees))
    }

    /// For some standard terms of one degree, the monic elements of F* that read their coefficients.
    fn coefficient_maps(
        &self,
        standard: &[Term],
        degree: i64,
        budget: &Budget,
    ) -> Result<Vec<Element>> {
        let ring = self.ring();
        let field = ring.field();
        let places: FxHashMap<&Term, usize> = standard.iter().zip(0..).collect();
        let mut maps = vec![Element::new(); standard.len()];
        let divisors = self.basis.divisors();
        let terms = self.terms_outside(|_| &[], degree, budget)?;
        reserve_monomials(terms.len() as u64, "monomials in one degree", budget)?;
        for term in terms {
            budget.check()?;
            let monomial = self.complement(&term.monomial);
            let sign = field.element(&i64::from(term.monomial.wedge_sign(&monomial)).into())?;
            // The maps form a right module, and the mirror makes it a left one.
            let partner = Poly::term(Some(ring), monomial, sign).mirrored();
            let (monomial, sign) = &partner.terms()[0];
            let component = self.degrees.len() - 1 - term.component;
            let partner = Arc::new(Term { component, monomial: monomial.clone() });
            for (own, c) in divisors.remainder(&[(Arc::new(term), sign.clone())], budget)? {
                if let Some(&place) = places.get(&*own) {
                    maps[place].push((partner.clone(), c));
                }
            }
        }
        for map in &mut maps {
            map.sort_by(|(a, _), (b, _)| self.basis.setting.compare(b, a));
            let (_, lead) = &map[0];
            let scale = field.inverse(lead)?;
            map.iter_mut().for_each(|(_, c)| *c = field.mul(c, &scale));
        }
        Ok(maps)
    }
}
