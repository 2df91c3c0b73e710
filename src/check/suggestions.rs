//! What the user may have meant by a name that does not exist.

use super::scope::{Binding, LAST_RING};
use super::{Checker, foreign};
use crate::diagnostic::{Problem, Span};
use crate::stdlib;
use crate::syntax::ast::{Expr, ExprKind, Name};
use crate::syntax::correction::Correction;
use crate::syntax::{Subscripted, split_subscript};

impl Checker<'_> {
    pub(super) fn unknown_name(&self, name: &str, span: Span) -> Box<Problem> {
        self.excuse_unknown();
        let shown: String = name.chars().take(60).collect();
        let advice = self.wants_hints().then(|| self.advice(name, span)).flatten();
        Problem::typing(span, format!("unknown name `{shown}`")).maybe_hint(advice)
    }

    /// A known name that is spelt nearly like the unknown one, and checks in its place.
    pub(super) fn respelling(&mut self, expr: &Expr) -> Option<Correction> {
        let written = if let ExprKind::Call(callee, _) = &expr.kind { callee } else { expr };
        let name = written.as_name()?;
        let is_known = self.find(name, |_| true).is_some()
            || stdlib::public_names().any(|known| known == &**name);
        if is_known || foreign::describe(name).is_some() || stdlib::in_module(name).is_some() {
            return None;
        }
        let visible = self.environment.scopes.visible(self.context.place);
        let own = visible.iter().map(|(known, _)| &**known).filter(|known| *known != LAST_RING);
        let near =
            nearest(name, own).or_else(|| nearest_in_library(name, stdlib::public_names()))?;
        let respelt = Expr::name(&Name { text: near.into(), span: written.span });
        let fits = match &expr.kind {
            ExprKind::Call(_, arguments) => {
                let kind = ExprKind::Call(Box::new(respelt), arguments.clone());
                self.passes(&Expr { kind, span: expr.span })
            }
            _ => self.names_function(near).ok()? || self.passes(&respelt),
        };
        fits.then(|| Correction::guess(written.span, near))
    }

    /// What can be said where no correction is found.
    fn advice(&self, name: &str, span: Span) -> Option<String> {
        if let Some(known) = stdlib::in_module(name).or_else(|| foreign::describe(name)) {
            return Some(known);
        }
        if name.strip_suffix('_').is_some_and(|stem| self.find(stem, |_| true).is_some()) {
            return Some("`gens(I)` lists an ideal's generators, and `xs[i]` is an item".into());
        }
        if name == "t" {
            let formula = self.quote(self.context.formula.unwrap_or(span)).unwrap_or("…");
            return Some(format!("a Hilbert polynomial is written `hilbert(t => {formula})`"));
        }
        let visible = self.environment.scopes.visible(self.context.place);
        let family = visible.iter().rev().find_map(|(_, binding)| match binding {
            Binding::Family(family) => Some(family),
            _ => None,
        });
        match (family, split_subscript(name)) {
            (Some(family), _) if name.chars().count() <= 3 => {
                Some(format!("the variables last declared are {}", family.declared))
            }
            (None, Some(Subscripted { stem, .. })) => {
                Some(format!("declare a ring first, as in `ring S = QQ[{stem}1..{stem}9]`"))
            }
            (None, None) if name.len() == 1 => {
                Some(format!("bind it with `let {name} = …`, or declare `ring S = QQ[{name}]`"))
            }
            _ => None,
        }
    }

    /// Reads `x1x3` or `xy` as ring variables written side by side.
    pub(super) fn as_product<'n>(&self, name: &'n str) -> Option<Vec<&'n str>> {
        let is_variable = |part: &str| match self.find(part, |_| true) {
            Some(Binding::Family(family)) => family.runs.is_some() == (*family.stem != *part),
            _ => false,
        };
        let mut factors = Vec::new();
        let mut rest = name;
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
    let wanted = plain(name);
    let scored =
        known.map(|candidate| (strsim::osa_distance(&wanted, &plain(candidate)), candidate));
    let near = scored.filter(|(distance, _)| 3 * distance <= wanted.chars().count());
    near.min().map(|(_, candidate)| candidate)
}

/// Like `nearest`, but stricter: among so many names, most short words have a neighbour that has
/// nothing to do with them, as `det` has `get`. So a short word may only have letters swapped.
pub fn nearest_in_library<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let wanted = plain(name);
    let letters = |text: &str| {
        let mut letters: Vec<char> = text.chars().collect();
        letters.sort_unstable();
        letters
    };
    let is_close = |candidate: &&str| {
        let candidate = plain(candidate);
        5 * strsim::osa_distance(&wanted, &candidate) <= wanted.chars().count()
            || letters(&wanted) == letters(&candidate)
    };
    nearest(name, known.filter(is_close))
}

fn plain(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}
