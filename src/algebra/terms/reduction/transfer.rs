//! Brings the language's terms into the heap, normalising them on the way, and takes them out.
//!
//! A term that is held in several places is read once. A node remembers the value that it came from
//! or was turned into, so sharing survives both ways and an unchanged part is not copied.

use super::heap::Node;
use super::normalizer::Normalizer;
use super::program::{HALT, RESUME};
use super::signature::{Meaning, OPAQUE, Place, SymbolId};
use super::{Language, Outcome};
use crate::algebra::{Result, invalid};
use smallvec::{SmallVec, smallvec};

/// What is left to do of reading a value. Each leaves a normal form on top of the stack.
pub enum Task<V> {
    /// A term of which so many fields are on the stack.
    Read { term: V, place: Place, fields_done: u32, is_shared: bool },
    /// Notes that the top of the stack is this term's normal form.
    Remember(V, Place),
    /// Starts on a whole value.
    Start(V, Place),
    /// Goes back to the code that asked for the value.
    Finish,
}

pub struct Seen<V> {
    /// Held so that its address is not used again.
    pub term: V,
    pub node: Node,
    /// If so, the node is kept for as long as the term can come up again.
    pub was_rewritten: bool,
}

impl<L: Language> Normalizer<'_, L> {
    pub fn start_reading(&mut self, value: L::Value, place: Place) {
        self.tasks.extend([Task::Finish, Task::Start(value, place)]);
    }

    /// Reads until a rule fires or the value is done, and returns the address to go on at.
    #[inline(never)]
    pub fn resume_reading(&mut self) -> Outcome<u32, L> {
        self.cycles.forget();
        loop {
            self.budget.check()?;
            self.make_room()?;
            match self.tasks.pop() {
                None | Some(Task::Finish) => return Ok(self.returns.pop().unwrap_or(HALT)),
                Some(Task::Start(value, place)) => self.enter(value, place, false)?,
                Some(Task::Remember(term, place)) => self.remember(term, place, true),
                Some(Task::Read { term, place, fields_done, is_shared }) => {
                    let Some((constructor, fields)) = L::parts(&term) else { continue };
                    let (variant, index) = (constructor.variant, fields_done as usize);
                    if let Some(field) = fields.get(index) {
                        let (field_is_shared, field) = (L::is_shared(field), field.clone());
                        let fields_done = fields_done + 1;
                        self.tasks.push(Task::Read { term, place, fields_done, is_shared });
                        let place = self.sorting.field(place, variant, index);
                        self.enter(field, place, field_is_shared)?;
                    } else if let Some(entry) = self.leave(term, place, is_shared)? {
                        return Ok(entry);
                    }
                }
            }
        }
    }

    pub fn push_leaf(&mut self, value: L::Value) {
        let literals = &self.program.signature.literals;
        let literal = if literals.is_empty() { None } else { L::to_literal(&value) };
        let symbol = literal.and_then(|literal| literals.get(&literal).copied());
        let node = self.build(symbol.unwrap_or(OPAQUE), 0);
        self.heap.set_value(node, value);
    }

    fn enter(&mut self, term: L::Value, place: Place, is_shared: bool) -> Result<()> {
        let Some((constructor, _)) = L::parts(&term) else {
            self.push_leaf(term);
            return Ok(());
        };
        let place = self.sorting.settle(place, constructor)?;
        let may_be_seen = is_shared || self.program.computes_terms;
        if may_be_seen && let Some(seen) = self.seen.get(&(L::address(&term), place)) {
            self.stack.push(seen.node);
            return Ok(());
        }
        if self.tasks.capacity() - self.tasks.len() < 2 {
            self.budget.reserve(self.tasks.len() as u64, size_of::<Task<L::Value>>())?;
        }
        self.tasks.push(Task::Read { term, place, fields_done: 0, is_shared });
        Ok(())
    }

    /// Applies a term's constructor to the normal forms of its fields. If a rule fires, returns the
    /// address of its right side.
    fn leave(&mut self, term: L::Value, place: Place, is_shared: bool) -> Outcome<Option<u32>, L> {
        let Some((constructor, fields)) = L::parts(&term) else { return Ok(None) };
        let first_field = self.stack.len() - fields.len();
        let is_unchanged = fields.iter().zip(&self.stack[first_field..]).all(|(field, &node)| {
            self.heap.value(node).is_some_and(|value| L::address(value) == L::address(field))
        });
        if let Place::Known(first) = place {
            let symbol = first + constructor.variant as SymbolId;
            let tree = self.program.first.roots[symbol as usize];
            if let Some(entry) = self.fire(tree, fields.len(), RESUME)? {
                if is_shared {
                    self.tasks.push(Task::Remember(term, place));
                }
                // At the root there is nothing to come back for, so a loop needs no stack.
                if self.tasks.pop_if(|task| matches!(task, Task::Finish)).is_none() {
                    self.returns.push(RESUME);
                }
                return Ok(Some(entry));
            }
            let node = self.build(symbol, fields.len());
            if is_unchanged {
                self.heap.set_value(node, term.clone());
            }
        } else {
            // No rule knows this sort, so the term can stay outside the heap.
            let value = if is_unchanged {
                term.clone()
            } else {
                let nodes = self.stack.split_off(first_field);
                let values = nodes.into_iter().map(|node| self.export(node, false));
                L::term(constructor, values.collect::<Result<Vec<_>>>()?.into_iter())
            };
            self.stack.truncate(first_field);
            self.push_leaf(value);
        }
        if is_shared || is_unchanged && self.program.computes_terms {
            self.remember(term, place, !is_unchanged || !matches!(place, Place::Known(_)));
        }
        Ok(None)
    }

    fn remember(&mut self, term: L::Value, place: Place, was_rewritten: bool) {
        let node = self.stack[self.stack.len() - 1];
        self.seen.insert((L::address(&term), place), Seen { term, node, was_rewritten });
    }

    /// A node as a value. If it `may_return`, it will be known to be normal when it does.
    pub fn export(&mut self, node: Node, may_return: bool) -> Result<L::Value> {
        self.give_value(node, may_return)?;
        self.heap
            .value(node)
            .cloned()
            .ok_or_else(|| invalid!("internal error: a term has no value"))
    }

    #[inline]
    pub fn give_value(&mut self, node: Node, may_return: bool) -> Result<()> {
        if self.heap.value(node).is_some() { Ok(()) } else { self.make_values(node, may_return) }
    }

    fn make_values(&mut self, root: Node, may_return: bool) -> Result<()> {
        let signature = &self.program.signature;
        let mut waiting: SmallVec<[Node; 16]> = smallvec![root];
        while let Some(&node) = waiting.last() {
            self.budget.check()?;
            let (heap, height) = (&self.heap, waiting.len());
            let symbol = heap.symbol(node) as usize;
            let fields = (0..signature.arities[symbol]).map(|field| heap.field(node, field));
            waiting.extend(fields.clone().filter(|&field| heap.value(field).is_none()));
            if waiting.len() > height {
                continue;
            }
            waiting.pop();
            let value = match &signature.meanings[symbol] {
                _ if heap.value(node).is_some() => continue,
                Meaning::Opaque => continue,
                Meaning::Literal(literal) => L::from_literal(literal),
                Meaning::Constructor { constructor, sort, .. } => {
                    let term =
                        L::term(constructor, fields.filter_map(|field| heap.value(field).cloned()));
                    if may_return {
                        let seen = Seen { term: term.clone(), node, was_rewritten: false };
                        self.seen.insert((L::address(&term), *sort), seen);
                    }
                    term
                }
            };
            self.heap.set_value(node, value);
        }
        Ok(())
    }
}
