//! The syntax tree.

use crate::diagnostic::Span;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Binding {
        mutable: bool,
        pattern: Pattern,
        annotation: Option<TypeExpr>,
        value: Expr,
    },
    Assignment {
        target: Expr,
        operator: Option<Operator>,
        value: Expr,
    },
    Function(Rc<Function>),
    For {
        pattern: Pattern,
        items: Expr,
        body: Expr,
    },
    While {
        condition: Expr,
        body: Expr,
    },
    Assert {
        condition: Expr,
        message: Option<Expr>,
    },
    Ring {
        name: Name,
        field: Expr,
        exterior: bool,
        variables: Vec<Variables>,
    },
    Module {
        name: Name,
        ring: Expr,
        basis: Vec<Variables>,
        degrees: Option<Expr>,
    },
    Rule(Box<Rule>),
    Type(Rc<TypeDeclaration>),
    Use(Import),
    Explain(Expr),
    /// `#name` alone on a line: a comment, unless it looks like Macaulay2's length of a list.
    LengthOf(Name),
    Expr(Expr),
    /// Only the parser for editors makes these.
    Damaged(Damaged),
}

/// What can be told of a statement with a syntax error.
#[derive(Clone, Debug, Default)]
pub struct Damaged {
    /// The statement as it may have been meant.
    pub guess: Option<Box<Statement>>,
    pub names: Vec<(Rc<str>, Role)>,
    /// A `use` may have brought any name.
    pub is_import: bool,
}

/// What a statement declares a name as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Value,
    Ring,
    /// The stem of the variables of a ring.
    Family,
    /// A function or a constructor, which is seen above its declaration too.
    Hoisted,
    Type,
}

#[derive(Clone, Debug)]
pub enum Import {
    Standard(String),
    File(String),
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    pub type_parameters: Vec<Name>,
    pub parameters: Vec<Parameter>,
    pub result: Option<TypeExpr>,
    /// A native function has none.
    pub body: Option<Rc<Expr>>,
    /// From `fn` to the end of the result type.
    pub heading: Span,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Name,
    pub annotation: TypeExpr,
    pub default: Option<Rc<Expr>>,
}

/// One item in the brackets of a `ring` or `module`.
#[derive(Clone, Debug)]
pub enum Variables {
    Single(Name),
    /// `x1..x9`
    Between(Name, Name),
    /// `x[1..n]` or `x[k]`
    Indexed(Name, Expr),
}

impl Variables {
    pub fn stem(&self) -> &str {
        match self {
            Variables::Indexed(name, _) => &name.text,
            Variables::Single(name) | Variables::Between(name, _) => super::stem_of(&name.text),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Name,
    pub parameters: Vec<Name>,
    /// One for each parameter. Only those of a rule on terms are written.
    pub parameter_types: Vec<Option<TypeExpr>>,
    pub left: Expr,
    pub right: Expr,
    pub guard: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct TypeDeclaration {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: TypeBody,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeBody {
    Alias(TypeExpr),
    Variants(Vec<Variant>),
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub name: Name,
    pub fields: Vec<(Option<Name>, TypeExpr)>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Integer(Rc<str>),
    Bool(bool),
    Text(String),
    /// A string with `{…}` in it: text and values, in order.
    Interpolation(Vec<Expr>),
    Name(Rc<str>),
    Tuple(Vec<Expr>),
    List(Vec<Expr>),
    Comprehension(Box<Expr>, Vec<Clause>),
    Lambda(Vec<(Pattern, Option<TypeExpr>)>, Box<Expr>),
    Call(Box<Expr>, Vec<Argument>),
    /// A call without brackets, as in `radical I`, which the checker refuses with a correction.
    ForeignCall(Name, Vec<Expr>),
    Index(Box<Expr>, Box<Expr>),
    Field(Box<Expr>, usize),
    NamedField(Box<Expr>, Name),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Operators of one precedence, in a list so that a long sum is not a deep tree.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    If(Vec<(Expr, Expr)>, Option<Box<Expr>>),
    Match(Box<Expr>, Vec<Arm>),
    Block(Vec<Statement>),
    Return(Option<Box<Expr>>),
    Break,
    Continue,
}

#[derive(Clone, Debug)]
pub struct Argument {
    pub label: Option<Name>,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub enum Clause {
    For(Pattern, Expr),
    If(Expr),
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    Name(Rc<str>),
    Integer(Rc<str>),
    Bool(bool),
    Text(String),
    None,
    /// A constructor with its fields, of which `Some(p)` is one.
    Term(Name, Vec<(Option<Name>, Pattern)>),
    Tuple(Vec<Pattern>),
    /// The items, and which of them is `..rest`.
    List(Vec<Pattern>, Option<usize>),
}

#[derive(Clone, Debug)]
pub enum TypeExpr {
    Named(Name, Vec<TypeExpr>),
    Tuple(Vec<TypeExpr>),
    Function(Vec<TypeExpr>, Box<TypeExpr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    Pipe,
    Range,
    Sum,
    Product,
    Negation,
    Power,
}

macro_rules! operators {
    ($($name:ident $symbol:literal $precedence:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operator { $($name),* }

        impl Operator {
            pub fn from_symbol(symbol: &str) -> Option<Operator> {
                match symbol { $($symbol => Some(Operator::$name),)* _ => None }
            }

            pub fn symbol(self) -> &'static str {
                match self { $(Operator::$name => $symbol),* }
            }

            pub fn precedence(self) -> Precedence {
                match self { $(Operator::$name => Precedence::$precedence),* }
            }
        }
    };
}

operators! {
    Or "or" Or,
    And "and" And,
    Equal "==" Comparison,
    NotEqual "!=" Comparison,
    Less "<" Comparison,
    AtMost "<=" Comparison,
    Greater ">" Comparison,
    AtLeast ">=" Comparison,
    In "in" Comparison,
    NotIn "not in" Comparison,
    Pipe "|>" Pipe,
    Through ".." Range,
    Below "..<" Range,
    Add "+" Sum,
    Subtract "-" Sum,
    Multiply "*" Product,
    Divide "/" Product,
    FloorDivide "//" Product,
    Remainder "%" Product,
    Power "^" Power,
}

/// `start..end`, or `start..<end` if it is open.
pub struct Range<'a> {
    pub start: &'a Expr,
    pub end: &'a Expr,
    pub is_open: bool,
}

impl Expr {
    pub fn name(name: &Name) -> Expr {
        Expr { kind: ExprKind::Name(name.text.clone()), span: name.span }
    }

    pub fn as_name(&self) -> Option<&Rc<str>> {
        if let ExprKind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// The value of a small integer literal, with or without a minus sign.
    pub fn as_literal(&self) -> Option<i64> {
        match &self.kind {
            ExprKind::Integer(digits) => digits.parse().ok(),
            ExprKind::Negate(inner) => inner.as_literal()?.checked_neg(),
            _ => None,
        }
    }

    pub fn as_range(&self) -> Option<Range<'_>> {
        let ExprKind::Chain(start, steps) = &self.kind else { return None };
        match &steps[..] {
            [(Operator::Through, end)] => Some(Range { start, end, is_open: false }),
            [(Operator::Below, end)] => Some(Range { start, end, is_open: true }),
            _ => None,
        }
    }

    /// The precedence that the operators of a chain share.
    pub fn precedence(&self) -> Option<Precedence> {
        let ExprKind::Chain(_, steps) = &self.kind else { return None };
        steps.first().map(|(operator, _)| operator.precedence())
    }

    /// The parts that are evaluated whenever the whole is, and that see the same names.
    pub fn operands(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Tuple(items) | ExprKind::List(items) => items.iter().collect(),
            ExprKind::Call(_, arguments) => {
                arguments.iter().map(|argument| &argument.value).collect()
            }
            ExprKind::Index(target, index) => vec![target, index],
            ExprKind::Field(inner, _)
            | ExprKind::NamedField(inner, _)
            | ExprKind::Negate(inner)
            | ExprKind::Not(inner) => {
                vec![inner]
            }
            ExprKind::Chain(first, rest) => {
                std::iter::once(&**first).chain(rest.iter().map(|(_, operand)| operand)).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Pattern {
    pub fn name(name: &Name) -> Pattern {
        Pattern { kind: PatternKind::Name(name.text.clone()), span: name.span }
    }

    /// Adds the names that the pattern binds.
    pub fn names(&self, found: &mut Vec<Rc<str>>) {
        match &self.kind {
            PatternKind::Name(name) => found.push(name.clone()),
            PatternKind::Term(_, fields) => fields.iter().for_each(|(_, field)| field.names(found)),
            PatternKind::Tuple(items) | PatternKind::List(items, _) => {
                for item in items {
                    item.names(found);
                }
            }
            _ => {}
        }
    }
}
