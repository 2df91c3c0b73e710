//! Knuth–Bendix completion, with the inference rules of Baader and Nipkow, §7.2.
//!
//! The smallest waiting equation is normalised and made a rule. That rule reduces the others, and
//! later its critical pairs wait in turn. There are finitely many equations of each size, so none
//! waits for ever. A pair waits as the place of its overlap, and is forgotten if either rule goes,
//! since only the pairs of the rules that stay must join. It is also needless if a rule
//! applies strictly inside its inner redex: it then follows from smaller ones (the prime
//! superpositions of Kapur, Musser and Narendran).

use super::comparison::Comparison;
use super::index::Index;
use super::overlaps::{self, Superposition};
use super::rewriter::Rewriter;
use super::signature::Signature;
use super::story::Story;
use super::term::Pair;
use crate::algebra::{Cause, Error, Result, invalid, too_large};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};
use std::fmt;
use std::sync::Arc;

/// The rules and the postponed equations at any one time.
const MOST_RULES: usize = 5_000;
const MOST_WAITING: usize = 2_000_000;
/// A rule is overlapped after the equations of up to so many times its size. Many rules are gone
/// by then.
const PATIENCE: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Overlap {
    outer: usize,
    inner: usize,
    position: usize,
}

impl fmt::Display for Overlap {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Pair of ({}) and ({})", self.outer + 1, self.inner + 1)
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    /// With the words that introduce it.
    Stated(Box<(String, Pair)>),
    Overlap(Overlap),
    /// A rule whose critical pairs are yet to be formed.
    Rule(usize),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    size: usize,
    arrival: u64,
    source: Source,
}

pub struct Completion<'a> {
    comparison: &'a Comparison<'a>,
    signature: &'a Signature,
    rewriter: Rewriter<'a>,
    /// The numbers of the rules that are still there.
    living: Vec<usize>,
    /// Those of them that have been overlapped with one another.
    overlapped: Vec<usize>,
    waiting: BinaryHeap<Reverse<Waiting>>,
    arrivals: u64,
    /// Normal equations with incomparable sides. Each comes back when a new rule reduces it.
    postponed: BTreeSet<Pair>,
    story: Story,
}

impl<'a> Completion<'a> {
    pub fn new(comparison: &'a Comparison<'a>, story: Story) -> Completion<'a> {
        Completion {
            comparison,
            signature: comparison.signature,
            rewriter: Rewriter::new(comparison.signature, comparison.budget),
            living: Vec::new(),
            overlapped: Vec::new(),
            waiting: BinaryHeap::new(),
            arrivals: 0,
            postponed: BTreeSet::new(),
            story,
        }
    }

    /// Goes on until nothing waits, or the story is over.
    pub fn run(&mut self, equations: impl Iterator<Item = (Arc<str>, Pair)>) -> Result<()> {
        for (name, equation) in equations {
            self.wait_stated(format!("Given as {name}"), equation);
        }
        while !self.story.is_over()
            && let Some(Reverse(next)) = self.waiting.pop()
        {
            self.take_up(next.source).map_err(|error| self.with_progress(error))?;
        }
        if self.is_finished() {
            self.story.tell(|| "Every critical pair joins. The rules, sorted and named:".into());
        }
        Ok(())
    }

    pub fn is_finished(&self) -> bool {
        self.waiting.is_empty() && self.postponed.is_empty()
    }

    pub fn into_rules(self) -> Result<Vec<Pair>> {
        let Some(equation) = self.smallest_postponed() else {
            return Ok(self.rewriter.rules().cloned().collect());
        };
        Err(invalid!("the equation {equation} cannot be oriented").hint(
            "it follows from the rules, and neither side is greater in this order\n\
             another order may do, but none orients a law such as commutativity, \
             or sides that each have a variable of their own",
        ))
    }

    pub fn into_story(self) -> Story {
        self.story
    }

    fn wait(&mut self, size: usize, source: Source) {
        self.arrivals += 1;
        self.waiting.push(Reverse(Waiting { size, arrival: self.arrivals, source }));
    }

    fn wait_stated(&mut self, introduction: String, equation: Pair) {
        self.wait(equation.size(), Source::Stated(Box::new((introduction, equation))));
    }

    /// None if the rules do not overlap there, or if their pair is needless.
    fn critical_pair(&mut self, overlap: Overlap) -> Result<Option<Pair>> {
        let rules = self.rewriter.rule(overlap.outer).zip(self.rewriter.rule(overlap.inner));
        let Some((outer, inner)) = rules else {
            self.story.tell(|| format!("{overlap}: needless, as one of them is gone"));
            return Ok(None);
        };
        let (outer, inner) = (outer.clone(), inner.clone());
        let budget = self.comparison.budget;
        let Some(found) = Superposition::of(&outer, &inner, overlap.position, budget)? else {
            return Ok(None);
        };
        if self.rewriter.is_reducible_below_root(&found.inner_redex(self.signature)?) {
            self.story.tell(|| format!("{overlap}: needless, as a rule applies further inside"));
            return Ok(None);
        }
        found.critical_pair(self.signature).map(Some)
    }

    fn take_up(&mut self, source: Source) -> Result<()> {
        self.comparison.budget.check()?;
        let (introduction, equation) = match source {
            Source::Rule(number) => return self.overlap(number),
            Source::Stated(stated) => *stated,
            Source::Overlap(overlap) => {
                let Some(pair) = self.critical_pair(overlap)? else { return Ok(()) };
                (overlap.to_string(), pair)
            }
        };
        let signature = self.signature;
        let opening = || format!("{introduction}: {}", signature.brief(&equation, "="));
        let normal = self.rewriter.normal_pair(&equation)?;
        if normal.is_trivial() {
            self.story.tell(|| format!("{} joins", opening()));
            return Ok(());
        }
        self.story.tell(opening);
        if self.living.len() + self.postponed.len() >= MOST_RULES {
            return Err(too_large!("completion can hold at most {MOST_RULES} rules and equations"));
        }
        normal.check_depth()?;
        let turned = normal.turned();
        if self.comparison.is_greater(&normal.left, &normal.right)? {
            self.add_rule(normal)
        } else if self.comparison.is_greater(&turned.left, &turned.right)? {
            self.add_rule(turned)
        } else {
            let shown = || signature.brief(&normal, "=");
            self.story.tell(|| format!("    postpone {}, as neither side is greater", shown()));
            if !self.postponed.contains(&turned) {
                self.postponed.insert(normal);
            }
            Ok(())
        }
    }

    fn add_rule(&mut self, rule: Pair) -> Result<()> {
        let signature = self.signature;
        let new = self.rewriter.add(rule.clone());
        self.story.tell(|| format!("    add ({}) {}", new + 1, signature.brief(&rule, "->")));
        let mut alone = Index::new();
        alone.insert(&rule.left, new);
        self.reduce_rules(&mut alone)?;
        self.revive_postponed(&mut alone)?;
        self.living.push(new);
        self.wait(PATIENCE * rule.size(), Source::Rule(new));
        Ok(())
    }

    fn overlap(&mut self, new: usize) -> Result<()> {
        if self.rewriter.rule(new).is_none() {
            return Ok(());
        }
        self.overlapped.push(new);
        for other in self.overlapped.clone() {
            self.comparison.budget.check()?;
            self.add_pairs(other, new)?;
            if other != new {
                self.add_pairs(new, other)?;
            }
        }
        Ok(())
    }

    /// A rule whose left side the new one reduces is an equation again.
    fn reduce_rules(&mut self, new: &mut Index) -> Result<()> {
        for number in self.living.clone() {
            self.comparison.budget.check()?;
            let Some(rule) = self.rewriter.rule(number) else { continue };
            let label = number + 1;
            if new.matches_inside(&rule.left) {
                self.story.tell(|| format!("    take back ({label}), whose left side it rewrites"));
                self.living.retain(|&own| own != number);
                self.overlapped.retain(|&own| own != number);
                if let Some(rule) = self.rewriter.remove(number) {
                    self.wait_stated(format!("Formerly ({label})"), rule);
                }
            } else if new.matches_inside(&rule.right) {
                self.rewriter.normalise_right_side(number)?;
                if let Some(rule) = self.rewriter.rule(number) {
                    let shown = || self.signature.brief(rule, "->");
                    self.story.tell(|| format!("    ({label}) becomes {}", shown()));
                }
            }
        }
        Ok(())
    }

    fn revive_postponed(&mut self, new: &mut Index) -> Result<()> {
        let mut reducible = Vec::new();
        for equation in &self.postponed {
            self.comparison.budget.check()?;
            if new.matches_inside(&equation.left) || new.matches_inside(&equation.right) {
                reducible.push(equation.clone());
            }
        }
        for equation in reducible {
            self.postponed.remove(&equation);
            self.wait_stated("Postponed before".into(), equation);
        }
        Ok(())
    }

    fn add_pairs(&mut self, outer: usize, inner: usize) -> Result<()> {
        let rules = self.rewriter.rule(outer).zip(self.rewriter.rule(inner));
        let Some((outer_rule, inner_rule)) = rules else { return Ok(()) };
        let positions: Vec<_> =
            overlaps::candidates(outer_rule, inner_rule, outer < inner).collect();
        for position in positions {
            let overlap = Overlap { outer, inner, position };
            let Some(pair) = self.critical_pair(overlap)? else { continue };
            let normal = self.rewriter.normal_pair(&pair)?;
            if normal.is_trivial() {
                let shown = || self.signature.brief(&pair, "=");
                self.story.tell(|| format!("{overlap}: {} joins", shown()));
            } else if self.waiting.len() < MOST_WAITING {
                self.wait(normal.size(), Source::Overlap(overlap));
            } else {
                return Err(too_large!("at most {MOST_WAITING} critical pairs can wait"));
            }
        }
        Ok(())
    }

    fn smallest_postponed(&self) -> Option<String> {
        let smallest = self.postponed.iter().min_by_key(|equation| equation.size())?;
        Some(self.signature.brief(smallest, "="))
    }

    /// Adds to a limit what was going on, since a completion that diverges shows a pattern.
    fn with_progress(&self, error: Error) -> Error {
        if error.0.cause != Cause::Limit {
            return error;
        }
        let mut lines = vec!["completion need not end, and another order may do better".into()];
        if let Some(newest) = self.rewriter.rules().next_back() {
            let (count, newest) =
                (self.rewriter.rules().count(), self.signature.brief(newest, "->"));
            lines.push(format!("its newest rule, of {count}, was {newest}"));
        }
        lines.extend(self.smallest_postponed().map(|own| format!("it could not orient {own}")));
        lines.extend(error.0.hint.clone());
        error.hint(lines.join("\n"))
    }
}
