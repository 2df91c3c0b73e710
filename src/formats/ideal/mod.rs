//! Reads an ideal as another system, a paper or a person writes it.
//!
//! `format` decides what the text is, and that format's grammar gives a `Listing`: the declared
//! ring, and the generators as polynomials. A monomial ideal is a listing with no sum in it.

mod comments;
mod cursor;
mod declaration;
mod expression;
mod format;
mod latex;
mod list;
mod matrix;
mod monos;
mod msolve;
mod parser;
mod polynomials;
mod script;
mod variables;

use super::{markdown, on_line, text};
use crate::algebra::{Budget, Ideal, Monomial, Poly, Rat, Result, Ring, brief, invalid, require};
use format::Format;
use parser::Parser;
pub use polynomials::{parse_poly, parse_poly_ideal};

/// What a text is read for. Where sums are wanted, less is taken for granted: a lost sign or another
/// field would change the answer, where it leaves a monomial as it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Monomials,
    Polynomials,
    OnePolynomial,
}

impl Wanted {
    fn has_sums(self) -> bool {
        self != Wanted::Monomials
    }

    fn noun(self) -> &'static str {
        if self.has_sums() { "polynomial" } else { "monomial" }
    }
}

pub struct Generator {
    /// The line on which it starts.
    pub line: usize,
    pub value: Poly,
}

pub struct Listing {
    /// The ring of the generators: the one that was asked for, or else the declared one.
    pub ring: Ring,
    /// The text's own ring, if it declares one that tsi has.
    pub declared: Option<Ring>,
    pub generators: Vec<Generator>,
}

/// The generators that a text lists. Without a ring, the text must declare one.
pub fn listing(
    wanted: Wanted,
    ring: Option<Ring>,
    source: &str,
    budget: &Budget,
) -> Result<Listing> {
    let source = text::with_plain_signs(&text::with_plain_line_ends(source));
    let source = markdown::unfenced(&source)?;
    if wanted.has_sums() && msolve::is_basis(&source) {
        return Parser::new(wanted, Format::Msolve, &source, ring, budget).run(msolve::parse_basis);
    }
    let bare = comments::removed(&source, None, wanted, budget)?;
    let format = Format::of(&bare);
    let text = match format {
        Format::Latex => latex::to_plain(&bare, ring, budget)?,
        Format::Macaulay2 | Format::Singular | Format::Cocoa => {
            comments::removed(&source, Some(format), wanted, budget)?
        }
        Format::Plain if wanted.has_sums() => {
            comments::removed(&source, Some(format), wanted, budget)?
        }
        Format::Plain | Format::Matrix | Format::Monos | Format::Msolve => bare,
    };
    let grammar = match format {
        Format::Matrix if wanted.has_sums() => {
            let line = cursor::Cursor::new(&text).after_white().line();
            return Err(invalid!("line {line}: expected a polynomial, found a row of numbers")
                .hint(
                    "`read_ideal` reads an exponent matrix; \
                 for Macaulay2's raised exponents, use `toString I`",
                ));
        }
        Format::Matrix => return matrix::parse(ring, &text, budget),
        Format::Msolve => msolve::parse,
        Format::Monos => monos::parse,
        Format::Plain | Format::Latex | Format::Macaulay2 | Format::Singular | Format::Cocoa => {
            script::parse
        }
    };
    Parser::new(wanted, format, &text, ring, budget).run(grammar)
}

/// The monomial ideal that a text lists.
pub fn parse(ring: Option<Ring>, source: &str, budget: &Budget) -> Result<Ideal> {
    let listing = listing(Wanted::Monomials, ring, source, budget)?;
    let mut gens = Vec::with_capacity(listing.generators.len());
    for generator in &listing.generators {
        budget.check()?;
        gens.extend(monomial(&generator.value, listing.declared).map_err(on_line(generator.line))?);
    }
    Ideal::new(listing.ring, gens, budget)
}

/// A generator without its coefficient, or nothing for 0.
fn monomial(f: &Poly, declared: Option<Ring>) -> Result<Option<Monomial>> {
    let (u, coefficient) = match f.terms() {
        [] => return Ok(None),
        [term] => term,
        _ => {
            return Err(invalid!("`{}` is not a monomial", brief(f))
                .hint("`parse_poly_ideal` and `read_poly_ideal` read any generators"));
        }
    };
    // Any other number is more likely a stray exponent or index than the unit ideal.
    let is_sign = coefficient.is_one() || *coefficient == f.field().neg(&Rat::ONE);
    require!(!u.is_one() || is_sign, "expected a monomial, found the number {}", brief(f));
    if let Some(field) = declared.map(Ring::field).filter(|&field| field != f.field()) {
        require!(
            !field.element(coefficient)?.is_zero(),
            "`{}` is 0 over the declared {field}, but not over {}",
            brief(f),
            f.field()
        );
    }
    Ok(Some(u.clone()))
}
