//! Normal forms: the deglex-greatest reducible term goes first, by the first instance.
//!
//! The next step depends only on the reducible terms, and only up to a common factor. So the rules
//! loop exactly when those come back, which Brent's method notices while keeping one earlier state.

use super::{Instance, Rules};
use crate::algebra::{
    Budget, Error, Monomial, Poly, Rat, Result, Ring, brief, invalid, limits, too_large,
};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

const SHOWN_STEPS: u64 = 8;

#[derive(Clone)]
struct Term {
    coefficient: Rat,
    /// The first instance that applies; 0 where none does.
    instance: usize,
}

type Terms = BTreeMap<Monomial, Term>;

struct Reduction<'a> {
    rules: &'a Rules,
    ring: Option<Ring>,
    reducible: Terms,
    done: Terms,
    /// Steps taken, where one with many or long coefficients counts as several.
    work: u64,
}

impl<'a> Reduction<'a> {
    fn add(&mut self, f: &Poly) {
        for (u, c) in f.terms() {
            let first = self.rules.first_applying(u);
            let terms = if first.is_some() { &mut self.reducible } else { &mut self.done };
            match terms.entry(u.clone()) {
                Entry::Vacant(slot) => {
                    slot.insert(Term { coefficient: c.clone(), instance: first.unwrap_or(0) });
                }
                Entry::Occupied(mut slot) => {
                    let term = slot.get_mut();
                    term.coefficient = f.field().add(&term.coefficient, c);
                    if term.coefficient.is_zero() {
                        slot.remove();
                    }
                }
            }
        }
    }

    fn step(&mut self) -> Result<Option<&'a Instance>> {
        let Some((u, term)) = self.reducible.pop_last() else { return Ok(None) };
        let instance = &self.rules.instances[term.instance];
        let coefficient = term.coefficient;
        self.work += (1 + instance.right.terms().len() as u64 / 4) * (1 + coefficient.bits() / 512);
        self.add(&instance.apply(&u, &coefficient)?);
        Ok(Some(instance))
    }

    fn current(&self) -> Poly {
        let terms = self.reducible.iter().chain(&self.done);
        let terms = terms.map(|(u, term)| (u.clone(), term.coefficient.clone()));
        Poly::from_terms(self.ring, terms.collect())
    }

    /// Whether the reducible terms are the earlier ones, up to a common factor.
    fn repeats(&self, earlier: &Terms) -> bool {
        let (Some(ring), Some(lead), Some(old_lead)) =
            (self.ring, self.reducible.values().next_back(), earlier.values().next_back())
        else {
            return false;
        };
        let product = |a: &Term, b: &Term| ring.field().mul(&a.coefficient, &b.coefficient);
        self.reducible.len() == earlier.len()
            && self.reducible.keys().rev().eq(earlier.keys().rev())
            && self
                .reducible
                .values()
                .zip(earlier.values())
                .all(|(new, old)| product(new, old_lead) == product(old, lead))
    }

    /// Goes round the loop once more, to show it.
    fn looping(mut self, length: u64) -> Result<Error> {
        let mut shown = brief(self.current());
        for _ in 0..length.min(SHOWN_STEPS) {
            let name = self.step()?.map_or("", |instance| &instance.name);
            shown += &format!("\n  -> {}  (by {name})", brief(self.current()));
        }
        let rest = if length > SHOWN_STEPS {
            format!("\n  … and back after {length} steps")
        } else {
            String::new()
        };
        Ok(invalid!("the rules loop, so there is no normal form:\n     {shown}{rest}")
            .hint("`is_decreasing(rules, order)` shows that a system ends"))
    }
}

impl Rules {
    fn reduce(
        &self,
        f: &Poly,
        mut after_step: impl FnMut(&Instance, &Reduction) -> Result<()>,
        budget: &Budget,
    ) -> Result<Poly> {
        let f = f.placed(self.ring)?;
        let mut reduction = Reduction {
            rules: self,
            ring: f.ring(),
            reducible: BTreeMap::new(),
            done: BTreeMap::new(),
            work: 0,
        };
        reduction.add(&f);
        let mut earlier = reduction.reducible.clone();
        let mut since = 0;
        let mut patience = 1;
        while let Some(instance) = reduction.step()? {
            budget.check()?;
            after_step(instance, &reduction)?;
            since += 1;
            if reduction.repeats(&earlier) {
                return Err(reduction.looping(since)?);
            }
            if reduction.work > limits::REWRITING {
                let error = too_large!(
                    "there is no normal form within {} steps; the last gave {}",
                    limits::REWRITING,
                    brief(reduction.current())
                );
                return Err(error.hint("the rules may grow without end; see `is_decreasing`"));
            }
            if since == patience {
                earlier = reduction.reducible.clone();
                since = 0;
                patience *= 2;
            }
        }
        Ok(reduction.current())
    }

    pub fn normal_form(&self, f: &Poly, budget: &Budget) -> Result<Poly> {
        self.reduce(f, |_, _| Ok(()), budget)
    }

    /// The normal form, if it is reached within so much work, which is added to `spent`.
    pub(super) fn early_normal_form(
        &self,
        f: &Poly,
        most: u64,
        spent: &mut u64,
        budget: &Budget,
    ) -> Result<Option<Poly>> {
        let mut work = 0;
        let watch = |_: &Instance, reduction: &Reduction| {
            work = reduction.work;
            if work > most { Err(too_large!("no normal form was reached")) } else { Ok(()) }
        };
        let reached = self.reduce(f, watch, budget).ok();
        *spent += work;
        // A loop or a limit only means that there is no answer, but a stop must be passed on.
        budget.check().map(|()| reached)
    }

    /// The rule and the result of each of the first steps.
    pub fn derivation(
        &self,
        f: &Poly,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<(String, Poly)>> {
        // The cheap pass comes first, so that rules without an end fail before much is stored.
        self.normal_form(f, budget)?;
        let mut steps = Vec::new();
        let record = |instance: &Instance, reduction: &Reduction| {
            if steps.len() < most {
                steps.push((instance.name.to_string(), reduction.current()));
            }
            Ok(())
        };
        self.reduce(f, record, budget)?;
        Ok(steps)
    }
}
