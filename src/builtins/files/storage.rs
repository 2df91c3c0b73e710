//! Keeps values in files as JSON, and reads them back.

use super::{read_file, write_with};
use crate::algebra::invalid;
use crate::builtins::adapter::Seq;
use crate::builtins::output::{svg_of, to_json};
use crate::diagnostic::Outcome;
use crate::formats::json_lines::JsonLines;
use crate::formats::output;
use crate::kinds::{Picture, Schema, Shape, ShapeId};
use crate::notation::json::DOCUMENT;
use crate::runtime::sequence::{Cursor, Demand, Sequence};
use crate::runtime::{Machine, Source, Value};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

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
    let text = read_file(machine, path)?;
    if schema.shapes[schema.root] == Shape::Picture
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
    let (name, path) = if path == "-" { ("standard input", STANDARD_INPUT) } else { (path, path) };
    let file = File { name: name.into(), path: path.into(), schema: schema.clone(), item };
    let pass = Pass::open(machine, Arc::new(file))?;
    let file = pass.file.clone();
    let is_repeatable = path != STANDARD_INPUT && pass.lines.can_be_reopened();
    // A file is closed until it is read, so that a program can hold any number of them.
    let only_pass = (!is_repeatable).then(|| Mutex::new(Some(pass)));
    Ok(Seq::lazy(ValuesInFile { file, only_pass }))
}

const STANDARD_INPUT: &str = "/dev/stdin";

/// The process has one standard input, however often it is opened.
static IS_STANDARD_INPUT_TAKEN: AtomicBool = AtomicBool::new(false);

struct File {
    /// As messages show it.
    name: String,
    path: String,
    schema: Arc<Schema>,
    item: ShapeId,
}

struct ValuesInFile {
    file: Arc<File>,
    /// For a pipe, whose one pass the first reader takes.
    only_pass: Option<Mutex<Option<Pass>>>,
}

impl Sequence for ValuesInFile {
    fn cursor(&self, machine: &mut Machine, _: Demand) -> Outcome<Box<dyn Cursor>> {
        let Some(only_pass) = &self.only_pass else {
            return Ok(Box::new(Pass::open(machine, self.file.clone())?));
        };
        machine.allow_effect()?;
        let pass = only_pass.lock().unwrap_or_else(PoisonError::into_inner).take();
        let is_taken = self.file.path == STANDARD_INPUT
            && machine.budget.host().may_stream_files()
            && IS_STANDARD_INPUT_TAKEN.swap(true, Ordering::Relaxed);
        Ok(Box::new(pass.filter(|_| !is_taken).ok_or_else(|| {
            invalid!("the lines of {} can be read only once", self.file.name)
                .hint("keep them with `list(…)`")
        })?))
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
        let lines = JsonLines::open(file.path.as_ref(), machine.budget)
            .map_err(|error| error.within(format_args!("cannot read {}", file.name)))?;
        Ok(Pass { file, lines })
    }
}

impl Cursor for Pass {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        let File { name, schema, item, .. } = &*self.file;
        let value = self.lines.next(machine.budget, |text, first_line| {
            machine.load(text, schema, *item, Source { file: Some(name), first_line })
        });
        value.map_err(|error| error.within(name))?.transpose()
    }
}
