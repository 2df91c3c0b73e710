//! Reads JSON (RFC 8259) straight into values, with no tree between.
//!
//! The caller says what it expects next. What it does not want is skipped without recursion, so the
//! text may nest to any depth. Only the offset of a fault is kept; `place` describes it afterwards.

use crate::algebra::{Budget, Error, Result, brief, invalid};
use std::borrow::Cow;

pub struct Reader<'a> {
    pub(super) text: &'a str,
    pub(super) position: usize,
    pub budget: &'a Budget,
    /// Where the innermost value that could not be read starts, or where the syntax breaks.
    pub(super) fault: Option<usize>,
}

/// The result of a caller's function, whose errors may be of another type than the reader's.
pub(super) type Reading<T, E> = std::result::Result<T, E>;

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, budget: &'a Budget) -> Reader<'a> {
        Reader { text, position: 0, budget, fault: None }
    }

    #[inline]
    pub(super) fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    /// The next byte that is no space.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        while matches!(self.byte(), Some(b' ' | b'\n' | b'\r' | b'\t')) {
            self.position += 1;
        }
        self.byte()
    }

    #[inline]
    pub(super) fn take(&mut self, wanted: u8) -> bool {
        let is_there = self.peek() == Some(wanted);
        self.position += usize::from(is_there);
        is_there
    }

    #[inline]
    pub(super) fn expect(&mut self, wanted: u8, described: &str) -> Result<()> {
        if self.take(wanted) { Ok(()) } else { Err(self.unexpected(described)) }
    }

    /// Passes `true`, `false` or `null`, if that is next.
    pub fn take_word(&mut self, word: &str) -> bool {
        self.peek();
        let is_there = self.text[self.position..].starts_with(word);
        self.position += if is_there { word.len() } else { 0 };
        is_there
    }

    /// The error for what comes next.
    #[cold]
    pub fn unexpected(&mut self, expected: &str) -> Error {
        self.peek();
        let start = self.position;
        let rest = &self.text[start..];
        let words = ["true", "false", "null"];
        if rest == "-" || words.iter().any(|word| *word != rest && word.starts_with(rest)) {
            return self.cut_off();
        }
        let found = match rest.chars().next().unwrap_or_default() {
            '[' => "an array".into(),
            '"' => "a string".into(),
            '-' | '0'..='9' => "a number".into(),
            '{' if self.fault.is_some() => "an object".into(),
            '{' => match Reader::new(rest, self.budget).type_ahead() {
                Some(name) => format!("an object of type `{}`", brief(name)),
                None => "an object".into(),
            },
            other => match words.into_iter().find(|word| rest.starts_with(word)) {
                Some(word) => format!("`{word}`"),
                None => format!("`{}`", other.escape_debug()),
            },
        };
        self.fail(start, invalid!("expected {expected}, found {found}"))
    }

    #[cold]
    pub(super) fn fail(&mut self, offset: usize, error: Error) -> Error {
        self.fault.get_or_insert(offset);
        error
    }

    #[cold]
    pub(super) fn cut_off(&mut self) -> Error {
        self.fail(self.text.trim_end().len(), invalid!("the JSON is cut off"))
    }

    /// Reads one value, whose start is the place of any error that has none yet.
    #[inline]
    pub fn value<T, E>(&mut self, read: impl FnOnce(&mut Self) -> Reading<T, E>) -> Reading<T, E> {
        self.peek();
        let start = self.position;
        read(self).inspect_err(|_| {
            self.fault.get_or_insert(start);
        })
    }

    /// Calls `read` for each item of an array.
    #[inline]
    pub fn each<E: From<Error>>(
        &mut self,
        mut read: impl FnMut(&mut Self) -> Reading<(), E>,
    ) -> Reading<(), E> {
        self.expect(b'[', "an array")?;
        if self.take(b']') {
            return Ok(());
        }
        loop {
            self.budget.check()?;
            self.value(&mut read)?;
            if !self.take(b',') {
                return Ok(self.expect(b']', "`,` or `]`")?);
            }
        }
    }

    #[inline]
    pub fn list<T, E: From<Error>>(
        &mut self,
        mut read: impl FnMut(&mut Self) -> Reading<T, E>,
    ) -> Reading<Vec<T>, E> {
        let mut items = Vec::new();
        self.each(|reader| -> Reading<(), E> {
            if items.len() == items.capacity() {
                reader.budget.reserve(items.len() as u64, size_of::<T>())?;
            }
            items.push(read(reader)?);
            Ok(())
        })?;
        Ok(items)
    }

    /// Reads the item at `index` of an array of exactly `length`. The items are read in order.
    #[inline]
    pub fn item<T, E: From<Error>>(
        &mut self,
        index: usize,
        length: usize,
        read: impl FnOnce(&mut Self) -> Reading<T, E>,
    ) -> Reading<T, E> {
        if index == 0 {
            self.expect(b'[', "an array")?;
        }
        if self.peek() == Some(b']') {
            return Err(invalid!("expected an array of {length} items, found {index}").into());
        }
        if index > 0 {
            self.expect(b',', "`,`")?;
        }
        let item = self.value(read)?;
        if index + 1 == length {
            if self.peek() == Some(b',') {
                return Err(invalid!("expected an array of {length} items, found more").into());
            }
            self.expect(b']', "`]`")?;
        }
        Ok(item)
    }

    #[inline]
    pub fn pair<A, B, E: From<Error>>(
        &mut self,
        first: impl FnOnce(&mut Self) -> Reading<A, E>,
        second: impl FnOnce(&mut Self) -> Reading<B, E>,
    ) -> Reading<(A, B), E> {
        Ok((self.item(0, 2, first)?, self.item(1, 2, second)?))
    }

    pub fn boolean(&mut self) -> Result<bool> {
        if self.take_word("true") {
            Ok(true)
        } else if self.take_word("false") {
            Ok(false)
        } else {
            Err(self.unexpected("`true` or `false`"))
        }
    }

    pub fn string(&mut self) -> Result<Cow<'a, str>> {
        self.expect(b'"', "a string")?;
        let start = self.position;
        let mut has_escapes = false;
        loop {
            self.position += plain_length(&self.text.as_bytes()[self.position..]);
            match self.byte() {
                Some(b'"') => break,
                Some(b'\\') if self.position + 1 < self.text.len() => {
                    self.budget.check()?;
                    has_escapes = true;
                    self.position = self.text.ceil_char_boundary(self.position + 2);
                }
                None | Some(b'\\') => return Err(self.cut_off()),
                Some(_) if self.text[self.position..].trim().is_empty() => {
                    return Err(self.cut_off());
                }
                Some(_) => {
                    let error = invalid!("a string holds a line end or a control character");
                    return Err(self.fail(self.position, error));
                }
            }
        }
        self.position += 1;
        if !has_escapes {
            return Ok(Cow::Borrowed(&self.text[start..self.position - 1]));
        }
        self.budget.reserve((self.position - start) as u64, 2)?;
        let unescaped = serde_json::from_str(&self.text[start - 1..self.position]);
        unescaped
            .map(Cow::Owned)
            .map_err(|_| self.fail(start - 1, invalid!("a string holds an invalid escape")))
    }

    /// The name of a field, with its colon.
    pub(super) fn key(&mut self) -> Result<Cow<'a, str>> {
        let name = self.string()?;
        self.expect(b':', "`:`")?;
        Ok(name)
    }

    /// Passes a value of any type and depth, and checks its syntax.
    pub fn skip(&mut self) -> Result<()> {
        let mut closers = smallvec::SmallVec::<[u8; 16]>::new();
        loop {
            self.budget.check()?;
            let is_open = match self.peek() {
                Some(b'0'..=b'9' | b'-') => self.skip_number().map(|()| false)?,
                Some(b'[') if self.take_digit_array().is_some() => false,
                Some(opener @ (b'[' | b'{')) => {
                    self.position += 1;
                    let closer = if opener == b'[' { b']' } else { b'}' };
                    let is_empty = self.take(closer);
                    if !is_empty {
                        closers.push(closer);
                    }
                    !is_empty
                }
                Some(b'"') => self.string().map(|_| false)?,
                _ if ["true", "false", "null"].iter().any(|word| self.take_word(word)) => false,
                _ => return Err(self.unexpected("a value")),
            };
            while !is_open && let Some(&closer) = closers.last() {
                if self.take(b',') {
                    break;
                }
                self.expect(closer, if closer == b']' { "`,` or `]`" } else { "`,` or `}`" })?;
                closers.pop();
            }
            match closers.last() {
                None => return Ok(()),
                Some(b'}') => drop(self.key()?),
                Some(_) => {}
            }
        }
    }
}

/// The number of bytes before the first quote, backslash or control character.
#[inline]
fn plain_length(bytes: &[u8]) -> usize {
    let is_special = |byte: &u8| (*byte == b'"') | (*byte == b'\\') | (*byte < b' ');
    // A block is tested without an early exit, which lets the compiler use vector instructions.
    let is_plain = |block: &&[u8; 16]| !block.iter().fold(false, |any, own| any | is_special(own));
    let passed = 16 * bytes.as_chunks().0.iter().take_while(is_plain).count();
    bytes[passed..].iter().position(is_special).map_or(bytes.len(), |length| passed + length)
}
