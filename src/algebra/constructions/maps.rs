//! Images and kernels of ring maps, and derivatives.
//!
//! The kernel of x_i ↦ f_i is what the ideal of the x_i - f_i holds without the variables of the
//! f_i. With x_i^d for x_i, where d is the degree of f_i, that ideal is homogeneous if the f_i are,
//! and its generators are a grevlex basis already, whose Hilbert series drives the elimination.

use super::toric;
use super::variables::{extended, ideal_of, moved, rewritten};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{Budget, Monomial, Poly, Result, Ring, limits};

/// The ring of the images, once they are known to define a map.
fn target_of(source: Ring, images: &[Poly], budget: &Budget) -> Result<Ring> {
    Ring::known(Poly::zero(Some(source)).substitute(images, budget)?.ring())
}

/// Whether the images are terms, and not many of low degree as for a Veronese or Segre variety.
/// There the elimination is small, while a basis of the lattice is far from generating the kernel.
fn suits_lattice(images: &[Poly], target: Ring) -> bool {
    let are_many = images.len() >= 2 * target.variables();
    let are_low = images.iter().all(|f| f.degree() <= Some(3));
    images.iter().all(|f| f.terms().len() <= 1) && !(are_many && are_low)
}

pub fn kernel(source: Ring, images: &[Poly], budget: &Budget) -> Result<PolyIdeal> {
    let target = target_of(source, images, budget)?;
    let images = images.iter().map(|f| f.within(target)).collect::<Result<Vec<_>>>()?;
    if !source.is_exterior() && suits_lattice(&images, target) {
        return toric::kernel(source, &images, budget);
    }
    let weight = |f: &Poly| if source.is_exterior() { 1 } else { f.degree().unwrap_or(0).max(1) };
    let weights: Vec<u64> = images.iter().map(weight).collect();
    let both = extended(source, target.variables())?;
    let offset = source.variables();
    let mut graph = Vec::new();
    for (variable, image) in images.iter().enumerate() {
        let power = Monomial::power(variable, limits::check_exponent(weights[variable])?);
        let image = rewritten(image, both, |own, exponent| (offset + own, exponent))?;
        graph.push(Poly::monomial(both, power).sub(&image)?);
    }
    let others: Vec<usize> = (offset..both.variables()).collect();
    let relations = PolyIdeal::new(both, &graph)?.without(&others, budget)?;
    let lowered = |f: &Poly| {
        rewritten(&moved(f, source)?, source, |own, exponent| (own, exponent / weights[own]))
    };
    let kernel = ideal_of(source, &relations.gens(), lowered, budget)?;
    if images.iter().all(Poly::is_homogeneous) { Ok(kernel) } else { kernel.canonical(budget) }
}

impl PolyIdeal {
    /// The ideal of the elements in which these variables do not occur.
    pub fn without(&self, variables: &[usize], budget: &Budget) -> Result<PolyIdeal> {
        self.eliminate(variables, budget)?.canonical(budget)
    }

    /// The ideal that the images of the elements generate.
    pub fn substitute(&self, images: &[Poly], budget: &Budget) -> Result<PolyIdeal> {
        let target = target_of(self.ring(), images, budget)?;
        ideal_of(target, &self.gens(), |f| f.substitute(images, budget), budget)?.trimmed(budget)
    }
}

impl Poly {
    pub fn derivative(&self, variable: usize) -> Result<Poly> {
        let field = self.field();
        let divisor = Monomial::power(variable, 1);
        let mut terms = Vec::new();
        for (u, coefficient) in self.terms() {
            let exponent = field.element(&u.exponent(variable).into())?;
            terms.push((u.colon(&divisor), field.mul(coefficient, &exponent)));
        }
        Ok(Poly::from_terms(self.ring(), terms))
    }
}
