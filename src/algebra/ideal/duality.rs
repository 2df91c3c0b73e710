//! Alexander duals and irreducible decompositions (Miller and Sturmfels, Combinatorial
//! Commutative Algebra, §5.2).
//!
//! The dual is the intersection of an irreducible ideal for each generator, and the generators of
//! the dual give the irreducible components in the same way.

use super::sizes::components_at_least;
use super::transversals::Tree;
use super::{Ideal, berge, independent_parts};
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::{Budget, Monomial, Result, limits, require};
use rustc_hash::FxHashSet;

/// Up to so many generators and variables, a dual is small and quick to find.
const FEW: usize = 12;

/// Up to so many irreducible ideals, tables cost more than they save.
const TINY: usize = 12;

/// Fewer monomials are sorted before a thread has started.
const WORTH_THREADS: usize = 1 << 14;

/// An irreducible ideal is written as the product of its generators.
fn intersection(
    irreducibles: &[Monomial],
    variables: usize,
    budget: &Budget,
) -> Result<Vec<Monomial>> {
    if irreducibles.len() > TINY
        && let Some(tree) = Tree::new(irreducibles, budget)?
    {
        return tree.leaves(budget);
    }
    berge::intersection(irreducibles, variables, budget)
}

/// Into listing order. A comparison within a degree reads the heap, so the degrees are sorted
/// apart, where each has the cache to itself.
fn sort(gens: &mut [Monomial], budget: &Budget) -> Result<()> {
    if gens.len() < WORTH_THREADS {
        gens.sort_unstable_by(Monomial::listing_order);
        return Ok(());
    }
    gens.sort_unstable_by_key(Monomial::degree);
    let degrees = gens.chunk_by_mut(|a, b| a.degree() == b.degree()).collect();
    let sort_degree = |of_degree: &mut [Monomial]| {
        budget.check().map(|()| of_degree.sort_unstable_by(Monomial::listing_order))
    };
    budget.parallel(degrees, sort_degree).into_iter().collect()
}

/// A lower bound on the size of the intersection, which is the product of those of its independent
/// parts.
fn intersection_at_least(irreducibles: &[Monomial], budget: &Budget) -> Result<u64> {
    let mut bound = 1u64;
    for part in independent_parts(irreducibles) {
        let variables = part.iter().filter_map(Monomial::last_variable).max().unwrap_or(0) + 1;
        let own = if variables <= FEW && part.len() <= FEW * FEW {
            intersection(&part, variables, budget)?.len() as u64
        } else {
            components_at_least(&part)
        };
        bound = bound.saturating_mul(own);
        if bound > limits::TERMS {
            break;
        }
    }
    Ok(bound)
}

/// Each exponent e that occurs becomes a + 1 - e, for the corner's exponent a.
fn reflected(u: &Monomial, corner: &Monomial) -> Monomial {
    u.powers()
        .map(|(variable, exponent)| (variable, corner.exponent(variable) - exponent + 1))
        .collect()
}

impl Ideal {
    pub fn lcm(&self) -> Monomial {
        let mut exponents = vec![0; self.ring.variables()];
        for (variable, exponent) in self.gens.iter().flat_map(Monomial::powers) {
            exponents[variable] = exponent.max(exponents[variable]);
        }
        Monomial::from_exponents(&exponents)
    }

    pub fn alexander_dual(&self, corner: &Monomial, budget: &Budget) -> Result<Ideal> {
        require!(
            !self.ring.is_exterior() || corner.is_squarefree(),
            "in an exterior algebra no exponent can be above 1"
        );
        for u in &self.gens {
            budget.check()?;
            require!(
                u.powers().all(|(variable, exponent)| exponent <= corner.exponent(variable)),
                "the exponents must be at least those of each generator, and {} has a larger one",
                u.shown(self.ring)
            );
        }
        let mut irreducibles: Vec<Monomial> =
            self.gens.iter().map(|u| reflected(u, corner)).collect();
        // In lex order the partial intersections stay close to the final size.
        irreducibles.sort_unstable_by(|a, b| a.factors().cmp(b.factors()));
        if corner.factors().len() > 2 * FEW && !self.is_unit() {
            let at_least = intersection_at_least(&irreducibles, budget)?;
            reserve_monomials(at_least, "generators", budget)?;
        }
        let mut gens = intersection(&irreducibles, self.ring.variables(), budget)?;
        sort(&mut gens, budget)?;
        Ok(Ideal::from_minimal(self.ring, gens))
    }

    /// The irredundant components, in ascending order.
    pub fn irreducible_decomposition(&self, budget: &Budget) -> Result<Vec<Ideal>> {
        self.ideals_of_powers(self.components(budget)?, budget)
    }

    pub fn associated_primes(&self, budget: &Budget) -> Result<Vec<Ideal>> {
        let mut supports = FxHashSet::default();
        for component in self.components(budget)? {
            budget.check()?;
            supports.insert(Monomial::squarefree(component.support()));
        }
        self.ideals_of_powers(supports.into_iter(), budget)
    }

    /// Each irreducible component, as the product of its generators.
    fn components(&self, budget: &Budget) -> Result<impl Iterator<Item = Monomial>> {
        self.ring.require_polynomial("a decomposition into irreducible or prime ideals")?;
        let corner = self.lcm();
        let dual = self.alexander_dual(&corner, budget)?;
        Ok(dual.gens.into_iter().map(move |u| reflected(&u, &corner)))
    }

    /// For each of some distinct monomials the ideal of its powers of variables, in ascending order.
    fn ideals_of_powers(
        &self,
        products: impl Iterator<Item = Monomial>,
        budget: &Budget,
    ) -> Result<Vec<Ideal>> {
        let mut ideals = Vec::new();
        for product in products {
            budget.check()?;
            let powers =
                product.powers().map(|(variable, exponent)| Monomial::power(variable, exponent));
            ideals.push(Ideal::from_unordered(self.ring, powers.collect()));
        }
        ideals.sort_unstable_by(|a, b| a.gens.cmp(&b.gens));
        Ok(ideals)
    }
}
