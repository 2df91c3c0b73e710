//! Finds operands and brackets among tokens that do not parse.

use crate::diagnostic::Span;
use crate::syntax::correction::{Correction, MAX_QUOTED};
use crate::syntax::layout::Tokens;
use crate::syntax::tokens::Token;

impl<'a> Tokens<'a> {
    pub(super) fn is(&self, index: usize, token: Token) -> bool {
        self.token(index) == Some(token)
    }

    /// Whether no space stands before this token.
    pub(super) fn is_glued(&self, index: usize) -> bool {
        let before = self.lexemes.get(index.wrapping_sub(1));
        before.zip(self.lexemes.get(index)).is_some_and(|(a, b)| a.range.end == b.range.start)
    }

    pub(super) fn starts_statement(&self, index: usize) -> bool {
        use Token::*;
        matches!(self.previous(index), None | Some(Newline | Semicolon | OpenBrace))
    }

    pub(super) fn ends_statement(&self, index: usize) -> bool {
        use Token::*;
        matches!(self.token(index), None | Some(Newline | Semicolon | Comment | CloseBrace))
    }

    pub(super) fn stretch(&self, first: usize, last: usize) -> Span {
        self.span(first).to(self.span(last))
    }

    /// The text from one token through another, if it is short enough to quote.
    pub(super) fn quote(&self, first: usize, last: usize) -> Option<&'a str> {
        let range = self.lexemes.get(first)?.range.start..self.lexemes.get(last)?.range.end;
        self.source.get(range).filter(|text| text.len() <= MAX_QUOTED && !text.contains('\n'))
    }

    pub(super) fn replace(&self, first: usize, last: usize, code: impl Into<String>) -> Correction {
        Correction::new(self.stretch(first, last), code)
    }

    /// The bracket that is open at this token.
    pub(super) fn enclosing(&self, index: usize) -> Option<usize> {
        let mut depth = 0;
        (0..index).rev().find(|&earlier| {
            let token = self.lexemes[earlier].token;
            depth += i32::from(token.closes()) - i32::from(token.opens());
            depth < 0
        })
    }

    /// The first token from `start` on that `stops` accepts outside brackets, or else the bracket
    /// that closes around it, or else the end.
    pub(super) fn scan(&self, start: usize, stops: impl Fn(usize) -> bool) -> usize {
        let mut depth = 0;
        for (index, lexeme) in self.lexemes.iter().enumerate().skip(start) {
            let in_string = self.previous(index) == Some(Token::Text);
            if depth == 0 && (lexeme.token.closes() || !in_string && stops(index)) {
                return index;
            }
            depth += i32::from(lexeme.token.opens()) - i32::from(lexeme.token.closes());
        }
        self.lexemes.len()
    }

    pub(super) fn closing(&self, open: usize) -> Option<usize> {
        Some(self.scan(open + 1, |_| false)).filter(|&close| close < self.lexemes.len())
    }

    /// The last token of the operand that starts here, with its calls and indices.
    pub(super) fn operand_end(&self, first: usize) -> Option<usize> {
        let mut last = match self.token(first)? {
            Token::Name | Token::Integer | Token::RawString | Token::True | Token::False => first,
            Token::Quote if self.is(first + 2, Token::Quote) => first + 2,
            Token::OpenParen | Token::OpenBracket => self.closing(first)?,
            _ => return None,
        };
        while matches!(self.token(last + 1), Some(Token::OpenParen | Token::OpenBracket)) {
            last = self.closing(last + 1)?;
        }
        Some(last)
    }

    /// The first token of the operand that ends here.
    pub(super) fn operand_start(&self, mut last: usize) -> Option<usize> {
        use Token::*;
        loop {
            let first = match self.token(last)? {
                Name | Integer => return Some(last),
                Quote if self.is(last.wrapping_sub(2), Quote) => return Some(last - 2),
                CloseParen | CloseBracket => self.enclosing(last)?,
                _ => return None,
            };
            if !matches!(self.previous(first), Some(Name | CloseParen | CloseBracket)) {
                return Some(first);
            }
            last = first - 1;
        }
    }

    /// The tokens of this one's statement that stand before it, nearest first.
    pub(super) fn earlier_in_statement(&self, index: usize) -> impl Iterator<Item = Token> {
        let earlier = self.lexemes[..index].iter().rev().map(|lexeme| lexeme.token);
        earlier.take_while(|token| !matches!(token, Token::Newline | Token::Semicolon))
    }
}
