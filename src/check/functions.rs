//! Declares named functions, and checks their bodies when they are needed.

use super::calls::{Argument, counted};
use super::names::Mode;
use super::scope::{Binding, Place};
use super::suggestions::nearest;
use super::tree::{Expr, FunctionId, Kind, VariableId};
use super::types::{Head, SIMPLE_TYPES, Type};
use super::{Checker, Context};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::stdlib;
use crate::syntax::ast::{self, ExprKind, TypeExpr};
use crate::syntax::correction::{Correction, Hint};
use std::collections::BTreeSet;
use std::rc::Rc;

/// How many functions without a result type can wait on one another.
const MAX_INFERENCE_DEPTH: usize = 1000;

/// Of functions that apply, an earlier origin wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    User,
    StandardModule,
    Prelude,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Rc<str>,
    pub ty: Type,
    /// The default as written, and as a function of the earlier parameters.
    pub default: Option<(Rc<ast::Expr>, FunctionId)>,
}

impl Parameter {
    pub fn literal_default(&self) -> Option<&ast::Expr> {
        let written = &*self.default.as_ref()?.0;
        matches!(written.kind, ExprKind::Integer(_) | ExprKind::Bool(_) | ExprKind::Text(_))
            .then_some(written)
    }
}

#[derive(Clone, Debug)]
pub struct Function {
    pub declaration: Rc<ast::Function>,
    pub origin: Origin,
    /// A library value such as `lex`, which is used without brackets.
    pub constant: bool,
    /// Declared inside a block, and so able to use that block's variables.
    pub local: bool,
    pub type_parameters: Vec<Type>,
    pub parameters: Rc<[Parameter]>,
    pub result: Option<Type>,
    /// The parameters as variables, and the checked body.
    pub body: Option<Rc<(Vec<VariableId>, Expr)>>,
    /// The outer variables that the body reads, globals aside, and the local functions it calls.
    pub free: BTreeSet<VariableId>,
    pub callees: BTreeSet<FunctionId>,
    pub(super) place: Place,
    source: Option<Rc<ast::Expr>>,
    started: bool,
}

impl Function {
    pub fn name(&self) -> &Rc<str> {
        &self.declaration.name.text
    }

    pub fn is_native(&self) -> bool {
        self.source.is_none()
    }

    /// The type with each type parameter named by its position, so that `f<T>` can equal `f<U>`.
    fn anonymous(&self, ty: &Type) -> Type {
        ty.replace(&|leaf| {
            Some(Type::Parameter(
                "".into(),
                self.type_parameters.iter().position(|own| own == leaf)?,
            ))
        })
    }

    pub fn same_signature(&self, other: &Function) -> bool {
        self.name() == other.name() && self.same_parameters(other)
    }

    pub(super) fn same_parameters(&self, other: &Function) -> bool {
        self.parameters
            .iter()
            .map(|own| self.anonymous(&own.ty))
            .eq(other.parameters.iter().map(|own| other.anonymous(&own.ty)))
    }

    pub fn same_result(&self, other: &Function) -> bool {
        self.result.as_ref().map(|ty| self.anonymous(ty))
            == other.result.as_ref().map(|ty| other.anonymous(ty))
    }

    /// The parameter that each argument is for.
    pub(super) fn positions(&self, arguments: &[Argument], span: Span) -> Outcome<Vec<usize>> {
        let name = self.name();
        let named = |label: &ast::Name| {
            self.parameters.iter().position(|parameter| parameter.name == label.text)
        };
        let labelled: Vec<usize> =
            arguments.iter().filter_map(|argument| named(argument.label?)).collect();
        let mut positions: Vec<usize> = Vec::with_capacity(arguments.len());
        for argument in arguments {
            let position = match argument.label {
                Some(label) => named(label).ok_or_else(|| {
                    Problem::typing(
                        label.span,
                        format!("`{name}` has no parameter `{}`", label.text),
                    )
                })?,
                // After a named argument, the others fill the parameters that are left.
                None => (0..self.parameters.len())
                    .find(|position| {
                        !positions.contains(position)
                            && (arguments[0].label.is_none() || !labelled.contains(position))
                    })
                    .ok_or_else(|| {
                        Problem::typing(
                            argument.span(),
                            format!(
                                "`{name}` takes at most {}, found {}",
                                counted(self.parameters.len()),
                                arguments.len()
                            ),
                        )
                    })?,
            };
            if positions.contains(&position) {
                return Err(Problem::typing(
                    argument.span(),
                    format!("`{}` is given twice", self.parameters[position].name),
                ));
            }
            positions.push(position);
        }
        let mut missing = self.parameters.iter().enumerate().filter(|(position, parameter)| {
            parameter.default.is_none() && !positions.contains(position)
        });
        match missing.next() {
            Some((_, Parameter { name: missing, ty, .. })) => Err(Problem::typing(
                span,
                format!("`{name}` needs an argument for `{missing}: {ty}`"),
            )),
            None => Ok(positions),
        }
    }
}

impl Checker<'_> {
    /// The prelude's functions of this name, whose declarations are parsed on first use.
    pub(super) fn library(&mut self, name: &str) -> Outcome<Rc<[FunctionId]>> {
        if let Some(known) = self.environment.library.get(name) {
            return Ok(known.clone());
        }
        let mut functions = Vec::new();
        for entry in stdlib::prelude(name) {
            let outer =
                std::mem::replace(&mut self.context.place, self.environment.scopes.open(None));
            let id = entry
                .parse()
                .and_then(|declaration| self.signature(&declaration, Origin::Prelude, false));
            self.context.place = outer;
            self.environment.functions[*id.as_ref().map_err(Clone::clone)?].constant =
                entry.is_constant();
            functions.push(id?);
        }
        let functions: Rc<[FunctionId]> = functions.into();
        self.environment.library.insert(name.into(), functions.clone());
        Ok(functions)
    }

    /// Reads a declaration's types. The function is not in scope yet.
    pub(super) fn signature(
        &mut self,
        declaration: &Rc<ast::Function>,
        origin: Origin,
        local: bool,
    ) -> Outcome<FunctionId> {
        self.scoped(|checker| {
            let mut type_parameters = Vec::new();
            distinct(declaration.type_parameters.iter())?;
            distinct(declaration.parameters.iter().map(|parameter| &parameter.name))?;
            for name in &declaration.type_parameters {
                let ty = Type::Parameter(name.text.clone(), checker.context.place.scope);
                checker
                    .declare(format!("<{}>", name.text).into(), Binding::TypeParameter(ty.clone()));
                type_parameters.push(ty);
            }
            checker.advance();
            let (free, callees) = Default::default();
            let template = Function {
                declaration: declaration.clone(),
                origin,
                constant: false,
                local,
                type_parameters,
                parameters: Rc::new([]),
                result: declaration
                    .result
                    .as_ref()
                    .map(|ty| checker.resolve_type(ty))
                    .transpose()?,
                body: None,
                free,
                callees,
                place: checker.context.place,
                source: declaration.body.clone(),
                started: false,
            };
            let mut parameters: Vec<Parameter> = Vec::new();
            for written in &declaration.parameters {
                let ty = checker.resolve_type(&written.annotation)?;
                let default = written.default.clone().map(|default| {
                    let (parameters, result) = (parameters.as_slice().into(), Some(ty.clone()));
                    checker.environment.functions.push(Function {
                        parameters,
                        result,
                        source: Some(default.clone()),
                        ..template.clone()
                    });
                    (default, checker.environment.functions.len() - 1)
                });
                parameters.push(Parameter { name: written.name.text.clone(), ty, default });
            }
            checker
                .environment
                .functions
                .push(Function { parameters: parameters.into(), ..template });
            Ok(checker.environment.functions.len() - 1)
        })
    }

    pub(super) fn resolve_type(&self, written: &TypeExpr) -> Outcome<Type> {
        let all = |parts: &[TypeExpr]| {
            parts.iter().map(|part| self.resolve_type(part)).collect::<Outcome<Vec<_>>>()
        };
        let (name, parts) = match written {
            TypeExpr::Tuple(fields) => return Ok(Type::tuple(all(fields)?)),
            TypeExpr::Function(parameters, result) => {
                return Ok(Type::function(all(parameters)?, self.resolve_type(result)?));
            }
            TypeExpr::Named(name, parts) => (name, all(parts)?),
        };
        let generic = [Head::List, Head::Seq, Head::Set, Head::Map, Head::Option]
            .into_iter()
            .find(|head| format!("{head:?}") == *name.text);
        if let Some(head) = generic {
            let (arity, example) = if head == Head::Map { (2, "Str, Int") } else { (1, "Int") };
            if parts.len() != arity {
                return Err(Problem::typing(
                    name.span,
                    format!("`{head:?}` is written like `{head:?}<{example}>`"),
                ));
            }
            return Ok(Type::Compound(head, parts.into()));
        }
        if let Some(Binding::TypeParameter(ty)) = self.find(&format!("<{}>", name.text), |_| true) {
            return Ok(ty);
        }
        SIMPLE_TYPES
            .iter()
            .find(|entry| *entry.0 == *name.text)
            .map(|entry| entry.1.clone())
            .ok_or_else(|| {
                let hint: Hint = match foreign_type(&name.text)
                    .or_else(|| nearest(&name.text, SIMPLE_TYPES.iter().map(|entry| entry.0)))
                {
                    Some(near) => Correction::guess(name.span, near).into(),
                    None => format!(
                        "the types are List<T>, Seq<T>, Set<T>, Map<K, V>, Option<T>, {}",
                        SIMPLE_TYPES.iter().map(|entry| entry.0).collect::<Vec<_>>().join(", ")
                    )
                    .into(),
                };
                Problem::typing(name.span, format!("unknown type `{}`", name.text))
                    .helped(Some(hint))
            })
    }

    /// A call with every argument in place. Its type may still hold type parameters.
    pub(super) fn call_function(
        &mut self,
        id: FunctionId,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        if let Some(caller) = self.context.function.filter(|_| self.function(id).local) {
            self.environment.functions[caller].callees.insert(id);
        }
        let function = self.function(id);
        if function.result.is_none() {
            self.check_body(id)?;
        } else if function.origin == Origin::Prelude
            && function.source.is_some()
            && !function.started
        {
            self.unchecked.push(id);
        }
        let function = self.function(id);
        let result = function.result.clone().ok_or_else(|| {
            let problem = Problem::typing(
                span,
                format!("`{}` is recursive, so it needs a result type", function.name()),
            );
            problem.hint(format!(
                "it follows the parameters; for an Int, that is `{} -> Int`",
                self.signatures([id].into_iter())
            ))
        })?;
        Ok(Expr::new(Kind::Call(id, arguments), result, span))
    }

    pub(super) fn check_body(&mut self, id: FunctionId) -> Outcome<()> {
        let function = self.function(id).clone();
        let Some(source) = function.source.filter(|_| !function.started) else { return Ok(()) };
        if self.depth == MAX_INFERENCE_DEPTH {
            let message = format!(
                "more than {MAX_INFERENCE_DEPTH} functions wait for one another's result types"
            );
            return Err(Problem::limit(message)
                .at(function.declaration.heading)
                .hint("give some of them a result type"));
        }
        self.environment.functions[id].started = true;
        self.step_limit +=
            100 * source.span.range().len() * usize::from(function.origin == Origin::Prelude);
        let context = Context { place: function.place, function: Some(id), ..self.context.clone() };
        let outer = std::mem::replace(&mut self.context, context);
        self.depth += 1;
        let checked = self.in_frame(|checker| {
            let parameters = function
                .parameters
                .iter()
                .map(|parameter| {
                    checker.bind(&parameter.name, parameter.ty.clone(), Mode::default())
                })
                .collect();
            checker.advance();
            Ok((
                parameters,
                checker.returning(&source, function.result.as_ref().unwrap_or(&Type::Hole))?,
            ))
        });
        self.depth -= 1;
        self.context = outer;
        // A failure may belong to an overload that is passed over, so it must be found again.
        let function = &mut self.environment.functions[id];
        function.started = checked.is_ok();
        let (parameters, body) = checked?;
        function.result = Some(body.ty.settled());
        function.body = Some(Rc::new((parameters, body)));
        Ok(())
    }
}

/// The type that other systems mean by a name.
fn foreign_type(name: &str) -> Option<&'static str> {
    Some(match name {
        "ZZ" | "Integer" | "Int64" | "BigInt" | "i64" => "Int",
        "QQ" | "Rational" | "Fraction" => "Rat",
        "String" | "string" => "Str",
        "Boolean" => "Bool",
        "RingElement" | "Polynomial" => "Poly",
        "MonomialIdeal" => "Ideal",
        "PolynomialRing" => "Ring",
        "BettiTally" => "Betti",
        _ => return None,
    })
}

pub fn distinct<'a>(names: impl Iterator<Item = &'a ast::Name>) -> Outcome<()> {
    let mut seen = BTreeSet::new();
    match names.into_iter().find(|name| !seen.insert(&name.text)) {
        Some(name) => Err(Problem::typing(name.span, format!("`{}` is declared twice", name.text))),
        None => Ok(()),
    }
}
