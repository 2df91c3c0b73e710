//! Lex ideals, by ranks (Macaulay; Kruskal–Katona; for t ≥ 2, Andrei-Ciobanu).
//!
//! In each degree a lex ideal is an initial segment, and so is the shadow of that segment. The new
//! generators are the stretch between the two ends, and nothing else is ever listed.

use super::{Spread, Staircase};
use crate::algebra::{
    Budget, Error, Ideal, Int, Monomial, Result, Ring, brief, invalid, limits, require,
};

/// With more monomials than this for each variable, a stretch's end is found sooner by its rank.
const LONG_STRETCH: u64 = 256;

/// The lex segments of an ideal, from degree 0 upwards.
struct Segments {
    spread: Spread,
    /// The degree to come.
    degree: u64,
    /// The last monomial so far, packed. Its shadows are the segments until another is added.
    last: Option<Monomial>,
}

impl Segments {
    fn new(spread: Spread) -> Segments {
        Segments { spread, degree: 0, last: None }
    }

    fn staircase(&self) -> Result<Staircase> {
        Staircase::flat(self.spread.width(self.degree).max(1), self.degree)
    }

    fn end_of_shadow(&self) -> Result<Option<Monomial>> {
        let Some(last) = &self.last else { return Ok(None) };
        self.spread.last_in_shadow(last, self.degree)
    }

    /// The first monomial of the coming degree that is not in the ideal so far.
    fn first_outside(&self) -> Result<Option<Monomial>> {
        let staircase = self.staircase()?;
        Ok(match self.end_of_shadow()? {
            Some(mut end) => staircase.step(&mut end).then_some(end),
            None => (self.spread.width(self.degree) > 0).then(|| staircase.greatest()),
        })
    }

    /// How many monomials of the coming degree are outside the ideal so far.
    fn room(&self, budget: &Budget) -> Result<Int> {
        let shadow = match self.end_of_shadow()? {
            Some(end) => &self.staircase()?.rank(&end, budget)? + 1,
            None => Int::ZERO,
        };
        Ok(&self.spread.count(self.degree, budget)? - &shadow)
    }

    /// Leaves this many monomials of the coming degree outside, which `room` must allow.
    fn leave(&mut self, outside: &Int, budget: &Budget) -> Result<()> {
        let inside = &self.spread.count(self.degree, budget)? - outside;
        if inside.is_positive() {
            self.last = Some(self.staircase()?.unrank(&(&inside - 1), budget)?);
        }
        self.degree += 1;
        Ok(())
    }
}

/// Packed monomials that follow one another; at least one.
struct Stretch {
    staircase: Staircase,
    first: Monomial,
    count: u64,
}

impl Stretch {
    fn last(&self, budget: &Budget) -> Result<Monomial> {
        let start = self.staircase.rank(&self.first, budget)?;
        self.staircase.unrank(&(&start + &Int::from(self.count - 1)), budget)
    }

    /// Adds the monomials to a list, and returns the last one, packed.
    fn list(self, spread: Spread, out: &mut Vec<Monomial>, budget: &Budget) -> Result<Monomial> {
        let mut packed = self.first;
        out.push(spread.unpack(&packed));
        for _ in 1..self.count {
            budget.check()?;
            self.staircase.step(&mut packed);
            out.push(spread.unpack(&packed));
        }
        Ok(packed)
    }
}

/// A lex ideal that grows by one degree at a time.
pub struct LexBuilder {
    ring: Ring,
    segments: Segments,
    /// The number of generators so far.
    count: u64,
    listed: Vec<Monomial>,
    /// Long stretches are listed last, when the number of all generators has passed the limits.
    put_off: Vec<Stretch>,
}

impl LexBuilder {
    /// For an ideal with no generator below this degree.
    pub fn new(ring: Ring, t: usize, degree: u64) -> LexBuilder {
        let segments = Segments { degree, ..Segments::new(Spread::new(ring, t)) };
        LexBuilder { ring, segments, count: 0, listed: Vec::new(), put_off: Vec::new() }
    }

    /// The degree to come.
    pub fn degree(&self) -> u64 {
        self.segments.degree
    }

    /// How many monomials of the coming degree are outside the ideal so far.
    pub fn room(&self, budget: &Budget) -> Result<Int> {
        self.segments.room(budget)
    }

    /// Adds the next `count` monomials of the coming degree as generators, and ends that degree.
    pub fn generate(&mut self, count: &Int, budget: &Budget) -> Result<()> {
        let count = count.saturated();
        self.count = self.count.saturating_add(count);
        limits::check_terms(self.count, "generators")?;
        let segments = &mut self.segments;
        if count > 0
            && let Some(first) = segments.first_outside()?
        {
            let stretch = Stretch { staircase: segments.staircase()?, first, count };
            if count > LONG_STRETCH * segments.spread.n as u64 {
                segments.last = Some(stretch.last(budget)?);
                self.put_off.push(stretch);
            } else {
                segments.last = Some(stretch.list(segments.spread, &mut self.listed, budget)?);
            }
        }
        segments.degree += 1;
        budget.check()
    }

    pub fn finish(mut self, budget: &Budget) -> Result<Ideal> {
        budget.reserve(self.count - self.listed.len() as u64, size_of::<Monomial>())?;
        let mut gens = Vec::new();
        for stretch in self.put_off {
            let degree = stretch.first.degree();
            let lower = self.listed.partition_point(|u| u.degree() < degree);
            gens.extend(self.listed.drain(..lower));
            stretch.list(self.segments.spread, &mut gens, budget)?;
        }
        if gens.is_empty() {
            return Ok(Ideal::from_minimal(self.ring, self.listed));
        }
        gens.append(&mut self.listed);
        Ok(Ideal::from_minimal(self.ring, gens))
    }
}

/// The entries with zeros after them, up to the degree at which nothing is left outside.
fn padded(spread: Spread, f: &[Int]) -> impl Iterator<Item = &Int> {
    f.iter().chain((spread.width(f.len() as u64) > 0).then_some(&Int::ZERO))
}

fn fits(entry: &Int, room: &Int) -> bool {
    !entry.is_negative() && entry <= room
}

/// The error for an entry that does not fit.
fn breach(degree: usize, entry: &Int, room: &Int) -> Error {
    let rule = if entry.is_negative() {
        "an entry cannot be negative".to_string()
    } else {
        format!("the bound there is {}", brief(room))
    };
    let entry = brief(entry);
    invalid!("no lex ideal has this sequence: in degree {degree} it has {entry}, but {rule}")
}

/// For each degree, the largest entry that the earlier ones allow, up to the first that is wrong.
fn bounds(spread: Spread, f: &[Int], budget: &Budget) -> Result<Vec<Int>> {
    let mut segments = Segments::new(spread);
    let mut bounds = Vec::new();
    for entry in f {
        budget.check()?;
        let room = segments.room(budget)?;
        let is_wrong = !fits(entry, &room);
        bounds.push(room);
        if is_wrong {
            break;
        }
        segments.leave(entry, budget)?;
    }
    Ok(bounds)
}

pub fn is_f_vector(spread: Spread, f: &[Int], budget: &Budget) -> Result<bool> {
    let rooms = bounds(spread, f, budget)?;
    Ok(f.iter().zip(&rooms).all(|(entry, room)| fits(entry, room)))
}

/// The largest entry in degree d + 1 after the entry a in degree d.
pub fn spread_bound(spread: Spread, a: &Int, degree: u64, budget: &Budget) -> Result<Int> {
    let all = spread.count(degree, budget)?;
    require!(
        *a <= all,
        "`a` is {}, but there are only {} such monomials of degree {degree}",
        brief(a),
        brief(&all)
    );
    let mut segments = Segments { degree, ..Segments::new(spread) };
    segments.leave(a, budget)?;
    segments.room(budget)
}

/// The lex ideal that leaves f[d] monomials outside in each degree d.
pub fn lex_ideal(ring: Ring, t: usize, f: &[Int], budget: &Budget) -> Result<Ideal> {
    let spread = Spread::new(ring, t);
    // The whole sequence is checked first, so that a wrong one never costs a long listing.
    let rooms = bounds(spread, &padded(spread, f).cloned().collect::<Vec<_>>(), budget)?;
    for (degree, (entry, room)) in f.iter().zip(&rooms).enumerate() {
        if !fits(entry, room) {
            return Err(breach(degree, entry, room));
        }
    }
    let mut lex = LexBuilder::new(ring, t, 0);
    for (entry, room) in padded(spread, f).zip(rooms) {
        lex.generate(&(&room - entry), budget)?;
    }
    lex.finish(budget)
}

impl Ideal {
    pub fn is_lex(&self, t: usize, budget: &Budget) -> Result<bool> {
        Spread::of(self, t)?.is_lex(self.gens(), budget)
    }
}

impl Spread {
    /// Whether each generator follows the one before, or the shadow of the lower degrees.
    pub fn is_lex(self, gens: &[Monomial], budget: &Budget) -> Result<bool> {
        let mut segments = Segments::new(self);
        for u in gens {
            budget.check()?;
            let packed = self.pack(u);
            segments.degree = u.degree();
            if segments.first_outside()?.as_ref() != Some(&packed) {
                return Ok(false);
            }
            segments.last = Some(packed);
        }
        Ok(true)
    }
}
