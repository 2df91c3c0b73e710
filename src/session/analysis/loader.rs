//! Gives the checker the files that a text uses, even those with syntax errors.

use crate::check::Modules;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::session::sources::Sources;
use crate::stdlib;
use crate::syntax::ast::{Import, Statement};
use crate::syntax::recovery::parse_tolerantly;

pub struct Loader {
    pub sources: Sources,
    /// The syntax errors of every file so far.
    pub problems: Vec<Problem>,
    /// Each `use` that has loaded a file, with that file.
    pub uses: Vec<(Span, u32)>,
}

impl Loader {
    pub fn new(sources: Sources) -> Loader {
        Loader { sources, problems: Vec::new(), uses: Vec::new() }
    }

    pub fn whole(&self, file: u32) -> &str {
        let span = Span { file, ..Span::default() };
        if span.in_library() { stdlib::file(span).1 } else { self.sources.whole(file) }
    }

    pub fn parse(&mut self, file: u32) -> Vec<Statement> {
        let (statements, problems) =
            parse_tolerantly(self.whole(file), Span { file, ..Span::default() });
        self.problems.extend(problems);
        statements
    }

    /// The `use` that loaded a file.
    pub fn use_of(&self, file: u32) -> Option<Span> {
        self.uses.iter().find_map(|(span, used)| (*used == file).then_some(*span))
    }
}

impl Modules for Loader {
    fn locate(&mut self, import: &Import, from: Span) -> Outcome<String> {
        self.sources.locate(import, from)
    }

    fn load(&mut self, import: &Import, from: Span) -> Outcome<Vec<Statement>> {
        let Import::File(path) = import else { return self.sources.load(import, from) };
        let path = self.sources.path_from(path, from);
        let file = self.sources.open(&path).map_err(|problem| problem.at(from))?;
        self.uses.push((from, file));
        Ok(self.parse(file))
    }

    fn text(&self, span: Span) -> &str {
        self.whole(span.file).get(span.range()).unwrap_or_default()
    }
}
