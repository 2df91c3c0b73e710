//! What rules reach from a term, by breadth-first search.

use super::seen::Seen;
use super::{Walker, require_term};
use crate::algebra::terms::TermRules;
use crate::algebra::{limits, too_large};
use crate::builtins::adapter::{Callback, Seq};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};

struct Reached {
    term: Value,
    /// The place of the one that it came from.
    parent: Option<usize>,
}

/// What to do with a term that has not been seen before.
enum Verdict {
    Keep,
    Drop,
    /// It is kept, and is the last.
    Stop,
}

/// Each term that is reached and kept, nearest first, and whether the search was stopped. The
/// judge is given a term and its hash.
fn explore(
    machine: &mut Machine,
    starts: Vec<Value>,
    rules: &TermRules,
    judge: impl FnMut(&mut Machine, &Value, u64) -> Outcome<Verdict>,
) -> Outcome<(Vec<Reached>, bool)> {
    let mut walker = Walker::new(machine, rules);
    search(machine, starts, &mut walker, judge)
        .map_err(|problem| walker.stepper.with_firing_rules(problem))
}

fn search<'a, 'p: 'a>(
    machine: &mut Machine<'p>,
    starts: Vec<Value>,
    walker: &mut Walker<'a, 'p>,
    mut judge: impl FnMut(&mut Machine, &Value, u64) -> Outcome<Verdict>,
) -> Outcome<(Vec<Reached>, bool)> {
    let mut seen = Seen::default();
    let mut kept = Vec::new();
    for term in starts {
        machine.poll()?;
        if seen.insert(machine, &term)?.is_some() {
            kept.push(Reached { term, parent: None });
        }
    }
    let mut next = 0;
    while let Some(Reached { term, .. }) = kept.get(next) {
        for step in walker.steps(machine, term, usize::MAX)? {
            machine.poll()?;
            let Some(hash) = seen.insert(machine, &step.result)? else { continue };
            let verdict = judge(machine, &step.result, hash)?;
            if !matches!(verdict, Verdict::Drop) {
                kept.push(Reached { term: step.result, parent: Some(next) });
            }
            if matches!(verdict, Verdict::Stop) {
                return Ok((kept, true));
            }
        }
        if kept.len() as u64 > limits::REWRITING {
            return Err(too_large!("the rules reach more than {} terms", limits::REWRITING)
                .hint("if they grow without end, prune the search with `keep`")
                .into());
        }
        next += 1;
    }
    Ok((kept, false))
}

pub fn closure(
    machine: &mut Machine,
    terms: Seq<Value>,
    rules: &TermRules,
    keep: Callback<fn(Value) -> bool>,
) -> Outcome<Vec<Value>> {
    let starts = terms.to_vec(machine)?;
    let (reached, _) = explore(machine, starts, rules, |machine, term, _| {
        Ok(if keep.call(machine, term.clone())? { Verdict::Keep } else { Verdict::Drop })
    })?;
    machine.sorted(&Value::list(reached.into_iter().map(|entry| entry.term)))
}

pub fn path(
    machine: &mut Machine,
    from: &Value,
    to: &Value,
    rules: &TermRules,
) -> Outcome<Option<Vec<Value>>> {
    require_term(from)?;
    if machine.equal(from, to)? {
        return Ok(Some(vec![from.clone()]));
    }
    let wanted = Seen::default().hash(machine, to)?;
    let (reached, is_found) =
        explore(machine, vec![from.clone()], rules, |machine, term, hash| {
            Ok(if hash == wanted && machine.equal(term, to)? {
                Verdict::Stop
            } else {
                Verdict::Keep
            })
        })?;
    Ok(is_found.then(|| {
        let backwards = std::iter::successors(reached.last(), |entry| reached.get(entry.parent?));
        let mut path: Vec<_> = backwards.map(|entry| entry.term.clone()).collect();
        path.reverse();
        path
    }))
}
