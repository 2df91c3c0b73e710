//! Files, and the notations of other systems.

use super::show::{self, Flow, Printer};
use super::{Table, ok};
use crate::algebra::{Ring, invalid};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem};
use crate::formats;
use crate::render::latex::Latex;
use crate::runtime::{Machine, Value};
use std::io::ErrorKind;

pub const NATIVES: Table = &[
    ("read_file", |m, a| ok(read(m, a.get::<&String>(0)?)?)),
    ("write_file", |m, a| ok(write(m, a.get::<&String>(0)?, a.get::<&String>(1)?)?)),
    ("latex", |m, a| ok(show::written(&a[0], &mut Latex, m)?)),
    ("to_m2", |m, a| ok(show::macaulay2::program(&a[0], m)?)),
    ("to_singular", |m, a| ok(show::singular::program(&a[0], m)?)),
    ("to_json", |m, a| {
        let mut printer = Printer::new(Flow::Keep);
        show::json::document(&mut printer, &a[0], m)?;
        ok(printer.out.text)
    }),
    ("parse_ideal", |m, a| {
        ok(formats::ideal::parse(Some(a.get(0)?), a.get::<&String>(1)?, m.budget)?)
    }),
    ("read_ideal Ring", |m, a| read_ideal(m, Some(a.get(0)?), a.get::<&String>(1)?)),
    ("read_ideal Str", |m, a| read_ideal(m, None, a.get::<&String>(0)?)),
    ("read_points", |m, a| {
        let path: &String = a.get(1)?;
        ok(formats::points::parse(a.get(0)?, &read(m, path)?, m.budget)
            .map_err(|error| error.within(path))?)
    }),
];

fn read(m: &Machine, path: &str) -> Outcome<String> {
    m.allow_effect()?;
    let bytes = formats::input::read(path.as_ref(), m.budget);
    let text = bytes.and_then(|bytes| formats::text::decode(&bytes));
    Ok(text.map_err(|error| error.within(format_args!("cannot read {path}")))?)
}

fn write(m: &mut Machine, path: &str, text: &str) -> Outcome<()> {
    // The path may lead to where the output goes, and what was printed comes first.
    m.flush()?;
    let Err(error) = formats::output::write(path.as_ref(), text, m.budget) else { return Ok(()) };
    m.budget.check()?;
    if error.kind() == ErrorKind::BrokenPipe && formats::output::is_standard_stream(path.as_ref()) {
        return Err(Problem::new(DiagnosticKind::OutputClosed, "the output was closed"));
    }
    Err(invalid!("cannot write {path}: {error}").into())
}

fn read_ideal(m: &Machine, ring: Option<Ring>, path: &str) -> Outcome<Value> {
    ok(formats::ideal::parse(ring, &read(m, path)?, m.budget)
        .map_err(|error| error.within(path))?)
}
