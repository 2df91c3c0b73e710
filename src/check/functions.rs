//! Declares named functions, and checks their bodies when they are needed.

use super::distinct::distinct;
use super::names::Mode;
use super::scope::{Binding, type_key};
use super::signature::{Body, DefaultValue, Function, Origin, Parameter};
use super::tree::{Expr, FunctionId, Kind};
use super::types::Type;
use super::{Checker, Context};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::stdlib;
use crate::syntax::ast;
use std::collections::BTreeSet;
use std::rc::Rc;

/// How many functions without a result type can wait on one another.
const MAX_INFERENCE_DEPTH: usize = if cfg!(target_family = "wasm") { 100 } else { 1000 };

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
            let id = id?;
            self.environment.functions[id].constant = entry.is_constant();
            functions.push(id);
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
                checker.declare(type_key(&name.text), Binding::TypeParameter(ty.clone()));
                type_parameters.push(ty);
            }
            checker.advance();
            let result = declaration.result.as_ref().map(|ty| checker.resolve_type(ty));
            let template = Function {
                declaration: declaration.clone(),
                origin,
                constant: false,
                local,
                type_parameters,
                parameters: Rc::new([]),
                result: result.transpose()?,
                body: None,
                free: BTreeSet::new(),
                callees: BTreeSet::new(),
                place: checker.context.place,
                source: declaration.body.clone(),
                started: false,
            };
            let mut parameters: Vec<Parameter> = Vec::new();
            for written in &declaration.parameters {
                let ty = checker.resolve_type(&written.annotation)?;
                let default = written.default.clone().map(|source| {
                    let function = checker.add_function(Function {
                        parameters: parameters.as_slice().into(),
                        result: Some(ty.clone()),
                        source: Some(source.clone()),
                        ..template.clone()
                    });
                    DefaultValue { written: source, function }
                });
                parameters.push(Parameter { name: written.name.text.clone(), ty, default });
            }
            Ok(checker.add_function(Function { parameters: parameters.into(), ..template }))
        })
    }

    fn add_function(&mut self, function: Function) -> FunctionId {
        self.environment.functions.push(function);
        self.environment.functions.len() - 1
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
        self.remembering_failure(id, |checker| checker.check_body_afresh(id))
    }

    fn check_body_afresh(&mut self, id: FunctionId) -> Outcome<()> {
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
        if function.origin == Origin::Prelude {
            self.step_limit += 100 * source.span.range().len();
        }
        let context = Context { place: function.place, function: Some(id), ..self.context.clone() };
        let outer = std::mem::replace(&mut self.context, context);
        self.depth += 1;
        let checked = self.in_frame(|checker| {
            let parameters = function
                .parameters
                .iter()
                .zip(&function.declaration.parameters)
                .map(|(parameter, written)| {
                    checker.bind_name(&written.name, parameter.ty.clone(), Mode::default())
                })
                .collect();
            checker.advance();
            let value =
                checker.returning(&source, function.result.as_ref().unwrap_or(&Type::Hole))?;
            Ok(Body { parameters, value })
        });
        self.depth -= 1;
        self.context = outer;
        // A failure may belong to an overload that is passed over, so it must be found again.
        let function = &mut self.environment.functions[id];
        function.started = checked.is_ok();
        let body = checked?;
        function.result = Some(body.value.ty.settled());
        function.body = Some(Rc::new(body));
        Ok(())
    }
}
