//! Runs the grammar, and words its failures.

use super::ast::{Name, Statement};
use super::hints;
use super::layout::{Tokens, lay_out};
use super::tokens::Token;
use crate::diagnostic::{Outcome, Problem, Span};
use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/tsi.pest"]
struct Grammar;

pub type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Parses text that stands at `origin` in its file.
pub fn parse(source: &str, origin: Span) -> Outcome<Vec<Statement>> {
    let tokens = Tokens::new(source, origin);
    hints::screen(&tokens)?;
    let text = lay_out(&tokens)?;
    let mut pairs =
        Grammar::parse(Rule::program, &text).map_err(|error| failure(&tokens, &error))?;
    drop(tokens);
    let mut builder = Builder { origin, depth: 0, height: 0 };
    pairs.next().map_or(Ok(Vec::new()), |program| builder.statements(program))
}

fn failure(tokens: &Tokens, error: &pest::error::Error<Rule>) -> Box<Problem> {
    let (InputLocation::Pos(position) | InputLocation::Span((position, _))) = error.location;
    let index = tokens.lexemes.partition_point(|lexeme| lexeme.range.end <= position);
    let (found, span) = match tokens.token(index) {
        Some(Token::Newline) => ("the end of the line".to_string(), tokens.span(index)),
        Some(_) => (
            format!("`{}`", tokens.text(index).chars().take(40).collect::<String>()),
            tokens.span(index),
        ),
        None => {
            let last = tokens
                .lexemes
                .iter()
                .rposition(|lexeme| !matches!(lexeme.token, Token::Newline | Token::Comment));
            (
                "the end of the input".to_string(),
                last.map_or(tokens.origin, |last| tokens.span(last)),
            )
        }
    };
    let ErrorVariant::ParsingError { positives, .. } = &error.variant else {
        return super::layout::too_deep(span);
    };
    let mut wanted: Vec<&str> = Vec::new();
    for word in positives.iter().filter_map(|rule| describe(*rule)) {
        if !wanted.contains(&word) {
            wanted.push(word);
        }
    }
    if wanted.contains(&"an expression") {
        wanted.retain(|word| !matches!(*word, "a name" | "a pattern" | "`{`"));
    }
    let expected = match wanted.split_last() {
        None => "something else".to_string(),
        Some((only, [])) => only.to_string(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    };
    Problem::syntax(span, format!("expected {expected}, found {found}"))
        .maybe_hint(hints::after_failure(tokens, index))
}

fn describe(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::program | Rule::statement => "a statement",
        Rule::expr | Rule::prefix => "an expression",
        Rule::name | Rule::parameter | Rule::variables | Rule::field => "a name",
        Rule::pattern | Rule::arm => "a pattern",
        Rule::type_expr | Rule::tuple_type => "a type",
        Rule::infix => "an operator",
        Rule::separator => "the end of the statement",
        Rule::block | Rule::open_brace => "`{`",
        Rule::open_paren | Rule::parameters => "`(`",
        Rule::commuting => "`[`",
        Rule::anticommuting => "`<`",
        Rule::close_paren => "`)`",
        Rule::close_bracket => "`]`",
        Rule::close_brace => "`}`",
        Rule::close_angle => "`>`",
        Rule::comma => "`,`",
        Rule::colon => "`:`",
        Rule::equals => "`=`",
        Rule::arrow => "`->`",
        Rule::fat_arrow => "`=>`",
        Rule::kw_in => "`in`",
        _ => return None,
    })
}

/// Turns pairs into the tree.
pub struct Builder {
    origin: Span,
    /// How many expressions enclose the one being built.
    pub depth: usize,
    /// The height of the tallest tree built so far within it.
    pub height: usize,
}

/// The parts of a pair that carry meaning.
pub struct Parts<'a> {
    pairs: pest::iterators::Pairs<'a, Rule>,
    ahead: Option<Pair<'a>>,
    whole: Span,
}

impl<'a> Parts<'a> {
    pub fn peek(&self) -> Option<&Pair<'a>> {
        self.ahead.as_ref()
    }

    pub fn optional(&mut self, rule: Rule) -> Option<Pair<'a>> {
        if self.peek()?.as_rule() == rule { self.next() } else { None }
    }

    /// A part that the grammar guarantees.
    pub fn required(&mut self) -> Outcome<Pair<'a>> {
        self.next().ok_or_else(|| Problem::syntax(self.whole, "this is incomplete"))
    }
}

impl<'a> Iterator for Parts<'a> {
    type Item = Pair<'a>;

    fn next(&mut self) -> Option<Pair<'a>> {
        use Rule::*;
        let next = self.pairs.find(|pair| {
            !matches!(
                pair.as_rule(),
                EOI | separator
                    | open_paren
                    | close_paren
                    | close_bracket
                    | open_brace
                    | close_brace
                    | close_angle
                    | comma
                    | colon
                    | equals
                    | arrow
                    | fat_arrow
                    | kw_assert
                    | kw_else
                    | kw_explain
                    | kw_fn
                    | kw_for
                    | kw_if
                    | kw_in
                    | kw_let
                    | kw_match
                    | kw_module
                    | kw_return
                    | kw_ring
                    | kw_rule
                    | kw_use
                    | kw_while
            )
        });
        std::mem::replace(&mut self.ahead, next)
    }
}

impl Builder {
    pub fn span(&self, pair: &Pair) -> Span {
        let start = self.origin.start + pair.as_span().start() as u32;
        Span { file: self.origin.file, start, end: start + pair.as_str().trim_end().len() as u32 }
    }

    pub fn parts<'a>(&self, pair: Pair<'a>) -> Parts<'a> {
        let mut parts = Parts { whole: self.span(&pair), pairs: pair.into_inner(), ahead: None };
        parts.next();
        parts
    }

    pub fn name(&self, pair: Pair) -> Name {
        Name { text: pair.as_str().into(), span: self.span(&pair) }
    }
}
