//! The arguments of a call, and the parameter that each is for.

use super::signature::Function;
use super::tree::Expr;
use super::types::{Head, Type};
use super::wording::counted;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{self, ExprKind, Operator};

/// Of the functions whose type comes from their context, this one gives only sequences.
pub const LAZY_LOADER: &str = "load_lines";

/// How a call is written in the source.
#[derive(Clone, Copy)]
pub enum Notation<'a> {
    Function(&'a str),
    Binary(Operator),
    Negation,
    Index,
    /// Any other construct that becomes a call, as messages show it.
    Other(&'a str),
}

impl<'a> Notation<'a> {
    pub fn shown(self) -> &'a str {
        match self {
            Notation::Function(text) | Notation::Other(text) => text,
            Notation::Binary(operator) => operator.symbol(),
            Notation::Negation => "-",
            Notation::Index => "[ ]",
        }
    }
}

pub struct Callee<'a> {
    pub notation: Notation<'a>,
    pub span: Span,
}

pub enum Value<'a> {
    Checked(Expr),
    /// A lambda, a function's name, a call of `load`, or a list or tuple with one: it waits for its
    /// parameter.
    Deferred(&'a ast::Expr),
}

pub struct Argument<'a> {
    pub label: Option<&'a ast::Name>,
    pub value: Value<'a>,
}

impl From<Expr> for Argument<'_> {
    fn from(expr: Expr) -> Self {
        Argument { label: None, value: Value::Checked(expr) }
    }
}

/// Why a candidate does not apply.
pub enum Misfit {
    Shape(Box<Problem>),
    Type { argument: usize, parameter: usize },
}

impl Argument<'_> {
    pub fn shown_type(&self) -> Type {
        match &self.value {
            Value::Checked(expr) => expr.ty.clone(),
            Value::Deferred(expr) => {
                let arity = match &expr.kind {
                    ExprKind::Lambda(parameters, _) => parameters.len(),
                    ExprKind::Call(..) => return Type::Hole,
                    _ => 1,
                };
                Type::function(vec![Type::Hole; arity], Type::Hole)
            }
        }
    }

    pub fn span(&self) -> Span {
        match &self.value {
            Value::Checked(expr) => expr.span,
            Value::Deferred(expr) => expr.span,
        }
    }

    /// Whether its type has a part without values, as that of `[]` has.
    pub fn is_vacuous(&self) -> bool {
        matches!(&self.value, Value::Checked(expr) if expr.ty.mentions(&Type::Never))
    }
}

/// Whether a deferred argument has the shape of this type.
pub fn can_be(expr: &ast::Expr, ty: &Type) -> bool {
    match (&expr.kind, ty.signature()) {
        _ if matches!(ty, Type::Parameter(..)) => true,
        (ExprKind::Lambda(written, _), Some((parameters, _))) => {
            written.len() == parameters.len() || parameters.len() == 1 && written.len() > 1
        }
        (ExprKind::Name(_), signature) => signature.is_some() || matches!(ty, Type::Declared(..)),
        (ExprKind::Call(loader, _), _) => {
            loader.as_name().is_none_or(|name| **name != *LAZY_LOADER)
                || ty.parts(Head::Seq).is_some()
        }
        (ExprKind::List(_), _) => ty.item().is_some(),
        (ExprKind::Tuple(_), _) => ty.parts(Head::Tuple).is_some(),
        _ => false,
    }
}

/// The parameter that each argument is for.
pub fn positions(function: &Function, arguments: &[Argument], span: Span) -> Outcome<Vec<usize>> {
    let name = function.name();
    let parameters = &function.parameters;
    let named = |label: &ast::Name| parameters.iter().position(|own| own.name == label.text);
    let labelled: Vec<usize> =
        arguments.iter().filter_map(|argument| named(argument.label?)).collect();
    let mut positions: Vec<usize> = Vec::with_capacity(arguments.len());
    for argument in arguments {
        // After a named argument, the others fill the parameters that are left.
        let is_free = |position: &usize| {
            let is_reserved = arguments[0].label.is_some() && labelled.contains(position);
            !positions.contains(position) && !is_reserved
        };
        let position = match argument.label {
            Some(label) => named(label).ok_or_else(|| {
                Problem::typing(label.span, format!("`{name}` has no parameter `{}`", label.text))
            })?,
            None => (0..parameters.len()).find(is_free).ok_or_else(|| {
                let most = counted(parameters.len());
                let message = format!("`{name}` takes at most {most}, found {}", arguments.len());
                Problem::typing(argument.span(), message)
            })?,
        };
        if positions.contains(&position) {
            let message = format!("`{}` is given twice", parameters[position].name);
            return Err(Problem::typing(argument.span(), message));
        }
        positions.push(position);
    }
    for (position, parameter) in parameters.iter().enumerate() {
        if parameter.default.is_none() && !positions.contains(&position) {
            let missing = format!("{}: {}", parameter.name, parameter.ty);
            return Err(Problem::typing(
                span,
                format!("`{name}` needs an argument for `{missing}`"),
            ));
        }
    }
    Ok(positions)
}
