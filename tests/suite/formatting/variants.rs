//! Programs with other spacing, and with comments in every place that can hold one.

use super::{STYLE, checked, format, programs};
use crate::support::seed_and_scale;
use tsi::{Highlight, Session};

/// Rewrites each character of code. A line is left alone from its first string or comment on.
fn rewritten(source: &str, mut rewrite: impl FnMut(char) -> String) -> String {
    let mut is_quoted = vec![false; source.len()];
    for (range, kind) in Session::highlight(source) {
        is_quoted[range].fill(matches!(kind, Highlight::Text | Highlight::Comment));
    }
    let mut is_kept = false;
    let piece = |(position, c): (usize, char)| {
        is_kept |= is_quoted[position] || c == '"';
        let piece = if is_kept { c.to_string() } else { rewrite(c) };
        is_kept &= c != '\n';
        piece
    };
    source.char_indices().map(piece).collect()
}

fn random() -> (fastrand::Rng, usize) {
    let [seed, scale] = seed_and_scale();
    (fastrand::Rng::with_seed(seed.parse().unwrap()), scale.parse().unwrap())
}

#[test]
fn spacing_makes_no_difference() {
    let (mut random, scale) = random();
    for program in programs() {
        let expected = format(&program);
        for _ in 0..scale {
            let variant = rewritten(&program, |c| {
                let space = ["", " ", "\t", "   "][random.usize(..4)];
                let line = if random.u8(..4) == 0 { "\n" } else { space };
                match c {
                    ' ' | ',' | '^' | '{' | '\n' => format!("{space}{c}{space}"),
                    '(' | '[' => format!("{c}{line}"),
                    ')' | ']' => format!("{line}{c}"),
                    _ => c.to_string(),
                }
            });
            assert_eq!(format(&variant), expected);
        }
    }
}

#[test]
fn scattered_comments_are_kept() {
    let (mut random, scale) = random();
    for program in programs() {
        for _ in 0..scale {
            checked(&rewritten(&program, |c| {
                let mark = random.u16(..);
                let before = ["  ", "\n", "\n\n"][random.usize(..3)];
                match c {
                    _ if random.u8(..6) > 0 => c.to_string(),
                    '(' | '[' | '{' => format!("{c}{before}# {mark}\n"),
                    ')' | ']' | '}' | '\n' => format!("{before}# {mark}\n{c}"),
                    _ => c.to_string(),
                }
            }));
        }
    }
}

#[test]
fn a_comment_is_kept_in_any_place() {
    let mut accepted = 0;
    for line in STYLE.lines().filter(|line| !line.contains('#')) {
        let places = line.char_indices().filter(|(_, c)| !c.is_alphanumeric() && *c != '_');
        for (place, _) in places {
            for comment in [" # c\n", " #c\n", "\n# c\n", "\n\n#c\n\n"] {
                let source = [&line[..place], comment, &line[place..]].concat();
                match Session::format("test", &source) {
                    Ok(_) => accepted += checked(&source).len().min(1),
                    Err(error) => assert!(!error.message.contains("formatted"), "{source}"),
                }
            }
        }
    }
    assert!(accepted > 1000, "only {accepted} were programs");
}
