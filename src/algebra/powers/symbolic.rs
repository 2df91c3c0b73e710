//! Symbolic powers and the Waldschmidt constant.
//!
//! The k-th symbolic power is the intersection, over primes P, of the k-th powers of the ideal with
//! the variables outside P set to 1 (Cooper, Embree, Hà and Hoefel, Symbolic powers of monomial
//! ideals). Where that leaves P itself, as it always does for a squarefree ideal, the condition is
//! one inequality: the exponents of P's variables add up to at least k. The Waldschmidt constant is
//! the least degree of a rational solution for k = 1 (Bocci and others, The Waldschmidt constant
//! for squarefree monomial ideals).

use super::covering::{Cover, System, minimal_solutions};
use crate::algebra::ideal::independent_parts;
use crate::algebra::linear::simplex;
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::{Budget, Ideal, Int, Monomial, Rat, Result, limits, require};

/// Whether the values at the prime's variables add up to less than `bound`.
fn falls_short(prime: &Monomial, values: &[Int], bound: &Int) -> bool {
    prime.support().map(|variable| values[variable].clone()).sum::<Int>() < *bound
}

/// The least sum of values ≥ 0 that add up to at least 1 on each prime. Few of the primes matter,
/// so the simplex method gets only those that an earlier solution missed.
fn least_fractional_cover(primes: &[Monomial], variables: usize, budget: &Budget) -> Result<Rat> {
    let mut rows: Vec<Vec<Rat>> = Vec::new();
    let mut point = vec![Rat::ZERO; variables];
    loop {
        let (denominator, values) = Rat::clear_denominators(point.iter());
        let mut missed: Vec<&Monomial> =
            primes.iter().filter(|prime| falls_short(prime, &values, &denominator)).collect();
        if missed.is_empty() {
            return Ok(Rat::new(&values.into_iter().sum(), &denominator));
        }
        // Neighbours in the list are much alike, so the batch is spread over it.
        missed = missed.iter().copied().step_by(missed.len().div_ceil(variables)).collect();
        let entries = (rows.len() + missed.len()) as u64 * (variables as u64 + 1);
        budget.reserve(2 * entries, size_of::<Rat>())?;
        for prime in missed {
            budget.check()?;
            let weights = prime.exponents(variables).into_iter().map(Rat::from);
            rows.push(weights.chain([Rat::from(-1)]).collect());
        }
        // The point with every value 1 is always a solution.
        point = simplex::feasible_point(rows.clone(), variables, budget)?
            .unwrap_or_else(|| vec![Rat::ONE; variables]);
    }
}

impl Ideal {
    /// Each as the product of its variables.
    fn least_primes(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let radical = self.radical(budget)?;
        Ok(radical.alexander_dual(&radical.lcm(), budget)?.gens().to_vec())
    }

    /// The associated primes that lie in no other, each as the product of its variables.
    fn greatest_primes(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let corner = self.lcm();
        let all = Monomial::squarefree(corner.support());
        let dual = self.alexander_dual(&corner, budget)?;
        let outside = dual.gens().iter().map(|u| all.colon(u)).collect();
        let least_outside = Ideal::new(self.ring(), outside, budget)?;
        Ok(least_outside.gens().iter().map(|u| all.colon(u)).collect())
    }

    /// Sets to 1 the variables outside the prime.
    fn localized_at(&self, prime: &Monomial, budget: &Budget) -> Result<Ideal> {
        let inside = |u: &Monomial| u.restricted(|variable| prime.exponent(variable) > 0);
        Ideal::new(self.ring(), self.gens().iter().map(inside).collect(), budget)
    }

    /// By the associated primes, or by the minimal ones only.
    pub fn symbolic_power(&self, k: &Int, only_minimal: bool, budget: &Budget) -> Result<Ideal> {
        let ring = self.ring().require_polynomial("a symbolic power")?;
        require!(!k.is_negative(), "an ideal has no negative symbolic powers");
        if k.is_zero() || self.is_unit() {
            return Ok(Ideal::unit(ring));
        }
        let is_squarefree = self.gens().iter().all(Monomial::is_squarefree);
        if self.is_zero() || *k == Int::ONE && (is_squarefree || !only_minimal) {
            return Ok(self.clone());
        }
        limits::check_exponent(k.saturated())?;
        let primes = if only_minimal || is_squarefree {
            self.least_primes(budget)?
        } else {
            self.greatest_primes(budget)?
        };
        if is_squarefree {
            return self.power_by_primes(&primes, k, budget);
        }
        let mut reduced = Vec::new();
        let mut others = Vec::new();
        for prime in primes {
            budget.check()?;
            let local = self.localized_at(&prime, budget)?;
            if local.gens().iter().all(|u| u.degree() == 1) {
                reduced.push(prime);
            } else {
                others.push(local);
            }
        }
        let dual = Ideal::from_unordered(ring, reduced);
        let squarefree_part = dual.alexander_dual(&dual.lcm(), budget)?;
        let mut power = squarefree_part.power_by_primes(dual.gens(), k, budget)?;
        for local in others {
            power = power.intersect(&local.power(k, budget)?, budget)?;
        }
        Ok(power)
    }

    /// The symbolic power of a squarefree ideal with these minimal primes.
    fn power_by_primes(&self, primes: &[Monomial], k: &Int, budget: &Budget) -> Result<Ideal> {
        let mut covers = Vec::new();
        for prime in primes {
            // Each generator of the prime's power is the localisation of one of the result.
            let at_least = limits::capped_multichoose(prime.degree(), k.saturated());
            reserve_monomials(at_least, "generators", budget)?;
            let weights = prime.support().map(|variable| (variable, Int::ONE)).collect();
            covers.push(Cover { weights, bound: k.clone() });
        }
        let ceilings = vec![k.saturated(); self.ring().variables()];
        let system = System { covers, supports: self.gens(), ceilings };
        Ok(Ideal::from_unordered(self.ring(), minimal_solutions(&system, budget)?))
    }

    pub fn waldschmidt_constant(&self, budget: &Budget) -> Result<Rat> {
        let ring = self.ring().require_polynomial("the Waldschmidt constant")?;
        require!(!self.is_zero(), "the zero ideal has no Waldschmidt constant");
        for u in self.gens() {
            require!(
                u.is_squarefree(),
                "the Waldschmidt constant needs a squarefree ideal, and {} is not squarefree",
                u.shown(ring)
            );
        }
        if self.is_unit() {
            return Ok(Rat::ZERO);
        }
        // That of a sum of ideals in different variables is the least of theirs.
        let mut constants = Vec::new();
        for part in independent_parts(self.gens()) {
            let variables = part.iter().filter_map(Monomial::last_variable).max().unwrap_or(0) + 1;
            let primes = Ideal::from_unordered(ring, part).least_primes(budget)?;
            constants.push(least_fractional_cover(&primes, variables, budget)?);
        }
        Ok(constants.into_iter().min().unwrap_or(Rat::ZERO))
    }
}
