//! Finds the arms of a long `match` that can fit, by the decision trees that rules use.
//!
//! The tree only passes over arms. Those that it offers are matched as in any `match`, which binds
//! their names. It knows an arm's tests up to the first that could do more than look, such as a
//! list pattern on a lazy sequence, so an arm that is passed over would have had no effect.

use super::code::{Arm, Node, Pattern};
use super::evaluate::{Step, located};
use super::machine::Frame;
use super::{Machine, Value};
use crate::algebra::terms::reduction::trees::{Branch, Decision, Forest, Position, Registers, Row};
use crate::diagnostic::Span;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// With fewer arms that test something, trying each in turn is as fast.
const FEWEST_ARMS: usize = 6;
/// The key of a number or a string that no pattern has.
const OTHER: u32 = u32::MAX;

pub struct Selector {
    arms: Vec<Arm>,
    forest: Forest,
    root: Branch,
    registers: Registers,
    integers: FxHashMap<i64, u32>,
    strings: FxHashMap<String, u32>,
}

impl Selector {
    /// Gives the arms back if a tree would not pay.
    pub fn new(arms: Vec<Arm>) -> Result<Box<Selector>, Vec<Arm>> {
        if arms.len() < FEWEST_ARMS {
            return Err(arms);
        }
        let (forest, root, registers, integers, strings) = Default::default();
        let mut selector =
            Selector { arms: Vec::new(), forest, root, registers, integers, strings };
        let mut rows = Vec::new();
        for (id, (pattern, guard, _)) in (0..).zip(&arms) {
            let mut row = Row { id, tests: Vec::new(), is_final: false };
            let is_whole = selector.add_tests(pattern, Position { parent: 0, field: 0 }, &mut row);
            rows.push(Row { is_final: is_whole && guard.is_none(), ..row });
        }
        if rows.iter().filter(|row| !row.tests.is_empty()).count() < FEWEST_ARMS {
            return Err(arms);
        }
        let root = selector.forest.plant(rows);
        Ok(Box::new(Selector { arms, root, ..selector }))
    }

    /// Says whether the tests are all of the pattern.
    fn add_tests(&mut self, pattern: &Pattern, position: Position, row: &mut Row) -> bool {
        let (key, fields): (u32, &[Pattern]) = match pattern {
            Pattern::Wildcard | Pattern::Store(_) => return true,
            Pattern::Term(variant, fields) => (*variant as u32, fields),
            Pattern::Tuple(fields) => (0, fields),
            Pattern::Some(inner) => (1, std::slice::from_ref(inner)),
            Pattern::Equal(Value::None) => (0, &[]),
            Pattern::Equal(Value::Bool(truth)) => (u32::from(*truth), &[]),
            Pattern::Equal(Value::Int(n)) => {
                let next = self.integers.len() as u32;
                (*self.integers.entry(*n).or_insert(next), &[])
            }
            Pattern::Equal(Value::Str(text)) => {
                let next = self.strings.len() as u32;
                (*self.strings.entry(text.to_string()).or_insert(next), &[])
            }
            Pattern::Equal(_) | Pattern::List(..) => return false,
        };
        let test = self.registers.test(position, key);
        row.tests.push(test);
        (0..).zip(fields).all(|(field, pattern)| {
            self.add_tests(pattern, Position { parent: test.register, field }, row)
        })
    }

    /// The key and the fields of a value, unless only `==` can tell which literal it is.
    #[inline]
    fn open<'v>(&self, value: &'v Value) -> Option<(u32, &'v [Value])> {
        Some(match value {
            Value::Term(term) => (term.constructor.variant as u32, &term.fields),
            Value::Tuple(fields) => (0, fields),
            Value::Some(inner) => (1, std::slice::from_ref(&inner.0)),
            Value::Unit | Value::None => (0, &[]),
            Value::Bool(truth) => (u32::from(*truth), &[]),
            Value::Int(n) => (self.integers.get(n).copied().unwrap_or(OTHER), &[]),
            Value::Big(_) | Value::Fraction(_) => (OTHER, &[]),
            Value::Str(text) => (self.strings.get(text.as_str()).copied().unwrap_or(OTHER), &[]),
            _ => return None,
        })
    }
}

impl Machine<'_> {
    /// The body of the first arm that takes the subject, whose names are then bound.
    #[inline(never)]
    pub(super) fn select<'s>(
        &mut self,
        selector: &'s Selector,
        subject: &Value,
        span: Span,
        frame: &Frame,
    ) -> Step<&'s Node> {
        let mut takes = |(pattern, guard, _): &Arm| -> Step<bool> {
            Ok(located(self.matches(pattern, subject, frame), span)?
                && guard.as_ref().map_or(Ok(true), |guard| self.test(guard, frame))?)
        };
        // The fields of each value that has been tested. The subject is the only field of the root.
        let mut registers: SmallVec<[&[Value]; 8]> =
            smallvec![std::slice::from_ref(subject); selector.registers.count()];
        let (mut branch, mut untried) = (selector.root, 0);
        loop {
            branch = match selector.forest.at(branch) {
                Decision::NoMatch | Decision::Certain { .. } => break,
                Decision::Switch { position, register, cases } => {
                    let value = registers[position.parent as usize].get(position.field as usize);
                    let Some((key, fields)) = value.and_then(|value| selector.open(value)) else {
                        break;
                    };
                    registers[*register as usize] = fields;
                    cases.branch(key)
                }
                Decision::Candidate { row, otherwise } => {
                    let arm = &selector.arms[*row as usize];
                    if takes(arm)? {
                        return Ok(&arm.2);
                    }
                    untried = *row as usize + 1;
                    *otherwise
                }
            };
        }
        for arm in &selector.arms[untried..] {
            if takes(arm)? {
                return Ok(&arm.2);
            }
        }
        Err(Value::wrong_type().into())
    }
}
