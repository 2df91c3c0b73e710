//! A place in a text, which knows its line.

use crate::algebra::{Error, Result, invalid, require};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Cursor<'a> {
        Cursor { rest: text.trim_end(), line: 1 }
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn line(&self) -> usize {
        self.line
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn rest_of_line(&self) -> &'a str {
        self.rest.lines().next().unwrap_or("")
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let is_next = self.rest.starts_with(token);
        if is_next {
            self.take(token.len());
        }
        is_next
    }

    /// Takes a token after any white space.
    pub fn expect(&mut self, token: &str) -> Result<()> {
        self.skip_white();
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`"))) }
    }

    /// Skips white space within the line.
    pub fn skip_spaces(&mut self) -> &'a str {
        self.take_while(|c| c == ' ' || c == '\t')
    }

    pub fn skip_white(&mut self) {
        self.take_while(char::is_whitespace);
    }

    pub fn after_white(mut self) -> Cursor<'a> {
        self.skip_white();
        self
    }

    pub fn word(&mut self) -> &'a str {
        self.take_while(|c| c.is_alphanumeric() || c == '_')
    }

    pub fn next_word(mut self) -> &'a str {
        self.word()
    }

    pub fn eat_word(&mut self, words: &[&str]) -> bool {
        let is_next = words.iter().any(|word| self.rest.starts_with(word))
            && words.contains(&self.next_word());
        if is_next {
            self.word();
        }
        is_next
    }

    pub fn digits(&mut self) -> &'a str {
        self.take_while(|c| c.is_ascii_digit())
    }

    /// An exponent or a subscript, bare or in brackets of any kind.
    pub fn small_number(&mut self, what: &str) -> Result<i64> {
        let close = [("{", "}"), ("(", ")"), ("[", "]")]
            .into_iter()
            .find_map(|(open, close)| self.eat(open).then_some(close));
        self.skip_spaces();
        let sign = if close.is_some() && self.eat("-") { -1 } else { 1 };
        let digits = self.digits();
        if digits.is_empty() {
            return Err(self.unexpected(what));
        }
        if let Some(close) = close {
            self.skip_spaces();
            require!(self.eat(close), "the bracket around {what} is not closed");
        }
        Ok(sign * digits.parse().unwrap_or(i64::MAX))
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        let found: String = self.rest_of_line().chars().take(20).collect();
        match found.trim() {
            "" => invalid!("expected {wanted}, found nothing"),
            found => invalid!("expected {wanted}, found `{found}`"),
        }
    }
}
