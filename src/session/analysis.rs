//! What an editor shows of one version of a file, which may have errors. Nothing is run.

mod calls;
mod completion;
mod descriptions;
mod loader;
mod navigation;

pub use calls::{CallHelp, Signature};
pub use completion::Completion;
pub use descriptions::{Description, NameKind};
pub use navigation::{Definition, Hover, Origin};

use super::sources::Sources;
use crate::check::Survey;
use crate::diagnostic::{Diagnostic, Problem, Span};
use crate::platform::stack::with_deep_stack;
use crate::platform::{Host, OperatingSystem};
use crate::stdlib;
use crate::syntax::tokens::{Lexeme, tokenize_tolerantly};
use loader::Loader;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

/// No more errors and warnings than this are kept.
const MAX_FINDINGS: usize = 100;

/// An error or a warning, and where the analysed text shows it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The marked bytes. For a fault in another file, the `use` that leads to it.
    pub range: Range<usize>,
    /// The fault, at its own place.
    pub diagnostic: Diagnostic,
    /// The other file in which the fault lies, if it does.
    pub elsewhere: Option<Definition>,
}

/// The errors, names and types of a text. Positions are bytes of that text, and one that is past
/// its end or inside a character is moved back.
///
/// ```
/// let analysis = tsi::Analysis::new("let n = 1 +\nlet m = 2\nm + true", None, None);
/// assert_eq!(analysis.findings().len(), 2);
/// assert_eq!(analysis.hover(16).unwrap().descriptions[0].declaration, "let m: Int");
/// ```
pub struct Analysis {
    text: String,
    lexemes: Vec<Lexeme>,
    /// The number that the spans of the text carry.
    file: u32,
    loader: Loader,
    survey: Survey,
    findings: Vec<Finding>,
}

/// Plain line ends and no byte order mark, with every other byte in its place.
fn normalised(text: &str) -> String {
    let text = text.replace("\r\n", " \n").replace('\r', "\n");
    match text.strip_prefix('\u{feff}') {
        Some(rest) => " ".repeat('\u{feff}'.len_utf8()) + rest,
        None => text,
    }
}

impl Analysis {
    /// Analyses a text. `use` reads files through `host`, by default the operating system, and
    /// relative to `path`. The text of a file of the standard library is taken as that file.
    pub fn new(text: &str, path: Option<&Path>, host: Option<Arc<dyn Host>>) -> Analysis {
        let sources = Sources::new(host.unwrap_or_else(|| Arc::new(OperatingSystem)));
        let text = normalised(text);
        let mut analysis = Analysis {
            lexemes: tokenize_tolerantly(&text),
            text,
            file: 0,
            loader: Loader::new(sources),
            survey: Survey::default(),
            findings: Vec::new(),
        };
        with_deep_stack(|| analysis.check(path));
        analysis
    }

    /// The errors and warnings, in the order of the text; at most 100.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The files of the standard library: the path of each within it, and its text.
    pub fn library() -> impl Iterator<Item = (String, &'static str)> {
        stdlib::FILES.iter().map(|(path, text)| (format!("{path}.tsi"), *text))
    }

    fn check(&mut self, path: Option<&Path>) {
        let name = path.map_or("<input>".into(), |path| path.display().to_string());
        let known = stdlib::FILES.iter().position(|(_, text)| *text == self.text);
        let added = match known {
            Some(index) => Ok(Span::LIBRARY + index as u32),
            None => self.loader.sources.add(&name, self.text.as_bytes(), path),
        };
        match added {
            Err(problem) => self.loader.problems.push(*problem),
            Ok(file) if stdlib::PRELUDE.iter().any(|entry| entry.span.file == file) => {
                self.file = file;
                self.survey = Survey::of_prelude(file, &mut self.loader);
            }
            Ok(file) => {
                self.file = file;
                let key = if known.is_some() { None } else { self.loader.sources.key(file) };
                let statements = self.loader.parse(file);
                self.survey =
                    Survey::of_program(file, key.as_deref(), &statements, &mut self.loader);
            }
        }
        let problems = self.loader.problems.iter().chain(self.survey.problems());
        let mut problems: Vec<_> = problems.map(|problem| (self.mark(problem), problem)).collect();
        problems.sort_by_key(|(range, _)| range.start);
        let findings = problems.into_iter().take(MAX_FINDINGS).map(|(range, problem)| Finding {
            range,
            diagnostic: self.loader.sources.diagnostic(problem),
            elsewhere: problem
                .span
                .filter(|span| span.file != self.file)
                .and_then(|span| self.locate(span)),
        });
        self.findings = findings.collect();
    }

    fn mark(&self, problem: &Problem) -> Range<usize> {
        let mut uses = std::iter::successors(problem.span, |span| self.loader.use_of(span.file));
        uses.find(|span| span.file == self.file).map_or(0..0, |span| self.bytes(span))
    }

    /// The span of a guess at a damaged statement may reach past the text.
    fn bytes(&self, span: Span) -> Range<usize> {
        self.clamp(span.start as usize)..self.text.ceil_char_boundary(span.end as usize)
    }

    fn clamp(&self, offset: usize) -> usize {
        self.text.floor_char_boundary(offset)
    }

    fn span(&self, range: &Range<usize>) -> Span {
        Span { file: self.file, start: range.start as u32, end: range.end as u32 }
    }

    /// The tokens that start before a position.
    fn lexemes_before(&self, offset: usize) -> &[Lexeme] {
        &self.lexemes[..self.lexemes.partition_point(|lexeme| lexeme.range.start < offset)]
    }
}

impl Drop for Analysis {
    fn drop(&mut self) {
        with_deep_stack(|| self.survey = Survey::default());
    }
}
