//! Errors and warnings as plain data, and the one renderer for them.

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind, Source};
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// What went wrong, in the classes that exit statuses tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// Something is suspect, but the program runs.
    Warning,
    /// A file could not be read. Nothing ran.
    Input,
    /// Nothing ran.
    Syntax,
    /// Nothing ran.
    Type,
    /// An error or a failed assertion during the run.
    Runtime,
    /// A limit of size, time or memory was reached.
    Limit,
    /// The run was stopped through an [`Interrupter`](crate::Interrupter).
    Interrupted,
    /// The sink takes no more output, as when a pipe is closed.
    OutputClosed,
}

/// A stretch of one source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Files from this number on belong to the standard library, where no error points.
    pub const LIBRARY: u32 = 1 << 31;

    pub fn to(self, last: Span) -> Span {
        Span { start: self.start.min(last.start), end: self.end.max(last.end), ..self }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn in_library(self) -> bool {
        self.file >= Span::LIBRARY
    }
}

/// A diagnostic before its spans are tied to their sources.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub kind: DiagnosticKind,
    pub message: String,
    pub hint: Option<String>,
    pub span: Option<Span>,
    /// The code that the hint proposes, and the text that it replaces.
    pub correction: Option<(Span, String)>,
    /// Where checking goes on after errors, the errors that this one stands for. There are none
    /// if it only follows from an earlier error.
    pub gathered: Option<Vec<Problem>>,
    /// The calls that led here, innermost first: the function, where, and how many times over.
    pub trace: Vec<(Arc<str>, Span, usize)>,
}

pub(crate) type Outcome<T> = Result<T, Box<Problem>>;

impl Problem {
    #[cold]
    pub fn new(kind: DiagnosticKind, message: impl Into<String>) -> Box<Problem> {
        Box::new(Problem {
            kind,
            message: message.into(),
            hint: None,
            span: None,
            correction: None,
            gathered: None,
            trace: Vec::new(),
        })
    }

    pub fn syntax(span: Span, message: impl Into<String>) -> Box<Problem> {
        Problem::new(DiagnosticKind::Syntax, message).at(span)
    }

    pub fn typing(span: Span, message: impl Into<String>) -> Box<Problem> {
        Problem::new(DiagnosticKind::Type, message).at(span)
    }

    pub fn runtime(message: impl Into<String>) -> Box<Problem> {
        Problem::new(DiagnosticKind::Runtime, message)
    }

    pub fn limit(message: impl Into<String>) -> Box<Problem> {
        Problem::new(DiagnosticKind::Limit, message)
    }

    /// The innermost span in the user's own code is the one that stays.
    pub fn at(mut self: Box<Self>, span: Span) -> Box<Problem> {
        if self.span.is_none_or(Span::in_library) {
            self.span = Some(span);
        }
        self
    }

    pub fn hint(mut self: Box<Self>, hint: impl Into<String>) -> Box<Problem> {
        self.hint = Some(hint.into());
        self.correction = None;
        self
    }

    pub fn maybe_hint(mut self: Box<Self>, hint: Option<String>) -> Box<Problem> {
        self.hint = self.hint.or(hint);
        self
    }
}

/// A marked stretch of a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Location {
    /// The name under which the program was given.
    pub file: Arc<str>,
    /// The whole text of the program.
    pub source: Arc<str>,
    /// The marked bytes of `source`.
    pub range: Range<usize>,
}

impl Location {
    /// The line on which the mark starts, counted from 1.
    pub fn line(&self) -> usize {
        1 + self.source[..self.range.start].matches('\n').count()
    }

    /// The character of its line at which the mark starts, counted from 1.
    pub fn column(&self) -> usize {
        1 + self.source[self.line_start()..self.range.start].chars().count()
    }

    fn line_start(&self) -> usize {
        self.source[..self.range.start].rfind('\n').map_or(0, |newline| newline + 1)
    }

    /// The first marked line, cut to a width that can be read, and the mark within it.
    fn excerpt(&self) -> (String, Range<usize>) {
        const MARGIN: usize = 100;
        let text = &*self.source;
        let start = self.range.start;
        let line =
            self.line_start()..text[start..].find('\n').map_or(text.len(), |length| start + length);
        let end = text.floor_char_boundary(self.range.end.min(line.end).min(start + 2 * MARGIN));
        let from = text.floor_char_boundary(start.saturating_sub(MARGIN).max(line.start));
        let to = text.floor_char_boundary((end + MARGIN).min(line.end));
        let lead = if from > line.start { "… " } else { "" };
        let shown = format!("{lead}{}{}", &text[from..to], if to < line.end { " …" } else { " " });
        let printable = |c: char| {
            if c.is_control() && c != '\t' || matches!(c, '\u{2028}' | '\u{2029}') {
                "?".repeat(c.len_utf8())
            } else {
                c.to_string()
            }
        };
        let offset = |position: usize| lead.len() + position - from;
        let mark = offset(start)..shown.ceil_char_boundary(offset(end).max(offset(start) + 1));
        (shown.chars().map(printable).collect(), mark)
    }
}

/// An error or a warning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The class of the fault.
    pub kind: DiagnosticKind,
    /// What was expected and what was found.
    pub message: String,
    /// The fix, where one is known.
    pub hint: Option<String>,
    /// The code that the hint proposes in place of the marked text.
    pub correction: Option<String>,
    /// The place in the user's program.
    pub location: Option<Box<Location>>,
    /// The calls that led there, innermost first.
    pub trace: Vec<String>,
}

impl Diagnostic {
    /// The diagnostic as a terminal shows it, with ANSI colours or without.
    pub fn render(&self, color: bool) -> String {
        let (title, tint) = match self.kind {
            DiagnosticKind::Warning => ("warning", Color::Yellow),
            DiagnosticKind::Syntax => ("syntax error", Color::Red),
            DiagnosticKind::Type => ("type error", Color::Red),
            DiagnosticKind::Limit => ("limit reached", Color::Red),
            _ => ("error", Color::Red),
        };
        let heading =
            if color { ariadne::Fmt::fg(title, tint).to_string() } else { title.to_string() };
        let mut text = format!("{heading}: {}\n", self.message);
        if let Some(location) = &self.location {
            text += &snippet(location, tint, color);
        }
        for call in &self.trace {
            text += &format!("  {call}\n");
        }
        if let Some(hint) = &self.hint {
            text += &format!("  hint: {}\n", hint.replace('\n', "\n        "));
        }
        text
    }
}

fn snippet(location: &Location, tint: Color, color: bool) -> String {
    let (line, mark) = location.excerpt();
    let number = location.line();
    // Empty lines stand in for the earlier ones, so that the excerpt keeps its number.
    let line = "\n".repeat(number - 1) + &line;
    let mark = mark.start + number - 1..mark.end + number - 1;
    let config = Config::default().with_color(color).with_index_type(IndexType::Byte);
    let mut bytes = Vec::new();
    let _ = Report::build(ReportKind::Error, ("@", mark.clone()))
        .with_config(config)
        .with_label(Label::new(("@", mark)).with_color(tint).with_message(""))
        .finish()
        .write(("@", Source::from(line)), &mut bytes);
    // The heading is ours, and so is the position, since ariadne sees only an excerpt.
    let drawn = String::from_utf8_lossy(&bytes);
    let rows: Vec<&str> = drawn.lines().collect();
    let margin = rows.get(1).and_then(|row| row.split('@').next()).unwrap_or_default();
    let mut text = format!("{margin}{}:{number}:{} ]\n", location.file, location.column());
    for row in rows.iter().skip(3).take(2) {
        text += &format!("{}\n", row.replace('┬', "─").trim_end());
    }
    text
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.render(false).trim_end())
    }
}

impl std::error::Error for Diagnostic {}
