//! Stable and strongly stable ideals: tests, closures and Borel generators (Amata, §2.2).
//!
//! It is enough to move the generators (Ene, Herzog and Qureshi, Lemma 1.2). A closure grows one
//! degree at a time, and stops each chain of moves as it enters the part already built, so it
//! meets only minimal generators.

use super::Spread;
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::monomial::{left_shifts, right_shifts};
use crate::algebra::{Budget, Ideal, Monomial, Result, invalid, limits};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stability {
    /// Under moving the last variable to the left.
    Stable,
    /// Under moving any variable to the left.
    Strong,
}

/// How many generators have each degree and each packed last variable. For a stable ideal this
/// determines the Betti numbers (Eliahou–Kervaire; Amata, formula 3), and so all that they do.
/// The entries ascend by degree, and then by last variable.
pub type Shape = Vec<ShapeEntry>;

pub struct ShapeEntry {
    pub degree: u64,
    pub last: usize,
    pub count: u64,
}

impl Spread {
    /// The results of one move; for `Strong`, only the moves by one place, which give the others.
    fn moves(self, u: &Monomial, stability: Stability, budget: &Budget) -> Result<Vec<Monomial>> {
        let count = match stability {
            Stability::Stable => u.last_variable().unwrap_or(0),
            Stability::Strong => u.factors().len(),
        };
        budget.reserve(count as u64, size_of_val(u.factors()))?;
        let mut moved: Vec<Monomial> = match (stability, u.last_variable()) {
            (Stability::Stable, Some(last)) => {
                (0..last).map(|to| u.moved(last, to)).collect::<Result<_>>()?
            }
            _ => left_shifts(u, usize::MAX)?,
        };
        moved.retain(|v| self.allows(v));
        Ok(moved)
    }

    /// The spread of an ideal that must have t-spread generators.
    pub fn of(ideal: &Ideal, t: usize) -> Result<Spread> {
        let spread = Spread::new(ideal.ring(), t);
        for u in ideal.gens() {
            spread
                .require(ideal.ring(), u)
                .map_err(|error| error.within("a generator is wrong"))?;
        }
        Ok(spread)
    }

    /// A generator, and a move of it that leaves the ideal.
    pub fn escape(
        self,
        ideal: &Ideal,
        stability: Stability,
        budget: &Budget,
    ) -> Result<Option<(Monomial, Monomial)>> {
        if self.t == 0 && ideal.is_known_strongly_stable() {
            return Ok(None);
        }
        for u in ideal.gens() {
            budget.check()?;
            let moves = self.moves(u, stability, budget)?;
            if let Some(outside) = moves.into_iter().find(|v| !ideal.contains(v)) {
                return Ok(Some((u.clone(), outside)));
            }
        }
        Ok(None)
    }

    pub fn require_strongly_stable(self, ideal: &Ideal, budget: &Budget) -> Result<()> {
        let Some((u, outside)) = self.escape(ideal, Stability::Strong, budget)? else {
            return Ok(());
        };
        let error = invalid!(
            "the ideal is not strongly stable: its generator {} moves to {}, which is outside it",
            u.shown(ideal.ring()),
            outside.shown(ideal.ring())
        );
        Err(error.hint("see `strongly_stable_closure`"))
    }

    pub fn closure(self, ideal: &Ideal, stability: Stability, budget: &Budget) -> Result<Ideal> {
        let at_least = self.closure_at_least(ideal.ring(), ideal.gens(), stability, budget)?;
        reserve_monomials(at_least, "generators", budget)?;
        let mut closed = Ideal::zero(ideal.ring());
        for of_degree in ideal.gens().chunk_by(|u, v| u.degree() == v.degree()) {
            let mut waiting = of_degree.to_vec();
            let mut found = FxHashSet::default();
            while let Some(u) = waiting.pop() {
                budget.check()?;
                if !found.contains(&u) && !closed.contains(&u) {
                    let moves = self.moves(&u, stability, budget)?;
                    waiting.extend(moves.into_iter().filter(|v| !found.contains(v)));
                    found.insert(u);
                    limits::check_terms(found.len() as u64, "generators")?;
                }
            }
            let gens = closed.gens().iter().cloned().chain(found).collect();
            closed = Ideal::from_unordered(ideal.ring(), gens);
        }
        Ok(closed)
    }

    /// The generators that no other member of a strongly stable ideal moves to.
    pub fn borel_generators(self, ideal: &Ideal, budget: &Budget) -> Result<Vec<Monomial>> {
        self.require_strongly_stable(ideal, budget)?;
        let mut least = Vec::new();
        for u in ideal.gens() {
            budget.reserve(u.factors().len() as u64, size_of_val(u.factors()))?;
            let lower = right_shifts(u, self.n)?;
            if !lower.iter().any(|v| self.allows(v) && ideal.contains(v)) {
                least.push(u.clone());
            }
        }
        Ok(least)
    }

    /// The shape, if the ideal is stable enough for it to mean something.
    pub fn shape(self, ideal: &Ideal, budget: &Budget) -> Result<Option<Shape>> {
        // The cheaper test comes first. For t ≥ 2, stable alone is not enough.
        let holds =
            |stability| self.escape(ideal, stability, budget).map(|escape| escape.is_none());
        if !(holds(Stability::Strong)? || self.t < 2 && holds(Stability::Stable)?) {
            return Ok(None);
        }
        let mut shape: Shape = Vec::with_capacity(ideal.gens().len().min(32));
        // Where the entries of the degree in hand begin.
        let mut row = 0;
        for u in ideal.gens() {
            let degree = u.degree();
            let last = u.last_variable().map_or(0, |last| last - (degree as usize - 1) * self.t);
            if shape.last().is_some_and(|entry| entry.degree < degree) {
                row = shape.len();
            }
            match shape[row..].binary_search_by_key(&last, |entry| entry.last) {
                Ok(place) => shape[row + place].count += 1,
                Err(place) => shape.insert(row + place, ShapeEntry { degree, last, count: 1 }),
            }
        }
        Ok(Some(shape))
    }
}

impl Ideal {
    /// The shape for whichever t makes the ideal stable. That can only be the least gap.
    pub fn stable_shape(&self, budget: &Budget) -> Result<Option<Shape>> {
        // The test would have to raise such an exponent, and the shape is only a shortcut.
        if self.gens().iter().flat_map(Monomial::powers).any(|(_, exponent)| exponent == u32::MAX) {
            return Ok(None);
        }
        let gaps = self.gens().iter().flat_map(|u| {
            u.factors().windows(2).map(|pair| pair[1].variable() - pair[0].variable())
        });
        let t = if self.gens().iter().all(Monomial::is_squarefree) {
            gaps.min().unwrap_or(0)
        } else {
            0
        };
        Spread { n: self.ring().variables(), t }.shape(self, budget)
    }
}
