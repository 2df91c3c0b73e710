//! Printing, strings, options and errors.

use super::show::{self, Flow, Plain, Printer};
use super::{Table, ok};
use crate::algebra::{Int, invalid, limits, require};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::{Arguments, Machine, Value};

pub const NATIVES: Table = &[
    ("str", |m, a| joined(m, a.values)),
    ("repr", |m, a| ok(show::written(&a[0], &mut Plain::source(), m)?)),
    ("error", |_, a| Err(Problem::runtime(a.get::<&String>(0)?))),
    ("args", |m, _| ok(m.settings.arguments.clone())),
    ("parse_int", parse_int),
    ("split", |m, a| {
        let (text, by): (&String, &String) = (a.get(0)?, a.get(1)?);
        let mut pieces = Vec::new();
        for piece in text.split(by.as_str()).filter(|piece| !(by.is_empty() && piece.is_empty())) {
            m.budget.reserve(piece.len() as u64, 1)?;
            crate::runtime::sequence::push(&mut pieces, Value::from(piece), m.budget)?;
        }
        ok(pieces)
    }),
    ("join", |m, a| {
        let (mut text, mut between) = (String::new(), "");
        a[0].each(m, |m, item| {
            append(&mut text, std::mem::replace(&mut between, a.get::<&String>(1)?), m)?;
            append(&mut text, item.to::<&String>()?, m)
        })?;
        ok(text)
    }),
    ("trim", |m, a| {
        let trimmed = a.get::<&String>(0)?.trim();
        m.budget.reserve(trimmed.len() as u64, 1)?;
        ok(trimmed)
    }),
    ("unwrap", |_, a| match &a[0] {
        Value::Some(inner) => Ok(inner.copy()),
        _ => Err(invalid!("`unwrap` found None")
            .hint("test it with `is_some`, or use `match`")
            .into()),
    }),
    ("is_some", |_, a| ok(matches!(a[0], Value::Some(_)))),
];

pub fn append(text: &mut String, more: &str, m: &Machine) -> Outcome<()> {
    if text.capacity() - text.len() < more.len() {
        m.budget.reserve((text.len() + more.len()) as u64, 1)?;
    }
    text.push_str(more);
    Ok(())
}

/// The text of the values, one after another.
pub fn joined(m: &mut Machine, values: &[Value]) -> Outcome<Value> {
    let mut printer = Printer::new(Flow::Keep);
    values.iter().try_for_each(|value| printer.bare(value, m))?;
    ok(printer.out.text)
}

fn parse_int(m: &mut Machine, a: Arguments) -> Outcome<Value> {
    let text = a.get::<&String>(0)?.trim().replace('−', "-");
    limits::check_digits(&text)?;
    let number = text.parse::<Int>();
    require!(number.is_ok(), "{} is not an integer", show::brief(&a[0], m)?);
    ok(number.unwrap_or_default())
}
