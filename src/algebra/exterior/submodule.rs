//! Graded submodules of a free module. A monomial one is kept as an ideal for each component.

use super::{FreeModule, Vector};
use crate::algebra::groebner::{Basis, ByOrder, Element, PolyIdeal, Setting};
use crate::algebra::hilbert::f_vector;
use crate::algebra::{Budget, Ideal, Int, Order, Poly, Result, brief, invalid, limits};
use std::fmt;
use std::sync::Arc;

#[derive(Debug)]
enum Generators {
    Monomial(Vec<Arc<Ideal>>),
    /// Homogeneous, and not all monomials.
    Any(Vec<Vector>),
}

#[derive(Debug)]
pub struct Submodule {
    module: Arc<FreeModule>,
    gens: Generators,
    bases: ByOrder<Basis>,
}

impl Submodule {
    /// There is an ideal of the module's ring for each component.
    pub fn monomial(module: Arc<FreeModule>, components: Vec<Arc<Ideal>>) -> Submodule {
        Submodule { module, gens: Generators::Monomial(components), bases: ByOrder::default() }
    }

    pub fn new(
        module: Arc<FreeModule>,
        mut gens: Vec<Vector>,
        budget: &Budget,
    ) -> Result<Submodule> {
        gens.iter().try_for_each(|v| module.same(v.module()))?;
        if let Some(v) = gens.iter().find(|v| !v.is_homogeneous()) {
            return Err(invalid!(
                "a generator must be homogeneous, and {} is not: \
                 the degrees of the basis count too",
                brief(v)
            ));
        }
        gens.retain(|v| v.parts().len() > 0);
        if gens.iter().any(|v| v.parts().map(|(_, f)| f.terms().len()).sum::<usize>() > 1) {
            return Ok(Submodule {
                module,
                gens: Generators::Any(gens),
                bases: ByOrder::default(),
            });
        }
        let mut monomials = vec![Vec::new(); module.rank()];
        for (component, f) in gens.iter().flat_map(Vector::parts) {
            let (u, _) = &f.terms()[0];
            monomials[component].push(u.clone());
        }
        let components = monomials
            .into_iter()
            .map(|gens| Ideal::new(module.ring(), gens, budget).map(Arc::new))
            .collect::<Result<_>>()?;
        Ok(Submodule::monomial(module, components))
    }

    /// The sum of ideals times vectors.
    pub fn spanned(
        module: Arc<FreeModule>,
        products: &[(&PolyIdeal, Vector)],
        budget: &Budget,
    ) -> Result<Submodule> {
        let mut gens = Vec::new();
        for (ideal, vector) in products {
            module.ring().same(ideal.ring())?;
            for f in ideal.gens() {
                gens.push(vector.times(&f, budget)?);
            }
        }
        Submodule::new(module, gens, budget)
    }

    pub fn module(&self) -> &Arc<FreeModule> {
        &self.module
    }

    pub fn gens(&self) -> Vec<Vector> {
        let components = match &self.gens {
            Generators::Any(gens) => return gens.clone(),
            Generators::Monomial(components) => components.iter().enumerate(),
        };
        let single = |component, u| {
            Vector::single(self.module.clone(), component, Poly::monomial(self.module.ring(), u))
        };
        components
            .flat_map(|(component, ideal)| {
                ideal.gens().iter().map(move |u| single(component, u.clone()))
            })
            .collect()
    }

    pub fn sum(&self, other: &Submodule, budget: &Budget) -> Result<Submodule> {
        self.module.same(&other.module)?;
        Submodule::new(self.module.clone(), [self.gens(), other.gens()].concat(), budget)
    }

    pub fn basis(&self, order: &Order, budget: &Budget) -> Result<Arc<Basis>> {
        self.bases.get(order, || {
            let setting = Setting::new(self.module.ring(), order)?;
            let gens: Vec<Element> =
                self.gens().iter().map(|v| setting.element(v.parts())).collect();
            match self.gens {
                Generators::Monomial(_) => Ok(Basis::of_reduced(setting, gens)),
                Generators::Any(_) => Basis::of(setting, gens, self.module.degrees(), budget),
            }
        })
    }

    pub fn contains_all(&self, vectors: &[Vector], budget: &Budget) -> Result<bool> {
        vectors.iter().try_for_each(|v| self.module.same(v.module()))?;
        if let Generators::Monomial(components) = &self.gens {
            return vectors.iter().flat_map(Vector::parts).try_fold(true, |all, (component, f)| {
                Ok(all && components[component].contains_poly(f)?)
            });
        }
        let basis = self.basis(&Order::Grevlex, budget)?;
        basis.holds(
            &vectors.iter().map(|v| basis.setting.element(v.parts())).collect::<Vec<_>>(),
            budget,
        )
    }

    /// The components of the initial module.
    pub fn initial(&self, order: &Order, budget: &Budget) -> Result<Vec<Arc<Ideal>>> {
        order.check(self.module.ring())?;
        if let Generators::Monomial(components) = &self.gens {
            return Ok(components.clone());
        }
        let basis = self.basis(order, budget)?;
        Ok((0..self.module.rank()).map(|component| Arc::new(basis.initial(component))).collect())
    }

    pub fn is_monomial(&self, budget: &Budget) -> Result<bool> {
        Ok(matches!(self.gens, Generators::Monomial(_))
            || self.basis(&Order::Grevlex, budget)?.is_monomial())
    }

    pub fn components(&self, budget: &Budget) -> Result<Vec<Arc<Ideal>>> {
        if !self.is_monomial(budget)? {
            return Err(
                invalid!("this needs a monomial submodule").hint("see `initial_module(M, order)`")
            );
        }
        self.initial(&Order::Grevlex, budget)
    }

    /// That of the quotient, from the first degree of the basis to the last one plus n.
    pub fn hilbert_sequence(&self, budget: &Budget) -> Result<Vec<Int>> {
        let degrees = self.module.degrees();
        let mut sequence = vec![Int::ZERO; self.module.sequence_length()?];
        for (ideal, degree) in self.initial(&Order::Grevlex, budget)?.iter().zip(degrees) {
            let shifted = &mut sequence[(degree - degrees[0]) as usize..];
            for (sum, entry) in shifted.iter_mut().zip(f_vector(ideal, 1, budget)?) {
                *sum += &entry;
            }
        }
        Ok(sequence)
    }

    /// The generators in each component, if each generator lies in only one.
    pub fn by_component(&self) -> Option<Vec<(usize, Vec<Poly>)>> {
        let mut groups = std::collections::BTreeMap::<usize, Vec<Poly>>::new();
        for v in self.gens() {
            let (component, f) = v.parts().next().filter(|_| v.parts().len() == 1)?;
            groups.entry(component).or_default().push(f.clone());
        }
        Some(if groups.is_empty() {
            vec![(0, vec![Poly::zero(None)])]
        } else {
            groups.into_iter().collect()
        })
    }
}

impl FreeModule {
    pub fn sequence_length(&self) -> Result<usize> {
        let span = self.degrees()[self.rank() - 1].abs_diff(self.degrees()[0]);
        let length = span + self.ring().variables() as u64 + 1;
        limits::check_terms(length, "entries").map(|()| length as usize)
    }
}

impl fmt::Display for Submodule {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Some(groups) = self.by_component() else {
            return write!(
                out,
                "submodule([{}])",
                self.gens().iter().map(Vector::to_string).collect::<Vec<_>>().join(", ")
            );
        };
        for (index, (component, gens)) in groups.iter().enumerate() {
            let gens = gens.iter().map(Poly::to_string).collect::<Vec<_>>().join(", ");
            let plus = if index > 0 { " + " } else { "" };
            write!(out, "{plus}ideal({gens})*{}", self.module.names().get(*component))?;
        }
        Ok(())
    }
}
