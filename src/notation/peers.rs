//! What the notations of Macaulay2 and Singular have in common.
//!
//! Both reserve many words. A variable's name is used as it is only if it cannot be one of them.

use super::Style;
use crate::algebra::names::{Names, Run, Spelling, greek};
use crate::algebra::{Field, Monomial, Poly, Rat, Result, Ring, RingKind, UniPoly, too_large};

/// Both systems write sums as tsi does.
struct Ascii;

impl Style for Ascii {
    const TIMES: &'static str = "*";

    fn number(number: &Rat) -> String {
        number.to_string()
    }

    fn power(base: String, exponent: u64) -> String {
        format!("{base}^{exponent}")
    }
}

/// The exported programs use R and F themselves, and chi, pi and zeta are taken in Macaulay2.
pub fn has_free_names(ring: Ring) -> bool {
    ring.names().runs().iter().all(|run| {
        let stem = run.stem.as_str();
        let is_letter = stem.len() == 1 && stem != "_";
        let is_greek = greek(stem) == Some(stem) && stem == stem.to_lowercase();
        (is_letter || is_greek)
            && !["R", "F", "chi", "pi", "zeta"].contains(&stem)
            && run.first >= 0
            && run.last < 1 << 31
    })
}

pub fn poly(f: &Poly, variable: impl Fn(usize) -> String) -> String {
    let terms = |terms: &[(_, Rat)]| {
        Ascii::sum(terms.iter().map(|(u, c)| (c, Ascii::product(u, &variable))))
    };
    // Both parsers recurse along a sum, so a long one is grouped.
    match f.terms() {
        few if few.len() <= 500 => terms(few),
        many => many
            .chunks(many.len().isqrt())
            .map(|part| format!("({})", terms(part)))
            .collect::<Vec<_>>()
            .join(" + "),
    }
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// QQ[t], which stands in where a system has no other polynomials in one variable.
pub fn ring_of_t() -> Result<Ring> {
    let t = Run { stem: "t".into(), spelling: Spelling::Plain, first: 0, last: 0 };
    Ring::new(Field::Rationals, RingKind::Polynomial, Names::new(vec![t])?)
}

pub fn in_t(p: &UniPoly) -> Result<Poly> {
    let terms = p.terms().iter().map(|(degree, c)| {
        let degree = u32::try_from(*degree)
            .map_err(|_| too_large!("the degree {degree} is too large to export"))?;
        Ok((Monomial::from_exponents(&[degree]), c.clone()))
    });
    Ok(Poly::from_terms(Some(ring_of_t()?), terms.collect::<Result<_>>()?))
}
