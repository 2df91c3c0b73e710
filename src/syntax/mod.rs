//! From source text to a tree with spans.

pub mod ast;
pub mod correction;
mod expressions;
mod format;
mod hints;
mod layout;
mod parser;
pub mod recovery;
mod statements;
pub mod tokens;

pub use format::format;
pub use hints::length_of;
pub use layout::{Tokens, is_unfinished};
pub use parser::parse;

/// The deepest nesting of brackets, and the longest run of calls, pipes, powers or lambdas.
/// In a browser the parser has one small call stack.
pub const MAX_NESTING: usize = if cfg!(target_family = "wasm") { 200 } else { 1000 };

/// `x3` and `x_3` are the stem `x` with the subscript 3.
#[derive(Clone, Copy)]
pub struct Subscripted<'a> {
    pub stem: &'a str,
    pub subscript: i64,
    pub has_underscore: bool,
}

pub fn split_subscript(name: &str) -> Option<Subscripted<'_>> {
    let head = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &name[head.len()..];
    let stem = head.strip_suffix('_').unwrap_or(head);
    if stem.is_empty() || digits.len() > 1 && digits.starts_with('0') {
        return None;
    }
    let subscript = digits.parse().ok()?;
    Some(Subscripted { stem, subscript, has_underscore: stem.len() < head.len() })
}

/// The name without its subscript, if it has one.
pub fn stem_of(name: &str) -> &str {
    split_subscript(name).map_or(name, |split| split.stem)
}
