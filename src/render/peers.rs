//! Rings and polynomials for Macaulay2 and Singular.
//!
//! Both reserve many words. A variable's name is used as it is only if it cannot be one of them.

use super::{Style, commas};
use crate::algebra::names::{Run, Spelling, greek};
use crate::algebra::{Field, Poly, Rat, Ring};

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

pub fn m2_field(field: Field) -> String {
    match field {
        Field::Rationals => "QQ".into(),
        Field::Prime(p) => format!("(ZZ/{p})"),
    }
}

/// With `by_name`, the declaration binds the variables. Without, they are `label_0` and so on.
pub fn m2_ring(ring: Ring, label: &str, by_name: bool) -> String {
    let run = |run: &Run| {
        // A Macaulay2 symbol cannot hold an underscore.
        let stem = if by_name {
            run.stem.clone()
        } else {
            format!("(getSymbol {})", quoted(&run.stem.replace('_', "'")))
        };
        let name = |subscript: i64| {
            if subscript < 0 {
                format!("{stem}_({subscript})")
            } else {
                format!("{stem}_{subscript}")
            }
        };
        match run.spelling {
            Spelling::Plain => stem.clone(),
            _ if run.first == run.last => name(run.first),
            _ => format!("{}..{}", name(run.first), name(run.last)),
        }
    };
    let skew = if ring.is_exterior() { ", SkewCommutative => true" } else { "" };
    let (field, variables) = (m2_field(ring.field()), commas(ring.names().runs().iter().map(run)));
    if by_name {
        format!("{label} = {field}[{variables}{skew}];\n")
    } else {
        format!("{label} = {field}(monoid[{variables}{skew}]);\n")
    }
}

pub fn m2_variable(ring: Ring, position: usize) -> String {
    let name = ring.names().get(position);
    if name.spelling == Spelling::Plain {
        name.stem.into()
    } else {
        format!("{}_{}", name.stem, name.subscript)
    }
}

/// x, or xx and so on, so that a renamed variable is never taken for another of the ring.
fn unused_stem(ring: Ring) -> String {
    let taken =
        ring.names().runs().iter().filter(|run| run.stem.bytes().all(|letter| letter == b'x'));
    "x".repeat(1 + taken.map(|run| run.stem.len()).max().unwrap_or(0))
}

/// Declares `R`. An exterior algebra is the quotient of an anticommuting ring by the squares.
pub fn singular_ring(ring: Ring) -> String {
    let (n, characteristic) = (ring.variables(), ring.field().characteristic());
    let (note, variables) = if has_free_names(ring) {
        let run = |run: &Run| match run.spelling {
            Spelling::Plain => run.stem.clone(),
            _ => format!("{}({}..{})", run.stem, run.first, run.last),
        };
        (String::new(), commas(ring.names().runs().iter().map(run)))
    } else {
        let stem = unused_stem(ring);
        (format!("// {stem}(1..{n}) stand for {}\n", ring.names()), format!("{stem}(1..{n})"))
    };
    if !ring.is_exterior() {
        return format!("{note}ring R = {characteristic}, ({variables}), dp;\n");
    }
    let squares = commas((1..=n).map(|position| format!("var({position})^2")));
    let anticommuting = if n > 1 { "def Skew = nc_algebra(-1, 0);\nsetring Skew;\n" } else { "" };
    format!(
        "{note}ring Commuting = {characteristic}, ({variables}), dp;\n{anticommuting}qring R = twostd(ideal({squares}));\n"
    )
}

pub fn singular_poly(f: &Poly) -> String {
    let stem = f.ring().map(unused_stem).unwrap_or_default();
    let named = f.ring().filter(|ring| has_free_names(*ring));
    poly(f, |position| match named.map(|ring| ring.names().get(position)) {
        Some(name) if name.spelling == Spelling::Plain => name.stem.into(),
        Some(name) => format!("{}({})", name.stem, name.subscript),
        None => format!("{stem}({})", position + 1),
    })
}
