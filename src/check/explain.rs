//! The `explain` statement.
//!
//! A library function `f` can be explained where the library also declares `_explain_f` with the
//! same parameters; `count(f(…))` looks for `_explain_count_of_f`.

use super::Checker;
use super::signature::Origin;
use super::tree::{Expr, FunctionId, Kind};
use crate::diagnostic::{Outcome, Problem};
use crate::stdlib;
use crate::syntax::ast;

const PREFIX: &str = "_explain_";
const COUNT: &str = "count_of_";

/// A checked call, taken apart: the steps before it, its function and its arguments.
fn opened(call: Expr, steps: &mut Vec<Expr>) -> Option<(FunctionId, Vec<Expr>)> {
    match call.kind {
        Kind::Call(function, arguments) => Some((function, arguments)),
        Kind::Block(mut before) => {
            let last = before.pop()?;
            steps.append(&mut before);
            opened(last, steps)
        }
        _ => None,
    }
}

impl Checker<'_> {
    pub(super) fn explain(&mut self, written: &ast::Expr) -> Outcome<Expr> {
        let call = self.infer(written)?;
        self.explained(call)?.ok_or_else(|| {
            let explained = stdlib::prelude_names().filter_map(|name| name.strip_prefix(PREFIX));
            let shown = explained.map(|name| {
                name.strip_prefix(COUNT).map_or(name.to_string(), |set| format!("count({set}(…))"))
            });
            Problem::typing(written.span, "this cannot be explained").hint(format!(
                "`explain` takes a call of:\n{}",
                shown.collect::<Vec<_>>().join("\n")
            ))
        })
    }

    fn explained(&mut self, call: Expr) -> Outcome<Option<Expr>> {
        let span = call.span;
        let mut steps = Vec::new();
        let Some((mut function, mut arguments)) = opened(call, &mut steps) else { return Ok(None) };
        let counted = matches!(&**self.function(function).name(), "count" | "len")
            && self.function(function).origin == Origin::Prelude;
        if counted {
            let Some(inner) = opened(arguments.remove(0), &mut steps) else { return Ok(None) };
            (function, arguments) = inner;
        }
        let name = self.function(function).name().clone();
        let mut prefixes = Vec::new();
        if counted {
            prefixes.push(format!("{PREFIX}{COUNT}"));
        }
        prefixes.push(PREFIX.to_string());
        let mut explainers = Vec::new();
        for prefix in prefixes {
            explainers.extend(self.library(&format!("{prefix}{name}"))?.iter());
        }
        let subject = self.function(function);
        let Some(explainer) = explainers.into_iter().find(|&id| {
            subject.origin == Origin::Prelude && self.function(id).same_parameters(subject)
        }) else {
            return Ok(None);
        };
        let arguments: Vec<Expr> =
            arguments.into_iter().map(|argument| self.temporary(argument, &mut steps)).collect();
        steps.push(self.call_function(explainer, arguments.clone(), span)?);
        let mut value = self.call_function(function, arguments, span)?;
        if counted {
            value = self.intrinsic("count", vec![value], span)?;
        }
        Ok(Some(Expr::after(steps, self.intrinsic("_show", vec![value], span)?)))
    }
}
