//! Gröbner bases of homogeneous elements over QQ: found modulo primes, and then proved.
//!
//! One prime shows which rows of which matrices matter (Traverso, "Gröbner trace algorithms"). Other
//! primes reduce only those, until the coefficients can be reconstructed. The candidate G is then
//! checked over the integers, in one of two ways.
//!
//! - In general, by Arnold's criterion ("Modular algorithms for computing Gröbner bases", Theorem
//!   7.1): G is a Gröbner basis, its ideal holds the generators, and it has the leading terms of the
//!   basis modulo a prime. That is so if every row of every matrix reduces to 0.
//! - If the Hilbert series over QQ is known and is that of the leading terms, it is enough that G
//!   lies in the ideal. That is so if the rows that mattered reduce to 0: they are independent
//!   modulo the prime, so in each degree they span what the new elements do. The series is known
//!   when the order is being changed, and when the generators are a regular sequence modulo the
//!   prime, since then they are one over QQ.
//!
//! An unlucky prime makes a replay or the proof fail, and the trace is then learned anew.

mod proof;
mod trace;

use super::Element;
use super::f4::{Problem, Run, hilbert};
use crate::algebra::linear::{self, Modular};
use crate::algebra::numbers::primes_below;
use crate::algebra::{Budget, Field, Int, Rat, Result, invalid, too_large};
use proof::Rows;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use trace::Trace;

/// The primes that learn are below those that replay, so each is a check on the others.
pub const LEARNING_BOUND: u32 = 1 << 30;

/// A trace with so few entries is replayed with fractions, and so is one whose generators have a
/// coefficient of so many bits, which would take thousands of primes.
const FEW_ENTRIES: usize = 24;
const LONG_COEFFICIENT: u64 = 10_000;

pub fn reduced_basis(problem: &Problem, budget: &Budget) -> Result<Vec<Element>> {
    let integral = |element: &Element| Rat::clear_denominators(element.iter().map(|(_, c)| c)).1;
    let gens: Vec<Vec<Int>> = problem.gens.iter().map(integral).collect();
    for (failures, prime) in primes_below(LEARNING_BOUND).enumerate() {
        let attempt = Attempt { problem, gens: &gens, prime, patience: 4 * (failures + 1), budget };
        if let Some(basis) = attempt.run()? {
            return Ok(basis);
        }
    }
    Err(too_large!("the coefficients are too large"))
}

fn residues(polynomials: &[Vec<Int>], prime: u32) -> Vec<Vec<u32>> {
    polynomials.iter().map(|own| own.iter().map(|c| c.residue(prime)).collect()).collect()
}

/// What the learning prime has given.
struct Evidence<'a> {
    trace: &'a Trace,
    /// The coefficients of each element.
    learned: &'a [Vec<u32>],
    rows: Rows,
}

/// The work that starts from one learning prime.
struct Attempt<'a> {
    problem: &'a Problem,
    gens: &'a [Vec<Int>],
    prime: u32,
    /// By how many the primes that contradict the trace may outnumber those that follow it.
    patience: usize,
    budget: &'a Budget,
}

impl Attempt<'_> {
    /// `None` if the prime is unlucky.
    fn run(&self) -> Result<Option<Vec<Element>>> {
        let field = Modular::new(self.prime);
        let mut run = Run::new(self.problem, field, residues(self.gens, self.prime), self.budget)?;
        let mut steps = Vec::new();
        run.complete(|step| steps.push(step))?;
        let trace = Trace { steps };
        let Some(rows) = self.rows_to_check(&run, &trace)? else { return Ok(None) };
        let evidence =
            Evidence { trace: &trace, learned: &run.coefficients[self.gens.len()..], rows };
        let is_long = self.gens.iter().flatten().any(|c| c.bits() > LONG_COEFFICIENT);
        let found = if is_long || trace.entries() <= FEW_ENTRIES {
            self.in_fractions(&evidence)
        } else {
            self.lift(&evidence)
        };
        let Some(fractions) = found? else { return Ok(None) };
        let elements = trace.split(&fractions);
        Ok(Some(run.basis(|source| elements[source - self.gens.len()].to_vec())))
    }

    /// Which of the two proofs applies, unless the leading terms are already known to be wrong.
    fn rows_to_check(&self, run: &Run, trace: &Trace) -> Result<Option<Rows>> {
        let Problem { space, gens, series } = self.problem;
        let found = || hilbert::numerator_of(run.leads(), self.budget);
        if let Some(series) = series {
            return Ok((found()? == *series).then_some(Rows::Useful));
        }
        let degrees = gens.iter().map(|element| element[0].0.monomial.degree());
        // With few variables the series is quickly found, and a sparse one stays short.
        let is_regular = trace.entries() > FEW_ENTRIES
            && space.is_commutative_ring()
            && gens.len() <= space.variables
            && space.variables <= 20
            && degrees.clone().all(|degree| degree > 0)
            && found()? == hilbert::complete_intersection(degrees, self.budget)?;
        Ok(Some(if is_regular { Rows::Useful } else { Rows::All }))
    }

    fn agrees_with_learned(&self, fractions: &[Rat], evidence: &Evidence) -> bool {
        let agrees = |(own, residue): (&Rat, &u32)| own.residue(self.prime) == Some(*residue);
        fractions.iter().zip(evidence.learned.iter().flatten()).all(agrees)
    }

    fn is_proved(&self, fractions: &[Rat], evidence: &Evidence) -> Result<bool> {
        proof::holds(evidence.trace, self.gens, fractions, evidence.rows, self.budget)
    }

    /// What `lift` gives, without more primes. The useful rows are independent over QQ too, and the
    /// elements are made of them, so only a check of all rows has anything to add.
    fn in_fractions(&self, evidence: &Evidence) -> Result<Option<Vec<Rat>>> {
        let gens =
            self.gens.iter().map(|own| own.iter().cloned().map(Rat::from).collect()).collect();
        let Some(fractions) = evidence.trace.replay_exactly(gens, self.budget)? else {
            return Ok(None);
        };
        let holds =
            matches!(evidence.rows, Rows::Useful) || self.is_proved(&fractions, evidence)?;
        Ok(holds.then_some(fractions))
    }

    /// The proved coefficients of all the elements, one after another.
    fn lift(&self, evidence: &Evidence) -> Result<Option<Vec<Rat>>> {
        let trace = evidence.trace;
        let (followed, contradicted) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let is_unlucky = AtomicBool::new(false);
        let give_up = || {
            is_unlucky.store(true, Relaxed);
            invalid!("the prime is unlucky")
        };
        let modulo = |prime| {
            let image =
                trace.replay(Modular::new(prime), residues(self.gens, prime), self.budget)?;
            if image.is_some() {
                followed.fetch_add(1, Relaxed);
            } else if contradicted.fetch_add(1, Relaxed) > followed.load(Relaxed) + self.patience {
                return Err(give_up());
            }
            Ok(image.map(|residues| ((), residues)))
        };
        let verify = |(): &(), fractions: &[Rat]| {
            if !self.agrees_with_learned(fractions, evidence) {
                return Ok(false);
            }
            if self.is_proved(fractions, evidence)? { Ok(true) } else { Err(give_up()) }
        };
        match linear::solve(Field::Rationals, modulo, verify, self.budget) {
            Ok(((), fractions)) => Ok(Some(fractions)),
            Err(_) if is_unlucky.load(Relaxed) => Ok(None),
            Err(error) => Err(error),
        }
    }
}
