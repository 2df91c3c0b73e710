//! Gives each variable a slot: in its function's frame, among a lambda's copies, or as a global.

use super::Compiler;
use crate::check::tree::VariableId;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::runtime::code::{Function, Node, Slot};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Frame {
    slots: FxHashMap<VariableId, Slot>,
    /// The variables in the local slots that are in use.
    live: Vec<VariableId>,
    size: usize,
    /// Where the enclosing frame has each value that this lambda copies.
    captures: Vec<Slot>,
}

impl Frame {
    fn declare(&mut self, variable: VariableId) -> Slot {
        *self.slots.entry(variable).or_insert_with(|| {
            self.live.push(variable);
            self.size = self.size.max(self.live.len());
            Slot::Local(self.live.len() - 1)
        })
    }
}

impl Compiler<'_> {
    pub(super) fn open_frame(&mut self, parameters: impl Iterator<Item = VariableId>) {
        let mut frame = Frame::default();
        for parameter in parameters {
            frame.declare(parameter);
        }
        self.frames.push(frame);
    }

    /// Closes the innermost frame, and returns its function and what that copies.
    pub(super) fn finish(&mut self, name: &str, body: Node) -> (Function, Vec<Slot>) {
        let frame = self.frames.pop().unwrap_or_default();
        (Function { name: name.into(), slots: frame.size, body }, frame.captures)
    }

    fn frame(&mut self) -> &mut Frame {
        let innermost = self.frames.len() - 1;
        &mut self.frames[innermost]
    }

    /// Compiles a stretch whose variables end with it, and frees their slots for reuse.
    pub(super) fn scoped(
        &mut self,
        compile: impl FnOnce(&mut Self) -> Outcome<Node>,
    ) -> Outcome<Node> {
        let start = self.frame().live.len();
        let node = compile(self)?;
        let frame = self.frame();
        let slots = start..frame.live.len();
        for variable in frame.live.drain(start..) {
            frame.slots.remove(&variable);
        }
        Ok(match node {
            _ if slots.is_empty() => node,
            Node::Block(steps, value, inner) if inner.is_empty() => {
                Node::Block(steps, value, slots)
            }
            _ => Node::Block(Vec::new(), Box::new(node), slots),
        })
    }

    fn global(&mut self, variable: VariableId) -> Slot {
        let next = self.compiled.globals.len();
        Slot::Global(*self.compiled.globals.entry(variable).or_insert(next))
    }

    pub(super) fn declare(&mut self, variable: VariableId) -> Slot {
        if self.environment.variables[variable].global {
            self.global(variable)
        } else {
            self.frame().declare(variable)
        }
    }

    pub(super) fn slot(&mut self, variable: VariableId, span: Span) -> Outcome<Slot> {
        self.slot_in(self.frames.len() - 1, variable).ok_or_else(|| {
            let message = format!(
                "this function uses `{}`, but is called before that is bound",
                self.environment.variables[variable].name
            );
            Problem::typing(span, message).hint("move the call below the binding")
        })
    }

    fn slot_in(&mut self, level: usize, variable: VariableId) -> Option<Slot> {
        let declared = &self.environment.variables[variable];
        // A global that never changes need not be copied.
        if declared.global && (level == 0 || !declared.mutable) {
            return Some(self.global(variable));
        }
        if let Some(slot) = self.frames[level].slots.get(&variable) {
            return Some(*slot);
        }
        let outer = self.slot_in(level.checked_sub(1)?, variable)?;
        let frame = &mut self.frames[level];
        frame.captures.push(outer);
        Some(*frame.slots.entry(variable).or_insert(Slot::Captured(frame.captures.len() - 1)))
    }
}
