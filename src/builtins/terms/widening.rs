//! Keeps the result of rewriting within the type that the checker gave it.
//!
//! `Reverse(Nil)` has a type that says it holds no items, and passes for a list of any kind. The
//! rules for lists of integers may rewrite it, as long as they put no integer in.

use crate::algebra::Budget;
use crate::algebra::terms::{Origin, Sort, TermRules};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::{Value, View};
use rustc_hash::FxHashMap;

pub struct Widening {
    /// The type of the subject, if some part of it can have no value.
    narrow: Option<Sort>,
    /// The terms that have passed, by address and sort. They are held to keep their addresses.
    passed: FxHashMap<(usize, usize), Value>,
}

impl Widening {
    pub fn of(rules: &TermRules) -> Widening {
        let narrow = rules.subject.as_ref().filter(|sort| sort.involves(&Origin::Never)).cloned();
        Widening { narrow, passed: FxHashMap::default() }
    }

    /// Fails if the result has a value where its type allows none.
    pub fn refuse(&mut self, result: &Value, budget: &Budget) -> Outcome<()> {
        let Some(narrow) = &self.narrow else { return Ok(()) };
        let mut waiting = vec![(result, narrow.index)];
        while let Some((value, index)) = waiting.pop() {
            budget.check()?;
            let instance = &narrow.table[index];
            if !narrow.at(index).involves(&Origin::Never) {
                continue;
            }
            let arguments = instance.arguments.iter().copied();
            match value.view() {
                _ if instance.origin == Origin::Never => return Err(too_wide()),
                View::Term(term) => {
                    let key = (std::ptr::from_ref(term).addr(), index);
                    if self.passed.insert(key, value.clone()).is_none()
                        && let Some(variant) = instance.variants.get(term.constructor.variant)
                    {
                        waiting.extend(term.fields.iter().zip(variant.fields.iter().copied()));
                    }
                }
                View::Some(inner) => waiting.extend([inner].into_iter().zip(arguments)),
                View::Tuple(fields) => waiting.extend(fields.iter().zip(arguments)),
                View::List(items) => waiting.extend(items.iter().zip(arguments.cycle())),
                View::Set(set) => waiting.extend(set.keys().zip(arguments.cycle())),
                View::Map(map) => {
                    let parts = map.iter().flat_map(|(key, value)| [key, value]);
                    waiting.extend(parts.zip(arguments.cycle()));
                }
                // What these will give cannot be seen.
                View::Seq | View::Function => return Err(too_wide()),
                View::Number | View::Object(_) | View::None => {}
            }
        }
        Ok(())
    }
}

fn too_wide() -> Box<Problem> {
    Problem::runtime("the rules put a value into this term, whose type does not say of what kind")
        .hint("give the term its full type first, as in `let term: Tree<Int> = Leaf`")
}
