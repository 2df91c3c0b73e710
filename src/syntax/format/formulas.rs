//! The style of operators, lambdas and right sides.
//!
//! A long formula is broken before its loosest operators. A line that starts with an operator and
//! a space goes on with the statement before, so this is safe outside brackets too.

use super::document::Piece;
use super::tree::{Node, Rule};
use super::writer::{BlankLines, Writer};
use crate::syntax::ast::{Operator, Precedence};

impl Writer<'_> {
    pub fn expression(&mut self, parts: &[Node]) {
        let (heads, body) = split_lambda(parts);
        for (position, head) in heads.iter().enumerate() {
            if position > 0 {
                self.out.text(" ");
            }
            self.node(head);
        }
        if heads.is_empty() {
            self.formula(body);
        } else if self.body_opener(body).is_some() {
            self.out.text(" ");
            self.formula(body);
        } else {
            self.movable(self.head_of(body), |writer| writer.formula(body));
        }
    }

    /// What follows `=` or an arrow, with the space before it.
    pub fn right_side(&mut self, value: &Node) {
        if value.unwrapped().is(Rule::block) {
            self.out.text(" ");
            return self.node(value);
        }
        self.movable(self.head_of(&value.children), |writer| writer.node(value));
    }

    /// Writes a space and something that moves to the next line if it fits only there. Otherwise it
    /// starts where it is, if it fits as far as the word `head`.
    fn movable(&mut self, head: Option<usize>, write: impl FnOnce(&mut Self)) {
        self.out.begin();
        self.out.push(Piece::Indent);
        self.out.push(Piece::Break(" "));
        write(self);
        self.out.push(Piece::Outdent);
        self.out.end_with_head(head.map(|word| self.ends[word]), true);
    }

    /// The last word that an expression needs on its first line.
    fn head_of(&self, parts: &[Node]) -> Option<usize> {
        let (heads, body) = split_lambda(parts);
        if !heads.is_empty() {
            return self.body_opener(body);
        }
        if let [only] = body
            && only.is(Rule::return_value)
        {
            return self.head_of(&only.children.get(1)?.children);
        }
        match self.loosest(body) {
            None => self.body_opener(body).or_else(|| self.call_opener(body)),
            Some(loosest) => {
                let first = body.iter().find(|part| self.precedence(part) == Some(loosest))?;
                Some(first.words.start - 1)
            }
        }
    }

    /// The bracket that opens a lone block, list, `match` or `if`.
    pub fn body_opener(&self, parts: &[Node]) -> Option<usize> {
        let [only] = parts else { return None };
        match only.rule? {
            Rule::block => Some(only.words.start),
            Rule::list | Rule::tuple if self.may_break(only) => Some(only.words.start),
            Rule::matching | Rule::conditional => Some(only.children.get(2)?.words.start),
            _ => None,
        }
    }

    /// The bracket that opens a lone call.
    pub fn call_opener(&self, parts: &[Node]) -> Option<usize> {
        match parts {
            [name, call, ..] if name.is(Rule::name) && call.is(Rule::call) => {
                (self.may_break(call) && self.loosest(parts).is_none()).then_some(call.words.start)
            }
            _ => None,
        }
    }

    fn precedence(&self, part: &Node) -> Option<Precedence> {
        let operator = || Operator::from_symbol(self.first_word(part)).unwrap_or(Operator::NotIn);
        part.is(Rule::infix).then(|| operator().precedence())
    }

    fn loosest(&self, parts: &[Node]) -> Option<Precedence> {
        parts.iter().filter_map(|part| self.precedence(part)).min()
    }

    fn formula(&mut self, parts: &[Node]) {
        let Some(loosest) = self.loosest(parts) else { return self.operand(parts) };
        let mut cuts: Vec<usize> =
            (0..parts.len()).filter(|&at| self.precedence(&parts[at]) == Some(loosest)).collect();
        cuts.push(parts.len());
        let steps = cuts.windows(2).map(|cut| (&parts[cut[0]], &parts[cut[0] + 1..cut[1]]));
        self.comments(parts[0].words.start);
        self.out.begin();
        self.formula(&parts[..cuts[0]]);
        for (operator, operand) in steps {
            match loosest {
                Precedence::Range | Precedence::Power => self.step(operator, operand),
                // A condition or a pipeline has a step on each line.
                Precedence::Or | Precedence::And | Precedence::Pipe => {
                    self.breakable_step(operator, operand);
                }
                // A sum fills its lines.
                _ => {
                    let opener = self.body_opener(operand).or_else(|| self.call_opener(operand));
                    let head = opener.filter(|_| cuts.len() == 2);
                    self.out.begin();
                    self.breakable_step(operator, operand);
                    self.out.end_with_head(head.map(|word| self.ends[word]), true);
                }
            }
        }
        self.out.end();
    }

    fn is_tight(&self, operator: &Node) -> bool {
        matches!(self.first_word(operator), "*" | "/" | "^" | ".." | "..<")
    }

    fn step(&mut self, operator: &Node, operand: &[Node]) {
        self.node(operator);
        if self.follows_comment(operator.words.start) {
            self.out.text(" ");
        }
        self.formula(operand);
    }

    fn breakable_step(&mut self, operator: &Node, operand: &[Node]) {
        let is_tight = self.is_tight(operator);
        self.out.push(Piece::Indent);
        let padding = if is_tight { "" } else { " " };
        // A line cannot start with the `not` of a `not in` that a comment divides.
        let is_divided = operator.words.clone().skip(1).any(|word| self.follows_comment(word));
        // A comment breaks the line after the operator, which another break would leave alone.
        let ends_line =
            self.follows_comment(operator.words.end) && !self.follows_comment(operator.words.start);
        let stays = is_divided || ends_line;
        self.out.push(if stays { Piece::Text(padding) } else { Piece::Break(padding) });
        self.node(operator);
        if ends_line {
            self.out.push(Piece::Break(padding));
            self.comment_lines(operator.words.end, BlankLines { at_start: false, at_end: false });
        } else {
            self.out.push(if is_tight { Piece::IfBroken(" ") } else { Piece::Text(" ") });
        }
        self.formula(operand);
        self.out.push(Piece::Outdent);
    }

    fn operand(&mut self, parts: &[Node]) {
        for (position, part) in parts.iter().enumerate() {
            if position > 0 && self.needs_space(&parts[position - 1], part) {
                self.out.text(" ");
            }
            self.node(part);
        }
    }

    /// `--` and `1.0` would be read as other languages' comment and number.
    fn needs_space(&self, previous: &Node, part: &Node) -> bool {
        match previous.rule {
            Some(Rule::prefix) => {
                self.first_word(previous) == "not" || self.first_word(part) == "-"
            }
            Some(Rule::integer) => part.is(Rule::tuple_field),
            _ => false,
        }
    }
}

/// The heads of a lambda, of which another expression has none, and its body.
pub fn split_lambda(parts: &[Node]) -> (&[Node], &[Node]) {
    parts.split_at(parts.iter().take_while(|part| part.is(Rule::lambda_head)).count())
}
