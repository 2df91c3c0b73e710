//! Puts what a name means into words: its declaration, and its doc comment.

use super::Analysis;
use crate::check::types::Type;
use crate::check::{Modules, Symbol, SymbolKind};
use crate::diagnostic::Span;
use crate::session::documentation::split_doc;
use crate::stdlib::{self, Entry};

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NameKind {
    /// A variable or a constant, also a variable of a ring.
    Variable,
    /// A named function.
    Function,
    /// A constructor of a declared type.
    Constructor,
    /// A type.
    Type,
    /// A field of a tuple or a term.
    Field,
    /// The name of a parameter, as it labels an argument.
    Parameter,
    /// A module of the standard library.
    Module,
    /// A reserved word.
    Keyword,
}

/// One meaning of a name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// What it stands for.
    pub kind: NameKind,
    /// Its declaration with its type, as code.
    pub declaration: String,
    /// Its doc comment as Markdown, which may be empty.
    pub documentation: String,
}

pub fn markdown(doc: &str) -> String {
    let (prose, example) = split_doc(doc);
    let prose = prose.join("\n");
    if example.is_empty() {
        prose
    } else {
        format!("{prose}\n\n```tsi\n{}\n```", example.join("\n"))
    }
}

fn one_line(code: &str) -> String {
    let words: Vec<&str> = code.trim_start_matches("native ").split_whitespace().collect();
    words.join(" ").replace("( ", "(").replace(", )", ")").replace(" )", ")")
}

/// The prelude's declarations of a name, with those that the checker provides.
pub fn in_prelude(name: &str) -> impl Iterator<Item = &'static Entry> {
    stdlib::PRELUDE.iter().filter(move |entry| entry.name == name)
}

pub fn kind_of(entry: &Entry) -> NameKind {
    if entry.is_constant() { NameKind::Variable } else { NameKind::Function }
}

pub fn describe_entry(entry: &Entry) -> Description {
    Description {
        kind: kind_of(entry),
        declaration: entry.heading(),
        documentation: markdown(entry.doc),
    }
}

impl Analysis {
    pub(super) fn describe(&self, symbol: &Symbol) -> Description {
        let name = &symbol.name;
        let doc_after = |words: &[&str]| {
            symbol.definition.map(|span| self.doc_above(span, words)).unwrap_or_default()
        };
        let (kind, declaration, documentation) = match &symbol.kind {
            SymbolKind::Variable { ty, mutable } => {
                let keyword = if *mutable { "var" } else { "let" };
                let doc = doc_after(&["let", "var", "ring", "module", "rule"]);
                (NameKind::Variable, format!("{keyword} {name}: {ty}"), doc)
            }
            SymbolKind::Member { owner, owner_type, declared, ty } => {
                let (what, all) = if *owner_type == Type::Ring {
                    ("A variable of the ring", "variables are")
                } else {
                    ("A basis vector of the module", "basis is")
                };
                let declaration = format!("{name}: {ty}");
                (
                    NameKind::Variable,
                    declaration,
                    format!("{what} `{owner}`, whose {all} `{declared}`."),
                )
            }
            SymbolKind::Function(function, result) => {
                let mut heading = one_line(self.loader.text(function.heading));
                if let (None, Some(result)) = (&function.result, result) {
                    heading += &format!(" -> {result}");
                }
                (NameKind::Function, heading, self.doc_above(function.span, &[""]))
            }
            SymbolKind::Constructor(fields, written) => {
                let fields: Vec<String> = fields.iter().map(field_label).collect();
                let fields = if fields.is_empty() {
                    String::new()
                } else {
                    format!("({})", fields.join(", "))
                };
                let own = Some(doc_after(&["|"])).filter(|doc| !doc.is_empty());
                let doc = own.unwrap_or_else(|| self.doc_above(written.span, &[""]));
                (NameKind::Constructor, format!("{name}{fields}: {}", written.name.text), doc)
            }
            SymbolKind::Type(Some(written)) => {
                let declaration = self.loader.text(written.span).to_string();
                (NameKind::Type, declaration, self.doc_above(written.span, &[""]))
            }
            SymbolKind::Type(None) => (NameKind::Type, format!("type {name}"), String::new()),
            SymbolKind::Field(ty) => (NameKind::Field, format!("{name}: {ty}"), String::new()),
            SymbolKind::Unknown => {
                let doc = "Its type is not known, because its declaration has an error.";
                (NameKind::Variable, name.to_string(), doc.into())
            }
        };
        Description { kind, declaration, documentation }
    }

    /// The `##` lines above a span, if only one of `words` stands before it on its line.
    fn doc_above(&self, span: Span, words: &[&str]) -> String {
        let before = self.loader.text(Span { start: 0, end: span.start, ..span });
        let (above, lead) = before.rsplit_once('\n').unwrap_or(("", before));
        if !words.contains(&lead.trim()) {
            return String::new();
        }
        if span.in_library() {
            // There, overloads share the comment above the first.
            let mut entries = stdlib::PRELUDE.iter().chain(stdlib::MODULES.iter());
            let start = span.start - lead.len() as u32;
            let entry =
                entries.find(|entry| entry.span.file == span.file && entry.span.start == start);
            return entry.map(|entry| markdown(entry.doc)).unwrap_or_default();
        }
        let is_doc = |line: &&str| line.starts_with("##");
        let mut lines: Vec<&str> = above.rsplit('\n').map(str::trim).take_while(is_doc).collect();
        lines.reverse();
        markdown(&lines.join("\n"))
    }
}

pub fn field_label((label, ty): &(Option<String>, Type)) -> String {
    label.as_ref().map_or(ty.to_string(), |label| format!("{label}: {ty}"))
}
