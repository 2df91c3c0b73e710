//! Files, and the notations of other systems.

use super::show::{self, Flow, Printer};
use super::{Table, ok};
use crate::algebra::{Ring, invalid};
use crate::diagnostic::Outcome;
use crate::formats;
use crate::render::latex::Latex;
use crate::runtime::{Machine, Value};
use std::io::Read;

pub const NATIVES: Table = &[
    ("read_file", |m, a| ok(read(m, a.get::<&String>(0)?)?)),
    ("write_file", |m, a| {
        m.allow_effect()?;
        let (path, text): (&String, &String) = (a.get(0)?, a.get(1)?);
        ok(formats::output::write_whole(path.as_ref(), text)
            .map_err(|error| invalid!("cannot write {path}: {error}"))?)
    }),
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
    let failed = |error: std::io::Error| invalid!("cannot read {path}: {error}");
    let (mut file, mut bytes) = (std::fs::File::open(path).map_err(failed)?, Vec::new());
    // In pieces, since a device may never end.
    while file.by_ref().take(16 << 20).read_to_end(&mut bytes).map_err(failed)? > 0 {
        m.budget.reserve(bytes.len() as u64, 2)?;
    }
    Ok(formats::text::decode(&bytes)
        .map_err(|error| error.within(format_args!("cannot read {path}")))?)
}

fn read_ideal(m: &Machine, ring: Option<Ring>, path: &str) -> Outcome<Value> {
    ok(formats::ideal::parse(ring, &read(m, path)?, m.budget)
        .map_err(|error| error.within(path))?)
}
