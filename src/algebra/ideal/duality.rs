//! Alexander duals and irreducible decompositions (Miller and Sturmfels, Combinatorial
//! Commutative Algebra, §5.2).
//!
//! The dual is an intersection of irreducible ideals, taken one at a time as in Berge's algorithm
//! for transversals. A generator that misses the next ideal is raised in one of its variables. The
//! result is minimal exactly when each other variable is still the only way into some earlier
//! ideal, so no generator is ever compared with another.

use super::sizes::components_at_least;
use super::{Ideal, independent_parts};
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::{Budget, Monomial, Result, limits, require};

/// Up to so many generators and variables, a dual is small and quick to find.
const FEW: usize = 12;

/// The variable through which u lies in the irreducible ideal, if it is the only one and u has
/// no power of it to spare.
fn only_way_in(u: &[u32], irreducible: &Monomial) -> Option<usize> {
    let mut ways = irreducible.powers().filter(|&(variable, exponent)| u[variable] >= exponent);
    let (variable, exponent) = ways.next()?;
    (u[variable] == exponent && ways.next().is_none()).then_some(variable)
}

/// An earlier ideal that a generator lies in through one variable only.
struct Witness<'a> {
    variable: usize,
    irreducible: &'a Monomial,
}

/// Whether each other variable keeps a witness when this one is raised to the exponent. The
/// witnesses are sorted by their variables.
fn stays_minimal(witnesses: &[Witness], raised: usize, exponent: u32) -> bool {
    let survives = |witness: &Witness| {
        witness.variable == raised
            || !(1..=exponent).contains(&witness.irreducible.exponent(raised))
    };
    let mut by_variable = witnesses.chunk_by(|a, b| a.variable == b.variable);
    by_variable.all(|of_variable| of_variable.iter().any(survives))
}

/// An irreducible ideal is written as the product of its generators.
fn intersection(
    irreducibles: &[Monomial],
    variables: usize,
    budget: &Budget,
) -> Result<Vec<Monomial>> {
    let mut gens = vec![Monomial::one()];
    // Those of the generator in hand, and all 0 between two of them.
    let mut exponents = vec![0; variables];
    for (done, next) in irreducibles.iter().enumerate() {
        budget.check()?;
        let missing: Vec<Monomial> = gens
            .extract_if(.., |u| u.aligned(next).all(|(_, own, needed)| needed == 0 || own < needed))
            .collect();
        for u in missing {
            budget.check()?;
            for (variable, exponent) in u.powers() {
                exponents[variable] = exponent;
            }
            let mut witnesses = Vec::new();
            for irreducible in &irreducibles[..done] {
                if let Some(variable) = only_way_in(&exponents, irreducible) {
                    witnesses.push(Witness { variable, irreducible });
                }
            }
            witnesses.sort_unstable_by_key(|witness| witness.variable);
            for variable in u.support() {
                exponents[variable] = 0;
            }
            for (raised, exponent) in next.powers() {
                budget.check()?;
                if stays_minimal(&witnesses, raised, exponent) {
                    gens.push(u.lcm(&Monomial::power(raised, exponent)));
                }
            }
            limits::check_terms(gens.len() as u64, "generators")?;
        }
    }
    Ok(gens)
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
            require!(
                u.divides(corner),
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
        let gens = intersection(&irreducibles, self.ring.variables(), budget)?;
        Ok(Ideal::from_unordered(self.ring, gens))
    }

    /// The irredundant components, in ascending order.
    pub fn irreducible_decomposition(&self, budget: &Budget) -> Result<Vec<Ideal>> {
        self.components(|exponent| exponent, budget)
    }

    pub fn associated_primes(&self, budget: &Budget) -> Result<Vec<Ideal>> {
        self.components(|_| 1, budget)
    }

    fn components(&self, exponent: fn(u32) -> u32, budget: &Budget) -> Result<Vec<Ideal>> {
        self.ring.require_polynomial("a decomposition into irreducible or prime ideals")?;
        let corner = self.lcm();
        let mut components = Vec::new();
        for u in self.alexander_dual(&corner, budget)?.gens() {
            budget.check()?;
            let powers = reflected(u, &corner)
                .powers()
                .map(|(variable, own)| Monomial::power(variable, exponent(own)))
                .collect();
            components.push(Ideal::from_unordered(self.ring, powers));
        }
        components.sort_unstable_by(|a, b| a.gens.cmp(&b.gens));
        components.dedup_by(|a, b| a.gens == b.gens);
        Ok(components)
    }
}
