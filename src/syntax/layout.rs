//! Decides which newlines end a statement, and guards the parser against deep nesting.
//!
//! The result is the source with comments and all other newlines blanked out, byte for byte, so
//! that positions in it are positions in the source.

use super::MAX_NESTING;
use super::tokens::{Lexeme, Token, tokenize};
use crate::diagnostic::{Outcome, Problem, Span};

/// The tokens of a stretch of one file.
pub struct Tokens<'a> {
    pub source: &'a str,
    pub lexemes: Vec<Lexeme>,
    /// Where the stretch starts.
    pub origin: Span,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str, origin: Span) -> Tokens<'a> {
        Tokens { source, lexemes: tokenize(source), origin }
    }

    pub fn token(&self, index: usize) -> Option<Token> {
        self.lexemes.get(index).map(|lexeme| lexeme.token)
    }

    pub fn previous(&self, index: usize) -> Option<Token> {
        self.token(index.checked_sub(1)?)
    }

    pub fn text(&self, index: usize) -> &'a str {
        self.lexemes.get(index).map_or("", |lexeme| &self.source[lexeme.range.clone()])
    }

    pub fn span(&self, index: usize) -> Span {
        let range = &self.lexemes[index].range;
        self.between(range.start, range.end)
    }

    pub fn between(&self, start: usize, end: usize) -> Span {
        Span {
            file: self.origin.file,
            start: self.origin.start + start as u32,
            end: self.origin.start + end as u32,
        }
    }

    /// Whether this token is the `type` that starts a declaration.
    pub fn declares_type(&self, index: usize) -> bool {
        use Token::*;
        self.token(index) == Some(Name)
            && self.text(index) == "type"
            && self.token(index + 1) == Some(Name)
            && matches!(self.previous(index), None | Some(Newline | Semicolon | OpenBrace))
    }

    /// Whether the line that starts with this token goes on with the statement before.
    pub(super) fn resumes(&self, index: usize) -> bool {
        let spaced = |index: usize| {
            self.source[self.lexemes[index].range.end..].starts_with(char::is_whitespace)
        };
        match self.token(index) {
            Some(Token::Else | Token::Bar) => true,
            Some(Token::Not) => self.token(index + 1) == Some(Token::In),
            Some(token) => token.is_binary_operator() && spaced(index),
            None => false,
        }
    }
}

/// What is open inside one pair of brackets.
#[derive(Default)]
struct Level {
    opener: Option<usize>,
    /// Constructs that make the grammar recurse without a bracket, such as `if if …` and `List<`.
    pending: usize,
    /// In a declaration, `>` is a closing bracket and not an operator.
    in_declaration: bool,
}

struct Layout<'a> {
    tokens: &'a Tokens<'a>,
    text: Vec<u8>,
    level: Level,
    outer: Vec<Level>,
    depth: usize,
    /// Whether the last token leaves its statement unfinished.
    dangling: bool,
}

pub fn lay_out(tokens: &Tokens) -> Outcome<String> {
    let layout = Layout::run(tokens)?;
    if let Some(opener) = layout.level.opener {
        return Err(Problem::syntax(
            tokens.span(opener),
            format!("this `{}` is never closed", tokens.text(opener)),
        ));
    }
    Ok(String::from_utf8_lossy(&layout.text).into_owned())
}

/// Whether more lines could complete the input.
pub fn is_unfinished(source: &str) -> bool {
    let tokens = Tokens::new(source, Span::default());
    // Macaulay2's `I_*` deserves its hint at once.
    let last = tokens.lexemes.iter().rposition(|lexeme| lexeme.token != Token::Newline);
    let is_foreign = last.is_some_and(|last| super::hints::is_star_subscript(&tokens, last));
    Layout::run(&tokens)
        .is_ok_and(|layout| layout.level.opener.is_some() || layout.dangling && !is_foreign)
}

impl<'a> Layout<'a> {
    fn run(tokens: &'a Tokens<'a>) -> Outcome<Layout<'a>> {
        let text = vec![b' '; tokens.source.len()];
        let mut layout = Layout {
            tokens,
            text,
            level: Level::default(),
            outer: Vec::new(),
            depth: 0,
            dangling: false,
        };
        let mut next_code = 0;
        for (index, lexeme) in tokens.lexemes.iter().enumerate() {
            next_code = next_code.max(index);
            while matches!(tokens.token(next_code), Some(Token::Newline | Token::Comment)) {
                next_code += 1;
            }
            let kept = match lexeme.token {
                Token::Comment => layout.may_be_length(index, next_code),
                Token::Newline => {
                    !(layout.in_brackets() || layout.dangling || tokens.resumes(next_code))
                }
                _ => true,
            };
            if kept {
                layout.keep(index)?;
            }
        }
        Ok(layout)
    }

    fn in_brackets(&self) -> bool {
        self.level.opener.is_some_and(|opener| self.tokens.token(opener) != Some(Token::OpenBrace))
    }

    fn may_be_length(&self, index: usize, next_code: usize) -> bool {
        let name = &self.tokens.text(index)[1..];
        self.outer.is_empty()
            && !self.dangling
            && matches!(self.tokens.previous(index), None | Some(Token::Newline | Token::Semicolon))
            && !self.tokens.resumes(next_code)
            && is_one_name(name)
    }

    fn keep(&mut self, index: usize) -> Outcome<()> {
        let Lexeme { token, range } = &self.tokens.lexemes[index];
        let text = token.symbol().unwrap_or(self.tokens.text(index));
        self.text[range.start..range.start + text.len()].copy_from_slice(text.as_bytes());
        self.dangling =
            token.continues_line() && !(*token == Token::Greater && self.level.in_declaration);
        let generic = || {
            matches!(
                self.tokens.text(index.wrapping_sub(1)),
                "List" | "Seq" | "Set" | "Map" | "Option"
            )
        };
        match token {
            Token::Text
                if !matches!(
                    self.tokens.token(index + 1),
                    Some(Token::Quote | Token::OpenBrace)
                ) =>
            {
                let problem = Problem::syntax(
                    self.tokens.span(index - 1),
                    "this string is not closed on its line",
                );
                return Err(
                    problem.hint(r#"end it with `"`; a line break in a string is written `\n`"#)
                );
            }
            Token::Newline | Token::Semicolon => {
                self.depth -= std::mem::take(&mut self.level.pending);
                self.level.in_declaration = false;
            }
            Token::Ring | Token::Module | Token::Native => self.level.in_declaration = true,
            Token::Name if self.tokens.declares_type(index) => self.level.in_declaration = true,
            Token::If | Token::Match | Token::Return | Token::Arrow => self.nest(),
            Token::Less if generic() => self.nest(),
            Token::Greater if self.closes_generic(index) => self.unnest(),
            Token::Text if text.replace("}}", "").contains('}') => {
                return Err(Problem::syntax(
                    self.tokens.span(index),
                    "this string has a `}` that closes nothing",
                )
                .hint("a brace is written `}}`"));
            }
            _ if token.opens() => {
                if *token == Token::OpenBrace
                    && self.tokens.previous(index).is_some_and(ends_operand)
                {
                    self.unnest();
                }
                let inner = Level { opener: Some(index), ..Level::default() };
                self.outer.push(std::mem::replace(&mut self.level, inner));
                self.depth += 1;
            }
            _ if token.closes() => self.close(index)?,
            _ => {}
        }
        if self.depth > MAX_NESTING {
            return Err(too_deep(self.tokens.span(index)));
        }
        Ok(())
    }

    /// A `>` that an operand follows is a comparison.
    fn closes_generic(&self, index: usize) -> bool {
        let next = self.tokens.token(index + 1);
        next.is_none_or(|next| {
            next.closes() || matches!(next, Token::Greater | Token::Comma | Token::Assign)
        })
    }

    fn nest(&mut self) {
        self.level.pending += 1;
        self.depth += 1;
    }

    fn unnest(&mut self) {
        let closed = self.level.pending.min(1);
        self.level.pending -= closed;
        self.depth -= closed;
    }

    fn close(&mut self, index: usize) -> Outcome<()> {
        let span = self.tokens.span(index);
        let found = self.tokens.text(index);
        let Some((opener, outer)) = self.level.opener.zip(self.outer.pop()) else {
            return Err(Problem::syntax(span, format!("this `{found}` closes nothing")));
        };
        let expected = match self.tokens.token(opener) {
            Some(Token::OpenParen) => ")",
            Some(Token::OpenBracket) => "]",
            _ => "}",
        };
        if expected != found {
            return Err(Problem::syntax(span, format!("expected `{expected}`, found `{found}`")));
        }
        self.depth -= 1 + std::mem::replace(&mut self.level, outer).pending;
        Ok(())
    }
}

fn is_one_name(text: &str) -> bool {
    match tokenize(text).as_slice() {
        [only] => only.token == Token::Name && only.range == (0..text.len()),
        _ => false,
    }
}

pub fn ends_operand(token: Token) -> bool {
    token.closes()
        || matches!(
            token,
            Token::Name
                | Token::Integer
                | Token::Quote
                | Token::RawString
                | Token::True
                | Token::False
        )
}

pub fn too_deep(span: Span) -> Box<Problem> {
    Problem::limit(format!("this is nested more than {MAX_NESTING} levels deep")).at(span)
}
