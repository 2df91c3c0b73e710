//! Values as text: `print`, strings with values in them, and the notations of other programs.

use super::adapter::builtins;
use crate::diagnostic::Outcome;
use crate::notation::{Json, Latex, Macaulay2, Singular, json};
use crate::runtime::{Flow, Machine, Printer, Value};

builtins![_print = print, _interpolate = interpolate, latex, to_m2, to_singular, to_json];

fn print(machine: &mut Machine, tuple: &Value) -> Outcome<()> {
    machine.allow_effect()?;
    let mut printer = Printer::new(Flow::Stream);
    for (index, value) in tuple.fields().iter().enumerate() {
        printer.out.push(if index > 0 { " " } else { "" })?;
        printer.bare(value, machine)?;
    }
    printer.end_line(machine)
}

fn interpolate(machine: &mut Machine, tuple: &Value) -> Outcome<String> {
    joined(machine, tuple.fields())
}

/// The text of the values, one after another.
pub fn joined(machine: &mut Machine, values: &[Value]) -> Outcome<String> {
    let mut printer = Printer::new(Flow::Keep);
    values.iter().try_for_each(|value| printer.bare(value, machine))?;
    Ok(printer.out.text)
}

fn latex(machine: &mut Machine, x: &Value) -> Outcome<String> {
    machine.written(x, &mut Latex)
}

pub fn to_m2(machine: &mut Machine, x: &Value) -> Outcome<String> {
    let mut program = Macaulay2::default();
    let result = machine.written(x, &mut program)?;
    Ok(program.finish(&result))
}

fn to_singular(machine: &mut Machine, x: &Value) -> Outcome<String> {
    let mut program = Singular::default();
    let result = machine.written(x, &mut program)?;
    Ok(program.finish(&result)?)
}

pub fn to_json(machine: &mut Machine, x: &Value) -> Outcome<String> {
    let mut printer = Printer::new(Flow::Keep);
    json_document(machine, x, &mut printer)?;
    Ok(printer.out.text)
}

pub fn json_document(machine: &mut Machine, value: &Value, printer: &mut Printer) -> Outcome<()> {
    printer.out.push(json::DOCUMENT.open)?;
    printer.value(value, &mut Json, machine)?;
    Ok(printer.out.push(json::DOCUMENT.close)?)
}
