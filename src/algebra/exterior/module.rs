//! Free modules and their elements.

use crate::algebra::names::Names;
use crate::algebra::poly::write_sum;
use crate::algebra::{Budget, Int, Poly, Rat, Result, Ring, brief, invalid, require, too_large};
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

/// Modules are equal when ring and degrees are, whatever their bases are called.
#[derive(Debug)]
pub struct FreeModule {
    ring: Ring,
    degrees: Vec<i64>,
    names: Names,
}

impl FreeModule {
    pub fn new(ring: Ring, names: Names, degrees: &[Int]) -> Result<FreeModule> {
        ring.require_exterior("a free module")?;
        require!(names.len() > 0, "a free module needs at least one basis element");
        require!(
            degrees.len() == names.len(),
            "there are {} basis elements, but {} degrees",
            names.len(),
            degrees.len()
        );
        if let Some(pair) = degrees.windows(2).find(|pair| pair[0] > pair[1]) {
            return Err(invalid!(
                "the degrees must ascend, but {} comes before {}",
                brief(&pair[0]),
                brief(&pair[1])
            ));
        }
        let degrees = degrees.iter().map(|degree| {
            degree
                .to::<i32>()
                .map(i64::from)
                .ok_or_else(|| too_large!("a degree must lie within ±2^31"))
        });
        Ok(FreeModule { ring, degrees: degrees.collect::<Result<_>>()?, names })
    }

    pub fn ring(&self) -> Ring {
        self.ring
    }

    pub fn degrees(&self) -> &[i64] {
        &self.degrees
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn rank(&self) -> usize {
        self.degrees.len()
    }

    pub fn same(&self, other: &FreeModule) -> Result<()> {
        require!(
            self.ring == other.ring && self.degrees == other.degrees,
            "values of different modules are mixed: {} and {}",
            brief(self),
            brief(other)
        );
        Ok(())
    }

    pub fn basis_vector(self: &Arc<FreeModule>, component: usize) -> Vector {
        Vector::single(self.clone(), component, Poly::constant(Some(self.ring), Rat::ONE))
    }
}

impl fmt::Display for FreeModule {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}<{}> degrees {:?}", self.ring, self.names, self.degrees)
    }
}

#[derive(Clone, Debug)]
pub struct Vector {
    module: Arc<FreeModule>,
    /// The coefficients that are not 0, by component.
    parts: BTreeMap<usize, Poly>,
}

impl Vector {
    pub fn single(module: Arc<FreeModule>, component: usize, coefficient: Poly) -> Vector {
        let mut parts = BTreeMap::new();
        if !coefficient.is_zero() {
            parts.insert(component, coefficient);
        }
        Vector { module, parts }
    }

    /// From a coefficient in the module's ring for each element of the basis.
    pub fn from_components(module: Arc<FreeModule>, components: Vec<Poly>) -> Vector {
        let parts = components.into_iter().enumerate().filter(|(_, f)| !f.is_zero()).collect();
        Vector { module, parts }
    }

    pub fn module(&self) -> &Arc<FreeModule> {
        &self.module
    }

    pub fn parts(&self) -> impl ExactSizeIterator<Item = (usize, &Poly)> + Clone {
        self.parts.iter().map(|(component, f)| (*component, f))
    }

    pub fn add(&self, other: &Vector) -> Result<Vector> {
        self.module.same(&other.module)?;
        let mut sum = self.clone();
        for (component, f) in other.parts() {
            let total = match sum.parts.remove(&component) {
                Some(own) => own.add(f)?,
                None => f.clone(),
            };
            if !total.is_zero() {
                sum.parts.insert(component, total);
            }
        }
        Ok(sum)
    }

    /// The multiple from the left.
    pub fn times(&self, factor: &Poly, budget: &Budget) -> Result<Vector> {
        let factor = factor.within(self.module.ring)?;
        let mut parts: BTreeMap<usize, Poly> = self
            .parts()
            .map(|(component, f)| Ok((component, factor.mul(f, budget)?)))
            .collect::<Result<_>>()?;
        parts.retain(|_, f| !f.is_zero());
        Ok(Vector { module: self.module.clone(), parts })
    }

    /// The degree of each term.
    fn degrees(&self) -> impl Iterator<Item = i64> {
        self.parts().flat_map(move |(component, f)| {
            f.terms().iter().map(move |(u, _)| self.module.degrees[component] + u.degree() as i64)
        })
    }

    pub fn is_homogeneous(&self) -> bool {
        self.degrees().min() == self.degrees().max()
    }

    pub fn degree(&self) -> Result<i64> {
        self.degrees().max().ok_or_else(|| invalid!("the zero vector has no degree"))
    }

    /// Writes the vector with other names for the basis.
    pub fn write<T: fmt::Display>(
        &self,
        name: impl Fn(usize) -> T,
        out: &mut impl fmt::Write,
    ) -> fmt::Result {
        if self.parts.is_empty() {
            return write!(out, "0*{}", name(0));
        }
        let ring = self.module.ring;
        let name = &name;
        let terms = self
            .parts()
            .flat_map(|(component, f)| f.terms().iter().map(move |term| (component, term)))
            .map(|(component, (u, c))| {
                let rest = fmt::from_fn(move |out| {
                    if !u.is_one() {
                        u.write(ring, out)?;
                        out.write_str("*")?;
                    }
                    name(component).fmt(out)
                });
                (c, Some(rest))
            });
        write_sum(terms, out)
    }
}

impl fmt::Display for Vector {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.write(|component| self.module.names.get(component), out)
    }
}
