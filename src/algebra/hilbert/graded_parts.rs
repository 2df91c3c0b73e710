//! The monomials inside an ideal, or outside it, one degree at a time.
//!
//! The walk goes through all monomials of the degree in lex order, but at an unwanted one it finds
//! the shortest beginning that already decides the matter, and jumps past all that begin so.

use super::{HilbertSeries, count_inside};
use crate::algebra::numbers::multichoose;
use crate::algebra::spread::{MonomialSet, MonomialWalk, Spread, Staircase};
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, Ring, invalid, limits};
use std::sync::Arc;

/// To walk past fewer monomials is quicker than to compute Hilbert series.
const WORTH_A_JUMP: u64 = 100_000;

#[derive(Clone)]
pub struct GradedPart {
    ideal: Arc<Ideal>,
    spread: Spread,
    inside: bool,
    /// `None` takes every degree, which only the monomials outside can do.
    degree: Option<u64>,
}

impl GradedPart {
    pub fn inside(ideal: Arc<Ideal>, degree: u64, t: usize) -> GradedPart {
        GradedPart {
            spread: Spread::new(ideal.ring(), t),
            ideal,
            inside: true,
            degree: Some(degree),
        }
    }

    pub fn outside(ideal: Arc<Ideal>, degree: Option<u64>) -> GradedPart {
        GradedPart { spread: Spread::new(ideal.ring(), 0), ideal, inside: false, degree }
    }

    /// The length of the shortest beginning of u that rules it out, or `None` if it is wanted.
    fn ruled_out_by(&self, u: &Monomial) -> Option<u64> {
        match self.ideal.divisor(u) {
            Some(_) if self.inside => None,
            None if !self.inside => None,
            Some(divisor) => Some(length_to_hold(divisor, u)),
            None => {
                let low_enough = self.ideal.gens().iter().take_while(|g| g.degree() <= u.degree());
                Some(low_enough.map(|g| hopeful_length(g, u) + 1).max().unwrap_or(0))
            }
        }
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

    /// The multiples of one generator by variables that are far enough from its own.
    fn inside_at_least(&self, degree: u64) -> u64 {
        let Spread { n, t } = self.spread;
        let Some(u) = self.ideal.gens().iter().find(|u| self.spread.allows(u)) else { return 0 };
        let barred = u.factors().len() * (2 * t).saturating_sub(1);
        let others = Spread { n: n.saturating_sub(barred), t };
        degree.checked_sub(u.degree()).map_or(0, |rest| others.capped_count(rest))
    }

    /// The monomials in a box of exponents that one variable of each generator sticks out of.
    fn outside_at_least(&self) -> u64 {
        let endless = u64::MAX;
        let mut sides = vec![if self.spread.t == 0 { endless } else { 2 }; self.spread.n];
        for u in self.ideal.gens() {
            if u.powers().all(|(variable, exponent)| u64::from(exponent) < sides[variable]) {
                let highest = u.powers().max_by_key(|&(_, exponent)| exponent);
                let Some((variable, exponent)) = highest else { return 0 };
                sides[variable] = exponent.into();
            }
        }
        let Some(degree) = self.degree else {
            // An endless set is refused for that reason, not for its size.
            return if self.is_endless() {
                0
            } else {
                sides.into_iter().fold(1, u64::saturating_mul)
            };
        };
        let longer_than = |length: u64| sides.iter().filter(|&&side| side > length).count() as u64;
        let squarefree = limits::capped_binomial(longer_than(1), degree);
        squarefree.max(limits::capped_multichoose(longer_than(degree), degree))
    }

    /// In a polynomial ring, whether some variable has no power in the ideal.
    fn is_endless(&self) -> bool {
        let powers = self.ideal.gens().iter().filter(|u| u.factors().len() == 1).count();
        self.degree.is_none()
            && self.spread.t == 0
            && !self.ideal.is_unit()
            && powers < self.spread.n
    }
}

/// The shortest beginning of u that its divisor divides too.
fn length_to_hold(divisor: &Monomial, u: &Monomial) -> u64 {
    let Some((last, exponent)) = divisor.powers().last() else { return 0 };
    u.restricted(|variable| variable < last).degree() + u64::from(exponent)
}

/// The longest beginning of u that some multiple of g, of u's degree, also has.
fn hopeful_length(g: &Monomial, u: &Monomial) -> u64 {
    let mut length = 0;
    let mut spare = u.degree() - g.degree();
    for (_, needed, present) in g.aligned(u) {
        let extra = u64::from(present.saturating_sub(needed));
        if present < needed || extra > spare {
            return length + u64::from(present.min(needed)) + extra.min(spare);
        }
        length += u64::from(present);
        spare -= extra;
    }
    length
}

impl MonomialSet for GradedPart {
    fn ring(&self) -> Ring {
        self.ideal.ring()
    }

    fn walk(&self) -> Box<dyn MonomialWalk> {
        Box::new(Walk {
            next_degree: Some(self.degree.unwrap_or(0)),
            current: None,
            part: self.clone(),
        })
    }

    fn contains(&self, u: &Monomial) -> bool {
        self.degree.is_none_or(|degree| degree == u.degree())
            && self.spread.allows(u)
            && self.ideal.contains(u) == self.inside
    }

    fn at_least(&self, _: &Budget) -> Result<u64> {
        Ok(match self.degree {
            Some(degree) if self.inside => self.inside_at_least(degree),
            _ => self.outside_at_least(),
        })
    }

    fn count(&self, budget: &Budget) -> Result<Option<Int>> {
        self.require_finite()?;
        let Some(degree) = self.degree else {
            return Ok(Some(HilbertSeries::of(&self.ideal, budget)?.multiplicity(budget)?));
        };
        let inside = count_inside(&self.ideal, self.spread, degree, budget)?;
        Ok(Some(if self.inside { inside } else { &self.spread.count(degree, budget)? - &inside }))
    }

    fn walk_from(&self, skipped: &Int, budget: &Budget) -> Result<Option<Box<dyn MonomialWalk>>> {
        if self.spread.t > 0 || skipped.saturated() < WORTH_A_JUMP {
            return Ok(None);
        }
        let mut rank = skipped.clone();
        let mut current = None;
        for degree in self.degree.unwrap_or(0)..=self.degree.unwrap_or(u64::MAX) {
            let of_degree = GradedPart { degree: Some(degree), ..self.clone() };
            let size = of_degree.count(budget)?.unwrap_or_default();
            if rank < size {
                let staircase = Staircase::flat(self.spread.n, degree)?;
                current = Some((staircase, self.unrank(rank, degree, budget)?));
                break;
            } else if size.is_zero() {
                break;
            }
            rank -= &size;
        }
        Ok(Some(Box::new(Walk { next_degree: None, current, part: self.clone() })))
    }

    fn require_finite(&self) -> Result<()> {
        if self.is_endless() {
            return Err(invalid!("infinitely many monomials lie outside this ideal")
                .hint("give a degree, or use `take`"));
        }
        Ok(())
    }
}

struct Walk {
    part: GradedPart,
    /// The degree to start when this one is done.
    next_degree: Option<u64>,
    current: Option<(Staircase, Monomial)>,
}

impl MonomialWalk for Walk {
    fn advance(&mut self, out: &mut Monomial, budget: &Budget) -> Result<bool> {
        loop {
            budget.check()?;
            let Some((staircase, packed)) = &mut self.current else {
                let Some(degree) = self.next_degree.take() else { return Ok(false) };
                let width = self.part.spread.width(degree);
                if width == 0 {
                    return Ok(false);
                }
                let staircase = Staircase::flat(width, degree)?;
                let greatest = staircase.greatest();
                self.current = Some((staircase, greatest));
                continue;
            };
            self.part.spread.unpack_into(packed, out);
            let ruled_out = self.part.ruled_out_by(out);
            packed.truncate(ruled_out.unwrap_or(u64::MAX));
            if !staircase.step(packed) {
                self.current = None;
            }
            if ruled_out.is_none() {
                // After a degree with nothing outside the ideal, no later one has anything.
                self.next_degree = self.part.degree.is_none().then(|| out.degree() + 1);
                return Ok(true);
            }
        }
    }
}

impl Ideal {
    /// The ideal of the elements of this degree or more.
    pub fn truncate(self: &Arc<Ideal>, degree: u64, budget: &Budget) -> Result<Ideal> {
        let mut gens = GradedPart::inside(self.clone(), degree, 0).list(budget)?;
        gens.extend(self.gens().iter().filter(|u| u.degree() > degree).cloned());
        Ok(Ideal::from_minimal(self.ring(), gens))
    }
}
