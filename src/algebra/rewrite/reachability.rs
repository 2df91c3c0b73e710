//! What rules reach from a monomial, by breadth-first search. Signs are ignored, zeros dropped.

use super::Rules;
use crate::algebra::monomial::sort_listing;
use crate::algebra::{Budget, Error, Monomial, Rat, Result, brief, invalid, limits, too_large};
use rustc_hash::FxHashSet;

struct Reached {
    monomial: Monomial,
    /// The place of the one that it came from.
    parent: Option<usize>,
}

impl Rules {
    /// The result of each step from u, with the rule's name.
    pub fn steps(&self, u: &Monomial) -> Result<Vec<(&str, Monomial)>> {
        let mut steps = Vec::new();
        for instance in self.applying(u).flatten().map(|index| &self.instances[index]) {
            let result = instance.apply(u, &Rat::ONE)?;
            match (result.terms(), result.ring()) {
                ([(v, c)], _) if c.is_one() || result.field().neg(c).is_one() => {
                    steps.push((&*instance.name, v.clone()))
                }
                ([_, ..], Some(ring)) => {
                    let error = invalid!(
                        "the rule `{}` turns {} into {}, which is no monomial",
                        instance.name,
                        u.shown(ring),
                        brief(&result)
                    );
                    return Err(error.hint("`normal_form` and `derivation` rewrite polynomials"));
                }
                _ => {}
            }
        }
        Ok(steps)
    }

    pub fn successors(&self, u: &Monomial) -> Result<Vec<Monomial>> {
        let mut successors = self.steps(u)?.into_iter().map(|(_, v)| v).collect();
        sort_listing(&mut successors);
        Ok(successors)
    }

    /// Each monomial reached, nearest first.
    /// `keep` is asked once about each new monomial. The search ends early at `goal`.
    fn explore<E: From<Error>>(
        &self,
        starts: Vec<Monomial>,
        goal: Option<&Monomial>,
        mut keep: impl FnMut(&Monomial) -> std::result::Result<bool, E>,
        budget: &Budget,
    ) -> std::result::Result<Vec<Reached>, E> {
        let mut seen: FxHashSet<Monomial> = starts.iter().cloned().collect();
        let mut kept: Vec<_> =
            starts.into_iter().map(|monomial| Reached { monomial, parent: None }).collect();
        for next in 0.. {
            budget.check()?;
            if next == kept.len() || goal.is_some_and(|goal| seen.contains(goal)) {
                break;
            }
            for (_, v) in self.steps(&kept[next].monomial)? {
                if !seen.contains(&v) {
                    if keep(&v)? {
                        kept.push(Reached { monomial: v.clone(), parent: Some(next) });
                    }
                    seen.insert(v);
                }
            }
            if kept.len() as u64 > limits::REWRITING {
                return Err(too_large!(
                    "the rules reach more than {} monomials",
                    limits::REWRITING
                )
                .hint("if they grow without end, prune the search with `keep`")
                .into());
            }
        }
        Ok(kept)
    }

    /// The starting monomials, and all that they reach through monomials that are kept.
    pub fn closure<E: From<Error>>(
        &self,
        starts: Vec<Monomial>,
        keep: impl FnMut(&Monomial) -> std::result::Result<bool, E>,
        budget: &Budget,
    ) -> std::result::Result<Vec<Monomial>, E> {
        let explored = self.explore(starts, None, keep, budget)?;
        let mut reached = explored.into_iter().map(|entry| entry.monomial).collect();
        sort_listing(&mut reached);
        Ok(reached)
    }

    /// A shortest chain of steps, with both its ends.
    pub fn path(
        &self,
        from: &Monomial,
        to: &Monomial,
        budget: &Budget,
    ) -> Result<Option<Vec<Monomial>>> {
        let reached = self.explore(vec![from.clone()], Some(to), |_| Result::Ok(true), budget)?;
        let Some(end) = reached.iter().rposition(|entry| entry.monomial == *to) else {
            return Ok(None);
        };
        let backwards = std::iter::successors(Some(end), |&place| reached[place].parent);
        let mut path: Vec<_> = backwards.map(|place| reached[place].monomial.clone()).collect();
        path.reverse();
        Ok(Some(path))
    }
}
