//! The concrete tree: every word of a program, with the comments and line breaks between them.
//!
//! Commas, semicolons and the bars of a `type` are left out, since the style supplies its own.

use super::ORIGIN;
use crate::diagnostic::{Outcome, Problem};
use crate::syntax::Tokens;
use crate::syntax::parser::Grammar;
pub use crate::syntax::parser::Rule;
use pest::Parser;
use pest::error::InputLocation;
use std::ops::Range;

pub struct Comment<'a> {
    pub text: &'a str,
    pub follows_blank_line: bool,
}

/// A token, or a whole string. The last word is empty, and stands for the end of the file.
#[derive(Default)]
pub struct Word<'a> {
    pub text: &'a str,
    /// The comments on lines of their own before it.
    pub above: Vec<Comment<'a>>,
    /// The line breaks between it and the word or comment before.
    pub line_breaks: usize,
    /// The comment after it on its line.
    pub beside: Option<&'a str>,
}

pub struct Node {
    /// Punctuation may have none.
    pub rule: Option<Rule>,
    pub words: Range<usize>,
    /// The characters in its words.
    pub size: usize,
    pub children: Vec<Node>,
}

impl Node {
    pub fn is(&self, rule: Rule) -> bool {
        self.rule == Some(rule)
    }

    /// The node itself, or what it merely wraps.
    pub fn unwrapped(&self) -> &Node {
        match &self.children[..] {
            [only] => only.unwrapped(),
            _ => self,
        }
    }
}

/// Reads a source that `parse` accepts. `text` is what `lay_out` makes of it.
pub fn read<'a>(source: &'a str, text: &'a str) -> Outcome<(Node, Vec<Word<'a>>)> {
    let pairs = Grammar::parse(Rule::program, text).map_err(|error| {
        let (InputLocation::Pos(position) | InputLocation::Span((position, _))) = error.location;
        foreign_call(source, position)
    })?;
    let mut reader = Reader { source, text, words: Vec::new(), position: 0 };
    let children = reader.children(pairs.flat_map(|program| program.into_inner()), 0..text.len());
    let root = reader.parent(Rule::program, 0, children);
    reader.word(None, source.len()..source.len());
    Ok((root, reader.words))
}

/// The parser lets `radical I` and `I_*` through to the checker, but the grammar does not.
fn foreign_call(source: &str, position: usize) -> Box<Problem> {
    let tokens = Tokens::new(source, ORIGIN);
    let index = tokens.lexemes.partition_point(|lexeme| lexeme.range.end <= position);
    let span = index.checked_sub(1).map_or(ORIGIN, |before| tokens.span(before));
    Problem::syntax(span, "this call is in another system's spelling")
        .hint("a call is written `f(x)`; `tsi check` gives the correction")
}

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

struct Reader<'a> {
    source: &'a str,
    text: &'a str,
    words: Vec<Word<'a>>,
    /// The end of the last word.
    position: usize,
}

impl<'a> Reader<'a> {
    fn node(&mut self, pair: Pair<'a>) -> Node {
        let (rule, range) = (pair.as_rule(), pair.as_span().start()..pair.as_span().end());
        if matches!(rule, Rule::string | Rule::raw_string | Rule::length_of | Rule::name) {
            return self.word(Some(rule), range);
        }
        let first = self.words.len();
        let mut children = self.children(pair.into_inner(), range);
        if matches!(children[..], [Node { rule: None, .. }]) {
            return Node { rule: Some(rule), ..children.remove(0) };
        }
        self.parent(rule, first, children)
    }

    fn parent(&self, rule: Rule, first: usize, children: Vec<Node>) -> Node {
        let size = children.iter().map(|child| child.size).sum();
        Node { rule: Some(rule), words: first..self.words.len(), size, children }
    }

    fn children(
        &mut self,
        pairs: impl Iterator<Item = Pair<'a>>,
        range: Range<usize>,
    ) -> Vec<Node> {
        let mut children = Vec::new();
        let mut start = range.start;
        for pair in pairs {
            self.bare_words(start..pair.as_span().start(), &mut children);
            start = pair.as_span().end();
            if !matches!(pair.as_rule(), Rule::separator | Rule::comma | Rule::EOI) {
                children.push(self.node(pair));
            }
        }
        self.bare_words(start..range.end, &mut children);
        children
    }

    /// Adds the words that have no pair of their own.
    fn bare_words(&mut self, Range { mut start, end }: Range<usize>, nodes: &mut Vec<Node>) {
        while start < end {
            let rest = &self.text[start..end];
            let length = match rest.as_bytes() {
                [b' ' | b'\t' | b',', ..] | [b'|'] | [b'|', b' ' | b'\t', ..] => {
                    start += 1;
                    continue;
                }
                [b'(' | b')', ..] => 1,
                _ => rest.find([' ', '\t']).unwrap_or(rest.len()),
            };
            nodes.push(self.word(None, start..start + length));
            start += length;
        }
    }

    fn word(&mut self, rule: Option<Rule>, range: Range<usize>) -> Node {
        // Outside strings, the prepared text has the ASCII spelling of a pasted sign.
        let spelling = if rule == Some(Rule::string) { self.source } else { self.text };
        let mut word = Word { text: &spelling[range.clone()], ..Word::default() };
        // An ASCII spelling may end within the character that it stands for.
        let gap = &self.source[self.source.ceil_char_boundary(self.position)..range.start];
        for (index, line) in gap.split('\n').enumerate() {
            word.line_breaks += usize::from(index > 0);
            let Some(start) = line.find('#') else { continue };
            match self.words.last_mut().filter(|_| index == 0) {
                Some(previous) => previous.beside = Some(line[start..].trim_end()),
                None => word.above.push(Comment {
                    text: trimmed(&line[start..]),
                    follows_blank_line: word.line_breaks > 1,
                }),
            }
            word.line_breaks = 0;
        }
        self.position = range.end;
        let (index, size) = (self.words.len(), word.text.chars().count());
        self.words.push(word);
        Node { rule, words: index..index + 1, size, children: Vec::new() }
    }
}

/// `#name ` keeps its space, without which the checker might take it for a length.
fn trimmed(comment: &str) -> &str {
    let short = comment.trim_end();
    let is_length = Grammar::parse(Rule::length_of, short).is_ok_and(|pair| pair.as_str() == short);
    if is_length { comment } else { short }
}
