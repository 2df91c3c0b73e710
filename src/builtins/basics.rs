//! Strings, options and errors.

use super::adapter::{List, Seq, builtins};
use super::output;
use crate::algebra::{Budget, Int, Result, invalid, limits};
use crate::diagnostic::{Outcome, Problem};
use crate::notation::{Buffer, Source};
use crate::runtime::sequence::push;
use crate::runtime::{Machine, Nested, Value};
use std::sync::Arc;

builtins![str, repr, error, args, parse_int, split, join, trim, unwrap, is_some];

fn str(machine: &mut Machine, x: &Value) -> Outcome<String> {
    output::joined(machine, std::slice::from_ref(x))
}

fn repr(machine: &mut Machine, x: &Value) -> Outcome<String> {
    machine.written(x, &mut Source)
}

fn error(message: &str) -> Outcome<Value> {
    Err(Problem::runtime(message))
}

fn args(machine: &mut Machine) -> Vec<String> {
    machine.settings.arguments.clone()
}

fn parse_int(machine: &mut Machine, text: Arc<String>) -> Outcome<Int> {
    let digits = text.trim().replace('−', "-");
    limits::check_digits(&digits)?;
    match digits.parse() {
        Ok(number) => Ok(number),
        Err(()) => Err(invalid!("{} is not an integer", machine.brief(&text.into())?).into()),
    }
}

fn split(budget: &Budget, text: &str, by: &str) -> Outcome<List<String>> {
    let mut pieces = Vec::new();
    // An empty pattern also matches at both ends.
    for piece in text.split(by).filter(|piece| !(by.is_empty() && piece.is_empty())) {
        budget.reserve(piece.len() as u64, 1)?;
        push(&mut pieces, Value::from(piece), budget)?;
    }
    Ok(List::shared(Arc::new(Nested(pieces))))
}

fn join(machine: &mut Machine, pieces: Seq<Arc<String>>, by: &str) -> Outcome<String> {
    let mut joined = Buffer::default();
    let mut separator = "";
    pieces.for_each(machine, |_, piece| {
        joined.push(separator)?;
        separator = by;
        Ok(joined.push(&piece)?)
    })?;
    Ok(joined.text)
}

fn trim(budget: &Budget, text: &str) -> Result<String> {
    let trimmed = text.trim();
    budget.reserve(trimmed.len() as u64, 1)?;
    Ok(trimmed.into())
}

fn unwrap(option: Option<Value>) -> Result<Value> {
    option.ok_or_else(|| {
        invalid!("`unwrap` found None").hint("test it with `is_some`, or use `match`")
    })
}

fn is_some(option: Option<Value>) -> bool {
    option.is_some()
}
