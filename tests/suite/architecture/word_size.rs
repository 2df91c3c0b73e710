//! The library has none of the phrases that are right only where `usize` has 64 bits.

use super::paths::{Reference, references};
use super::{BINARY, Faults, SOURCES, assert_none, faults};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::path::Path;

/// These draw a `usize`, which gives other numbers with 32 bits, or take a seed from the system.
const UNPORTABLE_DRAWS: &str = ".::usize .::isize .::shuffle .::choice .::choose_multiple \
                                fastrand::Rng::new fastrand::Rng::default";

fn unportable_draws(references: &[Reference]) -> Faults {
    faults(references, |reference| {
        UNPORTABLE_DRAWS.split_whitespace().any(|draw| draw == reference.to.join("::"))
    })
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

/// Whether the token is such as `(rows.len() * width)`, with no factor widened beforehand.
fn is_product_with_a_length(token: &TokenTree) -> bool {
    let TokenTree::Group(group) = token else { return false };
    let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
    let has = |text| tokens.iter().any(|token| is(token, text));
    let multiplies = tokens.iter().skip(1).any(|token| is(token, "*"));
    group.delimiter() == Delimiter::Parenthesis && multiplies && has("len") && !has("as")
}

/// Each cast that comes too early or too late, with what to write instead.
fn unportable_casts(code: TokenStream) -> Vec<String> {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut found = Vec::new();
    for (place, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            found.extend(unportable_casts(group.stream()));
        }
        match &tokens[place..] {
            [_, _, cast, to, ..] if is(token, "saturated") && is(cast, "as") && is(to, "usize") => {
                found.push("`saturated() as usize` wraps round: use `saturated_usize`".into());
            }
            [_, cast, to, ..]
                if is(cast, "as") && is(to, "u64") && is_product_with_a_length(token) =>
            {
                found.push(format!("`{token} as u64` overflows first: use `limits::cells`"));
            }
            _ => {}
        }
    }
    found
}

fn casts_under(path: &Path) -> Faults {
    if path.is_dir() {
        let entries = std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
        let of_library = |entry: &Path| !BINARY.iter().any(|(layer, _)| entry.ends_with(layer));
        return entries.filter(|own| of_library(own)).flat_map(|own| casts_under(&own)).collect();
    }
    if path.extension().is_none_or(|ending| ending != "rs") {
        return Faults::new();
    }
    let casts = unportable_casts(std::fs::read_to_string(path).unwrap().parse().unwrap());
    casts.into_iter().map(|cast| format!("{}: {cast}", path.display())).collect()
}

#[test]
fn a_seed_gives_the_same_numbers_on_every_platform() {
    assert_none(unportable_draws(&references("lib.rs", SOURCES)));
}

#[test]
fn no_cast_needs_64_bits() {
    assert_none(casts_under(Path::new("src")));
}

#[test]
fn each_unportable_phrase_is_caught() {
    let count = |body: &str| {
        let code = format!("use fastrand::Rng; fn f() {{ {body} }}");
        unportable_draws(&references("lib.rs", &|_| Some(code.clone()))).len()
            + unportable_casts(code.parse().unwrap()).len()
    };
    for body in [
        "random.shuffle(&mut items)",
        "random.usize(..n)",
        "Rng::new()",
        "items[k.saturated() as usize]",
        "reserve((rows.len() * width) as u64)",
    ] {
        assert_eq!(count(body), 1, "{body}");
    }
    assert_eq!(count("Rng::with_seed(0).u64(..rows.len() as u64 * (a.len() + 1) as u64)"), 0);
}
