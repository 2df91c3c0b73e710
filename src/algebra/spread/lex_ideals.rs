//! Lex ideals, by ranks (Macaulay; Kruskal–Katona; for t ≥ 2, Andrei-Ciobanu).
//!
//! In each degree a lex ideal is an initial segment, and so is the shadow of that segment. The new
//! generators are the stretch between the two ends, and nothing else is ever listed.

use super::{Spread, Staircase, f_vector};
use crate::algebra::hilbert::{Decomposition, HilbertSeries};
use crate::algebra::{
    Budget, Error, Ideal, Int, Monomial, Result, Ring, brief, invalid, limits, require,
};

/// With more monomials than this for each variable, a stretch's end is found sooner by its rank.
const LONG_STRETCH: u64 = 256;
/// After so many degrees past the given generators, it pays to ask how many more there will be.
const LONG_TAIL: u64 = 16;
/// Up to here, a Hilbert polynomial is quick to find.
const FEW_POLES: usize = 300;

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
        self.last.as_ref().map_or(Ok(None), |last| self.spread.last_in_shadow(last, self.degree))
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
        let shadow = self.end_of_shadow()?.map_or(Ok(Int::ZERO), |end| {
            self.staircase()?.rank(&end, budget).map(|rank| &rank + 1)
        })?;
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

    /// Adds the next `count` monomials of the coming degree as generators.
    fn generate(&mut self, count: &Int, gens: &mut Generators, budget: &Budget) -> Result<()> {
        let count = count.saturated();
        gens.count = gens.count.saturating_add(count);
        limits::check_terms(gens.count, "generators")?;
        if count > 0
            && let Some(first) = self.first_outside()?
        {
            let stretch = Stretch { staircase: self.staircase()?, first, count };
            if count > LONG_STRETCH * self.spread.n as u64 {
                self.last = Some(stretch.last(budget)?);
                gens.put_off.push(stretch);
            } else {
                self.last = Some(stretch.list(self.spread, &mut gens.listed, budget)?);
            }
        }
        self.degree += 1;
        budget.check()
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

/// Long stretches are listed last, when the number of all generators has passed the limits.
#[derive(Default)]
struct Generators {
    count: u64,
    listed: Vec<Monomial>,
    put_off: Vec<Stretch>,
}

impl Generators {
    fn into_ideal(mut self, ring: Ring, spread: Spread, budget: &Budget) -> Result<Ideal> {
        budget.reserve(self.count - self.listed.len() as u64, size_of::<Monomial>())?;
        let mut gens = Vec::new();
        for stretch in self.put_off {
            let degree = stretch.first.degree();
            let lower = self.listed.partition_point(|u| u.degree() < degree);
            gens.extend(self.listed.drain(..lower));
            stretch.list(spread, &mut gens, budget)?;
        }
        if gens.is_empty() {
            return Ok(Ideal::from_minimal(ring, self.listed));
        }
        gens.append(&mut self.listed);
        Ok(Ideal::from_minimal(ring, gens))
    }
}

/// The lex ideal has a generator in each degree after `top`, the last of the given ideal, up to its
/// own last. That is at least the Gotzmann number, and is past each degree in which the Hilbert
/// function and polynomial differ.
pub fn lex_generators_at_least(series: &HilbertSeries, top: u64, budget: &Budget) -> Result<u64> {
    let mut last = series.numerator().degree().unwrap_or(0).saturating_sub(series.poles() as u64);
    if series.poles() <= FEW_POLES {
        let cap = top + limits::TERMS + 1;
        last = last.max(Decomposition::capped_number(&series.polynomial(budget)?, cap, budget)?);
    }
    Ok(last.saturating_sub(top))
}

/// The entries with zeros after them, up to the degree at which nothing is left outside.
fn padded(spread: Spread, f: &[Int]) -> impl Iterator<Item = &Int> {
    f.iter().chain((spread.width(f.len() as u64) > 0).then_some(&Int::ZERO))
}

fn breach(degree: u64, entry: &Int, room: &Int) -> Option<Error> {
    let rule = if entry.is_negative() {
        "an entry cannot be negative".to_string()
    } else {
        format!("the bound there is {}", brief(room))
    };
    (entry.is_negative() || entry > room).then(|| {
        invalid!(
            "no lex ideal has this sequence: in degree {degree} it has {}, but {rule}",
            brief(entry)
        )
    })
}

/// For each degree, the largest entry that the earlier ones allow, up to the first that is wrong.
pub fn bounds(spread: Spread, f: &[Int], budget: &Budget) -> Result<Vec<Int>> {
    let (mut segments, mut bounds) = (Segments::new(spread), Vec::new());
    for entry in f {
        budget.check()?;
        bounds.push(segments.room(budget)?);
        if entry.is_negative() || bounds.last() < Some(entry) {
            break;
        }
        segments.leave(entry, budget)?;
    }
    Ok(bounds)
}

pub fn is_f_vector(spread: Spread, f: &[Int], budget: &Budget) -> Result<bool> {
    Ok(f.iter()
        .zip(bounds(spread, f, budget)?)
        .all(|(entry, bound)| breach(0, entry, &bound).is_none()))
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
    if let Some(error) =
        (0..).zip(f).zip(&rooms).find_map(|((degree, entry), room)| breach(degree, entry, room))
    {
        return Err(error);
    }
    let (mut segments, mut gens) = (Segments::new(spread), Generators::default());
    for (entry, room) in padded(spread, f).zip(rooms) {
        segments.generate(&(&room - entry), &mut gens, budget)?;
    }
    gens.into_ideal(ring, spread, budget)
}

impl Ideal {
    /// The lex ideal with the same f-vector or, for t = 0, the same Hilbert function.
    pub fn lex_ideal(&self, t: usize, budget: &Budget) -> Result<Ideal> {
        let spread = Spread::of(self, t)?;
        if self.is_lex(t, budget)? {
            return Ok(self.clone());
        }
        if spread.t > 0 {
            let f = f_vector(self, t, budget)?;
            return lex_ideal(self.ring(), t, &f, budget).map_err(|error| {
                error.within(format_args!(
                    "the ideal has the f-vector [{}]",
                    brief(f.iter().map(Int::to_string).collect::<Vec<_>>().join(", "))
                ))
            });
        }
        let (series, top) =
            (HilbertSeries::of(self, budget)?, self.gens().last().map_or(0, Monomial::degree));
        let (mut segments, mut gens) = (
            Segments {
                degree: self.gens().first().map_or(0, Monomial::degree),
                ..Segments::new(spread)
            },
            Generators::default(),
        );
        loop {
            let count =
                &segments.room(budget)? - &series.coefficient(&segments.degree.into(), budget)?;
            // Gotzmann's persistence: past the generators, one degree of maximal growth is for good.
            if count.is_zero() && segments.degree > top {
                return gens.into_ideal(self.ring(), spread, budget);
            }
            if segments.degree == top + LONG_TAIL {
                let at_least = lex_generators_at_least(&series, top, budget)?;
                limits::check_monomials(at_least, "generators", budget)?;
            }
            segments.generate(&count, &mut gens, budget)?;
        }
    }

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
