//! The source texts of a session, and diagnostics tied to them.

use crate::check::Modules;
use crate::diagnostic::{Diagnostic, DiagnosticKind, Location, Outcome, Problem, Span};
use crate::platform::{Allowance, Host};
use crate::syntax::ast::{Import, Statement};
use crate::{formats, stdlib, syntax};
use std::cell::Cell;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MAX_SOURCE_SIZE: usize = 64 << 20;
const SHOWN_CALLS: usize = 10;

struct Source {
    name: Arc<str>,
    text: Arc<str>,
    path: Option<PathBuf>,
}

pub struct Sources {
    files: Vec<Source>,
    host: Arc<dyn Host>,
}

fn unreadable(name: impl std::fmt::Display, reason: impl std::fmt::Display) -> Box<Problem> {
    Problem::new(DiagnosticKind::Input, format!("cannot read {name}: {reason}"))
}

fn oversized(name: &str) -> Box<Problem> {
    let mebibytes = MAX_SOURCE_SIZE >> 20;
    Problem::limit(format!("{name} is larger than the {mebibytes} MiB that a program can be"))
}

impl Sources {
    pub fn new(host: Arc<dyn Host>) -> Sources {
        Sources { files: Vec::new(), host }
    }

    pub fn add(&mut self, name: &str, bytes: &[u8], path: Option<&Path>) -> Outcome<u32> {
        if bytes.len() > MAX_SOURCE_SIZE {
            return Err(oversized(name));
        }
        let text =
            formats::text::decode(bytes).map_err(|error| unreadable(name, error.0.message))?;
        self.files.push(Source {
            name: name.into(),
            text: text.into(),
            path: path.map(Path::to_path_buf),
        });
        Ok(self.files.len() as u32 - 1)
    }

    pub fn open(&mut self, path: &Path) -> Outcome<u32> {
        let bytes = self.read(path)?;
        self.add(&path.display().to_string(), &bytes, Some(path))
    }

    /// The bytes of a program.
    pub fn read(&self, path: &Path) -> Outcome<Vec<u8>> {
        let name = path.display().to_string();
        let is_oversized = Cell::new(false);
        let may_hold = |bytes| {
            is_oversized.set(bytes > MAX_SOURCE_SIZE as u64);
            if is_oversized.get() { Err(ErrorKind::FileTooLarge.into()) } else { Ok(()) }
        };
        // Nothing stops the wait for a program, so it needs no thread of its own.
        self.host.read(path, &Allowance::new(&may_hold, false)).map_err(|error| {
            if is_oversized.get() { oversized(&name) } else { unreadable(&name, error) }
        })
    }

    pub fn whole(&self, file: u32) -> &str {
        &self.files[file as usize].text
    }

    pub fn parse(&self, file: u32) -> Outcome<Vec<Statement>> {
        syntax::parse(self.whole(file), Span { file, start: 0, end: 0 })
    }

    pub fn path(&self, file: u32) -> Option<&Path> {
        self.files.get(file as usize)?.path.as_deref()
    }

    /// The key under which `use` would know this file.
    pub fn key(&self, file: u32) -> Option<String> {
        let path = self.files[file as usize].path.as_ref()?;
        Some(self.host.resolve(path).ok()?.display().to_string())
    }

    /// A path is relative to the file that names it, or else to the working directory.
    pub fn path_from(&self, path: &str, from: Span) -> PathBuf {
        let folder =
            self.files.get(from.file as usize).and_then(|source| source.path.as_ref()?.parent());
        folder.map_or_else(|| path.into(), |folder| folder.join(path))
    }

    pub fn location(&self, span: Span) -> Option<Location> {
        let source = self.files.get(span.file as usize)?;
        let range = source.text.floor_char_boundary(span.start as usize)
            ..source.text.ceil_char_boundary(span.end as usize);
        Some(Location { file: source.name.clone(), source: source.text.clone(), range })
    }

    pub fn diagnostic(&self, problem: &Problem) -> Diagnostic {
        let calls = problem.trace.iter().filter_map(|(name, span, times)| {
            let place = self.location(*span)?;
            let name = if name.contains(' ') { name.to_string() } else { format!("`{name}`") };
            let repeats = if *times > 1 { format!(" ({times} times)") } else { String::new() };
            Some(format!(
                "in {name}, called at {}:{}:{}{repeats}",
                place.file,
                place.line(),
                place.column()
            ))
        });
        let more = (problem.trace.len() > SHOWN_CALLS).then(|| "… and in more calls".to_string());
        Diagnostic {
            kind: problem.kind,
            message: problem.message.clone(),
            hint: problem.hint.clone(),
            correction: problem
                .correction
                .clone()
                .filter(|(span, _)| problem.span == Some(*span))
                .map(|(_, code)| code),
            location: problem.span.and_then(|span| self.location(span)).map(Box::new),
            trace: calls.take(SHOWN_CALLS).chain(more).collect(),
        }
    }
}

fn standard_module(name: &str, from: Span) -> Outcome<Span> {
    stdlib::modules().find_map(|(known, span)| (known == name).then_some(span)).ok_or_else(|| {
        let known: Vec<String> = stdlib::modules().map(|(known, _)| known).collect();
        let hint = format!(
            "the standard modules are {}; a file is named in quotes: `use \"helpers.tsi\"`",
            known.join(", ")
        );
        Problem::typing(from, format!("there is no module `{name}`")).hint(hint)
    })
}

impl Modules for Sources {
    fn locate(&mut self, import: &Import, from: Span) -> Outcome<String> {
        match import {
            Import::Standard(name) => Ok(name.clone()),
            Import::File(path) => match self.host.resolve(&self.path_from(path, from)) {
                Ok(full) => Ok(full.display().to_string()),
                Err(error) => Err(unreadable(path, error).at(from)),
            },
        }
    }

    fn load(&mut self, import: &Import, from: Span) -> Outcome<Vec<Statement>> {
        match import {
            Import::Standard(name) => {
                standard_module(name, from).and_then(|span| syntax::parse(stdlib::text(span), span))
            }
            Import::File(path) => {
                let file =
                    self.open(&self.path_from(path, from)).map_err(|problem| problem.at(from))?;
                self.parse(file)
            }
        }
    }

    fn text(&self, span: Span) -> &str {
        if span.in_library() {
            stdlib::text(span)
        } else {
            self.whole(span.file).get(span.range()).unwrap_or_default()
        }
    }
}
