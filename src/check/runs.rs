//! The runs of names in the brackets of a `ring` or `module`, such as `x1..x9`.

use super::scope::KnownRun;
use super::tree::Expr;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::Name;
use crate::syntax::{Subscripted, split_subscript};
use std::collections::BTreeMap;
use std::rc::Rc;

/// How a subscript is joined to its stem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joint {
    NoSubscript,
    Direct,
    Underscore,
    Brackets,
}

impl Joint {
    /// As the library's `_ring` and `_module` take it.
    fn code(self) -> &'static str {
        match self {
            Joint::NoSubscript => "none",
            Joint::Direct => "",
            Joint::Underscore => "_",
            Joint::Brackets => "[",
        }
    }
}

/// The first or last subscript of a run, and its value where that is a literal.
pub struct End {
    pub expr: Expr,
    pub known: Option<i64>,
}

pub struct Run {
    pub stem: Rc<str>,
    pub joint: Joint,
    pub first: End,
    pub last: End,
    pub span: Span,
}

impl Run {
    /// From a name such as `x1` through the subscript `last`.
    pub fn literal(first: Subscripted, last: i64, span: Span) -> Run {
        let joint = if first.has_underscore { Joint::Underscore } else { Joint::Direct };
        Run::with_ends(first.stem, joint, first.subscript, last, span)
    }

    fn with_ends(stem: &str, joint: Joint, first: i64, last: i64, span: Span) -> Run {
        let end = |value| End { expr: Expr::integer(value, span), known: Some(value) };
        Run { stem: stem.into(), joint, first: end(first), last: end(last), span }
    }

    pub fn plain(name: &str, span: Span) -> Run {
        Run::with_ends(name, Joint::NoSubscript, 0, 0, span)
    }

    pub fn into_tuple(self) -> Expr {
        let stem = Expr::text(&self.stem, self.span);
        let joint = Expr::text(self.joint.code(), self.span);
        Expr::tuple(vec![stem, joint, self.first.expr, self.last.expr], self.span)
    }
}

/// `x1..x9` is one run, and `a..e` is one for each letter.
pub fn runs_between(first: &Name, last: &Name) -> Outcome<Vec<Run>> {
    let span = first.span.to(last.span);
    if let Some(from) = split_subscript(&first.text)
        && let Some(to) = split_subscript(&last.text)
        && from.stem == to.stem
        && from.subscript <= to.subscript
    {
        return Ok(vec![Run::literal(from, to.subscript, span)]);
    }
    let letter = |name: &Name| name.text.parse::<char>().ok().filter(char::is_ascii_alphabetic);
    if let (Some(from), Some(to)) = (letter(first), letter(last))
        && from <= to
        && from.is_lowercase() == to.is_lowercase()
    {
        return Ok((from..=to).map(|letter| Run::plain(&letter.to_string(), span)).collect());
    }
    let problem =
        Problem::typing(span, "a range of variables needs one stem and ascending subscripts");
    Err(problem.hint("it is written `x1..x9`, or `x[1..n]` where n is computed"))
}

/// What one declaration says of a stem.
pub struct Stem {
    /// `None` for a name without subscripts.
    pub runs: Option<Vec<KnownRun>>,
    pub position: Option<i64>,
}

/// Groups the runs by stem, and refuses the clashes that show before the program runs.
pub fn group_by_stem(runs: &[Run]) -> Outcome<BTreeMap<Rc<str>, Stem>> {
    let mut stems: BTreeMap<Rc<str>, Stem> = BTreeMap::new();
    let mut position = Some(1);
    for Run { stem, joint, first, last, span } in runs {
        let run = KnownRun { first: first.known, last: last.known, position };
        let has_subscript = *joint != Joint::NoSubscript;
        let refuse = |message: String| Err(Problem::typing(*span, message));
        match stems.get_mut(stem).map(|earlier| &mut earlier.runs) {
            None => {
                let runs = has_subscript.then(|| vec![run]);
                stems.insert(stem.clone(), Stem { runs, position });
            }
            Some(Some(earlier)) if has_subscript => {
                if let Some(twice) = earlier.iter().find_map(|other| first_shared(&run, other)) {
                    return refuse(format!("`{stem}{twice}` is declared twice"));
                }
                earlier.push(run);
            }
            Some(None) if !has_subscript => return refuse(format!("`{stem}` is declared twice")),
            Some(_) => {
                return refuse(format!(
                    "`{stem}` cannot be declared both with and without a subscript"
                ));
            }
        }
        position = position_after(&run);
    }
    Ok(stems)
}

/// The least subscript that is known to lie in both runs.
fn first_shared(left: &KnownRun, right: &KnownRun) -> Option<i64> {
    let low = left.first?.max(right.first?);
    let high = left.last?.min(right.last?);
    (low <= high).then_some(low)
}

fn position_after(run: &KnownRun) -> Option<i64> {
    let length = run.last?.checked_sub(run.first?)?.checked_add(1)?;
    run.position?.checked_add(length.max(0))
}
