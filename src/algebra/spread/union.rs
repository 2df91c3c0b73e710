//! The Borel set of several monomials: the union of their own (Amata, §3.1).
//!
//! The successor of a member is the greatest of its successors under the staircases that hold
//! its beginning, so nothing is merged and no monomial is met twice. To count, a diagram
//! keeps the ends of the generators that are still above a beginning.

use super::diagram::{Branch, Decisions, Diagram, Fork, LazyDiagram};
use super::sizes::borel_at_least;
use super::tails::{TailSet, Tails};
use super::{MonomialSet, MonomialWalk, Spread, Staircase};
use crate::algebra::monomial::sort_listing;
use crate::algebra::{Budget, Int, Monomial, Result, Ring, limits};
use std::sync::Arc;

/// The formula can take 2^k terms for k generators, so more are counted by the diagram.
const MAX_COUNTED: usize = 12;

#[derive(Clone)]
pub struct BorelUnion {
    ring: Ring,
    spread: Spread,
    /// Packed, in listing order, and none in the Borel set of another.
    generators: Arc<[Monomial]>,
    diagram: LazyDiagram,
}

impl BorelUnion {
    pub fn new(
        ring: Ring,
        t: usize,
        mut monomials: Vec<Monomial>,
        budget: &Budget,
    ) -> Result<BorelUnion> {
        let spread = Spread::new(ring, t);
        sort_listing(&mut monomials);
        let mut generators: Vec<Monomial> = Vec::new();
        for u in monomials.iter().rev() {
            budget.check()?;
            spread.require(ring, u)?;
            limits::check_exponent(u.degree())?;
            let packed = spread.pack(u);
            if !generators.iter().rev().any(|lower| packed.borel_ge(lower)) {
                generators.push(packed);
            }
        }
        generators.reverse();
        Ok(BorelUnion {
            ring,
            spread,
            generators: generators.into(),
            diagram: LazyDiagram::default(),
        })
    }

    /// The only monomial needed, if one is enough.
    pub fn principal(&self) -> Option<Monomial> {
        (self.generators.len() == 1).then(|| self.spread.unpack(&self.generators[0]))
    }

    fn decisions(&self) -> UnionDecisions<'_> {
        UnionDecisions { generators: &self.generators, tails: Tails::default() }
    }

    fn holds(&self, packed: &Monomial) -> bool {
        self.generators.iter().any(|lower| packed.borel_ge(lower))
    }

    fn first_above(&self, degree: Option<u64>) -> Option<Monomial> {
        let next = self.generators.iter().find(|u| Some(u.degree()) > degree)?;
        Some(Monomial::power(0, next.degree() as u32))
    }

    fn successor(&self, mut u: Monomial) -> Option<Monomial> {
        let degree = u.degree();
        while let Some((variable, exponent)) = u.pop() {
            let mut next = u.clone();
            next.push(variable, exponent - 1);
            next.push(variable + 1, (degree - next.degree()) as u32);
            if self.holds(&next) {
                return Some(next);
            }
        }
        self.first_above(Some(degree))
    }
}

/// Each Borel set, less what it shares with the earlier ones. That is again a union of Borel sets,
/// since two of one degree meet in the set of the smaller indices.
fn count_union(generators: &[Monomial], budget: &Budget) -> Result<Int> {
    let mut total = Int::ZERO;
    for (place, u) in generators.iter().enumerate() {
        let own = Staircase::under(u)?;
        let mut shared: Vec<Monomial> = Vec::new();
        for v in generators[..place].iter().filter(|v| v.degree() == u.degree()) {
            let meet = own.meet(&Staircase::under(v)?).least();
            if !shared.iter().any(|lower| meet.borel_ge(lower)) {
                shared.retain(|higher| !higher.borel_ge(&meet));
                shared.push(meet);
            }
        }
        let size = &own.rank(u, budget)? + 1;
        total += &(&size - &count_union(&shared, budget)?);
    }
    Ok(total)
}

impl MonomialSet for BorelUnion {
    fn ring(&self) -> Ring {
        self.ring
    }

    fn walk(&self) -> Box<dyn MonomialWalk> {
        Box::new(UnionWalk { next: self.first_above(None), union: self.clone() })
    }

    fn at_least(&self, budget: &Budget) -> Result<u64> {
        borel_at_least(self.generators.iter().cloned(), budget)
    }

    fn count(&self, budget: &Budget) -> Result<Option<Int>> {
        if self.generators.len() > MAX_COUNTED {
            return Ok(self.diagram.get(self.decisions(), budget)?.map(Diagram::count));
        }
        Ok(Some(count_union(&self.generators, budget)?))
    }

    fn walk_from(&self, skipped: &Int, budget: &Budget) -> Result<Option<Box<dyn MonomialWalk>>> {
        let Some(diagram) = self.diagram.for_jump(skipped, self.decisions(), budget)? else {
            return Ok(None);
        };
        Ok(Some(Box::new(UnionWalk { next: diagram.member(skipped), union: self.clone() })))
    }

    fn contains(&self, u: &Monomial) -> bool {
        self.spread.allows(u) && self.holds(&self.spread.pack(u))
    }
}

/// Builds the packed members.
struct UnionDecisions<'a> {
    generators: &'a [Monomial],
    tails: Tails,
}

/// A completion uses the variables from this one on, and lies in the Borel set of one of the tails.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Bounds {
    variable: usize,
    tails: TailSet,
}

impl UnionDecisions<'_> {
    /// The tails have one degree.
    fn branch(&mut self, variable: usize, tails: Vec<u32>) -> Branch<Bounds> {
        match tails.first() {
            None => Branch::Empty,
            Some(&tail) if self.tails.get(tail).is_one() => Branch::Complete,
            Some(_) => Branch::Open(Bounds { variable, tails: self.tails.set(tails) }),
        }
    }

    /// Leaves out the tails in the Borel set of another, so that equal sets have equal states.
    fn lowest(&self, mut tails: Vec<u32>, budget: &Budget) -> Result<Vec<u32>> {
        tails.sort_unstable_by_key(|&tail| self.tails.get(tail));
        let mut lowest: Vec<u32> = Vec::new();
        for tail in tails {
            budget.check()?;
            let u = self.tails.get(tail);
            if !lowest.iter().rev().any(|&lower| u.borel_ge(self.tails.get(lower))) {
                lowest.push(tail);
            }
        }
        Ok(lowest)
    }
}

impl Decisions for UnionDecisions<'_> {
    type State = Bounds;

    fn roots(&mut self, _: &Budget) -> Result<Vec<Branch<Bounds>>> {
        let by_degree = self.generators.chunk_by(|u, v| u.degree() == v.degree());
        let root = |generators: &[Monomial]| {
            let tails = generators.iter().map(|u| self.tails.number(u)).collect();
            self.branch(0, tails)
        };
        Ok(by_degree.map(root).collect())
    }

    fn fork(&mut self, state: &Bounds, budget: &Budget) -> Result<Fork<Bounds>> {
        let variable = state.variable;
        let tails = state.tails.iter().copied();
        let later: Vec<u32> =
            tails.clone().filter(|&tail| self.tails.head(tail).0 > variable).collect();
        // What every tail demands of this variable is taken in one step.
        let demanded = tails.clone().map(|tail| self.tails.head(tail).1).min();
        let exponent = demanded.filter(|_| later.is_empty()).unwrap_or(1);
        let shorter = tails.map(|tail| self.tails.shorten(tail, exponent)).collect();
        let shorter = self.lowest(shorter, budget)?;
        Ok(Fork {
            variable,
            exponent,
            taken: self.branch(variable, shorter),
            passed: self.branch(variable + 1, later),
        })
    }

    fn bytes(&self) -> u64 {
        self.tails.bytes()
    }
}

struct UnionWalk {
    union: BorelUnion,
    next: Option<Monomial>,
}

impl MonomialWalk for UnionWalk {
    fn advance(&mut self, out: &mut Monomial, _: &Budget) -> Result<bool> {
        let Some(packed) = self.next.take() else { return Ok(false) };
        self.union.spread.unpack_into(&packed, out);
        self.next = self.union.successor(packed);
        Ok(true)
    }
}
