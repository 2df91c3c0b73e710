//! Gröbner bases of ideals and submodules, over polynomial rings and exterior algebras.
//!
//! Multiples are taken from the left, which matters for inhomogeneous exterior generators.

mod f4;
mod fglm;
mod gin;
mod growth;
mod ideal;
mod matrix;
mod pairs;

pub use ideal::PolyIdeal;

use super::{Budget, Ideal, Monomial, Order, Poly, Rat, Result, Ring};
use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

/// A monomial of a free module. An ideal has the component 0 only.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term {
    pub component: usize,
    pub monomial: Monomial,
}

/// An element of a free module, by descending terms.
pub type Element = Vec<(Term, Rat)>;

/// A ring with an order. Terms compare by position first, and the first component is the greatest.
#[derive(Clone, Debug)]
pub struct Setting {
    pub ring: Ring,
    pub order: Order,
}

impl Setting {
    pub fn new(ring: Ring, order: &Order) -> Result<Setting> {
        Ok(Setting { ring, order: order.check(ring)?.clone() })
    }

    fn compare(&self, a: &Term, b: &Term) -> Ordering {
        b.component.cmp(&a.component).then_with(|| self.order.compare(&a.monomial, &b.monomial))
    }

    /// From polynomials of the ring, each with its component.
    pub fn element<'a>(&self, parts: impl IntoIterator<Item = (usize, &'a Poly)>) -> Element {
        let terms = parts.into_iter().flat_map(|(component, f)| {
            f.terms().iter().map(move |(u, c)| (Term { component, monomial: u.clone() }, c.clone()))
        });
        let mut element: Element = terms.collect();
        element.sort_by(|a, b| self.compare(&b.0, &a.0));
        element
    }

    fn poly(&self, element: &Element) -> Poly {
        Poly::from_terms(
            Some(self.ring),
            element.iter().map(|(term, c)| (term.monomial.clone(), c.clone())).collect(),
        )
    }
}

/// A reduced Gröbner basis: monic elements, by ascending leading term.
#[derive(Debug)]
pub struct Basis {
    pub setting: Setting,
    pub elements: Vec<Element>,
}

impl Basis {
    /// `degrees` are those of the components.
    pub fn of(
        setting: Setting,
        gens: Vec<Element>,
        degrees: &[i64],
        budget: &Budget,
    ) -> Result<Basis> {
        Ok(Basis { elements: f4::reduced_basis(&setting, gens, degrees, budget)?, setting })
    }

    /// From polynomials that are a Gröbner basis already, monic and in order.
    pub fn known(setting: Setting, polys: &[Poly]) -> Basis {
        Basis { elements: polys.iter().map(|f| setting.element([(0, f)])).collect(), setting }
    }

    /// From the minimal generators of a monomial ideal or submodule.
    pub fn of_monomials(setting: Setting, mut elements: Vec<Element>) -> Basis {
        elements.sort_by(|a, b| setting.compare(&a[0].0, &b[0].0));
        Basis { setting, elements }
    }

    pub fn polys(&self) -> Vec<Poly> {
        self.elements.iter().map(|element| self.setting.poly(element)).collect()
    }

    pub fn is_monomial(&self) -> bool {
        self.elements.iter().all(|element| element.len() == 1)
    }

    /// The ideal of the leading monomials in one component.
    pub fn initial(&self, component: usize) -> Ideal {
        let leads = self
            .elements
            .iter()
            .map(|element| &element[0].0)
            .filter(|lead| lead.component == component);
        Ideal::from_unordered(self.setting.ring, leads.map(|lead| lead.monomial.clone()).collect())
    }

    pub fn reduce(&self, elements: &[Element], budget: &Budget) -> Result<Vec<Element>> {
        let rows = elements.iter().map(|element| (Monomial::one(), element)).collect();
        matrix::reduce(
            &self.setting,
            &self.elements.iter().collect::<Vec<_>>(),
            Vec::new(),
            rows,
            false,
            budget,
        )
    }

    pub fn holds(&self, elements: &[Element], budget: &Budget) -> Result<bool> {
        Ok(self.reduce(elements, budget)?.iter().all(Vec::is_empty))
    }

    pub fn normal_form(&self, f: &Poly, budget: &Budget) -> Result<Poly> {
        let element = self.setting.element([(0, &f.within(self.setting.ring)?)]);
        Ok(self.setting.poly(&self.reduce(&[element], budget)?.concat()))
    }
}

/// What has been computed for each order. The lock is not held while computing.
#[derive(Debug)]
pub struct ByOrder<T>(Mutex<Vec<(Order, Arc<T>)>>);

impl<T> Default for ByOrder<T> {
    fn default() -> Self {
        ByOrder(Mutex::default())
    }
}

impl<T> ByOrder<T> {
    pub fn get(&self, order: &Order, compute: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = known().iter().find(|entry| entry.0 == *order) {
            return Ok(value.clone());
        }
        let value = Arc::new(compute()?);
        known().push((order.clone(), value.clone()));
        Ok(value)
    }
}
