//! Rewrite rules on monomials and polynomials.
//!
//! A system is the list of its instances, indexed by the first variable of each left side. A step
//! looks only at the instances filed under the variables of the term in hand.

mod completion;
mod confluence;
mod reachability;
mod reduction;
mod refutation;
mod termination;

use super::element::reordering_sign;
use super::{Monomial, Poly, Rat, Result, Ring, RingMonomial};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Instance {
    pub name: Arc<str>,
    pub left: Monomial,
    pub right: Poly,
}

#[derive(Debug)]
pub struct Rules {
    /// Only a system without instances can lack a ring.
    ring: Option<Ring>,
    instances: Vec<Instance>,
    /// Ascending. A left side 1 is filed under `None`.
    by_variable: FxHashMap<Option<usize>, Vec<usize>>,
}

impl Instance {
    /// The sign of the left side moves to the right. A left side 0 divides no term.
    pub fn new(name: Arc<str>, left: &RingMonomial, right: &Poly) -> Result<Option<Instance>> {
        let right = right.within(Ring::known(Ring::common(left.ring, right.ring())?)?)?;
        Ok((left.sign != 0).then(|| Instance {
            name,
            left: left.monomial.clone(),
            right: if left.sign < 0 { right.neg() } else { right },
        }))
    }

    /// What a term that the left side divides becomes.
    fn apply(&self, u: &Monomial, coefficient: &Rat) -> Result<Poly> {
        let cofactor = u.colon(&self.left);
        let turned = reordering_sign(self.right.ring(), &self.left, &cofactor) < 0;
        let field = self.right.field();
        let coefficient = if turned { field.neg(coefficient) } else { coefficient.clone() };
        self.right.times_term(&(cofactor, coefficient), false)
    }

    pub fn left_side(&self) -> Poly {
        Poly::term(self.right.ring(), self.left.clone(), Rat::ONE)
    }
}

impl Rules {
    pub fn new(ring: Option<Ring>, instances: Vec<Instance>) -> Result<Rules> {
        let ring = Poly::common_ring(ring, instances.iter().map(|instance| &instance.right))?;
        let mut by_variable: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (index, instance) in instances.iter().enumerate() {
            by_variable.entry(instance.left.support().next()).or_default().push(index);
        }
        Ok(Rules { ring, instances, by_variable })
    }

    pub fn ring(&self) -> Option<Ring> {
        self.ring
    }

    pub fn instances(&self) -> &[Instance] {
        &self.instances
    }

    pub fn join(&self, other: &Rules) -> Result<Rules> {
        Rules::new(
            Ring::common(self.ring, other.ring)?,
            [self.instances(), other.instances()].concat(),
        )
    }

    fn is_exterior(&self) -> bool {
        self.ring.is_some_and(Ring::is_exterior)
    }

    /// The variables that stand on either side of some instance, ascending.
    fn variables(&self) -> Vec<usize> {
        let mut variables = BTreeSet::new();
        for instance in &self.instances {
            variables.extend(instance.left.support());
            variables.extend(instance.right.terms().iter().flat_map(|(u, _)| u.support()));
        }
        variables.into_iter().collect()
    }

    /// For each variable, all the instances that have it on the left, ascending.
    fn by_every_variable(&self) -> FxHashMap<usize, Vec<usize>> {
        let mut sharing: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (index, instance) in self.instances.iter().enumerate() {
            for variable in instance.left.support() {
                sharing.entry(variable).or_default().push(index);
            }
        }
        sharing
    }

    /// For each variable of u, the instances filed under it that apply, ascending.
    fn applying<'a>(
        &'a self,
        u: &'a Monomial,
    ) -> impl Iterator<Item = impl Iterator<Item = usize> + 'a> + 'a {
        let lists = u
            .support()
            .map(Some)
            .chain([None])
            .filter_map(|variable| self.by_variable.get(&variable));
        lists.map(move |list| {
            list.iter().copied().filter(move |&index| self.instances[index].left.divides(u))
        })
    }

    fn first_applying(&self, u: &Monomial) -> Option<usize> {
        self.applying(u).filter_map(|mut indices| indices.next()).min()
    }
}
