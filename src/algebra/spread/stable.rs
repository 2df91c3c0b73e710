//! The stable set of u: all that moving the last variable to the left can reach.
//!
//! A move never touches a variable below the last, and the others can be placed one at a time
//! from the left. So a t-spread v of u's degree is reached exactly when it ends no later than u
//! and keeps all of u that lies before its own last variable. The walk follows that description.
//! For t = 0 binomials count and rank the members, and for t ≥ 1 a diagram does.

use super::diagram::{Branch, Decisions, Diagram, Fork, LazyDiagram};
use super::{MonomialSet, MonomialWalk, Spread};
use crate::algebra::numbers::multichoose;
use crate::algebra::{Budget, Int, Monomial, Result, Ring, limits};

#[derive(Clone)]
pub struct StableSet {
    ring: Ring,
    spread: Spread,
    source: Monomial,
    /// For t ≥ 1: one for each variable of the source.
    posts: Vec<Post>,
    diagram: LazyDiagram,
}

/// A variable of the source, and how many variables can follow it in a member.
#[derive(Clone, Copy)]
struct Post {
    variable: usize,
    room: u64,
}

impl StableSet {
    pub fn new(ring: Ring, t: usize, source: &Monomial) -> Result<StableSet> {
        let spread = Spread::new(ring, t);
        spread.require(ring, source)?;
        limits::check_exponent(source.degree())?;
        let mut posts: Vec<Post> =
            source.support().map(|variable| Post { variable, room: 0 }).collect();
        for k in (1..posts.len()).rev() {
            let gap = posts[k].variable - posts[k - 1].variable;
            posts[k - 1].room = posts[k].room + (gap / spread.t.max(1)) as u64;
        }
        Ok(StableSet {
            ring,
            spread,
            source: source.clone(),
            posts,
            diagram: LazyDiagram::default(),
        })
    }

    /// The first variable, from this one on, that `after` more can follow.
    fn place(&self, from: usize, after: u64) -> Option<usize> {
        let next = self.posts.partition_point(|post| post.variable < from);
        let &Post { variable: kept, room } = self.posts.get(next)?;
        let between = ((kept - from) / self.spread.t) as u64;
        if after == 0 || between > 0 && between + room >= after {
            Some(from)
        } else {
            (room >= after).then_some(kept)
        }
    }

    /// Completes a beginning to the greatest member whose next variable is `from` or later.
    fn complete(&self, v: &mut Monomial, mut from: usize) -> bool {
        let missing = self.source.degree() - v.degree();
        if self.spread.t == 0 {
            v.push(from, missing as u32);
            return true;
        }
        // Only the first placement can fail: it has checked that there is room for the others.
        for after in (0..missing).rev() {
            let Some(variable) = self.place(from, after) else { return false };
            v.push(variable, 1);
            from = variable + self.spread.t;
        }
        true
    }

    fn step(&self, v: &mut Monomial) -> bool {
        while let Some((variable, exponent)) = v.pop() {
            if exponent > self.source.exponent(variable)
                && Some(variable) < self.source.last_variable()
            {
                v.push(variable, exponent - 1);
                if self.complete(v, variable + 1) {
                    return true;
                }
            }
        }
        false
    }

    /// For t = 0: the ways to end a member with degree at most `rest` after this variable.
    ///
    /// An ending is empty, or has a last variable, what the source has before that, and any others.
    /// Between two variables of the source, the sum over the last variable telescopes.
    fn endings(&self, variable: usize, rest: u32, budget: &Budget) -> Result<Int> {
        let mut endings = Int::ONE;
        let mut previous = variable;
        let mut free = i64::from(rest);
        for (post, exponent) in self.source.powers().filter(|&(post, _)| post > variable) {
            if free <= 0 {
                break;
            }
            endings += &multichoose(post - variable + 1, free, budget)?;
            endings -= &multichoose(previous - variable + 1, free, budget)?;
            previous = post;
            free -= i64::from(exponent);
        }
        Ok(endings)
    }

    /// For t = 0: the member with `rank` before it, by bisecting each exponent.
    fn unrank(&self, mut rank: Int, budget: &Budget) -> Result<Option<Monomial>> {
        let mut left = self.source.degree() as u32;
        if rank >= self.endings(0, left - self.source.exponent(0), budget)? {
            return Ok(None);
        }
        let mut v = Monomial::one();
        let mut variable = 0;
        while left > 0 {
            budget.check()?;
            let (mut low, mut high) = (0, left.saturating_sub(self.source.exponent(variable)));
            // Most variables take no more than they must, so try that first.
            if high > 0 && self.endings(variable, high - 1, budget)? <= rank {
                low = high;
            }
            while low < high {
                let middle = low + (high - low) / 2;
                if self.endings(variable, middle, budget)? > rank {
                    high = middle
                } else {
                    low = middle + 1
                }
            }
            if low > 0 {
                rank -= &self.endings(variable, low - 1, budget)?;
            }
            v.push(variable, left - low);
            left = low;
            variable += 1;
        }
        Ok(Some(v))
    }

    /// For t ≥ 1: the ways to place `missing` more variables, from this one on.
    fn branch(&self, from: usize, missing: u64) -> Branch<Placing> {
        let Some(after) = missing.checked_sub(1) else { return Branch::Complete };
        self.place(from, after)
            .map_or(Branch::Empty, |variable| Branch::Open(Placing { variable, after }))
    }
}

/// The next variable can go here, and `after` more must follow it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Placing {
    variable: usize,
    after: u64,
}

impl Decisions for &StableSet {
    type State = Placing;

    fn roots(&mut self, _: &Budget) -> Result<Vec<Branch<Placing>>> {
        Ok(vec![self.branch(0, self.source.degree())])
    }

    fn fork(
        &mut self,
        &Placing { variable, after }: &Placing,
        _: &Budget,
    ) -> Result<Fork<Placing>> {
        let must_keep = self.source.exponent(variable) > 0;
        Ok(Fork {
            variable,
            exponent: 1,
            taken: self.branch(variable + self.spread.t, after),
            passed: if must_keep { Branch::Empty } else { self.branch(variable + 1, after + 1) },
        })
    }
}

impl MonomialSet for StableSet {
    fn ring(&self) -> Ring {
        self.ring
    }

    fn walk(&self) -> Box<dyn MonomialWalk> {
        let mut next = Monomial::one();
        let more = self.complete(&mut next, 0);
        Box::new(StableWalk { set: self.clone(), next, more })
    }

    /// For t = 0, by the last variable: what the source has before it, itself, and any others.
    fn size(&self, budget: &Budget) -> Result<Option<Int>> {
        let Some(last) = self.source.last_variable().filter(|_| self.spread.t == 0) else {
            return Ok(None);
        };
        let mut size = Int::ZERO;
        let mut free = self.source.degree() - 1;
        for variable in 0..=last {
            size += &multichoose(variable + 1, free, budget)?;
            free = free.saturating_sub(self.source.exponent(variable).into());
        }
        Ok(Some(size))
    }

    fn count(&self, budget: &Budget) -> Result<Option<Int>> {
        if self.spread.t == 0 {
            return self.size(budget);
        }
        Ok(self.diagram.get(self, budget)?.map(Diagram::count))
    }

    fn walk_from(&self, skipped: &Int, budget: &Budget) -> Result<Option<Box<dyn MonomialWalk>>> {
        let member = if self.spread.t == 0 {
            self.unrank(skipped.clone(), budget)?
        } else if let Some(diagram) = self.diagram.for_jump(skipped, self, budget)? {
            diagram.member(skipped)
        } else {
            return Ok(None);
        };
        let more = member.is_some();
        Ok(Some(Box::new(StableWalk { set: self.clone(), next: member.unwrap_or_default(), more })))
    }

    /// The members that end in a variable of the source. For t ≥ 1, only those whose new variables
    /// take places t apart in the source's gaps.
    fn at_least(&self, _: &Budget) -> Result<u64> {
        let t = self.spread.t;
        let mut bound = 0u64;
        let mut free = self.source.degree().saturating_sub(1);
        let mut places = 0;
        let mut gap_start = 0;
        for (variable, exponent) in self.source.powers() {
            let ending_here = match (variable - gap_start).checked_div(t) {
                None => limits::capped_multichoose(variable as u64 + 1, free),
                Some(in_gap) => {
                    places += in_gap as u64;
                    limits::capped_binomial(places, free)
                }
            };
            bound = bound.saturating_add(ending_here);
            free = free.saturating_sub(exponent.into());
            gap_start = variable + t;
        }
        Ok(bound)
    }

    fn contains(&self, v: &Monomial) -> bool {
        let last = v.last_variable();
        v.degree() == self.source.degree()
            && self.spread.allows(v)
            && last <= self.source.last_variable()
            && self.source.restricted(|variable| Some(variable) < last).divides(v)
    }
}

struct StableWalk {
    set: StableSet,
    next: Monomial,
    more: bool,
}

impl MonomialWalk for StableWalk {
    fn advance(&mut self, out: &mut Monomial, _: &Budget) -> Result<bool> {
        if !self.more {
            return Ok(false);
        }
        out.clone_from(&self.next);
        self.more = self.set.step(&mut self.next);
        Ok(true)
    }
}
