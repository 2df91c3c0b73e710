//! Writes words with their comments, and hands each node to the style for its kind.
//!
//! A comment stays between the same two words. A line break is then where the source had one, and
//! so cannot end a statement that went on.

use super::document::{Document, Mark, Piece};
use super::tree::{Node, Rule, Word};

pub struct Writer<'a> {
    pub words: &'a [Word<'a>],
    pub out: Document<'a>,
    /// Where each word written so far ends.
    pub ends: Vec<Mark>,
    /// The first word whose comments are yet to be written.
    uncommented: usize,
}

/// Where the blank lines before a word and its comments are kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct BlankLines {
    pub at_start: bool,
    pub at_end: bool,
}

impl<'a> Writer<'a> {
    pub fn new(words: &'a [Word<'a>]) -> Writer<'a> {
        Writer { words, out: Document::default(), ends: Vec::new(), uncommented: 0 }
    }

    pub fn first_word(&self, node: &Node) -> &'a str {
        self.words[node.words.start].text
    }

    pub fn follows_comment(&self, word: usize) -> bool {
        !self.words[word].above.is_empty() || word > 0 && self.words[word - 1].beside.is_some()
    }

    /// Whether a comma may follow this node. `, #xs` is refused as Macaulay2's length of a list.
    pub fn takes_comma(&self, node: &Node) -> bool {
        let comment = self.words[node.words.end - 1].beside;
        !comment.is_some_and(|comment| comment[1..].starts_with(char::is_alphabetic))
    }

    /// Writes the comments before a word, unless that is done. They break the innermost group.
    pub fn comments(&mut self, word: usize) {
        if word >= self.uncommented && self.follows_comment(word) {
            self.out.force_break();
            self.out.push(Piece::Continuation);
            for comment in &self.words[word].above {
                self.out.text(comment.text);
                self.out.push(Piece::NextLine);
            }
        }
        self.uncommented = self.uncommented.max(word + 1);
    }

    /// As `comments`, in a group that has an item on each line, after one of its breaks.
    pub fn comment_lines(&mut self, index: usize, blank_lines: BlankLines) {
        let word = &self.words[index];
        if self.follows_comment(index) {
            self.out.force_break();
        }
        for (position, comment) in word.above.iter().enumerate() {
            if comment.follows_blank_line && (position > 0 || blank_lines.at_start) {
                self.out.push(Piece::BlankLine);
            }
            self.out.text(comment.text);
            self.out.push(Piece::Break(""));
        }
        let is_first = word.above.is_empty() && !blank_lines.at_start;
        if word.line_breaks > 1 && blank_lines.at_end && !is_first {
            self.out.push(Piece::BlankLine);
        }
        self.uncommented = index + 1;
    }

    pub fn node(&mut self, node: &Node) {
        use Rule::*;
        self.comments(node.words.start);
        if node.children.is_empty() {
            let word = &self.words[node.words.start];
            self.out.text(word.text);
            self.ends.push(self.out.mark());
            if let Some(comment) = word.beside {
                self.out.push(Piece::Beside(comment));
            }
            return;
        }
        let children = &node.children[..];
        match node.rule {
            Some(expr | field) => self.expression(children),
            Some(guard) => {
                self.node(&children[0]);
                self.out.text(" ");
                self.expression(&children[1..]);
            }
            Some(block) => self.block(node, false),
            Some(conditional) => self.conditional(node, false),
            Some(matching) => self.matching(node),
            Some(assertion) => self.assertion(children),
            Some(type_declaration) => self.type_declaration(children),
            Some(import) => {
                self.node(&children[0]);
                self.out.text(" ");
                self.glued(&children[1..]);
            }
            Some(tuple_field | named_field | rest_pattern | variables | label) => {
                self.glued(children);
            }
            Some(
                call | index | tuple | list | parameters | rule_parameters | type_parameters
                | commuting | anticommuting | lambda_list | term_pattern | tuple_pattern
                | list_pattern | tuple_type | generic_type,
            ) => self.brackets(node),
            Some(variant) if children.len() > 1 => self.brackets(node),
            _ => self.phrase(children),
        }
    }

    pub fn glued(&mut self, nodes: &[Node]) {
        nodes.iter().for_each(|node| self.node(node));
    }

    /// Parts with spaces between them. What follows `=`, `=>` or a rule's `->` may move down.
    pub fn phrase(&mut self, parts: &[Node]) {
        let mut previous = None;
        for part in parts {
            match previous {
                None => self.node(part),
                Some("=" | "+=" | "-=" | "*=" | "=>" | "->") if part.is(Rule::expr) => {
                    self.right_side(part);
                }
                Some(previous) => {
                    if !self.is_glued(previous, part) {
                        self.out.text(" ");
                    }
                    self.node(part);
                }
            }
            previous = Some(if part.children.is_empty() { self.first_word(part) } else { "" });
        }
    }

    fn is_glued(&self, previous: &str, part: &Node) -> bool {
        use Rule::*;
        match part.rule {
            Some(parameters | rule_parameters | type_parameters | commuting | anticommuting) => {
                true
            }
            Some(tuple_type) => previous == "fn",
            _ => self.first_word(part) == ":",
        }
    }
}
