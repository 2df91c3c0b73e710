//! The t-spread monomials, and their lex, Borel and stable sets (Amata, §2 and §3).
//!
//! Subtracting k·t from the k-th index (k = 0, 1, …) *packs* a t-spread monomial of degree d into
//! an ordinary one in n - (d-1)t variables. That respects the lex and Borel orders, so each
//! algorithm is written once, for t = 0, and serves every t and the exterior algebra too.

mod diagram;
mod extremal;
mod lex_ideals;
mod multiples;
mod segment;
mod set;
mod sizes;
mod stability;
mod stable;
mod staircase;
mod tails;
mod union;

pub use diagram::{Diagram, LazyDiagram};
pub use extremal::{Corner, extremal_monomials};
pub use lex_ideals::{LexBuilder, is_f_vector, lex_ideal, spread_bound};
pub use multiples::Multiples;
pub use segment::Segment;
pub use set::{MonomialSet, MonomialWalk};
pub use stability::{ShapeEntry, Stability};
pub use stable::StableSet;
pub use staircase::Staircase;
pub use union::BorelUnion;

use super::monomial::sort_listing;
use super::{Budget, Ideal, Int, Monomial, Result, Ring, invalid, limits};

/// The t-spread monomials in n variables.
#[derive(Clone, Copy, Debug)]
pub struct Spread {
    pub n: usize,
    pub t: usize,
}

impl Spread {
    /// Every t from n on allows the same monomials, and in an exterior algebra 0 means 1.
    pub fn new(ring: Ring, t: usize) -> Spread {
        Spread { n: ring.variables(), t: t.max(ring.is_exterior().into()).min(limits::VARIABLES) }
    }

    /// The number of variables of the packed monomials of a degree: 0 if there are none.
    pub fn width(self, degree: u64) -> usize {
        let used = degree.saturating_sub(1).saturating_mul(self.t as u64);
        (self.n as u64).saturating_sub(used) as usize
    }

    /// |M(n, d, t)|
    pub fn count(self, degree: u64, budget: &Budget) -> Result<Int> {
        super::numbers::multichoose(self.width(degree), degree, budget)
    }

    /// The highest degree with monomials, for t ≥ 1.
    pub fn top_degree(self) -> u64 {
        self.n.div_ceil(self.t) as u64
    }

    /// The first two neighbouring variables of u that are less than t apart.
    fn narrow_gap(self, u: &Monomial) -> Option<(usize, usize)> {
        if self.t == 0 {
            return None;
        }
        let mut previous = None;
        for (variable, exponent) in u.powers() {
            if let Some(before) = previous
                && variable - before < self.t
            {
                return Some((before, variable));
            }
            if exponent > 1 {
                return Some((variable, variable));
            }
            previous = Some(variable);
        }
        None
    }

    pub fn allows(self, u: &Monomial) -> bool {
        self.narrow_gap(u).is_none()
    }

    pub fn require(self, ring: Ring, u: &Monomial) -> Result<()> {
        let Some((before, after)) = self.narrow_gap(u) else { return Ok(()) };
        let t = self.t;
        let gap = after - before;
        let names = ring.names();
        let (before, after) = (names.get(before), names.get(after));
        Err(invalid!(
            "{} is not {t}-spread: the gap from {before} to {after} is {gap}, less than {t}",
            u.shown(ring)
        ))
    }

    pub fn pack(self, u: &Monomial) -> Monomial {
        if self.t == 0 {
            return u.clone();
        }
        let mut packed = Monomial::one();
        for (k, variable) in u.support().enumerate() {
            packed.push(variable - k * self.t, 1);
        }
        packed
    }

    #[inline]
    pub fn unpack_into(self, packed: &Monomial, out: &mut Monomial) {
        if self.t == 0 {
            return out.clone_from(packed);
        }
        out.clear();
        let mut shift = 0;
        for (variable, exponent) in packed.powers() {
            for _ in 0..exponent {
                out.push(variable + shift, 1);
                shift += self.t;
            }
        }
    }

    pub fn unpack(self, packed: &Monomial) -> Monomial {
        let mut u = Monomial::one();
        self.unpack_into(packed, &mut u);
        u
    }

    /// The t-spread multiples of the monomials by one variable. The variables that may join one
    /// are the intervals at distance t from its own (Amata, formula 7).
    pub fn shadow(self, monomials: &[Monomial], budget: &Budget) -> Result<Vec<Monomial>> {
        let mut shadow = Vec::new();
        let mut tidy_at = 1 << 16;
        if monomials.len().saturating_mul(self.n) > tidy_at {
            let at_least = self.shadow_at_least(monomials);
            // The limit is tested only when the list has doubled, so twice as many can pass.
            limits::check_terms(at_least / 2, "monomials")?;
            budget.reserve(at_least, size_of::<Monomial>())?;
        }
        for u in monomials {
            let mut start = 0;
            for fence in u.support().filter(|_| self.t > 0).map(Some).chain([None]) {
                let end = fence.map_or(self.n, |variable| (variable + 1).saturating_sub(self.t));
                for variable in start..end {
                    budget.check()?;
                    shadow.push(u.times_variable(variable)?);
                }
                start = fence.map_or(self.n, |variable| variable + self.t);
            }
            if shadow.len() > tidy_at {
                sort_listing(&mut shadow);
                limits::check_terms(shadow.len() as u64, "monomials")?;
                tidy_at = tidy_at.max(2 * shadow.len());
            }
        }
        sort_listing(&mut shadow);
        Ok(shadow)
    }

    /// The least monomial in the shadow, in a higher degree, of the Borel or lex set of a packed
    /// monomial; packed too. Every index goes as far right as it and the later ones leave room for.
    pub fn last_in_shadow(self, packed: &Monomial, degree: u64) -> Result<Option<Monomial>> {
        let Some(last) = self.width(degree).checked_sub(1) else {
            return Ok((degree == 0).then(Monomial::one));
        };
        let mut least = packed.restricted(|variable| variable < last);
        least.push(last, limits::check_exponent(degree - least.degree())?);
        Ok(Some(least))
    }
}

impl Ideal {
    /// The ideal of all t-spread monomials of a degree.
    pub fn veronese(ring: Ring, degree: u64, t: usize, budget: &Budget) -> Result<Ideal> {
        Ok(Ideal::from_minimal(ring, Segment::all(ring, t, degree)?.list(budget)?))
    }

    /// The ideal of the t-spread generators.
    pub fn spread_part(&self, t: usize) -> Ideal {
        let spread = Spread::new(self.ring(), t);
        let allowed = self.gens().iter().filter(|u| spread.allows(u));
        Ideal::from_minimal(self.ring(), allowed.cloned().collect())
    }
}
