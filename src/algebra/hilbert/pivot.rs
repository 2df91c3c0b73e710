//! The numerator of the Hilbert series of S/I (Bigatti, "Computation of Hilbert–Poincaré series").
//!
//! For a pivot p, N(I) = N(I + p) + t^deg(p)·N(I : p). Parts that share no variable multiply, and
//! parts met before are remembered. A stable ideal has a closed formula, and a part that fits in
//! machine words goes to `faces` or `dense`, which pivot on compact forms.

use super::{binomial_sum, dense, faces, from_coefficients};
use crate::algebra::ideal::independent_parts;
use crate::algebra::masks::Lanes;
use crate::algebra::spread::ShapeEntry;
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, Ring, UniPoly, deeper};
use rustc_hash::FxHashMap;

/// The number of generators that the memory of parts may hold.
const MEMORY: usize = 1 << 20;

/// The numerator over (1 - t)^n. The ideal is read in a polynomial ring, whatever its own.
pub fn numerator(ideal: &Ideal, budget: &Budget) -> Result<UniPoly> {
    if let Some(known) = ideal.numerator.get() {
        return Ok((**known).clone());
    }
    let numerator = match ideal.stable_shape(budget)? {
        Some(shape) => of_stable(&shape, budget)?,
        None => Pivoting::new(ideal.ring(), budget).whole(ideal.gens())?,
    };
    let known = ideal.numerator.get_or_init(|| Box::new(numerator));
    Ok((**known).clone())
}

/// 1 - Σ t^degree·(1 - t)^last, over the generators.
fn of_stable(shape: &[ShapeEntry], budget: &Budget) -> Result<UniPoly> {
    let mut terms = vec![(0, 1.into())];
    for of_degree in shape.chunk_by(|a, b| a.degree == b.degree) {
        let counts = of_degree.iter().map(|entry| (entry.last, entry.count.into()));
        let row = binomial_sum(counts, budget)?;
        for (degree, coefficient) in (of_degree[0].degree..).zip(&row) {
            terms.push((degree, (-coefficient).into()));
        }
    }
    Ok(terms.into_iter().collect())
}

/// Σ f(k)·t^k·(1 - t)^(n - k) for f(k) faces of size k, worked out from its highest degree down.
fn of_faces(counts: Vec<Int>, variables: usize, budget: &Budget) -> Result<UniPoly> {
    let by_power = counts.into_iter().enumerate().rev().map(|(size, count)| {
        let power = variables - size;
        (power, count.alternated(power as u64))
    });
    let coefficients = binomial_sum(by_power, budget)?;
    Ok(from_coefficients(coefficients.into_iter().rev()))
}

struct Pivoting<'a> {
    ring: Ring,
    known: FxHashMap<Vec<Monomial>, UniPoly>,
    held: usize,
    /// Whether a large part has been found not to be thin, so that looking again is wasted.
    is_thick: bool,
    budget: &'a Budget,
}

impl<'a> Pivoting<'a> {
    fn new(ring: Ring, budget: &'a Budget) -> Self {
        Pivoting { ring, known: FxHashMap::default(), held: 0, is_thick: false, budget }
    }

    fn whole(&mut self, gens: &[Monomial]) -> Result<UniPoly> {
        let mut product = UniPoly::constant(1);
        for part in independent_parts(gens) {
            let factor = match part.as_slice() {
                [only] => UniPoly::constant(1).sub(&UniPoly::term(only.degree(), 1)),
                _ => self.remembered(part)?,
            };
            product = product.mul(&factor, self.budget)?;
        }
        Ok(product)
    }

    fn remembered(&mut self, gens: Vec<Monomial>) -> Result<UniPoly> {
        if let Some(known) = self.known.get(&gens) {
            return Ok(known.clone());
        }
        let numerator = deeper(|| self.connected(&gens))?;
        self.held += gens.len();
        if self.held > MEMORY {
            self.known = FxHashMap::default();
            self.held = 0;
        }
        self.known.insert(gens, numerator.clone());
        Ok(numerator)
    }

    fn connected(&mut self, gens: &[Monomial]) -> Result<UniPoly> {
        self.budget.check()?;
        let variables =
            gens.iter().filter_map(Monomial::last_variable).max().map_or(0, |last| last + 1);
        if let Some(counts) = self.faces(gens, variables)? {
            return of_faces(counts, variables, self.budget);
        }
        // With few generators in many variables, taking one away is the shorter road.
        if gens.len() < variables.min(16)
            && let Some((last, rest)) = gens.split_last()
        {
            return Ok(self.whole(rest)?.sub(&self.shifted_colon(rest, last)?));
        }
        if Lanes::<16>::hold(gens) {
            return Ok(from_coefficients(dense::numerator::<16>(gens, self.budget)?));
        }
        let factors = || gens.iter().map(|u| u.factors().len()).sum::<usize>();
        // Wide lanes pay only if more than a third of them are used.
        if Lanes::<32>::hold(gens) && 3 * factors() > gens.len() * variables {
            return Ok(from_coefficients(dense::numerator::<32>(gens, self.budget)?));
        }
        let pivot = choose_pivot(gens, variables);
        let mut sum: Vec<Monomial> = gens.iter().filter(|u| !pivot.divides(u)).cloned().collect();
        sum.push(pivot.clone());
        Ok(self.whole(&sum)?.add(&self.shifted_colon(gens, &pivot)?))
    }

    fn faces(&mut self, gens: &[Monomial], variables: usize) -> Result<Option<Vec<Int>>> {
        // Pivoting cuts a tree, or a chain, in half, which is quicker than to go along it.
        let links = gens.iter().map(|u| u.factors().len() - 1).sum::<usize>();
        let may_be_thin =
            !self.is_thick && variables <= faces::MAX_VARIABLES && links > variables + 2;
        if !(variables <= faces::FEW_VARIABLES || may_be_thin)
            || !gens.iter().all(Monomial::is_squarefree)
        {
            return Ok(None);
        }
        let counts = faces::count(gens, variables, self.budget)?;
        self.is_thick |= counts.is_none();
        Ok(counts)
    }

    /// t^deg(p)·N(I : p)
    fn shifted_colon(&mut self, gens: &[Monomial], pivot: &Monomial) -> Result<UniPoly> {
        let colon =
            Ideal::new(self.ring, gens.iter().map(|u| u.colon(pivot)).collect(), self.budget)?;
        self.whole(colon.gens())?.mul(&UniPoly::term(pivot.degree(), 1), self.budget)
    }
}

/// The median power of the variable that most generators have. Of equals the middle one is taken,
/// which cuts a long chain in half.
fn choose_pivot(gens: &[Monomial], variables: usize) -> Monomial {
    let mixed = || gens.iter().filter(|u| u.factors().len() > 1);
    let mut counts = vec![0usize; variables];
    for variable in mixed().flat_map(Monomial::support) {
        counts[variable] += 1;
    }
    let best = (0..variables)
        .max_by_key(|&variable| (counts[variable], variable.min(variables - variable)))
        .unwrap_or(0);
    let mut exponents: Vec<u32> =
        mixed().map(|u| u.exponent(best)).filter(|&exponent| exponent > 0).collect();
    let middle = exponents.len() / 2;
    let (_, median, _) = exponents.select_nth_unstable(middle);
    Monomial::power(best, *median)
}
