//! Whether every way of rewriting ends.
//!
//! In a polynomial ring it does exactly when some weights make each left side greater than the
//! terms on its right (Reeves and Sturmfels, "A note on polynomial reduction"): a linear program.
//!
//! An exterior algebra has finitely many monomials, so there rewriting ends exactly when no
//! monomial leads back to itself. For along a shortest such cycle nothing can cancel the term that
//! goes round. Weights of any sign rule a cycle out, but rules can end without them, because terms
//! vanish.

use super::Rules;
use crate::algebra::linear::inequalities::{self, Inequality, Solution};
use crate::algebra::{Budget, Monomial, Order, Rat, Result, Ring, too_large};
use rustc_hash::{FxHashMap, FxHashSet};

/// Exterior rules without weights are tried on every monomial, if they have so few variables.
pub const MAX_TRIED_VARIABLES: usize = 16;
/// Up to so many variables, weights that are too large are sought a second time.
const MAX_RETRIED_VARIABLES: usize = 500;

pub enum Termination {
    /// The steps descend in an order that respects products, so critical pairs decide confluence.
    Ordered,
    /// The rules are exterior, and end for no such reason.
    Acyclic,
    Endless,
    /// The rules are exterior, without weights, and have too many variables to try every monomial.
    Unknown,
}

impl Rules {
    pub fn is_decreasing(&self, order: &Order) -> Result<bool> {
        if let Some(ring) = self.ring {
            order.check(ring)?;
        }
        Ok(self.instances.iter().all(|instance| {
            instance.right.terms().iter().all(|(u, _)| order.compare(u, &instance.left).is_lt())
        }))
    }

    /// A term order under which the rules decrease, if there is one.
    pub fn terminating_order(&self, budget: &Budget) -> Result<Option<Order>> {
        if let Some(order) = self.named_order()? {
            return Ok(Some(order));
        }
        let descents = self.descents(budget)?;
        let variables = self.ring.map_or(0, Ring::variables);
        let Some(solution) = inequalities::solve(&descents, variables, budget)? else {
            return Ok(None);
        };
        let mut weights = solution.into_words();
        if weights.is_none() && self.variables().len() <= MAX_RETRIED_VARIABLES {
            let frugal = inequalities::solve_frugally(&descents, variables, budget)?;
            weights = frugal.and_then(Solution::into_words);
        }
        let weights = weights.ok_or_else(|| {
            too_large!("the rules end, but the weights found to show it are not all below 2^64")
                .hint("`is_confluent` has no such limit")
        })?;
        Ok(Some(Order::Weights(weights)))
    }

    pub(super) fn termination(&self, budget: &Budget) -> Result<Termination> {
        if self.named_order()?.is_some() {
            return Ok(Termination::Ordered);
        }
        let descents = self.descents(budget)?;
        let variables = self.ring.map_or(0, Ring::variables);
        if inequalities::solve(&descents, variables, budget)?.is_some() {
            return Ok(Termination::Ordered);
        }
        if !self.is_exterior() {
            return Ok(Termination::Endless);
        }
        let signed: Vec<_> = descents.iter().map(|each| with_any_sign(each, variables)).collect();
        if inequalities::solve(&signed, 2 * variables, budget)?.is_some() {
            return Ok(Termination::Ordered);
        }
        // A cycle that is met early settles the matter for any number of variables.
        let is_small = self.variables().len() <= MAX_TRIED_VARIABLES;
        let starts: Vec<Monomial> = if is_small {
            self.squarefree_monomials().collect()
        } else {
            self.instances.iter().map(|instance| instance.left.clone()).collect()
        };
        Ok(match self.finds_cycle(starts, budget)? {
            true => Termination::Endless,
            false if is_small => Termination::Acyclic,
            false => Termination::Unknown,
        })
    }

    fn named_order(&self) -> Result<Option<Order>> {
        for order in [Order::Lex, Order::Deglex, Order::Grevlex] {
            if self.is_decreasing(&order)? {
                return Ok(Some(order));
            }
        }
        Ok(None)
    }

    /// What weights must satisfy. Lex breaks their ties, so where it agrees a tie is enough.
    fn descents(&self, budget: &Budget) -> Result<Vec<Inequality>> {
        let mut seen = FxHashSet::default();
        let mut descents = Vec::new();
        for instance in &self.instances {
            budget.check()?;
            for (u, _) in instance.right.terms() {
                let lost = instance.left.colon(u);
                let gained = u.colon(&instance.left);
                let above = lost.powers().map(|(variable, power)| (variable, i64::from(power)));
                let below = gained.powers().map(|(variable, power)| (variable, -i64::from(power)));
                let descent = Inequality {
                    form: above.chain(below).collect(),
                    strict: Order::Lex.compare(&instance.left, u).is_le(),
                };
                if seen.insert(descent.clone()) {
                    descents.push(descent);
                }
            }
        }
        Ok(descents)
    }

    /// Every product of distinct variables of the rules, of which there must be few.
    pub(super) fn squarefree_monomials(&self) -> impl Iterator<Item = Monomial> {
        let variables = self.variables();
        (0..1usize << variables.len()).map(move |subset| {
            let places = (0..variables.len()).filter(|place| subset >> place & 1 == 1);
            Monomial::squarefree(places.map(|place| variables[place]))
        })
    }

    /// Depth-first search, which gives up once it has met more monomials than few variables make.
    fn finds_cycle(&self, starts: Vec<Monomial>, budget: &Budget) -> Result<bool> {
        enum Task {
            Enter(Monomial),
            Leave(Monomial),
        }
        let mut on_path: FxHashMap<Monomial, bool> = FxHashMap::default();
        let mut tasks: Vec<Task> = starts.into_iter().map(Task::Enter).collect();
        while let Some(task) = tasks.pop().filter(|_| on_path.len() <= 1 << MAX_TRIED_VARIABLES) {
            budget.check()?;
            match task {
                Task::Leave(u) => _ = on_path.insert(u, false),
                Task::Enter(u) if on_path.get(&u) == Some(&true) => return Ok(true),
                Task::Enter(u) if on_path.contains_key(&u) => {}
                Task::Enter(u) => {
                    on_path.insert(u.clone(), true);
                    tasks.push(Task::Leave(u.clone()));
                    for index in self.applying(&u).flatten() {
                        let result = self.instances[index].apply(&u, &Rat::ONE)?;
                        tasks.extend(result.terms().iter().map(|(v, _)| Task::Enter(v.clone())));
                    }
                }
            }
        }
        Ok(false)
    }
}

/// The same inequality, where each weight is the difference of two unknowns.
fn with_any_sign(inequality: &Inequality, variables: usize) -> Inequality {
    let both =
        |&(variable, factor): &(usize, i64)| [(variable, factor), (variables + variable, -factor)];
    Inequality { form: inequality.form.iter().flat_map(both).collect(), strict: inequality.strict }
}
