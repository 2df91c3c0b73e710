//! The typed tree: every name is a variable, every call has its function, every conversion is
//! written out. Operators, declarations and printing have become calls into the library.

use super::types::{Conversion, Type};
use crate::diagnostic::Span;
use crate::kinds::Schema;
use crate::kinds::terms::{Constructor, TermRules};
pub use crate::syntax::ast::Operator;
use std::rc::Rc;
use std::sync::Arc;

pub type VariableId = usize;
pub type FunctionId = usize;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Kind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Literal {
    Integer(Rc<str>),
    Small(i64),
    Bool(bool),
    Text(String),
    None,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Literal(Literal),
    /// A type, for a builtin that reads a value of it.
    Schema(Arc<Schema>),
    /// What is known of some rules on terms before the run.
    TermRules(Arc<TermRules>),
    Variable(VariableId),
    /// The last use of a variable, which can hand over its value without sharing it.
    Take(VariableId),
    List(Vec<Expr>),
    Tuple(Vec<Expr>),
    Some(Box<Expr>),
    /// The fields in the order of their evaluation, each with its position.
    Term(Arc<Constructor>, Vec<(usize, Expr)>),
    Field(Box<Expr>, usize),
    Call(FunctionId, Vec<Expr>),
    Apply(Box<Expr>, Vec<Expr>),
    Lambda(Vec<VariableId>, Box<Expr>),
    Convert(Box<Expr>, Conversion),
    Compare(Operator, Box<[Expr; 2]>),
    Not(Box<Expr>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
    If(Vec<(Expr, Expr)>, Box<Expr>),
    Match(Box<Expr>, Vec<(Pattern, Option<Expr>, Expr)>),
    /// The value is the last item's.
    Block(Vec<Expr>),
    Bind(Pattern, Box<Expr>),
    /// Stores `value` at a path of indices in a variable, after moving what was there to `old`.
    Assign {
        variable: VariableId,
        path: Vec<Expr>,
        old: Option<VariableId>,
        value: Box<Expr>,
    },
    Push(VariableId, Box<Expr>),
    For(Pattern, Box<[Expr; 2]>),
    While(Box<[Expr; 2]>),
    Break,
    Continue,
    Return(Box<Expr>),
    /// The body that a `return` inside leaves.
    Returning(Box<Expr>),
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Wildcard,
    Variable(VariableId),
    Literal(Literal),
    Some(Box<Pattern>),
    /// The variant, and its fields.
    Term(usize, Vec<Pattern>),
    Tuple(Vec<Pattern>),
    /// The items, and which of them takes the rest.
    List(Vec<Pattern>, Option<usize>),
}

impl Expr {
    pub fn new(kind: Kind, ty: Type, span: Span) -> Expr {
        Expr { kind, ty, span }
    }

    pub fn statement(kind: Kind, span: Span) -> Expr {
        Expr::new(kind, Type::unit(), span)
    }

    pub fn tuple(fields: Vec<Expr>, span: Span) -> Expr {
        let ty = Type::tuple(fields.iter().map(|field| field.ty.clone()).collect());
        Expr::new(Kind::Tuple(fields), ty, span)
    }

    pub fn unit(span: Span) -> Expr {
        Expr::tuple(Vec::new(), span)
    }

    pub fn integer(value: i64, span: Span) -> Expr {
        Expr::new(Kind::Literal(Literal::Small(value)), Type::Int, span)
    }

    pub fn boolean(value: bool, span: Span) -> Expr {
        Expr::new(Kind::Literal(Literal::Bool(value)), Type::Bool, span)
    }

    pub fn text(text: &str, span: Span) -> Expr {
        Expr::new(Kind::Literal(Literal::Text(text.into())), Type::Str, span)
    }

    /// The steps, and then the value.
    pub fn after(mut steps: Vec<Expr>, value: Expr) -> Expr {
        if steps.is_empty() {
            return value;
        }
        let ty = value.ty.clone();
        let span = value.span;
        steps.push(value);
        Expr::new(Kind::Block(steps), ty, span)
    }

    /// The expression that gives a block its value, which is where a wrong type is marked.
    pub fn last_value(&self) -> &Expr {
        match &self.kind {
            Kind::Block(steps) => steps.last().map_or(self, Expr::last_value),
            _ => self,
        }
    }

    /// `let variable = value`
    pub fn binding(variable: VariableId, value: Expr, span: Span) -> Expr {
        Expr::statement(Kind::Bind(Pattern::Variable(variable), Box::new(value)), span)
    }

    /// A read of a variable, turned into its last use.
    pub fn taken(mut self) -> Expr {
        if let Kind::Variable(variable) = self.kind {
            self.kind = Kind::Take(variable);
        }
        self
    }

    /// `if condition { body }`
    pub fn when(condition: Expr, body: Expr) -> Expr {
        let span = condition.span;
        Expr::statement(Kind::If(vec![(condition, body)], Box::new(Expr::unit(span))), span)
    }

    pub fn negated(self) -> Expr {
        let span = self.span;
        Expr::new(Kind::Not(Box::new(self)), Type::Bool, span)
    }
}
