//! The name under the cursor: what it means, and where it is declared.

use super::Analysis;
use super::descriptions::{Description, describe_entry, in_prelude};
use crate::check::{Symbol, SymbolKind};
use crate::diagnostic::Span;
use crate::stdlib::{self, Entry};
use crate::syntax::tokens::Token;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

/// What a name means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hover {
    /// The bytes of the name.
    pub range: Range<usize>,
    /// The overload that was chosen, or else each that the name can mean.
    pub descriptions: Vec<Description>,
}

/// The file in which something lies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The analysed text.
    Here,
    /// A file that is used.
    File(PathBuf),
    /// A file of [`Analysis::library`], by its path there.
    Library(String),
}

/// A place in some file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// The file.
    pub origin: Origin,
    /// Its text, with plain line ends.
    pub source: Arc<str>,
    /// The marked bytes of `source`; in the analysed text, of that text too.
    pub range: Range<usize>,
}

enum Meaning {
    Declared(Symbol),
    Prelude(&'static Entry),
}

impl Analysis {
    /// The type and the doc of the name at a position.
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let index = self.name_at(offset)?;
        let describe = |meaning: &Meaning| match meaning {
            Meaning::Declared(symbol) => self.describe(symbol),
            Meaning::Prelude(entry) => describe_entry(entry),
        };
        let descriptions: Vec<Description> = self.meanings(index).iter().map(describe).collect();
        let range = self.lexemes[index].range.clone();
        (!descriptions.is_empty()).then_some(Hover { range, descriptions })
    }

    /// Where the name at a position is declared, or the file that a `use` there names.
    pub fn definitions(&self, offset: usize) -> Vec<Definition> {
        let span = |meaning: Meaning| match meaning {
            Meaning::Declared(symbol) => symbol.definition,
            Meaning::Prelude(entry) => {
                let column = entry.text.find(&format!(" {}", entry.name))? + 1;
                let start = entry.span.start + column as u32;
                Some(Span { start, end: start + entry.name.len() as u32, ..entry.span })
            }
        };
        let spans: Vec<Span> = match (self.used_file(self.clamp(offset)), self.name_at(offset)) {
            (Some(file), _) => vec![Span { file, ..Span::default() }],
            (None, Some(index)) => self.meanings(index).into_iter().filter_map(span).collect(),
            (None, None) => Vec::new(),
        };
        spans.into_iter().filter_map(|span| self.locate(span)).collect()
    }

    fn used_file(&self, offset: usize) -> Option<u32> {
        let is_here = |span: Span| span.file == self.file && span.range().contains(&offset);
        let file = self.loader.uses.iter().find(|(span, _)| is_here(*span));
        file.map(|(_, file)| *file).or_else(|| {
            let start = self.text[..offset].rfind(['\n', ';']).map_or(0, |end| end + 1);
            let statement = self.text[start..].split(['\n', ';', '#']).next()?;
            let name = statement.trim().strip_prefix("use ")?.trim();
            stdlib::modules().find_map(|(known, span)| (known == name).then_some(span.file))
        })
    }

    pub(super) fn locate(&self, span: Span) -> Option<Definition> {
        let origin = if span.file == self.file {
            Origin::Here
        } else if span.in_library() {
            Origin::Library(format!("{}.tsi", stdlib::file(span).0))
        } else {
            Origin::File(self.loader.sources.path(span.file)?.into())
        };
        let (source, range) = match self.loader.sources.location(span) {
            Some(location) => (location.source, location.range),
            None => (self.loader.whole(span.file).into(), span.range()),
        };
        Some(Definition { origin, source, range })
    }

    /// The token of the name or tuple field that a position is in, or just after.
    fn name_at(&self, offset: usize) -> Option<usize> {
        let offset = self.clamp(offset);
        let count = self.lexemes_before(offset + 1).len();
        (count.saturating_sub(2)..count).rev().find(|&index| {
            let lexeme = &self.lexemes[index];
            let is_field = lexeme.token == Token::Integer && self.dot_before(index).is_some();
            (lexeme.token == Token::Name || is_field) && offset <= lexeme.range.end
        })
    }

    fn dot_before(&self, index: usize) -> Option<usize> {
        let before = &self.lexemes[index.checked_sub(1)?];
        (before.token == Token::Dot).then_some(before.range.start)
    }

    fn meanings(&self, index: usize) -> Vec<Meaning> {
        let range = &self.lexemes[index].range;
        let (name, span) = (&self.text[range.clone()], self.span(range));
        if let Some(dot) = self.dot_before(index) {
            let fields = self.survey.fields_after(dot as u32).into_iter();
            return fields.filter(|field| *field.name == *name).map(Meaning::Declared).collect();
        }
        if let Some(symbol) = self.survey.noted(name, span) {
            return vec![Meaning::Declared(symbol)];
        }
        let next = self.lexemes.get(index + 1).map(|next| next.token);
        if next == Some(Token::Colon) {
            // A label is no use of a variable that happens to share its name.
            return Vec::new();
        }
        let symbols = self.survey.meanings(name, span.start);
        let is_overload = |symbol: &Symbol| matches!(symbol.kind, SymbolKind::Function(..));
        let reaches_prelude = symbols.iter().all(is_overload) || next == Some(Token::OpenParen);
        let prelude = in_prelude(name).filter(|_| reaches_prelude).map(Meaning::Prelude);
        symbols.into_iter().map(Meaning::Declared).chain(prelude).collect()
    }
}
