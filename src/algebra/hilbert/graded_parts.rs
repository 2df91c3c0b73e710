//! The monomials inside an ideal, or outside it, one degree at a time.
//!
//! The walk goes through all monomials of the degree in lex order, but at an unwanted one it finds
//! the shortest beginning that already decides the matter, and jumps past all that begin so.
//! A jump to the k-th member counts subtrees: in a diagram for t ≥ 1, or else by Hilbert series.

mod ranks;

use super::{HilbertSeries, count_inside};
use crate::algebra::spread::{LazyDiagram, MonomialSet, MonomialWalk, Spread, Staircase};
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
    /// For t ≥ 1.
    diagram: LazyDiagram,
}

impl GradedPart {
    pub fn inside(ideal: Arc<Ideal>, degree: u64, t: usize) -> GradedPart {
        GradedPart {
            spread: Spread::new(ideal.ring(), t),
            ideal,
            inside: true,
            degree: Some(degree),
            diagram: LazyDiagram::default(),
        }
    }

    pub fn outside(ideal: Arc<Ideal>, degree: Option<u64>) -> GradedPart {
        let spread = Spread::new(ideal.ring(), 0);
        GradedPart { spread, ideal, inside: false, degree, diagram: LazyDiagram::default() }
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
        if let Some(diagram) = self.diagram_for_count(budget)? {
            return Ok(Some(diagram.count()));
        }
        let Some(degree) = self.degree else {
            return Ok(Some(HilbertSeries::of(&self.ideal, budget)?.multiplicity(budget)?));
        };
        let inside = count_inside(&self.ideal, self.spread, degree, budget)?;
        Ok(Some(if self.inside { inside } else { &self.spread.count(degree, budget)? - &inside }))
    }

    fn walk_from(&self, skipped: &Int, budget: &Budget) -> Result<Option<Box<dyn MonomialWalk>>> {
        let member = if let Some(diagram) = self.diagram_for_jump(skipped, budget)? {
            diagram.member(skipped)
        } else if skipped.saturated() >= WORTH_A_JUMP {
            self.member_by_series(skipped.clone(), budget)?
        } else {
            return Ok(None);
        };
        let mut current = None;
        if let Some(u) = member {
            let staircase = Staircase::flat(self.spread.width(u.degree()), u.degree())?;
            current = Some((staircase, self.spread.pack(&u)));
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
