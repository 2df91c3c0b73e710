//! Reduced Gröbner bases, and the terms and elements that they are made of.

use super::division::Divisors;
use super::routes;
use crate::algebra::{Budget, Ideal, Monomial, Order, Poly, Rat, Result, Ring};
use std::cmp::Ordering;
use std::sync::Arc;

/// A monomial of a free module. An ideal has the component 0 only.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term {
    pub component: usize,
    pub monomial: Monomial,
}

impl Term {
    pub fn divides(&self, other: &Term) -> bool {
        self.component == other.component && self.monomial.divides(&other.monomial)
    }
}

/// An element of a free module, by descending terms. The elements of a basis share their terms.
pub type Element = Vec<(Arc<Term>, Rat)>;

/// The leading term of an element that is not 0.
pub fn lead(element: &Element) -> &Term {
    let (term, _) = &element[0];
    term
}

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

    /// The element must not be 0.
    pub fn monic(&self, mut element: Element) -> Result<Element> {
        let field = self.ring.field();
        let (_, leading) = &element[0];
        let scale = field.inverse(leading)?;
        element.iter_mut().for_each(|(_, c)| *c = field.mul(c, &scale));
        Ok(element)
    }

    pub fn compare(&self, a: &Term, b: &Term) -> Ordering {
        b.component.cmp(&a.component).then_with(|| self.order.compare(&a.monomial, &b.monomial))
    }

    pub(super) fn sorted(&self, mut element: Element) -> Element {
        element.sort_by(|(a, _), (b, _)| self.compare(b, a));
        element
    }

    /// From polynomials of the ring, each with its component.
    pub fn element<'a>(&self, parts: impl IntoIterator<Item = (usize, &'a Poly)>) -> Element {
        let mut element = Element::new();
        for (component, f) in parts {
            let term = |u: &Monomial| Arc::new(Term { component, monomial: u.clone() });
            element.extend(f.terms().iter().map(|(u, c)| (term(u), c.clone())));
        }
        self.sorted(element)
    }

    pub fn poly(&self, element: &Element) -> Poly {
        let terms = element.iter().map(|(term, c)| (term.monomial.clone(), c.clone()));
        Poly::from_terms(Some(self.ring), terms.collect())
    }
}

/// A reduced Gröbner basis: monic elements, by ascending leading term.
#[derive(Debug)]
pub struct Basis {
    pub setting: Setting,
    pub elements: Vec<Element>,
}

impl Basis {
    /// Of a submodule. `degrees` are those of the components.
    pub fn of(
        setting: Setting,
        gens: Vec<Element>,
        degrees: &[i64],
        budget: &Budget,
    ) -> Result<Basis> {
        routes::directly(setting, gens, degrees, budget)
    }

    /// From polynomials that are a Gröbner basis already, monic and in order.
    pub fn known(setting: Setting, polys: &[Poly]) -> Basis {
        Basis { elements: polys.iter().map(|f| setting.element([(0, f)])).collect(), setting }
    }

    /// From the elements of a reduced basis, in any order.
    pub fn of_reduced(setting: Setting, mut elements: Vec<Element>) -> Basis {
        elements.sort_by(|a, b| setting.compare(lead(a), lead(b)));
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
        let leads = self.elements.iter().map(lead).filter(|lead| lead.component == component);
        Ideal::from_unordered(self.setting.ring, leads.map(|lead| lead.monomial.clone()).collect())
    }

    /// For many normal forms.
    pub fn divisors(&self) -> Divisors<'_> {
        Divisors::new(&self.setting, &self.elements)
    }

    pub fn holds(&self, elements: &[Element], budget: &Budget) -> Result<bool> {
        let divisors = self.divisors();
        for element in elements {
            budget.check()?;
            if !divisors.remainder(element, budget)?.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn normal_form(&self, f: &Poly, budget: &Budget) -> Result<Poly> {
        let element = self.setting.element([(0, &f.within(self.setting.ring)?)]);
        Ok(self.setting.poly(&self.divisors().remainder(&element, budget)?))
    }
}
