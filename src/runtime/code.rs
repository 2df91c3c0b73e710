//! The executable form of a program: a tree in which variables are slots and calls are indices.

use super::{Constructor, Conversion, Native, Value};
use crate::diagnostic::Span;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
pub enum Slot {
    /// In the frame of the running function.
    Local(usize),
    /// Among the values that the running lambda copied.
    Captured(usize),
    Global(usize),
}

#[derive(Clone, Copy, Debug)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    FloorDivide,
    Remainder,
}

/// The orderings for which a comparison holds.
#[derive(Clone, Copy, Debug)]
pub struct Relation {
    pub less: bool,
    pub equal: bool,
    pub greater: bool,
}

pub struct NativeCall {
    pub native: Arc<Native>,
    pub arguments: Vec<Node>,
    pub span: Span,
}

pub struct Assignment {
    pub slot: Slot,
    pub path: Vec<Node>,
    /// Receives what was there, for `value` to read.
    pub old: Option<Slot>,
    pub value: Node,
    pub span: Span,
}

/// The pattern, the guard and the body.
pub type Arm = (Pattern, Option<Node>, Node);

#[repr(u8)]
pub enum Node {
    Constant(Value),
    Local(usize),
    Read(Slot),
    /// A global read from a named function, which may run before the global is bound.
    Checked(usize, Arc<str>, Span),
    Take(Slot),
    List(Vec<Node>),
    Tuple(Vec<Node>),
    Some(Box<Node>),
    /// The fields in the order of their evaluation, each with its position.
    Term(Arc<Constructor>, Vec<(usize, Node)>),
    Field(Box<Node>, usize),
    Call(usize, Vec<Node>, Span),
    Native(Box<NativeCall>),
    /// A native call on two integers, which machine words can answer without it.
    Arithmetic(Arithmetic, Box<[Node; 2]>, Arc<Native>, Span),
    Apply(Box<Node>, Vec<Node>, Span),
    Lambda(Arc<Function>, Vec<Slot>),
    Convert(Box<Node>, Conversion, Span),
    Compare(Relation, Box<[Node; 2]>, Span),
    Not(Box<Node>),
    And(Vec<Node>),
    Or(Vec<Node>),
    If(Vec<(Node, Node)>, Box<Node>),
    Match(Box<Node>, Vec<Arm>, Span),
    /// A `match` with enough arms to be worth a decision tree.
    Select(Box<Node>, Box<super::Selector>, Span),
    /// The steps, the value, and the slots to empty afterwards so that nothing stays shared.
    Block(Vec<Node>, Box<Node>, Range<usize>),
    Store(Slot, Box<Node>),
    Bind(Box<(Pattern, Node)>, Span),
    Assign(Box<Assignment>),
    Push(Slot, Box<Node>, Span),
    For(Box<(Pattern, Node, Node)>, Span),
    While(Box<[Node; 2]>, Span),
    Break,
    Continue,
    Return(Box<Node>),
    Returning(Box<Node>),
}

pub enum Pattern {
    Wildcard,
    Store(Slot),
    Equal(Value),
    Some(Box<Pattern>),
    /// The variant, and its fields.
    Term(usize, Vec<Pattern>),
    Tuple(Vec<Pattern>),
    /// The items, and which of them takes the rest.
    List(Vec<Pattern>, Option<usize>),
}

/// The arguments fill the first slots.
pub struct Function {
    pub name: Arc<str>,
    pub slots: usize,
    pub body: Node,
}

/// The compiled functions, by the numbers that the checker gave them.
pub type Functions = [Option<Arc<Function>>];
