//! Leftmost innermost normal forms, by a stack machine that runs a compiled system.
//!
//! Every node in the heap is normal. A constructor is applied to normal fields, so only its own tree
//! need be asked, and either the node is made or the code of a right side takes its place. The
//! machine keeps its own stacks, so depth costs memory and nothing else.

use super::cycles::{CycleWatch, State};
use super::firing::{RECENT_STEPS, firing};
use super::heap::{Heap, Node, SCRATCH};
use super::program::{CompiledRule, HALT, Instruction, Program, RESUME};
use super::signature::{OPAQUE, Place, Sorting, SymbolId};
use super::transfer::{Seen, Task};
use super::trees::{Branch, Decision, Position};
use super::{Language, Outcome};
use crate::algebra::terms::TermRules;
use crate::algebra::{Budget, Result, limits, too_large};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

/// A comparison this long starts to remember its pairs, in case the terms share their parts.
const SHORT_COMPARISON: usize = 64;

pub(super) struct Normalizer<'a, L: Language> {
    pub program: &'a Program,
    pub language: &'a mut L,
    pub budget: &'a Budget,
    pub sorting: Sorting<'a>,
    pub heap: Heap<L::Value>,
    pub stack: Vec<Node>,
    /// Where to go on when a right side is done.
    pub returns: Vec<u32>,
    pub tasks: Vec<Task<L::Value>>,
    /// The terms of the language that have been normalised, by address and sort.
    pub seen: FxHashMap<(usize, Place), Seen<L::Value>>,
    registers: Vec<Node>,
    steps: u64,
    most_steps: u64,
    /// The rules of the last steps. The limits are checked each time that it has been filled.
    recent: [u32; RECENT_STEPS],
    /// The rule whose guard has been asked and has not answered.
    guard: Option<&'a str>,
    pub cycles: CycleWatch,
}

pub(crate) fn normal_form<L: Language>(
    term: &L::Value,
    rules: &TermRules,
    language: &mut L,
    budget: &Budget,
) -> Outcome<L::Value, L> {
    let program = rules.program();
    let mut normalizer = Normalizer {
        program,
        language,
        budget,
        sorting: Sorting::new(&program.signature, rules.subject.as_ref()),
        heap: Heap::new(program.greatest_arity),
        stack: Vec::with_capacity(16),
        returns: vec![HALT],
        tasks: Vec::with_capacity(16),
        seen: FxHashMap::default(),
        registers: vec![SCRATCH; program.registers.count()],
        steps: 0,
        most_steps: limits::TERM_STEPS,
        recent: [0; RECENT_STEPS],
        guard: None,
        cycles: CycleWatch::default(),
    };
    normalizer.start_reading(term.clone(), normalizer.sorting.root());
    let node = normalizer.run().map_err(|error| normalizer.with_firing_rules(error))?;
    Ok(normalizer.export(node, false)?)
}

impl<'a, L: Language> Normalizer<'a, L> {
    fn run(&mut self) -> Outcome<Node, L> {
        let (code, mut next) = (&self.program.code[..], RESUME);
        loop {
            let instruction = &code[next as usize];
            next += 1;
            match *instruction {
                Instruction::Fetch(position) => self.stack.push(self.at(position)),
                Instruction::FetchTwo(first, second) => {
                    self.stack.extend_from_slice(&[self.at(first), self.at(second)]);
                }
                Instruction::BuildLast { symbol, arity } => {
                    self.build(symbol, arity as usize);
                    self.make_room()?;
                    next = self.returns.pop().unwrap_or(HALT);
                }
                Instruction::Copy(depth) => {
                    self.stack.push(self.stack[self.stack.len() - depth as usize]);
                }
                Instruction::Tuck(depth) => self.tuck(depth as usize),
                Instruction::Discard { count, above } => {
                    let end = self.stack.len() - count as usize;
                    for place in end - above as usize..end {
                        self.stack[place] = self.stack[place + count as usize];
                    }
                    self.stack.truncate(end);
                }
                Instruction::Build { symbol, arity } => {
                    self.build(symbol, arity as usize);
                }
                Instruction::Reduce { symbol, arity, tree, is_last } => {
                    self.make_room()?;
                    if let Some(entry) = self.fire(tree, arity as usize, next)? {
                        if !is_last {
                            self.returns.push(next);
                        }
                        next = entry;
                    } else {
                        self.build(symbol, arity as usize);
                    }
                }
                Instruction::Compute { part, is_last } => {
                    if !is_last {
                        self.returns.push(next);
                    }
                    next = self.compute(part)?;
                }
                Instruction::Return => {
                    self.make_room()?;
                    next = self.returns.pop().unwrap_or(HALT);
                }
                Instruction::Resume => next = self.resume_reading()?,
                Instruction::Halt => return Ok(self.stack[0]),
            }
        }
    }

    #[inline(always)]
    fn at(&self, position: Position) -> Node {
        self.heap.field(self.registers[position.parent as usize], position.field)
    }

    #[inline(never)]
    fn tuck(&mut self, depth: usize) {
        let height = self.stack.len();
        self.stack.insert(height - depth, self.stack[height - 1]);
    }

    /// Replaces the fields on top of the stack by their node.
    #[inline(always)]
    pub fn build(&mut self, symbol: SymbolId, arity: usize) -> Node {
        let fields = self.stack.len() - arity;
        let node = self.heap.add(symbol, &self.stack[fields..]);
        if let Some(first) = self.stack.get_mut(fields) {
            *first = node;
            self.stack.truncate(fields + 1);
        } else {
            self.stack.push(node);
        }
        node
    }

    /// If a rule of the tree applies to the fields on top of the stack, takes them off and returns
    /// the address of its right side. `next` is the address after the instruction that asks.
    #[inline(always)]
    pub fn fire(&mut self, mut branch: Branch, arity: usize, next: u32) -> Outcome<Option<u32>, L> {
        let (program, fields) = (self.program, self.stack.len() - arity);
        self.heap.lay_out(&self.stack[fields..]);
        loop {
            match program.first.forest.at(branch) {
                Decision::Switch { position, register, cases } => {
                    let node = self.at(*position);
                    self.registers[*register as usize] = node;
                    branch = cases.branch(self.heap.symbol(node));
                }
                Decision::Certain { row, target } => {
                    self.count_step(*row, next)?;
                    self.stack.truncate(fields);
                    return Ok(Some(*target));
                }
                Decision::Candidate { row, otherwise } => {
                    let rule = &program.rules[*row as usize];
                    if self.conditions_hold(rule)? {
                        self.count_step(*row, next)?;
                        self.stack.truncate(fields);
                        return Ok(Some(rule.entry));
                    }
                    branch = *otherwise;
                }
                Decision::NoMatch => return Ok(None),
            }
        }
    }

    #[inline(always)]
    fn count_step(&mut self, rule: u32, next: u32) -> Result<()> {
        let place = (self.steps % RECENT_STEPS as u64) as usize;
        self.recent[place] = rule;
        self.steps += 1;
        if place == RECENT_STEPS - 1 { self.check_limits(next) } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn check_limits(&mut self, next: u32) -> Result<()> {
        let now = State { next, stack: &self.stack, returns: &self.returns };
        if self.cycles.has_come_back(&now, &self.heap, &self.program.signature.arities) {
            return Err(too_large!("there is no normal form: a term has led back to itself")
                .hint("`closure` and `path` can search with rules that do not end"));
        }
        if self.steps > self.most_steps {
            return Err(too_large!("there is no normal form after {} steps", self.most_steps)
                .hint("`is_decreasing(rules, order)` shows that a system ends"));
        }
        // A stack that is nearly full is about to double.
        for stack in [&self.stack, &self.returns] {
            if stack.capacity() - stack.len() < RECENT_STEPS {
                self.budget.reserve(stack.len() as u64, size_of::<u32>())?;
            }
        }
        self.budget.check()
    }

    fn with_firing_rules(&self, error: L::Error) -> L::Error {
        let recent = &self.recent[..self.steps.min(RECENT_STEPS as u64) as usize];
        let names = recent.iter().map(|&rule| &*self.program.rules[rule as usize].source.name);
        match firing(names, self.guard) {
            Some(remark) => L::remark_on_limit(error, &remark),
            None => error,
        }
    }

    #[inline(never)]
    fn conditions_hold(&mut self, rule: &'a CompiledRule) -> Outcome<bool, L> {
        for &(first, again) in &rule.repeats {
            if !self.equal(self.at(first), self.at(again))? {
                return Ok(false);
            }
        }
        let Some(guard) = &rule.source.guard else { return Ok(true) };
        for &parameter in &guard.parameters {
            self.give_value(self.at(rule.parameters[parameter]), self.program.computes_terms)?;
        }
        let (heap, registers) = (&self.heap, &self.registers);
        let arguments = guard.parameters.iter().filter_map(|&parameter| {
            let Position { parent, field } = rule.parameters[parameter];
            heap.value(heap.field(registers[parent as usize], field)).cloned()
        });
        self.cycles.forget();
        self.guard = Some(&rule.source.name);
        let answer = self.language.compute(&rule.source, guard, arguments)?;
        self.guard = None;
        Ok(L::is_true(&answer))
    }

    /// Evaluates a part on the arguments on top of the stack, and returns where to go on.
    #[inline(never)]
    fn compute(&mut self, part: u32) -> Outcome<u32, L> {
        self.cycles.forget();
        let (rule, part, place) = &self.program.computed[part as usize];
        let first = self.stack.len() - part.parameters.len();
        for argument in first..self.stack.len() {
            self.give_value(self.stack[argument], self.program.computes_terms)?;
        }
        let arguments = self.stack.drain(first..).filter_map(|node| self.heap.value(node).cloned());
        let value = self.language.compute(rule, part, arguments)?;
        self.heap.charge(L::own_bytes(&value));
        if L::parts(&value).is_none() {
            self.push_leaf(value);
            self.make_room()?;
            return Ok(self.returns.pop().unwrap_or(HALT));
        }
        self.start_reading(value, *place);
        Ok(RESUME)
    }

    fn equal(&mut self, left: Node, right: Node) -> Outcome<bool, L> {
        let mut waiting: SmallVec<[_; 16]> = smallvec![(left, right)];
        let (mut compared, mut count) = (FxHashSet::default(), 0usize);
        while let Some((left, right)) = waiting.pop() {
            self.budget.check()?;
            count = count.saturating_add(1);
            if left == right || count > SHORT_COMPARISON && !compared.insert((left, right)) {
                continue;
            }
            let symbol = self.heap.symbol(left);
            if symbol == OPAQUE || self.heap.symbol(right) == OPAQUE {
                let keeps = self.program.computes_terms;
                let (left, right) = (self.export(left, keeps)?, self.export(right, keeps)?);
                if !self.language.equal(&left, &right)? {
                    return Ok(false);
                }
            } else if symbol == self.heap.symbol(right) {
                let fields = (0..self.program.signature.arities[symbol as usize]).rev();
                waiting
                    .extend(fields.map(|i| (self.heap.field(left, i), self.heap.field(right, i))));
            } else {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// This may move every node, so only the stack and `seen` may hold any.
    #[inline(always)]
    pub fn make_room(&mut self) -> Result<()> {
        if self.heap.is_full() { self.collect() } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn collect(&mut self) -> Result<()> {
        self.cycles.forget();
        let mut collection = self.heap.collection(&self.program.signature.arities);
        for node in &mut self.stack {
            *node = collection.keep(*node);
        }
        for seen in self.seen.values() {
            if seen.was_rewritten && L::is_shared(&seen.term) {
                collection.keep(seen.node);
            }
        }
        collection.follow_fields(self.budget)?;
        self.seen.retain(|_, seen| collection.moved(seen.node).map(|to| seen.node = to).is_some());
        self.seen.shrink_to(4 * self.seen.len());
        collection.finish(self.stack.len() + self.seen.len(), self.budget)
    }
}
