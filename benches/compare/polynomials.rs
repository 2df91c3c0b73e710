//! Brings lists of polynomials, as tsi, Singular and msolve print them, to one short form.

use std::hash::{DefaultHasher, Hash, Hasher};

/// The same for every spelling of a term.
fn hash_of_term(term: &str, characteristic: i64) -> u64 {
    let unsigned = term.trim_start_matches('-');
    let (size, monomial) = match unsigned.split_once('*') {
        _ if unsigned.starts_with(char::is_alphabetic) => ("1", unsigned),
        Some(parts) => parts,
        None => (unsigned, ""),
    };
    let mut coefficient = format!("{}{size}", &term[..term.len() - unsigned.len()]);
    if characteristic > 0 {
        let number: i64 = coefficient.parse().expect("a residue");
        coefficient = number.rem_euclid(characteristic).to_string();
    }
    let mut hasher = DefaultHasher::new();
    coefficient.hash(&mut hasher);
    for factor in monomial.split('*') {
        factor.strip_suffix("^1").unwrap_or(factor).hash(&mut hasher);
    }
    hasher.finish()
}

/// For a polynomial on a line, a number that depends on all its terms and not on their order.
pub fn fingerprint(line: &str, characteristic: i64) -> u64 {
    let sum = line.replace([' ', '[', ']', ',', ':'], "").replace('-', "+-");
    let terms = sum.split('+').filter(|term| !term.is_empty());
    terms.map(|term| hash_of_term(term, characteristic)).fold(0, u64::wrapping_add)
}
