//! Finds statements and blocks by brackets and indentation, where the grammar cannot.

use crate::syntax::layout::Tokens;
use crate::syntax::tokens::Token;
use std::ops::Range;

/// How many unclosed brackets a closing one can reach past.
const MAX_SKIPPED: usize = 64;

pub struct Outline<'a> {
    pub tokens: &'a Tokens<'a>,
    /// For each opening bracket, the one that closes it.
    pub closers: Vec<Option<usize>>,
}

pub fn closer_of(opener: Token) -> Token {
    match opener {
        Token::OpenParen => Token::CloseParen,
        Token::OpenBracket => Token::CloseBracket,
        _ => Token::CloseBrace,
    }
}

/// Drops the interpolations that are still open where their block ends.
fn abandon_interpolations(tokens: &Tokens, open: &mut Vec<(usize, Token)>) {
    for level in (0..open.len()).rev().take(MAX_SKIPPED) {
        match open[level] {
            (opener, _) if tokens.previous(opener) == Some(Token::Text) => open.truncate(level),
            (_, Token::CloseBrace) => break,
            _ => {}
        }
    }
}

impl<'a> Outline<'a> {
    pub fn new(tokens: &'a Tokens<'a>) -> Outline<'a> {
        let mut closers = vec![None; tokens.lexemes.len()];
        let mut open: Vec<(usize, Token)> = Vec::new();
        for (index, lexeme) in tokens.lexemes.iter().enumerate() {
            if lexeme.token.opens() {
                open.push((index, closer_of(lexeme.token)));
            } else if lexeme.token.closes() {
                if lexeme.token == Token::CloseBrace && tokens.token(index + 1) != Some(Token::Text)
                {
                    abandon_interpolations(tokens, &mut open);
                }
                // No bracket reaches out of its block.
                let mut nearest = open.iter().enumerate().rev().take(MAX_SKIPPED);
                let found =
                    nearest.find(|(_, own)| own.1 == lexeme.token || own.1 == Token::CloseBrace);
                if let Some((level, &(opener, _))) = found.filter(|(_, own)| own.1 == lexeme.token)
                {
                    closers[opener] = Some(index);
                    open.truncate(level);
                }
            }
        }
        Outline { tokens, closers }
    }

    /// The bytes of some tokens, with the spaces after them, where the cursor may be.
    pub fn bytes(&self, range: Range<usize>) -> Range<usize> {
        let lexemes = &self.tokens.lexemes;
        let end = lexemes.get(range.end).map_or(self.tokens.source.len(), |next| next.range.start);
        lexemes[range.start].range.start..end
    }

    /// The column of a token that starts its line. A byte order mark does not indent the first.
    fn indentation(&self, index: usize) -> Option<usize> {
        let Some(before) = index.checked_sub(1) else { return Some(0) };
        let lexemes = &self.tokens.lexemes;
        (lexemes[before].token == Token::Newline)
            .then(|| lexemes[index].range.start - lexemes[before].range.end)
    }

    fn starts_only_statements(&self, index: usize) -> bool {
        use Token::*;
        match self.tokens.lexemes[index].token {
            Let | Var | Ring | Module | Rule | Use | Assert | While | Native | Explain => true,
            Fn => self.tokens.token(index + 1) == Some(Name),
            _ => self.tokens.declares_type(index),
        }
    }

    /// Cuts tokens into statements. After a bracket that is never closed, indentation decides.
    pub fn statements(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut pieces: Vec<Range<usize>> = Vec::new();
        let (mut margin, mut is_open, mut is_ended) = (0, false, true);
        let mut index = range.start;
        while index < range.end {
            let token = self.tokens.lexemes[index].token;
            if matches!(token, Token::Newline | Token::Comment)
                || token == Token::Semicolon && !is_open
            {
                is_ended |= token == Token::Semicolon;
                index += 1;
                continue;
            }
            let is_dangling = pieces.last().is_some_and(|piece| {
                let last = self.tokens.lexemes[piece.end - 1].token;
                let is_declaration = self.tokens.declares_type(piece.start)
                    || matches!(
                        self.tokens.token(piece.start),
                        Some(Token::Ring | Token::Module | Token::Native)
                    );
                last.continues_line() && !(last == Token::Greater && is_declaration)
            });
            let indentation = self.indentation(index);
            let starts = is_ended
                || indentation.is_some_and(|column| {
                    if self.tokens.resumes(index) {
                        false
                    } else if is_open {
                        column <= margin && !token.closes()
                    } else {
                        !is_dangling || self.starts_only_statements(index) || token == Token::For
                    }
                });
            if starts {
                pieces.push(index..index);
                (margin, is_open, is_ended) = (indentation.unwrap_or(margin), false, false);
            }
            is_open |= token.opens() && self.closers[index].is_none();
            index = (self.closers[index].unwrap_or(index) + 1).min(range.end);
            if let Some(piece) = pieces.last_mut() {
                piece.end = index;
            }
        }
        pieces
    }

    /// The insides of the outermost blocks. The braces of a string or a `match` are no block.
    pub fn blocks(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut blocks = Vec::new();
        let mut awaits_arms = false;
        let mut index = range.start;
        while index < range.end {
            match self.tokens.lexemes[index].token {
                Token::Match => awaits_arms = true,
                Token::OpenBrace if self.tokens.previous(index) == Some(Token::Text) => {}
                Token::OpenBrace if awaits_arms => awaits_arms = false,
                Token::OpenBrace => {
                    let end = self.closers[index].map_or(range.end, |end| end.min(range.end));
                    blocks.push(index + 1..end);
                    index = end;
                }
                _ => {}
            }
            index += 1;
        }
        blocks
    }
}
