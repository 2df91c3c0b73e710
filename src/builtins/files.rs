//! Reading and writing files.

mod storage;

use super::adapter::builtins;
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::points::Points;
use crate::algebra::{Budget, Ideal, Poly, Result, Ring, invalid};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem};
use crate::formats;
use crate::runtime::Machine;
use std::io::{self, ErrorKind};
use std::path::Path;

builtins![
    read_file,
    write_file,
    append_file = storage::append_file,
    save = storage::save,
    load = storage::load,
    load_lines = storage::load_lines,
    from_json = storage::from_json,
    parse_ideal,
    read_ideal = read_ideal_in,
    read_ideal,
    parse_poly,
    parse_poly_ideal,
    read_poly_ideal = read_poly_ideal_in,
    read_poly_ideal,
    read_points,
];

fn read_file(machine: &mut Machine, path: &str) -> Outcome<String> {
    read_with(machine, path, |bytes| formats::text::decode(&bytes))
}

fn read_with(
    machine: &mut Machine,
    path: &str,
    decode: fn(Vec<u8>) -> Result<String>,
) -> Outcome<String> {
    machine.allow_effect()?;
    let text = formats::input::read(path.as_ref(), machine.budget).and_then(decode);
    Ok(text.map_err(|error| error.within(format_args!("cannot read {path}")))?)
}

fn write_file(machine: &mut Machine, path: &str, text: &str) -> Outcome<()> {
    write_with(machine, path, |path, budget| formats::output::write(path, text, budget))
}

fn write_with(
    machine: &mut Machine,
    path: &str,
    write: impl FnOnce(&Path, &Budget) -> io::Result<()>,
) -> Outcome<()> {
    // The path may lead to where the output goes, and what was printed comes first.
    machine.flush()?;
    let Err(error) = write(path.as_ref(), machine.budget) else {
        return Ok(());
    };
    machine.budget.check()?;
    if error.kind() == ErrorKind::BrokenPipe && formats::output::is_standard_stream(path.as_ref()) {
        return Err(Problem::new(DiagnosticKind::OutputClosed, "the output was closed"));
    }
    Err(invalid!("cannot write {path}: {error}").into())
}

/// What `parse` makes of a file's text. An error names the file.
fn parsed<T>(
    machine: &mut Machine,
    path: &str,
    parse: impl FnOnce(&str, &Budget) -> Result<T>,
) -> Outcome<T> {
    let text = read_file(machine, path)?;
    Ok(parse(&text, machine.budget).map_err(|error| error.within(path))?)
}

fn parse_ideal(budget: &Budget, ring: Ring, text: &str) -> Result<Ideal> {
    formats::ideal::parse(Some(ring), text, budget)
}

fn read_ideal_in(machine: &mut Machine, ring: Ring, path: &str) -> Outcome<Ideal> {
    parsed(machine, path, |text, budget| formats::ideal::parse(Some(ring), text, budget))
}

fn read_ideal(machine: &mut Machine, path: &str) -> Outcome<Ideal> {
    parsed(machine, path, |text, budget| formats::ideal::parse(None, text, budget))
}

fn parse_poly(budget: &Budget, ring: Ring, text: &str) -> Result<Poly> {
    formats::ideal::parse_poly(ring, text, budget)
}

fn parse_poly_ideal(budget: &Budget, ring: Ring, text: &str) -> Result<PolyIdeal> {
    formats::ideal::parse_poly_ideal(Some(ring), text, budget)
}

fn read_poly_ideal_in(machine: &mut Machine, ring: Ring, path: &str) -> Outcome<PolyIdeal> {
    parsed(machine, path, |text, budget| formats::ideal::parse_poly_ideal(Some(ring), text, budget))
}

fn read_poly_ideal(machine: &mut Machine, path: &str) -> Outcome<PolyIdeal> {
    parsed(machine, path, |text, budget| formats::ideal::parse_poly_ideal(None, text, budget))
}

fn read_points(machine: &mut Machine, ring: Ring, path: &str) -> Outcome<Points> {
    parsed(machine, path, |text, budget| formats::points::parse(ring, text, budget))
}
