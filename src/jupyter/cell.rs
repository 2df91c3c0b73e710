//! Runs one cell, which may mix code with the REPL's commands.

use super::output::Output;
use super::switches::Switches;
use super::{assistance, display};
use crate::repl::INTERRUPTED;
use crate::repl::commands::{self, Stretch, Task};
use serde_json::{Value, json};
use std::io;
use std::time::Instant;
use tsi::{Diagnostic, DiagnosticKind, Form, Session, Shown, Sink};

const KEYS: &str = "Tab completes a name, and Shift-Tab describes it. \
    An interrupt stops a cell and keeps every binding.";

/// An error as Jupyter shows it.
pub struct Failure {
    name: &'static str,
    message: String,
    rendered: String,
}

impl Failure {
    pub fn plain(message: String) -> Failure {
        Failure { name: "Error", rendered: format!("error: {message}"), message }
    }

    pub fn interrupted() -> Failure {
        Failure { name: "Interrupted", message: INTERRUPTED.into(), rendered: INTERRUPTED.into() }
    }

    pub fn is_interruption(reply: &Value) -> bool {
        reply["ename"] == Failure::interrupted().name
    }

    pub fn content(&self) -> Value {
        let traceback: Vec<&str> = self.rendered.lines().collect();
        json!({ "ename": self.name, "evalue": self.message, "traceback": traceback })
    }

    pub fn reply(&self) -> Value {
        let mut reply = self.content();
        reply["status"] = "error".into();
        reply
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Failure {
        let name = match diagnostic.kind {
            // Only an interrupt closes a cell's output.
            DiagnosticKind::Interrupted | DiagnosticKind::OutputClosed => {
                return Failure::interrupted();
            }
            DiagnosticKind::Syntax => "SyntaxError",
            DiagnosticKind::Type => "TypeError",
            DiagnosticKind::Limit => "LimitReached",
            _ => "Error",
        };
        Failure { name, rendered: display::diagnostic(&diagnostic), message: diagnostic.message }
    }
}

/// The name in a cell that is just `name?` or `?name`.
pub fn question(code: &str) -> Option<&str> {
    let code = code.trim();
    let name = code.strip_suffix('?').or(code.strip_prefix('?'))?;
    (!name.is_empty() && name.chars().all(is_in_name)).then_some(name)
}

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub struct Cell<'a> {
    /// What diagnostics call it.
    name: String,
    session: &'a mut Session,
    output: &'a Output<'a>,
    switches: &'a Switches,
    /// What the reply asks the front end to do.
    pub payload: Vec<Value>,
    pub has_quit: bool,
}

impl<'a> Cell<'a> {
    pub fn new(
        name: String,
        session: &'a mut Session,
        output: &'a Output<'a>,
        switches: &'a Switches,
    ) -> Cell<'a> {
        Cell { name, session, output, switches, payload: Vec::new(), has_quit: false }
    }

    pub fn run(&mut self, code: &str) -> Result<(), Failure> {
        if let Some(name) = question(code) {
            let text = match assistance::describe(self.session, name, false) {
                Some(text) => text,
                None => commands::documentation(name, self.session).map_err(Failure::plain)?,
            };
            let page = json!({ "source": "page", "data": { "text/plain": text }, "start": 0 });
            self.payload.push(page);
            return Ok(());
        }
        for stretch in commands::stretches(code) {
            match stretch {
                _ if self.has_quit => break,
                _ if self.switches.is_interrupted() => return Err(Failure::interrupted()),
                Stretch::Command(line) => self.command(&line)?,
                // Empty lines stand in for the earlier ones, so that errors count as the cell does.
                Stretch::Code { text, lines_before } => {
                    self.evaluate(&("\n".repeat(lines_before) + &text))?
                }
            }
        }
        Ok(())
    }

    fn evaluate(&mut self, code: &str) -> Result<(), Diagnostic> {
        self.output
            .attend(&self.session.interrupter(), |sink| self.session.run(&self.name, code, sink))
    }

    fn command(&mut self, line: &str) -> Result<(), Failure> {
        match commands::obey(line, self.session, KEYS).map_err(Failure::plain)? {
            Task::Say(text) => self.output.say(&text),
            Task::Type(code) => self.output.say(&self.session.type_of(code)?),
            Task::Load(path) => self
                .output
                .attend(&self.session.interrupter(), |sink| self.session.run_file(path, sink))?,
            Task::Time(code) => {
                let start = Instant::now();
                let outcome = self.evaluate(code);
                self.output.say(&commands::time_since(start));
                outcome?
            }
            Task::Clear => self.output.clear(),
            Task::Quit => {
                self.payload.push(json!({ "source": "ask_exit", "keepkernel": false }));
                self.has_quit = true;
            }
        }
        Ok(())
    }
}

/// Keeps the first value and then stops the run, which is thereby rolled back.
struct FirstValue(Option<Shown>);

impl Sink for FirstValue {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn forms(&self) -> &[Form] {
        display::FORMS
    }

    fn show(&mut self, value: &Shown) -> io::Result<()> {
        self.0 = Some(value.clone());
        Err(io::ErrorKind::BrokenPipe.into())
    }
}

/// The value of an expression that a front end asks for. It does not become `ans`.
pub fn peek(session: &mut Session, expression: &str) -> Value {
    let mut first = FirstValue(None);
    let data = match (session.run("<input>", expression, &mut first), first.0) {
        (_, Some(value)) => display::bundle(&value),
        (Ok(()), None) => json!({ "text/plain": "()" }),
        (Err(error), None) => return Failure::from(error).reply(),
    };
    json!({ "status": "ok", "data": data, "metadata": {} })
}
