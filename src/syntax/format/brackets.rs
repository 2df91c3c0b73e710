//! The style of lists, arguments and whatever else stands between brackets.

use super::document::Piece;
use super::formulas::split_lambda;
use super::tree::{Node, Rule};
use super::writer::{BlankLines, Writer};

/// Items of at most this many characters fill their lines, and one alone stays in its brackets.
const SHORT_ITEM: usize = 10;
/// A pattern, a type or an index of at most this many characters is never broken.
const SHORT_PATTERN: usize = 40;
/// An argument of more characters than this, spaces aside, is taken to need several lines.
const LONG_ARGUMENT: usize = 70;
/// A longer string would overflow a line of its own too, so it stays in its brackets.
const LONG_STRING: usize = 91;

/// A node that ends in a pair of brackets.
struct Brackets<'a> {
    /// The opening bracket, and any name before it.
    opening: &'a [Node],
    inside: &'a [Node],
    close: &'a Node,
}

impl<'a> Brackets<'a> {
    fn of(node: &'a Node) -> Option<Brackets<'a>> {
        let (close, rest) = node.children.split_last()?;
        let (opening, inside) = rest.split_at(1 + usize::from(rest.first()?.is(Rule::name)));
        Some(Brackets { opening, inside, close })
    }

    /// An argument is one item with its label.
    fn items(&self) -> impl Iterator<Item = &'a [Node]> + use<'a> {
        self.inside.split_inclusive(|part| !part.is(Rule::label))
    }
}

impl Writer<'_> {
    pub fn may_break(&self, node: &Node) -> bool {
        use Rule::*;
        let Some(Brackets { inside, close, .. }) = Brackets::of(node) else { return false };
        let has_comment =
            inside.iter().chain([close]).any(|own| self.follows_comment(own.words.start));
        match node.rule {
            // Angles are not brackets to the layout, so a line break in them ends the statement.
            Some(type_parameters | anticommuting | generic_type) => false,
            _ if has_comment => true,
            Some(
                lambda_list | term_pattern | tuple_pattern | list_pattern | tuple_type | index,
            ) => node.size > SHORT_PATTERN,
            _ if matches!(inside, [only] if is_long_string(only.unwrapped())) => false,
            Some(parameters) => !inside.is_empty(),
            _ => inside.iter().map(|part| part.size).sum::<usize>() > SHORT_ITEM,
        }
    }

    pub fn brackets(&mut self, node: &Node) {
        let Some(brackets) = Brackets::of(node) else { return };
        let items: Vec<&[Node]> = brackets.items().collect();
        let is_comprehension = brackets.inside.iter().any(|part| part.is(Rule::for_clause));
        self.glued(brackets.opening);
        if !self.may_break(node) {
            brackets.opening.iter().for_each(|open| self.space_after_angle(open));
            for (position, item) in items.iter().enumerate() {
                if position > 0 {
                    self.out.text(if is_comprehension { " " } else { ", " });
                }
                self.phrase(item);
            }
            self.node(brackets.close);
            return self.space_after_angle(brackets.close);
        }
        let fills = matches!(node.rule, Some(Rule::list | Rule::call | Rule::commuting))
            && !is_comprehension
            && brackets.inside.iter().all(|part| part.size <= SHORT_ITEM);
        self.out.begin();
        self.out.push(Piece::Indent);
        for (position, item) in items.iter().enumerate() {
            let first_word = item[0].words.start;
            if position > 0 && !is_comprehension {
                if !items[position - 1].last().is_some_and(|last| self.takes_comma(last)) {
                    self.out.push(Piece::Continuation);
                }
                self.out.text(",");
            }
            let is_last = position + 1 == items.len();
            // A comment beside an item that starts a line is about it alone, and else about its row.
            let starts_line = self.words[first_word].line_breaks > 0;
            let has_comment = self.words[item[item.len() - 1].words.end - 1].beside.is_some();
            let is_described =
                self.follows_comment(first_word) || starts_line && has_comment && !is_last;
            if fills && position > 0 && !is_described {
                self.out.begin();
                self.out.push(Piece::Break(" "));
                self.phrase(item);
                self.out.end();
            } else {
                self.out.push(Piece::Break(if position > 0 { " " } else { "" }));
                self.comment_lines(first_word, BlankLines { at_start: false, at_end: false });
                self.phrase(item);
            }
        }
        let is_grouping = node.is(Rule::tuple) && items.len() == 1;
        let takes_comma = brackets.inside.last().is_some_and(|last| self.takes_comma(last));
        if takes_comma && !is_comprehension && !is_grouping {
            self.out.push(Piece::IfBroken(","));
        }
        self.close(brackets.close, "", false);
        let head = node.is(Rule::call).then(|| self.last_argument_opener(brackets.inside));
        self.out.end_with_head(head.flatten().map(|word| self.ends[word]), false);
    }

    /// A line that starts with `<` or `>` goes on with the one before only if a space follows.
    fn space_after_angle(&mut self, bracket: &Node) {
        if matches!(self.first_word(bracket), "<" | ">")
            && self.follows_comment(bracket.words.start)
        {
            self.out.text(" ");
        }
    }

    /// The bracket of a last argument that can open in place, as in `map(xs, x => {`.
    fn last_argument_opener(&self, arguments: &[Node]) -> Option<usize> {
        let (heads, body) = split_lambda(&arguments.last()?.children);
        let is_alone = arguments.len() == 1 && heads.is_empty();
        match body {
            [only]
                if only.is(Rule::conditional)
                    && (heads.is_empty() || only.size <= LONG_ARGUMENT) =>
            {
                None
            }
            [only] if only.is(Rule::tuple) && heads.is_empty() && !is_alone => None,
            // `f(g(x, y))` opens both brackets only if the inner call needs several lines.
            [_, call] if is_alone && call.size > LONG_ARGUMENT => self.call_opener(body),
            [_, call] if is_alone && self.call_opener(body).is_some() => {
                self.last_argument_opener(Brackets::of(call)?.inside)
            }
            [only] if only.is(Rule::list) && !is_alone && only.size <= LONG_ARGUMENT => None,
            _ => self.body_opener(body),
        }
    }
}

fn is_long_string(node: &Node) -> bool {
    (node.is(Rule::string) || node.is(Rule::raw_string)) && node.size > LONG_STRING
}
