//! Reads numbers, which are exact: integers, and strings that hold a large one or a fraction.

use super::{Reader, is_exact_as_double};
use crate::algebra::{Budget, Int, Rat, Result, brief, invalid, limits, require};

/// So many digits always fit in an `i64`.
const WORD_DIGITS: usize = 18;
/// Longer numbers are read in halves, since reading digit by digit takes quadratic time.
const PIECE_DIGITS: usize = 20_000;

impl<'a> Reader<'a> {
    /// Passes at least one digit. Gives their value, which is right if they are few.
    #[inline]
    fn digits(&mut self) -> Result<i64> {
        let start = self.position;
        let mut value = 0i64;
        while let Some(digit @ b'0'..=b'9') = self.byte() {
            value = value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            self.position += 1;
        }
        if self.position == start { Err(self.unexpected("a number")) } else { Ok(value) }
    }

    #[inline]
    fn take_one_of(&mut self, wanted: &[u8]) -> bool {
        let is_there = self.byte().is_some_and(|byte| wanted.contains(&byte));
        self.position += usize::from(is_there);
        is_there
    }

    #[inline]
    pub(super) fn skip_number(&mut self) -> Result<()> {
        self.take(b'-');
        self.digits()?;
        if self.byte() == Some(b'.') {
            self.position += 1;
            self.digits()?;
        }
        if matches!(self.byte(), Some(b'e' | b'E')) {
            self.position += 1;
            self.take_one_of(b"+-");
            self.digits()?;
        }
        Ok(())
    }

    /// Passes an array of single digits with no space in it, which most exponent vectors are.
    /// Gives its inside, in which every other byte is a digit.
    #[inline]
    pub(super) fn take_digit_array(&mut self) -> Option<&'a [u8]> {
        let inside = self.text.as_bytes()[self.position..].strip_prefix(b"[")?;
        let pairs = inside.as_chunks().0;
        let commas = pairs.iter().position(|pair| !matches!(pair, [b'0'..=b'9', b',']))?;
        matches!(pairs[commas], [b'0'..=b'9', b']']).then(|| {
            self.position += 2 * commas + 3;
            &inside[..=2 * commas]
        })
    }

    /// Whether a number can start here, as against an array, an object or a word.
    pub fn is_at_number(&mut self) -> bool {
        matches!(self.peek(), Some(b'"' | b'-' | b'0'..=b'9'))
    }

    #[inline]
    pub fn integer(&mut self) -> Result<Int> {
        if self.peek() == Some(b'"') {
            let number = self.quoted_number()?;
            let integer = number.as_int().cloned();
            return integer.ok_or_else(|| invalid!("expected an integer, found {}", brief(number)));
        }
        let is_negative = self.take(b'-');
        let start = self.position;
        let word = self.digits()?;
        if matches!(self.byte(), Some(b'.' | b'e' | b'E')) {
            return Err(invalid!("a number with a point or an exponent may have been rounded")
                .hint("write an integer in full, and a fraction as a string such as \"1/3\""));
        }
        if self.position - start <= WORD_DIGITS {
            return Ok(Int::Small(if is_negative { -word } else { word }));
        }
        Ok(natural(&self.text[start..self.position], self.budget)?.alternated(is_negative.into()))
    }

    #[inline]
    pub fn rational(&mut self) -> Result<Rat> {
        if self.peek() == Some(b'"') { self.quoted_number() } else { self.integer().map(Rat::Int) }
    }

    /// An integer within the bounds. `what` names it, as in "an exponent".
    #[inline]
    pub fn bounded<T: TryFrom<i128> + PartialOrd + std::fmt::Display>(
        &mut self,
        what: &str,
        least: T,
        most: T,
    ) -> Result<T> {
        let number = self.integer()?;
        let within = number.to().filter(|own| least <= *own && *own <= most);
        within
            .ok_or_else(|| invalid!("{what} must lie in {least}..{most}, found {}", brief(number)))
    }

    fn quoted_number(&mut self) -> Result<Rat> {
        let text = self.string()?;
        let no_number = || invalid!("expected a number, found the string {:?}", brief(&text));
        let part = |digits: &str| {
            if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(no_number());
            }
            natural(digits, self.budget)
        };
        let unsigned = text.strip_prefix('-').unwrap_or(&text);
        let sign = u64::from(unsigned.len() < text.len());
        let Some((numerator, denominator)) = unsigned.split_once('/') else {
            let integer = part(unsigned)?;
            // A small integer is never quoted, so this was saved as a `Str`.
            if integer.to().is_some_and(is_exact_as_double) {
                return Err(no_number());
            }
            return Ok(integer.alternated(sign).into());
        };
        let denominator = part(denominator)?;
        require!(!denominator.is_zero(), "a fraction has the denominator 0");
        Ok(Rat::new(&part(numerator)?.alternated(sign), &denominator))
    }
}

fn natural(digits: &str, budget: &Budget) -> Result<Int> {
    if digits.len() <= PIECE_DIGITS {
        return digits.parse().map_err(|()| invalid!("expected digits"));
    }
    limits::check_bits((digits.len() - 1) as f64 * std::f64::consts::LOG2_10)?;
    budget.check()?;
    let (high, low) = digits.split_at(digits.len() / 2);
    let scale = Int::Small(10).pow(&low.len().into(), budget)?;
    Ok(&(&natural(high, budget)? * &scale) + &natural(low, budget)?)
}
