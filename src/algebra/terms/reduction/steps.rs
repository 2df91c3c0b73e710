//! Single steps, on the language's own values, since each result is wanted as one.
//!
//! A step copies the path from the root to its redex and shares the rest. The subterms found to be
//! normal are remembered, so that the next step does not search them again.

use super::firing::Trace;
use super::program::{CompiledRule, Program};
use super::signature::{OPAQUE, Place, Sorting, SymbolId};
use super::trees::{Decision, Position};
use super::{Language, Outcome};
use crate::algebra::Budget;
use crate::algebra::deeper;
use crate::algebra::terms::{Computed, Side, TermRule, TermRules};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

pub struct Step<'a, V> {
    pub rule: &'a TermRule,
    /// The fields that lead from the root to the redex.
    pub path: Vec<usize>,
    pub result: V,
}

pub(crate) struct Stepper<'a, L: Language> {
    program: &'a Program,
    sorting: Sorting<'a>,
    budget: &'a Budget,
    /// By address and sort. They are held so that their addresses are not used again.
    normal: FxHashMap<(usize, Place), L::Value>,
    trace: Trace<'a>,
}

/// A term on the way from the root to the one being searched.
struct Ancestor<'v, V> {
    term: &'v V,
    place: Place,
    fields_begun: usize,
    /// The number of steps that had been found before it.
    earlier_steps: usize,
}

fn fields_of<L: Language>(term: &L::Value) -> &[L::Value] {
    L::parts(term).map_or(&[], |(_, fields)| fields)
}

impl<'a, L: Language> Stepper<'a, L> {
    pub fn new(rules: &'a TermRules, budget: &'a Budget) -> Self {
        let program = rules.program();
        let sorting = Sorting::new(&program.signature, rules.subject.as_ref());
        Stepper { program, sorting, budget, normal: FxHashMap::default(), trace: Trace::default() }
    }

    /// Adds the rules that were at work to an error that comes of a limit.
    pub fn with_firing_rules(&self, error: L::Error) -> L::Error {
        match self.trace.remark() {
            Some(remark) => L::remark_on_limit(error, &remark),
            None => error,
        }
    }

    /// The steps from a term, but no more than `most`: leftmost innermost first, and then by rule.
    pub fn steps(
        &mut self,
        term: &L::Value,
        most: usize,
        language: &mut L,
    ) -> Outcome<Vec<Step<'a, L::Value>>, L> {
        let (mut steps, mut ancestors) = (Vec::new(), Vec::new());
        let mut entering = Some((term, self.sorting.root()));
        while steps.len() < most {
            self.budget.check()?;
            if let Some((term, place)) = entering.take()
                && let Some((constructor, _)) = L::parts(term)
            {
                let place = self.sorting.settle(place, constructor)?;
                if !self.normal.contains_key(&(L::address(term), place)) {
                    let earlier_steps = steps.len();
                    ancestors.push(Ancestor { term, place, fields_begun: 0, earlier_steps });
                }
            }
            let Some(last) = ancestors.last_mut() else { break };
            let Ancestor { term, place, fields_begun, earlier_steps } = *last;
            let Some((constructor, fields)) = L::parts(term) else { break };
            if let Some(field) = fields.get(fields_begun) {
                last.fields_begun += 1;
                entering =
                    Some((field, self.sorting.field(place, constructor.variant, fields_begun)));
                continue;
            }
            ancestors.pop();
            for (rule, reduct) in self.reducts(term, place, most - steps.len(), language)? {
                let path = ancestors.iter().map(|ancestor| ancestor.fields_begun - 1).collect();
                steps.push(Step { rule, path, result: self.replaced(&ancestors, reduct)? });
            }
            if steps.len() == earlier_steps {
                self.normal.insert((L::address(term), place), term.clone());
            }
        }
        Ok(steps)
    }

    /// The root, with a new term where its ancestors lead.
    fn replaced(
        &self,
        ancestors: &[Ancestor<L::Value>],
        mut new: L::Value,
    ) -> Outcome<L::Value, L> {
        for ancestor in ancestors.iter().rev() {
            self.budget.check()?;
            let Some((constructor, fields)) = L::parts(ancestor.term) else { continue };
            let (before, after) = fields.split_at(ancestor.fields_begun);
            let before = before[..before.len() - 1].iter().cloned();
            new = L::term(constructor, before.chain([new]).chain(after.iter().cloned()));
        }
        Ok(new)
    }

    fn symbol(&self, value: &L::Value, place: Place) -> SymbolId {
        match (L::parts(value), place) {
            (Some((constructor, _)), Place::Known(first)) => {
                first + constructor.variant as SymbolId
            }
            (Some(_), _) => OPAQUE,
            (None, _) => L::to_literal(value)
                .and_then(|literal| self.program.signature.literals.get(&literal).copied())
                .unwrap_or(OPAQUE),
        }
    }

    /// The rules that apply at the root of a term, with their results.
    fn reducts(
        &mut self,
        term: &L::Value,
        place: Place,
        most: usize,
        language: &mut L,
    ) -> Outcome<Vec<(&'a TermRule, L::Value)>, L> {
        let program = self.program;
        let trees = program.every();
        let mut branch = trees.roots[self.symbol(term, place) as usize];
        let mut registers: SmallVec<[_; 16]> = smallvec![(term, place); program.registers.count()];
        let mut reducts = Vec::new();
        while reducts.len() < most {
            branch = match trees.forest.at(branch) {
                Decision::NoMatch | Decision::Certain { .. } => break,
                Decision::Switch { position, register, cases } => {
                    let (parent, place) = registers[position.parent as usize];
                    let Some((constructor, fields)) = L::parts(parent) else { break };
                    let field = position.field as usize;
                    let place = self.sorting.field(place, constructor.variant, field);
                    registers[*register as usize] = (&fields[field], place);
                    cases.branch(self.symbol(&fields[field], place))
                }
                Decision::Candidate { row, otherwise } => {
                    let rule = &program.rules[*row as usize];
                    let at = |Position { parent, field }| {
                        &fields_of::<L>(registers[parent as usize].0)[field as usize]
                    };
                    if let Some(reduct) = apply(rule, at, language, &mut self.trace)? {
                        reducts.push((&*rule.source, reduct));
                    }
                    *otherwise
                }
            };
        }
        Ok(reducts)
    }
}

/// The right side of a rule whose tests have passed, if its conditions hold.
fn apply<'a, 'v, L: Language<Value: 'v>>(
    rule: &'a CompiledRule,
    at: impl Fn(Position) -> &'v L::Value,
    language: &mut L,
    trace: &mut Trace<'a>,
) -> Outcome<Option<L::Value>, L> {
    for &(first, again) in &rule.repeats {
        if !language.equal(at(first), at(again))? {
            return Ok(None);
        }
    }
    let values = rule.parameters.iter().map(|&position| at(position)).collect();
    let mut instance = Instance { rule: &rule.source, values, language };
    if let Some(guard) = &rule.source.guard {
        trace.guard = Some(&rule.source.name);
        let answer = instance.compute(guard)?;
        trace.guard = None;
        if !L::is_true(&answer) {
            return Ok(None);
        }
    }
    trace.record(&rule.source.name);
    instance.build(&rule.source.right).map(Some)
}

/// A rule with values for its parameters.
struct Instance<'a, L: Language> {
    rule: &'a TermRule,
    values: SmallVec<[&'a L::Value; 8]>,
    language: &'a mut L,
}

impl<L: Language> Instance<'_, L> {
    fn compute(&mut self, part: &Computed) -> Outcome<L::Value, L> {
        let arguments = part.parameters.iter().map(|&index| self.values[index].clone());
        self.language.compute(self.rule, part, arguments)
    }

    fn build(&mut self, side: &Side) -> Outcome<L::Value, L> {
        match side {
            Side::Parameter(index) => Ok(self.values[*index].clone()),
            Side::Literal(literal) => Ok(L::from_literal(literal)),
            Side::Computed(part) => self.compute(part),
            Side::Apply(symbol, fields) => {
                let fields = fields.iter().map(|field| deeper(|| self.build(field)));
                let fields = fields.collect::<Outcome<SmallVec<[_; 3]>, L>>()?;
                Ok(L::term(symbol.constructor(), fields.into_iter()))
            }
        }
    }
}
