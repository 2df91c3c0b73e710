//! The standard library's source, embedded, with an index of its declarations.
//!
//! The index comes from a scan of line beginnings. A declaration is parsed only when a program
//! names it, so the size of the library costs nothing at start-up.

use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{Function, Name, PatternKind, StatementKind};
use std::rc::Rc;
use std::sync::LazyLock;

macro_rules! embedded {
    ($($path:literal)*) => { &[$(($path, include_str!(concat!("../stdlib/", $path, ".tsi")))),*] };
}

/// Each file's path within `stdlib/`, and its text.
pub const FILES: &[(&str, &str)] = embedded! {
    "prelude/basics" "prelude/sequences" "prelude/collections" "prelude/numbers" "prelude/rings"
    "prelude/ideals" "prelude/invariants" "prelude/spread_sets" "prelude/spread_ideals"
    "prelude/hilbert_polynomials" "prelude/searches" "prelude/polynomials"
    "prelude/poly_ideals" "prelude/resolutions" "prelude/toolbox" "prelude/powers"
    "prelude/points" "prelude/set_families" "prelude/exterior" "prelude/rewriting" "prelude/files"
    "prelude/pictures" "prelude/graphs" "prelude/isomorphism" "prelude/complexes"
    "prelude/random"
    "prelude/explain_layout" "prelude/explain_counts"
    "prelude/explain_sets" "prelude/explain_ideals" "prelude/explain_rewriting"
    "prelude/explain_groebner" "prelude/explain_betti"
    "prelude/terms" "prelude/completion" "prelude/explain_terms"
    "prelude/operators" "prelude/statements"
    "textbook/amata" "textbook/alberelli_lella" "textbook/moore_nagel" "textbook/amata_crupi"
    "textbook/felszeghy_ronyai" "textbook/baader_nipkow" "macaulay2" "course"
};

/// Documents one of the calls that the checker itself provides.
const BUILT_IN: &str = "# built in: ";

/// One declaration. Overloads that follow one another share the doc comment above the first.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub name: &'static str,
    /// The `##` lines, as written.
    pub doc: &'static str,
    pub text: &'static str,
    pub span: Span,
}

impl Entry {
    pub fn path(&self) -> &'static str {
        let (path, _) = file(self.span);
        path
    }

    pub fn is_constant(&self) -> bool {
        self.text.starts_with("let ")
    }

    pub fn is_built_in(&self) -> bool {
        self.text.starts_with(BUILT_IN)
    }

    pub fn is_public(&self) -> bool {
        !self.name.starts_with('_')
    }

    /// The declaration without its body. That of a type is all of it.
    pub fn heading(&self) -> String {
        match self.parse() {
            _ if self.is_constant() => self.text.split(" = ").next().unwrap_or_default().into(),
            Ok(function) => text(function.heading)
                .trim_start_matches("native ")
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .replace("( ", "(")
                .replace(", )", ")"),
            Err(_) => self.text.trim_start_matches(BUILT_IN).into(),
        }
    }

    /// A constant is read as a function without parameters.
    pub fn parse(&self) -> Outcome<Rc<Function>> {
        match crate::syntax::parse(self.text, self.span)?.pop().map(|statement| statement.kind) {
            Some(StatementKind::Function(function)) => Ok(function),
            Some(StatementKind::Binding { pattern, annotation, value, .. })
                if matches!(pattern.kind, PatternKind::Name(_)) =>
            {
                Ok(Rc::new(Function {
                    name: Name { text: self.name.into(), span: pattern.span },
                    type_parameters: Vec::new(),
                    parameters: Vec::new(),
                    result: annotation,
                    body: Some(Rc::new(value)),
                    heading: self.span,
                    span: self.span,
                }))
            }
            _ => Err(Problem::syntax(self.span, "expected a declaration")),
        }
    }
}

fn scan(index: usize) -> Vec<Entry> {
    let (_, source) = FILES[index];
    let file = Span::LIBRARY + index as u32;
    let mut entries: Vec<Entry> = Vec::new();
    let mut doc = 0..0;
    let mut end = 0;
    let mut open = false;
    for line in source.split_inclusive('\n') {
        let start = end;
        end += line.len();
        let declared = ["native fn ", "fn ", "let ", "type ", BUILT_IN]
            .iter()
            .find_map(|word| line.strip_prefix(word));
        if let Some(rest) = declared {
            let name = rest.split(['(', '<', ':', ' ']).next().unwrap_or_default();
            entries.push(Entry {
                name,
                doc: &source[doc.clone()],
                text: "",
                span: Span { file, start: start as u32, end: 0 },
            });
            open = true;
        } else if line.starts_with("##") {
            doc = if doc.end == start { doc.start..end } else { start..end };
            open = false;
        } else if line.trim().is_empty() || line.starts_with('#') {
            doc = 0..0;
            open = false;
        }
        if let Some(entry) = entries.last_mut().filter(|_| open) {
            entry.span.end = (start + line.trim_end().len()) as u32;
            entry.text = &source[entry.span.range()];
        }
    }
    entries
}

fn is_prelude(path: &str) -> bool {
    path.starts_with("prelude/")
}

fn scan_all(in_prelude: bool) -> Vec<Entry> {
    let files = FILES.iter().enumerate();
    let wanted = files.filter(|(_, (path, _))| is_prelude(path) == in_prelude);
    wanted.flat_map(|(index, _)| scan(index)).collect()
}

/// What is in scope without `use`, in the order of the files.
pub static PRELUDE: LazyLock<Vec<Entry>> = LazyLock::new(|| scan_all(true));

/// What the modules for `use` declare.
pub static MODULES: LazyLock<Vec<Entry>> = LazyLock::new(|| scan_all(false));

pub fn prelude(name: &str) -> impl Iterator<Item = &'static Entry> {
    PRELUDE.iter().filter(move |entry| entry.name == name && !entry.is_built_in())
}

pub fn prelude_names() -> impl Iterator<Item = &'static str> {
    let mut seen = std::collections::BTreeSet::new();
    PRELUDE.iter().map(|entry| entry.name).filter(move |name| seen.insert(*name))
}

pub fn public_names<'a>() -> impl Iterator<Item = &'a str> {
    prelude_names().filter(|name| !name.starts_with('_')).map(|name| name as &str)
}

/// The modules by the names that `use` takes, each with the span of its whole file.
pub fn modules() -> impl Iterator<Item = (String, Span)> {
    let files = FILES.iter().enumerate().filter(|(_, (path, _))| !is_prelude(path));
    files.map(|(index, (path, text))| {
        (
            path.replace('/', "."),
            Span { file: Span::LIBRARY + index as u32, start: 0, end: text.len() as u32 },
        )
    })
}

pub fn file(span: Span) -> (&'static str, &'static str) {
    FILES[(span.file - Span::LIBRARY) as usize]
}

pub fn text(span: Span) -> &'static str {
    let (_, source) = file(span);
    &source[span.range()]
}

/// A hint for a name that only a module declares. A Macaulay2 name's doc gives the tsi spelling.
pub fn in_module(name: &str) -> Option<String> {
    let entry = MODULES.iter().find(|entry| entry.name == name && entry.is_public())?;
    let module = entry.path().replace('/', ".");
    Some(match entry.doc.lines().find_map(|line| line.strip_prefix("## In tsi: ")) {
        Some(spelling) => format!(
            "in tsi this is {}; or keep the name with `use {module}`",
            spelling.trim_end_matches('.')
        ),
        None => format!("it comes with `use {module}`"),
    })
}
