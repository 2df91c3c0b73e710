//! What the notations for sums of products have in common.

use crate::algebra::poly::write_sum_with;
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
        let terms = terms.map(|(c, rest)| (c, Some(rest).filter(|rest| !rest.is_empty())));
        let mut out = String::new();
        // Writing to a `String` cannot fail.
        let _ = write_sum_with(terms, Self::TIMES, |size| Self::number(&size), &mut out);
        out
    }
}

pub fn commas(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
