//! Sums, products, intersections, colons and saturations, all read off the generators
//! (Herzog and Hibi, Monomial Ideals, §1.2).

use super::Ideal;
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::{Budget, Int, Monomial, Result, Ring, limits, require};

/// Fewer pairs of generators are combined too quickly for a bound to be of use.
const WORTH_A_BOUND: u64 = 1 << 16;

impl Ideal {
    pub fn maximal(ring: Ring) -> Ideal {
        let variables = (0..ring.variables()).map(|variable| Monomial::power(variable, 1));
        Ideal::from_minimal(ring, variables.collect())
    }

    pub fn pascal(ring: Ring, t: usize, budget: &Budget) -> Result<Ideal> {
        let n = ring.variables();
        let t = t.max(ring.is_exterior().into());
        require!((1..=n).contains(&t), "a Pascal ideal needs 1 ≤ t ≤ {n}, the number of variables");
        let gens = (0..t).map(|residue| Monomial::squarefree((residue..n).step_by(t)));
        Ideal::new(ring, gens.collect(), budget)
    }

    fn mapped(&self, change: impl Fn(&Monomial) -> Monomial, budget: &Budget) -> Result<Ideal> {
        Ideal::new(self.ring, self.gens.iter().map(change).collect(), budget)
    }

    pub fn sum(&self, other: &Ideal, budget: &Budget) -> Result<Ideal> {
        budget.reserve((self.gens.len() + other.gens.len()) as u64, size_of::<Monomial>())?;
        Ideal::new(self.ring.same(other.ring)?, [self.gens(), other.gens()].concat(), budget)
    }

    /// Adds what `combine` makes of each pair, and minimalises whenever the list has doubled.
    fn pairwise(
        &self,
        mut gens: Vec<Monomial>,
        left: &[Monomial],
        right: &[Monomial],
        combine: fn(&Monomial, &Monomial) -> Result<Monomial>,
        budget: &Budget,
    ) -> Result<Ideal> {
        let mut tidy_at = 1 << 18;
        for u in left {
            budget.reserve(right.len() as u64, size_of::<Monomial>())?;
            for v in right {
                budget.check()?;
                gens.push(combine(u, v)?);
            }
            if gens.len() > tidy_at {
                gens = Ideal::new(self.ring, gens, budget)?.gens;
                tidy_at = tidy_at.max(2 * gens.len());
            }
        }
        Ideal::new(self.ring, gens, budget)
    }

    fn has_many_pairs(&self, other: &Ideal) -> bool {
        self.gens.len() as u64 * other.gens.len() as u64 > WORTH_A_BOUND
    }

    pub fn product(&self, other: &Ideal, budget: &Budget) -> Result<Ideal> {
        self.ring.same(other.ring)?;
        if self.has_many_pairs(other) {
            reserve_monomials(self.product_at_least(other), "generators", budget)?;
        }
        self.pairwise(Vec::new(), &self.gens, &other.gens, Monomial::times, budget)
    }

    pub fn power(&self, exponent: &Int, budget: &Budget) -> Result<Ideal> {
        require!(!exponent.is_negative(), "an ideal has no negative powers");
        let power = exponent.saturated();
        if let [only] = self.gens() {
            let power = if self.ring.is_exterior() { power.min(2) } else { power };
            return Ideal::new(self.ring, vec![only.pow(power)?], budget);
        }
        let least = self.gens.first().map_or(0, Monomial::degree);
        if self.ring.is_exterior() && least.saturating_mul(power) > self.ring.variables() as u64 {
            return Ok(Ideal::zero(self.ring));
        }
        let products = limits::capped_multichoose(self.gens.len() as u64, power);
        if power > 1 && products > WORTH_A_BOUND {
            reserve_monomials(self.power_at_least(power, budget)?, "generators", budget)?;
        }
        let mut result = Ideal::unit(self.ring);
        for _ in 0..power {
            result = result.product(self, budget)?;
            if result.is_zero() {
                break;
            }
        }
        Ok(result)
    }

    pub fn intersect(&self, other: &Ideal, budget: &Budget) -> Result<Ideal> {
        self.ring.same(other.ring)?;
        if self.has_many_pairs(other) {
            reserve_monomials(self.intersection_at_least(other), "generators", budget)?;
        }
        let split = |own: &Ideal, other: &Ideal| -> (Vec<_>, Vec<_>) {
            own.gens.iter().cloned().partition(|u| other.contains(u))
        };
        let (shared, left) = split(self, other);
        let (also_shared, right) = split(other, self);
        self.pairwise([shared, also_shared].concat(), &left, &right, |u, v| Ok(u.lcm(v)), budget)
    }

    pub fn is_subset(&self, other: &Ideal, budget: &Budget) -> Result<bool> {
        self.ring.same(other.ring)?;
        for u in &self.gens {
            budget.check()?;
            if !other.contains(u) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The intersection of what `part` gives for each generator of `by`.
    fn over_generators(
        &self,
        by: &Ideal,
        part: impl Fn(&Monomial) -> Result<Ideal>,
        budget: &Budget,
    ) -> Result<Ideal> {
        let mut common = Ideal::unit(self.ring.same(by.ring)?);
        for v in &by.gens {
            budget.check()?;
            // Every part holds the u with u·v in the ideal, and many then change nothing.
            let is_taken_in =
                |u: &Monomial| u.times(v).is_ok_and(|product| self.contains(&product));
            if !common.gens.iter().all(is_taken_in) {
                common = common.intersect(&part(v)?, budget)?;
            }
        }
        Ok(common)
    }

    pub fn colon(&self, by: &Ideal, budget: &Budget) -> Result<Ideal> {
        let part = |v: &Monomial| {
            let mut gens: Vec<Monomial> = self.gens.iter().map(|u| u.colon(v)).collect();
            if self.ring.is_exterior() {
                // Each variable of v kills it.
                gens.extend(v.support().map(|variable| Monomial::power(variable, 1)));
            }
            Ideal::new(self.ring, gens, budget)
        };
        self.over_generators(by, part, budget)
    }

    pub fn saturation(&self, by: &Ideal, budget: &Budget) -> Result<Ideal> {
        self.ring.require_polynomial("saturation")?;
        let part = |v: &Monomial| {
            self.mapped(|u| u.restricted(|variable| v.exponent(variable) == 0), budget)
        };
        self.over_generators(by, part, budget)
    }

    /// The saturation by the maximal ideal.
    pub fn saturated(&self, budget: &Budget) -> Result<Ideal> {
        let last = self.ring.require_polynomial("saturation")?.variables() - 1;
        if self.gens.iter().all(|u| u.last_variable() != Some(last)) {
            return Ok(self.clone());
        }
        self.saturation(&Ideal::maximal(self.ring), budget)
    }

    pub fn radical(&self, budget: &Budget) -> Result<Ideal> {
        self.ring.require_polynomial("the radical")?;
        self.mapped(|u| Monomial::squarefree(u.support()), budget)
    }
}
