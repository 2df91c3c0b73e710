//! Every strongly stable ideal with a Hilbert series (Moore–Nagel, Algorithm 6.1 and Remark 6.4).
//!
//! A generator of degree d whose last variable is the l-th, from 0, takes t^d·(1 - t)^l from the
//! numerator. So the lowest term still to be taken gives the degree of the next generator. Those of
//! one degree are added in descending lex order, which reaches each ideal once. The first ideal
//! tried is the lex one; if that fails, no other exists.

use super::search::{Gate, SIBLING_DEPTH, Search, Walk};
use super::successors;
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::monomial::left_shifts;
use crate::algebra::numbers::choose;
use crate::algebra::order::{Order, Ranked};
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, Ring, UniPoly, limits};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

#[derive(Clone)]
struct Additions {
    /// The number of variables that generators may have.
    free: usize,
    gens: Vec<Monomial>,
    members: BTreeSet<Ranked<'static>>,
    /// The terms still to be taken from the numerator; none is 0.
    owed: BTreeMap<u64, Int>,
    /// For each generator, and then for the next, the untried candidates, greatest last.
    untried: Vec<Vec<Monomial>>,
    /// The depth of the node last made under each of these.
    depths: Vec<usize>,
    descending: bool,
    on_first_descent: bool,
}

fn in_lex(u: &Monomial) -> Ranked<'static> {
    static LEX: Order = Order::Lex;
    Ranked(u.clone(), &LEX)
}

impl Search {
    pub fn with_series(
        ring: Ring,
        series: &HilbertSeries,
        saturated: bool,
        budget: &Budget,
    ) -> Result<Search> {
        let free = super::expansions::free_variables(ring)? + usize::from(!saturated);
        let Some(numerator) = series.numerator_over(ring.variables(), budget)? else {
            return Ok(Search::empty(ring));
        };
        let owed = UniPoly::constant(1)
            .sub(&numerator)
            .terms()
            .iter()
            .map(|(degree, c)| (*degree, c.numerator().clone()))
            .collect();
        let walk = Additions {
            free,
            gens: Vec::new(),
            members: BTreeSet::new(),
            owed,
            untried: Vec::new(),
            depths: Vec::new(),
            descending: true,
            on_first_descent: true,
        };
        let goal = move |ideal: &Ideal, budget: &Budget| {
            Ok(ideal.gens().iter().all(|u| u.last_variable() != Some(free))
                && *HilbertSeries::of(ideal, budget)?.numerator() == numerator)
        };
        Ok(Search::new(ring, Arc::new(goal), Box::new(walk)))
    }
}

impl Additions {
    /// The depth of the current node, or of an ancestor.
    fn depth(&self, back: usize) -> usize {
        self.depths.iter().rev().nth(back).copied().unwrap_or(0)
    }

    /// A member of a strongly stable ideal begins with a generator. Any generator between the two
    /// in lex order would be a multiple of that one, so it is the next below.
    fn contains(&self, u: &Monomial) -> bool {
        let below = self.members.range(..=in_lex(u)).next_back();
        below.is_some_and(|Ranked(generator, _)| generator.divides(u))
    }

    /// Takes the generator's terms from the debt if `sign` is 0, and puts them back if it is 1.
    fn pay(&mut self, generator: &Monomial, sign: u64, budget: &Budget) -> Result<()> {
        let last = generator.last_variable().unwrap_or(0) as u64;
        for i in 0..=last {
            budget.check()?;
            let owed = self.owed.entry(generator.degree() + i).or_default();
            *owed -= &choose(last, i, budget)?.alternated(i + sign);
            if owed.is_zero() {
                self.owed.remove(&(generator.degree() + i));
            }
        }
        Ok(())
    }

    /// The candidates for the next generator, or none where the debt cannot be paid.
    fn candidates(&self, degree: u64, count: &Int, budget: &Budget) -> Result<Vec<Monomial>> {
        // Each generator raises the next degree's debt by its last variable at most.
        let next = self.owed.get(&(degree + 1)).unwrap_or(&Int::ZERO);
        if count.is_negative() || (next + &(count * (self.free as i64 - 1).max(0))).is_negative() {
            return Ok(Vec::new());
        }
        limits::check_terms(count.saturated(), "generators")?;
        let exponent = limits::check_exponent(degree)?;
        let mut candidates: Vec<Monomial> = match self.gens.last().zip(self.untried.last()) {
            None if self.free > 0 || degree == 0 => vec![Monomial::power(0, exponent)],
            None => Vec::new(),
            Some((last, later)) if last.degree() == degree => {
                later.iter().cloned().chain(successors(last, self.free, exponent)).collect()
            }
            Some(_) => {
                let mut outside = Vec::new();
                for generator in &self.gens {
                    budget.check()?;
                    let next = successors(generator, self.free, exponent);
                    outside.extend(next.filter(|u| !self.contains(u)));
                }
                outside
            }
        };
        candidates.sort();
        Ok(candidates)
    }

    /// Adds the next candidate that keeps the ideal strongly stable.
    fn add_next(&mut self, budget: &Budget) -> Result<bool> {
        while let Some(u) = self.untried.last_mut().and_then(Vec::pop) {
            budget.check()?;
            if !self.contains(&u)
                && left_shifts(&u, self.free)?.iter().all(|shift| self.contains(shift))
            {
                self.pay(&u, 0, budget)?;
                self.members.insert(in_lex(&u));
                self.gens.push(u);
                return Ok(true);
            }
        }
        self.untried.pop();
        self.depths.pop();
        Ok(false)
    }
}

impl Walk for Additions {
    fn advance(&mut self, gate: &mut Gate, budget: &Budget) -> Result<bool> {
        while !gate.is_satisfied() {
            budget.check()?;
            if !self.descending {
                let Some(last) = self.gens.pop().filter(|_| !self.on_first_descent) else { break };
                self.members.remove(&in_lex(&last));
                self.pay(&last, 1, budget)?;
                self.depths[self.gens.len()] += SIBLING_DEPTH;
            } else if let Some((&degree, count)) = self.owed.first_key_value() {
                self.untried.push(self.candidates(degree, count, budget)?);
                self.depths.push(self.depth(0) + 1);
            } else {
                self.descending = false;
                self.on_first_descent = false;
                if self.depth(0) >= gate.depth || gate.admits(self.depth(0)) {
                    return Ok(true);
                }
                continue;
            }
            self.descending = self.add_next(budget)?;
            if self.descending && gate.is_crossed(self.depth(1), self.depth(0)) {
                // Those who do not enter cannot learn that the lex ideal fails, so no one may.
                self.descending = gate.admits(gate.depth);
                self.on_first_descent = false;
            }
        }
        Ok(false)
    }

    fn generators(&mut self, out: &mut Vec<Monomial>) {
        out.clone_from(&self.gens);
    }

    fn fork(&self) -> Box<dyn Walk> {
        Box::new(self.clone())
    }
}
