//! Lex and Borel segments: the members of a staircase between two of them (Amata, §2.2).

use super::{MonomialSet, MonomialWalk, Spread, Staircase};
use crate::algebra::monomial::sort_listing;
use crate::algebra::{Budget, Int, Monomial, Result, Ring, require};

/// All monomials in here are packed.
#[derive(Clone, Debug)]
pub struct Segment {
    ring: Ring,
    spread: Spread,
    staircase: Staircase,
    /// The first and last members, unless the segment is empty.
    ends: Option<(Monomial, Monomial)>,
    /// A variable that every member ends with; the other fields describe what comes before it.
    fixed_last: Option<usize>,
}

impl Segment {
    fn whole(ring: Ring, spread: Spread, staircase: Staircase) -> Segment {
        let ends = Some((staircase.greatest(), staircase.least()));
        Segment { ring, spread, staircase, ends, fixed_last: None }
    }

    /// M(n, d, t)
    pub fn all(ring: Ring, t: usize, degree: u64) -> Result<Segment> {
        let spread = Spread::new(ring, t);
        Ok(match spread.width(degree) {
            0 => Segment::empty(ring)?,
            width => Segment::whole(ring, spread, Staircase::flat(width, degree)?),
        })
    }

    pub fn empty(ring: Ring) -> Result<Segment> {
        Ok(Segment {
            ends: None,
            ..Segment::whole(ring, Spread::new(ring, 0), Staircase::flat(1, 0)?)
        })
    }

    /// All monomials of u's degree, or only those with its last variable.
    fn around(ring: Ring, t: usize, u: &Monomial, fixed_max: bool) -> Result<Segment> {
        let spread = Spread::new(ring, t);
        spread.require(ring, u)?;
        match spread.pack(u).last_variable().filter(|_| fixed_max) {
            None => Segment::all(ring, t, u.degree()),
            Some(last) => {
                let staircase = Staircase::flat(last + 1, u.degree() - 1)?;
                Ok(Segment { fixed_last: Some(last), ..Segment::whole(ring, spread, staircase) })
            }
        }
    }

    pub fn lex_set(ring: Ring, t: usize, u: &Monomial, fixed_max: bool) -> Result<Segment> {
        let mut segment = Segment::around(ring, t, u, fixed_max)?;
        segment.ends = Some((segment.staircase.greatest(), segment.inner(u)));
        Ok(segment)
    }

    pub fn borel_set(ring: Ring, t: usize, u: &Monomial) -> Result<Segment> {
        let spread = Spread::new(ring, t);
        spread.require(ring, u)?;
        Ok(Segment::whole(ring, spread, Staircase::under(&spread.pack(u))?))
    }

    pub fn lex_next(
        ring: Ring,
        t: usize,
        u: &Monomial,
        fixed_max: bool,
    ) -> Result<Option<Monomial>> {
        let segment = Segment::around(ring, t, u, fixed_max)?;
        let mut inner = segment.inner(u);
        if !segment.staircase.step(&mut inner) {
            return Ok(None);
        }
        let mut next = Monomial::one();
        segment.outer(&mut inner, &mut next);
        Ok(Some(next))
    }

    /// The part from v on, which is empty unless v is a member.
    pub fn starting_at(mut self, v: &Monomial) -> Result<Segment> {
        self.spread.require(self.ring, v)?;
        let degree = self.staircase.greatest().degree();
        require!(
            v.degree() == degree,
            "the ends of a segment have one degree, but {} has degree {} \
             and the other end has degree {degree}",
            v.shown(self.ring),
            v.degree()
        );
        let is_member = self.contains(v);
        self.ends = match self.ends.take() {
            Some((_, last)) if is_member => Some((self.inner(v), last)),
            _ => None,
        };
        Ok(self)
    }

    /// Whether the monomials, in any order, are the segment between the greatest and the least.
    pub fn is_segment(
        ring: Ring,
        t: usize,
        mut monomials: Vec<Monomial>,
        down_to: impl Fn(&Monomial) -> Result<Segment>,
        budget: &Budget,
    ) -> Result<bool> {
        let spread = Spread::new(ring, t);
        for u in &monomials {
            spread.require(ring, u)?;
        }
        sort_listing(&mut monomials);
        let (Some(first), Some(last)) = (monomials.first(), monomials.last()) else {
            return Ok(true);
        };
        if first.degree() != last.degree() {
            return Ok(false);
        }
        let mut walk = down_to(last)?.starting_at(first)?.walk();
        let mut member = Monomial::one();
        for u in &monomials {
            if !walk.advance(&mut member, budget)? || member != *u {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The member of the staircase that stands for u: packed, and without a fixed last variable.
    fn inner(&self, u: &Monomial) -> Monomial {
        let mut packed = self.spread.pack(u);
        packed.truncate(packed.degree().saturating_sub(self.fixed_last.is_some().into()));
        packed
    }

    /// Undoes `inner`, and leaves its argument as it was.
    #[inline]
    fn outer(&self, inner: &mut Monomial, out: &mut Monomial) {
        let Some(last) = self.fixed_last else { return self.spread.unpack_into(inner, out) };
        inner.push(last, 1);
        self.spread.unpack_into(inner, out);
        inner.truncate(inner.degree() - 1);
    }

    /// The ranks of the two ends in the staircase.
    fn ranks(&self, budget: &Budget) -> Result<Option<(Int, Int)>> {
        let Some((first, last)) = &self.ends else { return Ok(None) };
        let start = if *first == self.staircase.greatest() {
            Int::ZERO
        } else {
            self.staircase.rank(first, budget)?
        };
        Ok(Some((start, self.staircase.rank(last, budget)?)))
    }
}

impl MonomialSet for Segment {
    fn ring(&self) -> Ring {
        self.ring
    }

    fn walk(&self) -> Box<dyn MonomialWalk> {
        Box::new(self.clone())
    }

    fn contains(&self, u: &Monomial) -> bool {
        let Some((first, last)) = self.ends.as_ref().filter(|_| self.spread.allows(u)) else {
            return false;
        };
        let inner = self.inner(u);
        self.fixed_last.is_none_or(|variable| self.spread.pack(u).last_variable() == Some(variable))
            && (last..=first).contains(&&inner)
            && inner.borel_ge(&self.staircase.least())
    }

    fn size(&self, budget: &Budget) -> Result<Option<Int>> {
        let Some((start, end)) = self.ranks(budget)? else { return Ok(Some(Int::ZERO)) };
        Ok(Some(&(&end - &start) + 1))
    }

    fn walk_from(&self, skipped: &Int, budget: &Budget) -> Result<Option<Box<dyn MonomialWalk>>> {
        let mut rest = self.clone();
        if let Some((start, end)) = self.ranks(budget)?
            && let Some((_, last)) = rest.ends.take()
        {
            let rank = &start + skipped;
            if rank <= end {
                rest.ends = Some((self.staircase.unrank(&rank, budget)?, last));
            }
        }
        Ok(Some(Box::new(rest)))
    }
}

/// A segment walks by moving its first end.
impl MonomialWalk for Segment {
    fn advance(&mut self, out: &mut Monomial, _: &Budget) -> Result<bool> {
        let Some((mut first, last)) = self.ends.take() else { return Ok(false) };
        self.outer(&mut first, out);
        if first != last && self.staircase.step(&mut first) {
            self.ends = Some((first, last));
        }
        Ok(true)
    }
}
