//! Mathematical objects as text, LaTeX, Macaulay2, Singular and SVG.

pub mod betti;
pub mod graph;
pub mod latex;
pub mod peers;
pub mod staircase;
pub mod svg;

use crate::algebra::{Monomial, Rat};

/// How a notation writes sums of products.
pub trait Style {
    /// What stands between two factors.
    const TIMES: &'static str;

    fn number(number: &Rat) -> String;
    fn power(base: String, exponent: u64) -> String;

    /// Empty for the monomial 1.
    fn product(u: &Monomial, name: impl Fn(usize) -> String) -> String {
        let factor = |(variable, exponent)| match exponent {
            1 => name(variable),
            _ => Self::power(name(variable), u64::from(exponent)),
        };
        u.powers().map(factor).collect::<Vec<_>>().join(Self::TIMES)
    }

    /// The terms are coefficients with their products.
    fn sum<'a>(terms: impl Iterator<Item = (&'a Rat, String)>) -> String {
        let mut out = String::new();
        for (coefficient, rest) in terms {
            out += match (out.is_empty(), coefficient.is_negative()) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            let size = coefficient.abs();
            if rest.is_empty() || !size.is_one() {
                out += &Self::number(&size);
                out += if rest.is_empty() { "" } else { Self::TIMES };
            }
            out += &rest;
        }
        if out.is_empty() { "0".into() } else { out }
    }
}

pub fn commas(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
