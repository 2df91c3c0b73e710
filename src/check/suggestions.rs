//! What the user may have meant by a name that does not exist.

use super::Checker;
use super::scope::{Binding, LAST_RING};
use crate::diagnostic::{Problem, Span};
use crate::stdlib;
use crate::syntax::split_subscript;

/// Spellings from other systems that differ too much for the nearest name to find.
const FOREIGN: &[(&str, &str)] = &[
    ("ZZ", "coefficients lie in `QQ` or `GF(p)`"),
    ("True", "write `true`"),
    ("False", "write `false`"),
    ("null", "write `None`"),
    ("length", "write `len`"),
    ("apply", "write `map`"),
    ("select", "write `filter`"),
    ("range", "write `a..b` or `a..<b`"),
    ("append", "write `xs += [x]`"),
    ("toList", "write `list`"),
    ("toString", "write `str`"),
    ("monomialIdeal", "write `ideal`"),
    ("numgens", "write `num_vars(R)` or `len(gens(I))`"),
    ("res", "write `betti(S/I)`"),
    ("gb", "write `groebner_basis(J, order)`"),
    ("std", "write `groebner_basis(J, order)`"),
    ("pdim", "write `proj_dim`"),
    ("saturate", "write `saturation`"),
    ("oo", "the last value in the REPL is `ans`"),
    ("help", "in the REPL, type `:help`"),
    ("exit", "in the REPL, type `:quit`"),
    ("quit", "in the REPL, type `:quit`"),
];

impl Checker<'_> {
    pub(super) fn unknown_name(&self, name: &str, span: Span) -> Box<Problem> {
        let shown: String = name.chars().take(60).collect();
        Problem::typing(span, format!("unknown name `{shown}`"))
            .maybe_hint(self.suggestion(name, span))
    }

    fn suggestion(&self, name: &str, span: Span) -> Option<String> {
        if name.len() > 200 {
            return None;
        }
        if let Some(factors) = self.as_product(name) {
            return Some(format!("write `{}`", factors.join("*")));
        }
        if let Some((_, hint)) = FOREIGN.iter().find(|entry| entry.0 == name) {
            return Some(hint.to_string());
        }
        if let Some(hint) = stdlib::in_module(name) {
            return Some(hint);
        }
        if let Some((stem, index)) = name.rsplit_once('_')
            && self.find(stem, |_| true).is_some()
            && (index.is_empty()
                || index.parse::<u64>().is_ok()
                || self.find(index, |_| true).is_some())
        {
            return Some(format!("write `{stem}[{}]`", if index.is_empty() { "…" } else { index }));
        }
        if name == "t" {
            let formula = self.quote(self.context.formula.unwrap_or(span)).unwrap_or("…");
            return Some(format!("for a Hilbert polynomial, write `hilbert(t => {formula})`"));
        }
        let visible = self.environment.scopes.visible(self.context.place);
        let own = visible
            .iter()
            .map(|entry| &*entry.0)
            .filter(|known| *known != LAST_RING && *known != name);
        if let Some(nearest) = nearest(name, own.chain(stdlib::public_names())) {
            return Some(format!("did you mean `{nearest}`?"));
        }
        let family = visible.iter().rev().find_map(|entry| {
            if let Binding::Family(family) = &entry.1 { Some(family) } else { None }
        });
        match (family, split_subscript(name)) {
            (Some(family), _) if name.chars().count() <= 3 => {
                Some(format!("the variables last declared are {}", family.declared))
            }
            (None, Some((stem, ..))) => {
                Some(format!("declare a ring first, as in `ring S = QQ[{stem}1..{stem}9]`"))
            }
            (None, None) if name.len() == 1 => {
                Some(format!("bind it with `let {name} = …`, or declare `ring S = QQ[{name}]`"))
            }
            _ => None,
        }
    }

    /// Reads `x1x3` or `xy` as ring variables written side by side.
    fn as_product<'n>(&self, name: &'n str) -> Option<Vec<&'n str>> {
        let is_variable = |part: &str| match self.find(part, |_| true) {
            Some(Binding::Family(family)) => family.runs.is_some() == (*family.stem != *part),
            _ => false,
        };
        let (mut factors, mut rest) = (Vec::new(), name);
        while !rest.is_empty() {
            let end = (1..=rest.len())
                .rev()
                .find(|&end| rest.is_char_boundary(end) && is_variable(&rest[..end]))?;
            factors.push(&rest[..end]);
            rest = &rest[end..];
        }
        (factors.len() > 1).then_some(factors)
    }
}

/// The known name that is the fewest edits away, if it is near. Case and underscores are free.
pub fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let plain = |text: &str| text.to_lowercase().replace('_', "");
    let wanted = plain(name);
    let scored =
        known.map(|candidate| (strsim::osa_distance(&wanted, &plain(candidate)), candidate));
    scored.filter(|(distance, _)| 3 * distance <= wanted.chars().count()).min().map(|best| best.1)
}
