//! The terms that a search has met.
//!
//! Two deep terms may differ only at the bottom, so they are told apart by a hash of their
//! structure. A step shares most of its term, and the hashes of those parts are remembered.
//! The hash has 64 bits on every platform: one of 32 repeats itself along a chain of 100,000 terms.

use crate::algebra::terms::reduction::Language;
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Set, Value};
use rustc_hash::FxHashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

#[derive(Default)]
pub struct Seen {
    /// The first term with each hash.
    first: FxHashMap<u64, Value>,
    /// The terms whose hash was taken.
    others: Set,
    /// By address. The terms are held so that their addresses are not used again.
    hashes: FxHashMap<usize, (u64, Value)>,
    /// The addresses that the last term has added to those.
    added: Vec<usize>,
}

impl Seen {
    /// Adds a term, and gives its hash if it is new.
    pub fn insert(&mut self, machine: &mut Machine, term: &Value) -> Outcome<Option<u64>> {
        let hash = self.hash(machine, term)?;
        let is_new = match self.first.get(&hash) {
            None => self.first.insert(hash, term.clone()).is_none(),
            Some(first) if machine.equal(first, term)? => false,
            Some(_) => {
                let before = self.others.len();
                self.others.absorb(machine.key(term.clone())?, ())?;
                self.others.len() > before
            }
        };
        if !is_new {
            for address in &self.added {
                self.hashes.remove(address);
            }
        }
        Ok(is_new.then_some(hash))
    }

    /// Equal for equal values.
    pub fn hash(&mut self, machine: &Machine, root: &Value) -> Outcome<u64> {
        self.added.clear();
        let mut waiting = vec![root];
        while let Some(&value) = waiting.last() {
            machine.budget.check()?;
            let (None, Some((constructor, fields))) = (self.known(value), Machine::parts(value))
            else {
                waiting.pop();
                continue;
            };
            let (mut hasher, height) = (DefaultHasher::new(), waiting.len());
            hasher.write_usize(constructor.variant);
            for field in fields {
                match self.known(field) {
                    Some(hash) => hasher.write_u64(hash),
                    None => waiting.push(field),
                }
            }
            if waiting.len() == height {
                let address = Machine::address(value);
                self.hashes.insert(address, (hasher.finish(), value.clone()));
                self.added.push(address);
                waiting.pop();
            }
        }
        Ok(self.known(root).unwrap_or_default())
    }

    /// The hash of anything but a term that has yet to be walked.
    fn known(&self, value: &Value) -> Option<u64> {
        let mut hasher = DefaultHasher::new();
        match value {
            Value::Term(_) => return Some(self.hashes.get(&Machine::address(value))?.0),
            Value::Int(number) => number.hash(&mut hasher),
            Value::Big(number) => number.hash(&mut hasher),
            Value::Str(text) => text.hash(&mut hasher),
            Value::Bool(truth) => truth.hash(&mut hasher),
            // Others can be equal in different forms, as a list and a sequence are.
            _ => {}
        }
        Some(hasher.finish())
    }
}
