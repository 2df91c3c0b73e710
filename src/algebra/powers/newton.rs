//! The facets of the Newton polyhedron, the convex hull of the exponents in a monomial ideal.
//!
//! They are those of the Rees cone, which is spanned by (e, 0) for each unit vector e and by (a, 1)
//! for each generator's exponents a. The double description method takes in one generator at a time,
//! and replaces the facets that it violates by their combinations with adjacent ones (Fukuda and
//! Prodon, Double description method revisited).

use super::covering::{Cover, System};
use super::incidence::Incidence;
use crate::algebra::{Budget, Int, Monomial, Result};

/// The cone has `weights·a ≥ bound·k` at each of its points (a, k).
pub struct Facet {
    weights: Vec<Int>,
    bound: Int,
    /// The unit vectors are numbered first, and then the generators.
    pub incidence: Incidence,
}

impl Facet {
    fn surplus(&self, u: &Monomial, k: i64) -> Int {
        let terms =
            u.powers().map(|(variable, exponent)| &self.weights[variable] * i64::from(exponent));
        &terms.sum::<Int>() - &(&self.bound * k)
    }
}

/// A facet, with its surplus at the generator that is being taken in.
struct Measured {
    facet: Facet,
    surplus: Int,
}

/// The combination of two facets that passes through the generator between them.
fn combination(kept: &Measured, violated: &Measured, incidence: Incidence) -> Facet {
    let mix = |a: &Int, b: &Int| &(b * &kept.surplus) - &(a * &violated.surplus);
    let pairs = kept.facet.weights.iter().zip(&violated.facet.weights);
    let weights: Vec<Int> = pairs.map(|(a, b)| mix(a, b)).collect();
    let bound = mix(&kept.facet.bound, &violated.facet.bound);
    let content = weights.iter().fold(bound.abs(), |content, weight| content.gcd(weight));
    Facet {
        weights: weights.iter().map(|weight| weight.over(&content)).collect(),
        bound: bound.over(&content),
        incidence,
    }
}

pub struct Newton {
    /// The variables that occur, ascending. Everything else here numbers them from 0.
    variables: Vec<usize>,
    pub gens: Vec<Monomial>,
    pub facets: Vec<Facet>,
}

impl Newton {
    /// There is at least one generator.
    pub fn new(gens: &[Monomial], budget: &Budget) -> Result<Newton> {
        let mut variables: Vec<usize> = gens.iter().flat_map(Monomial::support).collect();
        variables.sort_unstable();
        variables.dedup();
        let place = |variable| variables.partition_point(|&other| other < variable);
        let renumbered = |u: &Monomial| -> Monomial {
            u.powers().map(|(variable, exponent)| (place(variable), exponent)).collect()
        };
        let mut gens: Vec<Monomial> = gens.iter().map(renumbered).collect();
        // In lex order the partial hulls stay small.
        gens.sort_unstable_by(|a, b| a.factors().cmp(b.factors()));
        let mut newton = Newton { variables, gens, facets: Vec::new() };
        newton.start(budget)?;
        for generator in 1..newton.gens.len() {
            newton.take_in(generator, budget)?;
        }
        Ok(newton)
    }

    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    /// How many vectors span the cone.
    pub fn vectors(&self) -> usize {
        self.dimension() + self.gens.len()
    }

    /// The facets for the first generator alone.
    fn start(&mut self, budget: &Budget) -> Result<()> {
        let n = self.dimension();
        budget.reserve((n as u64 + 1) * n as u64, size_of::<Int>())?;
        for opposite in 0..=n {
            budget.check()?;
            let weights = (0..n).map(|variable| i64::from(variable == opposite).into()).collect();
            let bound = if opposite < n { self.gens[0].exponent(opposite).into() } else { -1i64 };
            let others = (0..=n).filter(|&vector| vector != opposite);
            let incidence = Incidence::of(others, self.vectors());
            self.facets.push(Facet { weights, bound: bound.into(), incidence });
        }
        Ok(())
    }

    fn take_in(&mut self, generator: usize, budget: &Budget) -> Result<()> {
        budget.check()?;
        let n = self.dimension();
        let u = &self.gens[generator];
        let measure = |facet: Facet| Measured { surplus: facet.surplus(u, 1), facet };
        let old: Vec<Measured> = self.facets.drain(..).map(measure).collect();
        for violated in old.iter().filter(|each| each.surplus.is_negative()) {
            budget.check()?;
            let shared = |other: &Measured| other.facet.incidence.common(&violated.facet.incidence);
            let near: Vec<&Measured> =
                old.iter().filter(|other| shared(other).count() + 1 >= n).collect();
            for kept in near.iter().filter(|each| each.surplus.is_positive()) {
                budget.check()?;
                let mut ridge = shared(kept);
                let mut around = near.iter().filter(|each| ridge.is_subset(&each.facet.incidence));
                // Two facets are adjacent when no third holds all that they share.
                if around.nth(2).is_none() {
                    ridge.insert(n + generator);
                    self.facets.push(combination(kept, violated, ridge));
                }
            }
        }
        for Measured { mut facet, surplus } in old {
            if surplus.is_zero() {
                facet.incidence.insert(n + generator);
            }
            if !surplus.is_negative() {
                self.facets.push(facet);
            }
        }
        Ok(())
    }

    /// The inequalities of k times the polyhedron, apart from those that no exponents can break.
    pub fn system(&self, k: i64) -> System<'_> {
        let cover = |facet: &Facet| {
            let weights = facet.weights.iter().cloned().enumerate();
            let weights = weights.filter(|(_, weight)| weight.is_positive()).collect();
            Cover { weights, bound: &facet.bound * k }
        };
        let covers = self.facets.iter().filter(|facet| facet.bound.is_positive()).map(cover);
        let mut ceilings = vec![0; self.dimension()];
        for (variable, exponent) in self.gens.iter().flat_map(Monomial::powers) {
            ceilings[variable] = ceilings[variable].max(k as u64 * u64::from(exponent));
        }
        System { covers: covers.collect(), supports: &self.gens, ceilings }
    }

    /// Whether u is a generator times a point of k - 1 times the polyhedron.
    pub fn splits(&self, u: &Monomial, k: i64, budget: &Budget) -> Result<bool> {
        for generator in self.gens.iter().filter(|generator| generator.divides(u)) {
            budget.check()?;
            let rest = u.colon(generator);
            if self.facets.iter().all(|facet| !facet.surplus(&rest, k - 1).is_negative()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// With the variables numbered as in the ring.
    pub fn in_ring(&self, u: &Monomial) -> Monomial {
        u.powers().map(|(place, exponent)| (self.variables[place], exponent)).collect()
    }
}
