//! The grammar of a polynomial, which all formats share.
//!
//! ```text
//! sum     = ["+" | "-"] product {("+" | "-") product}
//! product = factor {["*"] factor | "/" integer}
//! factor  = power of a variable | (integer | name | "(" sum ")" | \frac{sum}{integer}) [exponent]
//! ```

use super::format::Format;
use super::parser::Parser;
use super::{Generator, variables};
use crate::algebra::{Int, Monomial, Poly, Rat, Result, Ring, brief, invalid, limits, require};

enum Factor {
    Power { variable: usize, exponent: u32 },
    Other(Poly),
}

/// A product so far. The variables at its end are kept apart, since most products are only those.
struct Product {
    ring: Ring,
    front: Option<Poly>,
    monomial: Monomial,
    sign: i8,
}

impl Product {
    fn of(ring: Ring, front: Option<Poly>) -> Product {
        Product { ring, front, monomial: Monomial::one(), sign: 1 }
    }

    fn times_power(&mut self, variable: usize, exponent: u32) -> Result<()> {
        let power = Monomial::power(variable, exponent);
        if self.ring.is_exterior() {
            self.sign *= if exponent > 1 { 0 } else { self.monomial.wedge_sign(&power) };
        }
        self.monomial = self.monomial.times(&power)?;
        Ok(())
    }

    fn value(self) -> Result<Poly> {
        let sign = self.ring.field().element(&Rat::from(i64::from(self.sign)))?;
        match self.front {
            Some(front) if self.sign != 0 => front.times_term(&(self.monomial, sign), false),
            _ => Ok(Poly::term(Some(self.ring), self.monomial, sign)),
        }
    }
}

impl Parser<'_> {
    pub fn generator(&mut self) -> Result<Generator> {
        let line = self.cursor.line();
        Ok(Generator { line, value: self.sum()? })
    }

    fn sum(&mut self) -> Result<Poly> {
        let first = self.signed_product()?;
        if !self.sum_goes_on()? {
            return Ok(first);
        }
        let mut parts = vec![first, self.signed_product()?];
        while self.sum_goes_on()? {
            parts.push(self.signed_product()?);
        }
        Poly::sum(parts.iter())
    }

    /// Moves to the next sign, if there is one.
    fn sum_goes_on(&mut self) -> Result<bool> {
        let ahead = self.cursor.after_white();
        if !ahead.rest().starts_with(['+', '-']) {
            return Ok(false);
        }
        let is_on_new_line = ahead.line() > self.cursor.line();
        let is_after_gap = self.cursor.skip_spaces().contains('\t');
        self.cursor = ahead;
        if is_on_new_line && self.lines_separate() {
            let other = if self.wanted.has_sums() { "a new generator" } else { "a monomial" };
            return Err(invalid!(
                "a line starts with a sign, so this may be a sum and not {other}"
            )
            .hint("end the line before with `,`, or with the sign"));
        }
        if is_after_gap && self.lines_separate() && self.wanted.has_sums() {
            return Err(invalid!("a wide gap before a sign may part two generators or two terms")
                .hint("write `,` there, or put the list in brackets"));
        }
        Ok(true)
    }

    fn signed_product(&mut self) -> Result<Poly> {
        let has_plus = self.cursor.eat("+");
        if has_plus {
            self.cursor.skip_white();
        }
        if self.cursor.eat("-") {
            self.cursor.skip_white();
            return Ok(self.product()?.neg());
        }
        self.product()
    }

    fn product(&mut self) -> Result<Poly> {
        let ring = self.variables()?.ring;
        let mut product = Product::of(ring, None);
        let mut is_glued = false;
        loop {
            self.budget.check()?;
            let start = self.cursor.rest();
            match self.factor(ring)? {
                Factor::Power { variable, exponent } => product.times_power(variable, exponent)?,
                Factor::Other(f) => {
                    product = Product::of(ring, Some(product.value()?.mul(&f, self.budget)?));
                }
            }
            let read = |parser: &Self| &start[..start.len() - parser.cursor.rest().len()];
            if is_glued {
                self.check_glued(read(self))?;
            }
            while self.cursor.after_white().rest().starts_with('/') {
                let quotient = self.divided(product.value()?)?;
                self.check_fraction(&quotient, read(self))?;
                product = Product::of(ring, Some(quotient));
            }
            is_glued = self.cursor.rest().starts_with(char::is_alphabetic);
            if !self.product_goes_on()? {
                return product.value();
            }
        }
    }

    /// Singular raises the whole of a short monomial: to it `2xy^2` is `4x2y2`.
    fn check_glued(&self, factor: &str) -> Result<()> {
        if self.format == Format::Singular && self.wanted.has_sums() && factor.contains(['^', '*'])
        {
            return Err(invalid!(
                "in Singular the power in `{factor}` takes the factors before it too"
            )
            .hint("write `*` between the factors"));
        }
        Ok(())
    }

    /// To Singular `3/2` is a fraction, but `3 / 2` and `(1+2)/2` are 1.
    fn check_fraction(&self, quotient: &Poly, written: &str) -> Result<()> {
        let is_plain =
            written.starts_with("poly(") || written.chars().all(|c| c.is_ascii_digit() || c == '/');
        let is_number = quotient.degree().unwrap_or(0) == 0;
        if self.format == Format::Singular && self.wanted.has_sums() && is_number && !is_plain {
            return Err(invalid!("in Singular `{}` drops the remainder", brief(written))
                .hint("write a fraction as in `3/2`, without spaces or brackets"));
        }
        Ok(())
    }

    fn divided(&mut self, f: Poly) -> Result<Poly> {
        self.cursor.expect("/")?;
        self.cursor.skip_spaces();
        let quotient = f.divide(&self.integer()?.into())?;
        require!(
            f.degree().unwrap_or(0) == 0 || !self.cursor.rest().starts_with(char::is_alphabetic),
            "it is unclear where the denominator ends"
        );
        Ok(quotient)
    }

    /// Moves to the next factor, if there is one.
    fn product_goes_on(&mut self) -> Result<bool> {
        let mut ahead = self.cursor.after_white();
        if ahead.eat("*") {
            self.cursor = ahead.after_white();
            return Ok(true);
        }
        let mut ahead = self.cursor;
        let gap = ahead.skip_spaces();
        // In Monos, white space parts the generators.
        if self.format == Format::Monos && !gap.is_empty() {
            return Ok(false);
        }
        // x(1) is a subscript that the ring lacks, and never x times 1.
        let is_bracket = ahead.rest().strip_prefix('(').is_some_and(|inner| {
            !inner
                .trim_start_matches(|c: char| c.is_ascii_digit() || " -".contains(c))
                .starts_with(')')
        });
        if !(is_bracket || ahead.rest().starts_with(char::is_alphabetic)) {
            return Ok(false);
        }
        if gap.contains('\t') {
            return Err(invalid!("a wide gap may part two generators or two factors")
                .hint("write `,` or `*` there"));
        }
        self.cursor = ahead;
        Ok(true)
    }

    fn factor(&mut self, ring: Ring) -> Result<Factor> {
        let base = if self.cursor.rest().starts_with(|c: char| c.is_ascii_digit()) {
            let value = ring.field().element(&self.integer()?.into())?;
            // Macaulay2 writes the constants of a ring R as 0_R and 1_R.
            if self.cursor.eat("_") {
                let name = self.cursor.word();
                let is_ring =
                    name.starts_with(char::is_alphabetic) && !self.variables()?.spell(name);
                require!(is_ring || !self.wanted.has_sums(), "expected a ring's name after `_`");
            }
            Poly::constant(Some(ring), value)
        } else if self.cursor.eat("(")
            || self.format == Format::Singular && self.cursor.eat("poly(")
        {
            self.sum_until(")")?
        } else if self.cursor.eat("promote(") {
            // Macaulay2 places a constant in a ring so.
            let constant = self.sum_until(",")?;
            self.cursor.skip_white();
            self.cursor.word();
            self.cursor.expect(")")?;
            constant
        } else if self.cursor.eat(r"\frac{") {
            let numerator = self.sum_until("}")?;
            self.cursor.expect("{")?;
            let denominator = self.integer()?;
            self.cursor.expect("}")?;
            numerator.divide(&denominator.into())?
        } else if self.cursor.eat(r"\frac") {
            // Without braces each argument is one digit.
            let numerator = ring.field().element(&self.digit()?.into())?;
            Poly::constant(Some(ring), numerator).divide(&self.digit()?.into())?
        } else if !self.named.is_empty()
            && let Some(named) = self.named.get_mut(self.cursor.next_word())
        {
            self.cursor.word();
            named.is_used = true;
            named.value.clone()
        } else {
            let (variable, exponent) = self.power()?;
            return Ok(Factor::Power { variable, exponent });
        };
        Ok(Factor::Other(match variables::exponent(&mut self.cursor)? {
            Some(exponent) => base.pow(&i64::from(exponent).into(), self.budget)?.within(ring)?,
            None => base,
        }))
    }

    fn sum_until(&mut self, close: &str) -> Result<Poly> {
        self.cursor.skip_white();
        let inner = self.nested(Parser::sum)?;
        self.cursor.expect(close)?;
        Ok(inner)
    }

    fn digit(&mut self) -> Result<Int> {
        self.cursor.skip_spaces();
        let digit = self.cursor.rest().chars().next().and_then(|c| c.to_digit(10));
        let digit = digit.ok_or_else(|| self.cursor.unexpected("a digit or `{`"))?;
        self.cursor.take(1);
        Ok(i64::from(digit).into())
    }

    fn integer(&mut self) -> Result<Int> {
        let digits = self.cursor.digits();
        require!(
            !(self.wanted.has_sums() && digits.len() > 1 && digits.starts_with('0')),
            "`{}` starts with 0, so it may be the end of a longer number",
            brief(digits)
        );
        limits::check_digits(digits)?;
        digits.parse().map_err(|_| self.cursor.unexpected("a whole number"))
    }
}
