//! Lower bounds on the number of generators of powers, products and duals, each far cheaper than
//! the ideal itself. A request that one of them puts past a limit is refused at once.

use super::Ideal;
use crate::algebra::limits::{capped_binomial, capped_multichoose};
use crate::algebra::{Budget, Int, Monomial, Rat, Result};
use rustc_hash::FxHashSet;

/// The steps after which the bound on components settles for what it has.
const PATIENCE: usize = 10_000_000;

/// For each variable, the places of the monomials that have it.
fn occurrences(gens: &[Monomial]) -> Vec<Vec<usize>> {
    let last = gens.iter().filter_map(Monomial::last_variable).max();
    let mut places = vec![Vec::new(); last.map_or(0, |last| last + 1)];
    for (place, u) in gens.iter().enumerate() {
        for variable in u.support() {
            places[variable].push(place);
        }
    }
    places
}

/// A face of the Newton polyhedron, by weights ≥ 0 under which no generator weighs less than 1.
///
/// A product of k generators of weight 1 has the least weight in the k-th power. So some minimal
/// generator agrees with it in the variables of positive weight.
struct Face<'a> {
    gens: Vec<&'a Monomial>,
    is_weighted: Vec<bool>,
}

impl<'a> Face<'a> {
    /// Starts from the generators of least degree, and lowers each weight as far as it can go.
    fn of(gens: &'a [Monomial], budget: &Budget) -> Result<Face<'a>> {
        let least = gens.first().map_or(1, Monomial::degree);
        // Weights are kept in units of 1/least, so that each starts at 1.
        let mut excess: Vec<Rat> =
            gens.iter().map(|u| Int::from(u.degree() - least).into()).collect();
        let mut is_weighted = Vec::new();
        for (variable, places) in occurrences(gens).iter().enumerate() {
            let exponent = |place: usize| Rat::from(Int::from(gens[place].exponent(variable)));
            let mut fall = Rat::ONE;
            for &place in places {
                budget.check()?;
                fall = fall.min(excess[place].divide(&exponent(place))?);
            }
            // Long fractions would make the bound dear, and any smaller fall is valid too.
            if fall.denominator().saturated() == u64::MAX {
                fall = Rat::ZERO;
            }
            for &place in places {
                budget.check()?;
                excess[place] = &excess[place] - &(&fall * &exponent(place));
            }
            is_weighted.push(!fall.is_one());
        }
        let on_face = gens.iter().zip(&excess).filter(|(_, excess)| excess.is_zero());
        Ok(Face { gens: on_face.map(|(u, _)| u).collect(), is_weighted })
    }

    /// In a polynomial ring. For m points that span d dimensions there are at least
    /// C(k + d, d) + (m - d - 1)·C(k + d - 1, d) sums of k ≥ 1, a number that grows with d
    /// (Matolcsi and Ruzsa, Sumsets and the convex hull).
    fn products(&self, k: u64) -> u64 {
        let mut points = FxHashSet::default();
        let mut seen = FxHashSet::default();
        // Those that each bring a new variable are linearly independent.
        let mut rank = 0;
        for u in &self.gens {
            let point = u.restricted(|variable| self.is_weighted[variable]);
            let known = seen.len();
            seen.extend(point.support());
            rank += u64::from(seen.len() > known);
            points.insert(point);
        }
        let points = points.len() as u64;
        let rank = rank.max(points.min(2));
        let from_others = (points - rank).saturating_mul(capped_multichoose(rank, k - 1));
        capped_multichoose(rank, k).saturating_add(from_others)
    }

    /// In an exterior algebra: any k of some generators that share no variable.
    fn wedges(&self, k: u64) -> u64 {
        let mut used = FxHashSet::default();
        let mut coprime = 0;
        for u in &self.gens {
            if u.support().all(|variable| !used.contains(&variable)) {
                used.extend(u.support());
                coprime += 1;
            }
        }
        capped_binomial(coprime, k)
    }
}

/// The pairs in which the right monomial starts at least `gap` after the left one ends.
fn ordered_pairs(left: &[Monomial], right: &[Monomial], gap: usize) -> u64 {
    let mut starts: Vec<usize> = right.iter().filter_map(|v| v.support().next()).collect();
    starts.sort_unstable();
    let after = |end: usize| starts.len() - starts.partition_point(|&start| start < end + gap);
    left.iter().filter_map(Monomial::last_variable).map(|end| after(end) as u64).sum()
}

impl Ideal {
    fn lowest_gens(&self) -> &[Monomial] {
        let least = self.gens.first().map(Monomial::degree);
        &self.gens[..self.gens.partition_point(|u| Some(u.degree()) == least)]
    }

    pub(super) fn power_at_least(&self, power: u64, budget: &Budget) -> Result<u64> {
        if self.gens.len() < 2 || power == 0 {
            return Ok(0);
        }
        let face = Face::of(&self.gens, budget)?;
        if self.ring.is_exterior() {
            return Ok(face.wedges(power));
        }
        // Along an edge of the Newton polyhedron, every product is a minimal generator.
        Ok(face.products(power).max(power))
    }

    /// If the ideals share no variable, each pair of generators gives a minimal one.
    pub(super) fn intersection_at_least(&self, other: &Ideal) -> u64 {
        if !self.lcm().is_coprime(&other.lcm()) {
            return 0;
        }
        self.gens.len() as u64 * other.gens.len() as u64
    }

    /// Products of least degree are minimal, and a monomial splits in only one way into its first
    /// so many variables and the rest.
    pub(super) fn product_at_least(&self, other: &Ideal) -> u64 {
        let gap = usize::from(self.ring.is_exterior());
        let own = self.lowest_gens();
        let others = other.lowest_gens();
        let ordered = ordered_pairs(own, others, gap).max(ordered_pairs(others, own, gap));
        ordered.max(self.intersection_at_least(other))
    }
}

/// For the irreducible components of the ideal with these minimal generators.
///
/// Setting variables to zero adds no component. This keeps variables in which only generators that
/// share no variable are left, and a component of those picks one variable from each.
pub(super) fn components_at_least(gens: &[Monomial]) -> u64 {
    let places = occurrences(gens);
    let mut is_kept = vec![false; places.len()];
    let mut count = 1u64;
    let mut steps = 0;
    for (own, u) in gens.iter().enumerate() {
        if steps > PATIENCE {
            break;
        }
        if u.factors().len() < 2 || u.support().any(|variable| is_kept[variable]) {
            continue;
        }
        for variable in u.support() {
            is_kept[variable] = true;
        }
        let mut neighbours = u.support().flat_map(|variable| &places[variable]);
        let is_spoilt = neighbours.any(|&place| {
            steps += 1;
            place != own
                && gens[place].support().all(|variable| {
                    steps += 1;
                    is_kept[variable]
                })
        });
        if is_spoilt {
            for variable in u.support() {
                is_kept[variable] = false;
            }
        } else {
            count = count.saturating_mul(u.factors().len() as u64);
        }
    }
    count
}
