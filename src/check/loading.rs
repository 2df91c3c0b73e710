//! The calls whose type comes from their context: `load`, `load_lines` and `from_json`.
//!
//! Types are gone at run time, so such a call is given its type as a further argument.

use super::Checker;
use super::arguments::{Argument, LAZY_LOADER, Value};
use super::scope::Binding;
use super::signature::Origin;
use super::sorts::HeldTypes;
use super::tree::{Expr, FunctionId, Kind};
use super::types::{Head, Type};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::kinds::{Schema, Shape, ShapeId, with_kinds};
use crate::syntax::ast::{self, ExprKind};
use std::sync::Arc;

const LOADERS: [&str; 3] = ["load", LAZY_LOADER, "from_json"];

/// The loader that an expression calls, or names as a value.
fn loader_called(expr: &ast::Expr) -> Option<&str> {
    let callee = if let ExprKind::Call(callee, _) = &expr.kind { callee } else { expr };
    callee.as_name().map(|name| &**name).filter(|name| LOADERS.contains(name))
}

impl Checker<'_> {
    pub(super) fn is_loader(&self, id: FunctionId) -> bool {
        let function = self.function(id);
        function.origin == Origin::Prelude && LOADERS.contains(&&**function.name())
    }

    /// A program's own function of such a name is called like any other.
    fn calls_loader(&self, expr: &ast::Expr) -> bool {
        let is_callable = |binding: &Binding| match binding {
            Binding::Variable(id) => self.variable(*id).ty.is_callable(),
            _ => true,
        };
        loader_called(expr).is_some_and(|name| self.find(name, is_callable).is_none())
    }

    /// Whether the expected type of the expression may decide what a loader in it reads.
    pub(super) fn leads_to_loader(&self, expr: &ast::Expr) -> bool {
        self.calls_loader(expr)
            || match &expr.kind {
                ExprKind::Call(_, arguments) => {
                    arguments.iter().any(|argument| self.leads_to_loader(&argument.value))
                }
                ExprKind::Lambda(_, body) => self.calls_loader(body),
                _ => false,
            }
    }

    /// Checks each argument that leads to a loader, or whose constructor several types have, with
    /// the type that all candidates want.
    pub(super) fn settle_by_context(
        &mut self,
        candidates: &[FunctionId],
        arguments: &mut [Argument],
        hint: &Type,
        span: Span,
    ) -> Outcome<()> {
        for index in 0..arguments.len() {
            let Value::Deferred(expr) = arguments[index].value else { continue };
            if !self.leads_to_loader(expr) && !self.has_shared_constructor(expr) {
                continue;
            }
            let mut wanted =
                self.possible_fits(candidates, arguments, span).into_iter().filter_map(|fit| {
                    let function = self.function(fit.function);
                    let declared = &function.parameters[fit.positions[index]].ty;
                    let mut bindings = fit.bindings;
                    // In `let xs: List<Ideal> = list(load_lines(path))`, only the result tells.
                    if let Some(result) = &function.result
                        && (is_known(hint) || !is_known(&bindings.apply(declared, &Type::Hole)))
                    {
                        bindings.learn(result, hint);
                        if is_known(hint) && candidates.len() > 1 {
                            bindings.apply(result, &Type::Never).conversion(hint)?;
                        }
                    }
                    Some(bindings.apply(declared, &Type::Hole))
                });
            // Where no candidate fits, the call has a fault of its own to report.
            let Some(first) = wanted.next() else { continue };
            let ty = if wanted.all(|other| other == first) { first } else { Type::Hole };
            if is_known(&ty) || !matches!(expr.kind, ExprKind::Lambda(..)) {
                arguments[index].value = Value::Checked(self.expr(expr, &ty)?);
            }
        }
        Ok(())
    }

    /// Gives a call of a loader the expected type.
    pub(super) fn typed_load(&self, name: &str, mut call: Expr, hint: &Type) -> Outcome<Expr> {
        let span = call.span;
        let is_lazy = name == LAZY_LOADER;
        let ty = match hint.item() {
            Some(item) if is_lazy => Type::of(Head::Seq, item.settled()),
            _ if is_lazy => Type::Hole,
            _ => hint.settled(),
        };
        let schema = self.schema_of(&ty, name, span)?;
        let Kind::Call(_, arguments) = &mut call.kind else {
            return Err(unloadable(name, &Type::Hole, span));
        };
        // No program sees this argument, so it has no type of its own.
        arguments.push(Expr::new(Kind::Schema(Arc::new(schema)), Type::Hole, span));
        Ok(Expr { ty, ..call })
    }

    fn schema_of(&self, ty: &Type, loader: &str, span: Span) -> Outcome<Schema> {
        let mut held = HeldTypes::default();
        let mut schema = Schema { root: held.number(ty, span)?, shapes: Vec::new() };
        while let Some(next) = held.types.get(schema.shapes.len()).cloned() {
            let shape = match &next {
                Type::Compound(head, parts) => compound(*head, held.numbers(parts, span)?),
                Type::Declared(nominal, arguments) => {
                    let variants = held.variants(self.declared(nominal.id), arguments, span)?;
                    Some(Shape::Declared(next.to_string(), variants))
                }
                simple => simple_shape(simple),
            };
            schema.shapes.push(shape.ok_or_else(|| unloadable(loader, &next, span))?);
        }
        Ok(schema)
    }
}

fn is_known(ty: &Type) -> bool {
    !ty.mentions(&Type::Hole) && !ty.mentions(&Type::Never)
}

macro_rules! shapes {
    (copied { $($small:ident($_small:ty))* } shared { $($kind:ident($_type:ty))* }) => {
        fn simple_shape(ty: &Type) -> Option<Shape> {
            Some(match ty {
                Type::Int | Type::One => Shape::Int,
                Type::Rat => Shape::Rat,
                $(Type::$small => Shape::$small,)*
                $(Type::$kind => Shape::$kind,)*
                Type::Never | Type::Hole | Type::Parameter(..) => return None,
                Type::Compound(..) | Type::Declared(..) => return None,
            })
        }
    };
}

with_kinds!(shapes);

fn compound(head: Head, parts: Vec<ShapeId>) -> Option<Shape> {
    Some(match head {
        Head::List => Shape::List(parts[0]),
        Head::Seq => Shape::Seq(parts[0]),
        Head::Set => Shape::Set(parts[0]),
        Head::Map => Shape::Map(parts[0], parts[1]),
        Head::Option => Shape::Option(parts[0]),
        Head::Tuple => Shape::Tuple(parts),
        Head::Function => return None,
    })
}

fn unloadable(name: &str, part: &Type, span: Span) -> Box<Problem> {
    let example = if name == LAZY_LOADER { "Seq<Ideal>" } else { "List<Ideal>" };
    let (message, hint) = match part {
        Type::Parameter(..) => (
            format!("`{name}` cannot read the type parameter {part}, which may stand for any type"),
            format!("take a parameter `read: fn(Str) -> {part}`, and let the caller pass `{name}`"),
        ),
        Type::Compound(..) => (
            format!("`{name}` cannot read a function, and here it would read a {part}"),
            "JSON holds no functions; keep the values from which they are made".into(),
        ),
        _ => {
            let programs = if name == "load" { "; a program comes in by `use`" } else { "" };
            (
                format!("the type that `{name}` should read cannot be known here"),
                format!("name it, as in `let found: {example} = {name}(…)`{programs}"),
            )
        }
    };
    Problem::typing(span, message).hint(hint)
}
