//! Keeps values in files as JSON, and reads them back.

use super::{read_with, write_with};
use crate::builtins::adapter::Seq;
use crate::builtins::display::svg_of;
use crate::builtins::output::to_json;
use crate::builtins::streamed::{OnlyPass, StreamedFile};
use crate::diagnostic::Outcome;
use crate::formats::json_lines::JsonLines;
use crate::formats::{output, text};
use crate::kinds::{Picture, Schema, Shape, ShapeId};
use crate::notation::json::DOCUMENT;
use crate::runtime::sequence::{Cursor, Demand, Sequence};
use crate::runtime::{Machine, Source, Value};
use std::sync::Arc;

pub fn save(machine: &mut Machine, value: &Value, path: &str) -> Outcome<()> {
    machine.allow_effect()?;
    let mut text = match svg_of(value) {
        Some(svg) => svg.into(),
        None => to_json(machine, value)?,
    };
    text.push('\n');
    write_with(machine, path, |path, budget| output::replace(path, &text, budget))
}

pub fn append_file(machine: &mut Machine, path: &str, text: &str) -> Outcome<()> {
    // A value must not join a line that a killed writer left unfinished.
    let starts_line = text.starts_with(DOCUMENT.open);
    write_with(machine, path, |path, budget| output::append(path, text, starts_line, budget))
}

pub fn load(machine: &mut Machine, path: &str, schema: &Arc<Schema>) -> Outcome<Value> {
    let text = read_with(machine, path, text::decode_unicode)?;
    if matches!(schema.shapes[schema.root], Shape::Picture)
        && text.starts_with("<svg")
        && text.trim_end().ends_with("</svg>")
    {
        return Ok(Picture { svg: text.strip_suffix('\n').unwrap_or(&text).into() }.into());
    }
    machine.load(&text, schema, schema.root, Source { file: Some(path), first_line: 1 })
}

pub fn from_json(machine: &mut Machine, text: &str, schema: &Arc<Schema>) -> Outcome<Value> {
    machine.load(text, schema, schema.root, Source { file: None, first_line: 1 })
}

pub fn load_lines(machine: &mut Machine, path: &str, schema: &Arc<Schema>) -> Outcome<Seq<Value>> {
    let Shape::Seq(item) = schema.shapes[schema.root] else { return Err(Value::wrong_type()) };
    let file = Arc::new(File { streamed: StreamedFile::at(path), schema: schema.clone(), item });
    let pass = Pass::open(machine, file.clone())?;
    let can_be_reopened = pass.lines.can_be_reopened();
    Ok(Seq::lazy(ValuesInFile { only_pass: file.streamed.only_pass(pass, can_be_reopened), file }))
}

struct File {
    streamed: StreamedFile,
    schema: Arc<Schema>,
    item: ShapeId,
}

struct ValuesInFile {
    file: Arc<File>,
    only_pass: Option<OnlyPass<Pass>>,
}

impl Sequence for ValuesInFile {
    fn cursor(&self, machine: &mut Machine, _: Demand) -> Outcome<Box<dyn Cursor>> {
        Ok(Box::new(match &self.only_pass {
            Some(only_pass) => only_pass.take(machine, "lines", "load_lines")?,
            None => Pass::open(machine, self.file.clone())?,
        }))
    }

    /// Reading ahead in a pipe would wait for lines that nobody has asked for.
    fn reads_ahead(&self, demand: Demand) -> bool {
        self.only_pass.is_none() && demand == Demand::All
    }
}

struct Pass {
    file: Arc<File>,
    lines: JsonLines,
}

impl Pass {
    fn open(machine: &mut Machine, file: Arc<File>) -> Outcome<Pass> {
        machine.allow_effect()?;
        let lines = JsonLines::open(file.streamed.path.as_ref(), machine.budget)
            .map_err(|error| error.within(format_args!("cannot read {}", file.streamed.name)))?;
        Ok(Pass { file, lines })
    }
}

impl Cursor for Pass {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        let File { streamed: StreamedFile { name, .. }, schema, item } = &*self.file;
        let value = self.lines.next(machine.budget, |text, first_line| {
            machine.load(text, schema, *item, Source { file: Some(name), first_line })
        });
        value.map_err(|error| error.within(name))?.transpose()
    }
}
