//! The k-th member of a graded part, from the numbers of members with each beginning.

use super::GradedPart;
use crate::algebra::hilbert::{HilbertSeries, count_inside};
use crate::algebra::numbers::multichoose;
use crate::algebra::spread::{Diagram, MonomialSet, Multiples, Spread};
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, limits};

/// Each generator can double the states of a diagram.
const FEW_GENERATORS: usize = 16;

impl GradedPart {
    fn decisions(&self) -> Multiples<'_> {
        let degrees = self.degree.unwrap_or(0)..=self.degree.unwrap_or(self.spread.top_degree());
        Multiples::new(&self.ideal, self.spread, self.inside, degrees)
    }

    /// For t ≥ 2 a Hilbert series takes some n·t more generators, unless the ideal is stable.
    pub(super) fn diagram_for_count(&self, budget: &Budget) -> Result<Option<&Diagram>> {
        let t = self.spread.t;
        if t < 2
            || self.ideal.gens().len() > FEW_GENERATORS
            || self.spread.shape(&self.ideal.spread_part(t), budget)?.is_some()
        {
            return Ok(None);
        }
        self.diagram.get(self.decisions(), budget)
    }

    pub(super) fn diagram_for_jump(
        &self,
        skipped: &Int,
        budget: &Budget,
    ) -> Result<Option<&Diagram>> {
        if self.spread.t == 0 {
            return Ok(None);
        }
        self.diagram.for_jump(skipped, self.decisions(), budget)
    }

    /// The member with `rank` before it, if there are so many.
    pub(super) fn member_by_series(
        &self,
        mut rank: Int,
        budget: &Budget,
    ) -> Result<Option<Monomial>> {
        for degree in self.degree.unwrap_or(0)..=self.degree.unwrap_or(u64::MAX) {
            let of_degree = GradedPart { degree: Some(degree), ..self.clone() };
            let size = of_degree.count(budget)?.unwrap_or_default();
            if size.is_zero() {
                break;
            } else if rank >= size {
                rank -= &size;
            } else if self.spread.t == 0 {
                return self.unrank(rank, degree, budget).map(Some);
            } else {
                return self.unrank_spread(&size - &rank, degree, budget).map(Some);
            }
        }
        Ok(None)
    }

    /// For t = 0: the members of this degree that are `start` times variables from `first` on.
    fn count_from(
        &self,
        start: &Monomial,
        first: usize,
        degree: u64,
        budget: &Budget,
    ) -> Result<Int> {
        let left = Int::from(degree - start.degree());
        let barred = (0..first).map(|variable| Monomial::power(variable, 1));
        let gens = self.ideal.gens().iter().map(|u| u.colon(start)).chain(barred).collect();
        let colon = Ideal::new(self.ideal.ring(), gens, budget)?;
        let outside = HilbertSeries::of(&colon, budget)?.coefficient(&left, budget)?;
        Ok(if self.inside {
            &multichoose(self.spread.n - first, left, budget)? - &outside
        } else {
            outside
        })
    }

    /// For t = 0: the member of this degree with `rank` before it, by bisecting each exponent.
    fn unrank(&self, mut rank: Int, degree: u64, budget: &Budget) -> Result<Monomial> {
        let degree = limits::check_exponent(degree)?;
        let mut u = Monomial::one();
        for variable in 0..self.spread.n {
            let (mut low, mut high) = (0, degree - u.degree() as u32);
            let mut before = Int::ZERO;
            while low < high && variable + 1 < self.spread.n {
                let middle = low + (high - low) / 2;
                let start = u.times(&Monomial::power(variable, middle + 1))?;
                let greater = self.count_from(&start, variable, degree.into(), budget)?;
                if greater <= rank {
                    high = middle;
                    before = greater;
                } else {
                    low = middle + 1;
                }
            }
            rank -= &before;
            u.push(variable, high);
        }
        Ok(u)
    }

    /// `count_from` for t ≥ 1, in a ring of only the variables from `first` on.
    fn count_spread_from(
        &self,
        start: &Monomial,
        first: usize,
        degree: u64,
        budget: &Budget,
    ) -> Result<Int> {
        let shifted = |u: Monomial| -> Option<Monomial> {
            u.powers()
                .map(|(variable, exponent)| Some((variable.checked_sub(first)?, exponent)))
                .collect()
        };
        let gens = self.ideal.gens().iter().filter_map(|u| shifted(u.colon(start))).collect();
        let colon = Ideal::new(self.ideal.ring(), gens, budget)?;
        let spread = Spread { n: self.spread.n - first, ..self.spread };
        let left = degree - start.degree();
        let inside = count_inside(&colon, spread, left, budget)?;
        Ok(if self.inside { inside } else { &spread.count(left, budget)? - &inside })
    }

    /// For t ≥ 1: the member at this place from the end, the last being 1, by bisecting each index.
    fn unrank_spread(&self, mut place: Int, degree: u64, budget: &Budget) -> Result<Monomial> {
        let mut u = Monomial::one();
        let mut low = 0;
        while u.degree() < degree {
            let mut high = self.spread.width(degree - u.degree()) - 1;
            let mut after = Int::ZERO;
            while low < high {
                let middle = low + (high - low) / 2;
                let lesser = self.count_spread_from(&u, middle + 1, degree, budget)?;
                if lesser < place {
                    high = middle;
                    after = lesser;
                } else {
                    low = middle + 1;
                }
            }
            place -= &after;
            u.push(low, 1);
            low += self.spread.t;
        }
        Ok(u)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Ring, RingKind};
    use std::sync::Arc;

    #[test]
    fn both_ways_to_jump_find_the_listed_member() -> Result<()> {
        let budget = &Budget::new(1);
        let mut random = fastrand::Rng::with_seed(1);
        for case in 0..300 {
            let kind = if case % 2 == 0 { RingKind::Exterior } else { RingKind::Polynomial };
            let n = random.usize(1..10);
            let ring = Ring::numbered(Field::Rationals, kind, n)?;
            let count = random.usize(0..6);
            let mut generator = || Monomial::squarefree((0..n).filter(|_| random.u8(..4) == 0));
            let ideal =
                Arc::new(Ideal::new(ring, (0..count).map(|_| generator()).collect(), budget)?);
            let degree = random.u64(0..5);
            let part = match case % 6 {
                0 => GradedPart::outside(ideal, None),
                2 => GradedPart::outside(ideal, Some(degree)),
                _ => GradedPart::inside(ideal, degree, random.usize(1..4)),
            };
            let listed = part.list(budget)?;
            let diagram = part.diagram_for_jump(&u64::MAX.into(), budget)?.unwrap();
            assert_eq!(diagram.count(), listed.len().into(), "case {case}");
            for k in 0..=listed.len() {
                let expected = listed.get(k).cloned();
                assert_eq!(diagram.member(&k.into()), expected, "case {case}");
                assert_eq!(part.member_by_series(k.into(), budget)?, expected, "case {case}");
            }
        }
        Ok(())
    }
}
