//! Runs the grammar, and words its failures.

use super::ast::{Expr, ExprKind, Name, Statement};
use super::hints;
use super::layout::{Tokens, lay_out};
use super::tokens::{Lexeme, Token};
use crate::diagnostic::{Outcome, Problem, Span};
use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/tsi.pest"]
pub(super) struct Grammar;

pub type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Each foreign call costs another pass over the text, so only this many are read.
const MAX_FOREIGN_CALLS: usize = 8;

pub(super) const END_OF_INPUT: &str = "the end of the input";
pub(super) const END_OF_LINE: &str = "the end of the line";

enum Failure {
    Final(Box<Problem>),
    /// The parse stopped at a call in another language's spelling.
    Foreign(Box<Problem>, Expr),
}

/// Parses text that stands at `origin` in its file.
pub fn parse(source: &str, origin: Span) -> Outcome<Vec<Statement>> {
    parse_grafted(source, origin, &[])
}

/// The statements of a block that has been blanked out, by the position of its `{`.
pub type Graft = (u32, Vec<Statement>);

/// Parses text some of whose blocks have been parsed already.
pub fn parse_grafted(source: &str, origin: Span, grafts: &[Graft]) -> Outcome<Vec<Statement>> {
    match parse_once(source, origin, &[], grafts) {
        Ok(statements) => Ok(statements),
        Err(Failure::Final(problem)) => Err(problem),
        Err(Failure::Foreign(problem, call)) => {
            parse_around(source, origin, call, grafts).ok_or(problem)
        }
    }
}

/// Parses the text with a name of the same length standing in for each foreign call.
fn parse_around(
    source: &str,
    origin: Span,
    mut call: Expr,
    grafts: &[Graft],
) -> Option<Vec<Statement>> {
    let mut text = source.to_string();
    let mut calls: Vec<Expr> = Vec::new();
    while calls.len() < MAX_FOREIGN_CALLS {
        let start = (call.span.start - origin.start) as usize;
        let length = call.span.range().len();
        text.replace_range(start..start + length, &"_".repeat(length));
        calls.push(call);
        match parse_once(&text, origin, &calls, grafts) {
            Ok(statements) => return Some(statements),
            Err(Failure::Foreign(_, next)) if next.span != calls.last()?.span => call = next,
            Err(_) => return None,
        }
    }
    None
}

fn parse_once(
    source: &str,
    origin: Span,
    calls: &[Expr],
    grafts: &[Graft],
) -> Result<Vec<Statement>, Failure> {
    let tokens = Tokens::new(source, origin);
    hints::screen(&tokens).map_err(Failure::Final)?;
    let text = lay_out(&tokens).map_err(Failure::Final)?;
    let mut pairs = Grammar::parse(Rule::program, &text).map_err(|error| {
        let (InputLocation::Pos(position) | InputLocation::Span((position, _))) = error.location;
        let index = tokens.lexemes.partition_point(|lexeme| lexeme.range.end <= position);
        let problem = failure(&tokens, &error, index);
        match hints::foreign_call(&tokens, index) {
            Some(call) => Failure::Foreign(problem, call),
            None => Failure::Final(problem),
        }
    })?;
    drop(tokens);
    let mut builder = Builder {
        origin,
        depth: 0,
        height: 0,
        foreign_calls: calls.to_vec(),
        grafts: grafts.to_vec(),
    };
    let statements = pairs.next().map_or(Ok(Vec::new()), |program| builder.statements(program));
    match builder.foreign_calls.first() {
        // A stand-in was read as something other than an expression.
        Some(call) => Err(Failure::Final(Problem::syntax(call.span, "expected one name"))),
        None => statements.map_err(Failure::Final),
    }
}

fn failure(tokens: &Tokens, error: &pest::error::Error<Rule>, index: usize) -> Box<Problem> {
    let (found, span) = describe_found(tokens, index);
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
        .helped(hints::after_failure(tokens, index))
}

/// The token at which a parse failed, in words, and the place to mark.
fn describe_found(tokens: &Tokens, index: usize) -> (String, Span) {
    match tokens.token(index) {
        Some(Token::Newline) => (END_OF_LINE.into(), tokens.span(index)),
        Some(_) => {
            let shown: String = tokens.text(index).chars().take(40).collect();
            (format!("`{shown}`"), tokens.span(index))
        }
        None => {
            let is_code =
                |lexeme: &Lexeme| !matches!(lexeme.token, Token::Newline | Token::Comment);
            let last = tokens.lexemes.iter().rposition(is_code);
            let span = last.map_or(tokens.origin, |last| tokens.span(last));
            (END_OF_INPUT.into(), span)
        }
    }
}

fn describe(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::program | Rule::statement => "a statement",
        Rule::expr | Rule::prefix => "an expression",
        Rule::name | Rule::parameter | Rule::rule_parameter | Rule::variables | Rule::field => {
            "a name"
        }
        Rule::variant => "a constructor",
        Rule::pattern | Rule::field_pattern | Rule::arm => "a pattern",
        Rule::type_expr | Rule::tuple_type | Rule::variant_field => "a type",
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
    /// The foreign calls whose stand-ins have not been met yet.
    foreign_calls: Vec<Expr>,
    grafts: Vec<Graft>,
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
                    | kw_type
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

    /// A name as an expression, or the foreign call for which it stands in.
    pub fn name_or_foreign_call(&mut self, name: &str, span: Span) -> ExprKind {
        match self.foreign_calls.iter().position(|call| call.span == span) {
            Some(position) => self.foreign_calls.remove(position).kind,
            None => ExprKind::Name(name.into()),
        }
    }

    /// The statements that were blanked out of this block, if any were.
    pub fn graft(&mut self, pair: &Pair) -> Option<Vec<Statement>> {
        let is_its =
            |graft: &Graft| pair.as_rule() == Rule::block && graft.0 == self.span(pair).start;
        let position = self.grafts.iter().position(is_its)?;
        Some(self.grafts.swap_remove(position).1)
    }

    pub fn name(&self, pair: Pair) -> Name {
        Name { text: pair.as_str().into(), span: self.span(&pair) }
    }
}
