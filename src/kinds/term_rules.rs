//! Rewrite rules on terms.

use super::Kind;
use crate::algebra::terms::{Literal, Side, TermRule, TermRules};
use crate::algebra::{Result, Ring, deeper, invalid, require};
use crate::notation::json::{Reader, Tree, json};
use crate::notation::{
    Buffer, Latex, Macaulay2, Notation, Singular, Source, TermPart, Written, latex, text,
    unwritable,
};
use std::cmp::Ordering;
use std::sync::Arc;

/// Writes a side. `code` spells the name of a parameter, and the text of a computed part.
pub fn write_side(
    side: &Side,
    parameters: &[&str],
    code: fn(&str) -> String,
    notation: &mut dyn Notation,
    out: &mut Buffer,
) -> Result<()> {
    match side {
        Side::Parameter(index) => out.push(&code(parameters[*index])),
        Side::Computed(computed) => out.push(&code(&computed.text)),
        Side::Literal(Literal::Number(number)) => notation.write(number, out),
        Side::Literal(Literal::Text(text)) => notation.write(&text.to_string(), out),
        Side::Literal(Literal::Bool(value)) => notation.write(value, out),
        Side::Apply(symbol, fields) => {
            let constructor = symbol.constructor();
            notation.term(constructor, TermPart::Start, out)?;
            for (index, field) in fields.iter().enumerate() {
                notation.term(constructor, TermPart::BeforeField(index), out)?;
                deeper(|| write_side(field, parameters, code, notation, out))?;
            }
            notation.term(constructor, TermPart::End, out)
        }
    }
}

fn written(
    side: &Side,
    rule: &TermRule,
    code: fn(&str) -> String,
    notation: &mut dyn Notation,
) -> Result<String> {
    let parameters: Vec<&str> = rule.parameters.iter().map(|(name, _)| &**name).collect();
    let mut out = Buffer::default();
    write_side(side, &parameters, code, notation, &mut out).map(|()| out.text)
}

fn plain(side: &Side, rule: &TermRule) -> Result<String> {
    written(side, rule, str::to_string, &mut Source)
}

fn arrow(rule: &TermRule) -> Result<String> {
    let guard = rule.guard.as_ref().map(|guard| format!(" if {}", guard.text)).unwrap_or_default();
    Ok(format!("{} -> {}{guard}", plain(&rule.left, rule)?, plain(&rule.right, rule)?))
}

/// A single letter is set in italics, as a variable.
pub fn latex_code(code: &str) -> String {
    if code.len() == 1 && code != "_" { code.into() } else { latex::text(code) }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Piece<'a> {
    /// Numbered by its first occurrence, so that names do not matter.
    Parameter(usize),
    Literal(&'a Literal),
    Constructor(&'a str, usize),
    Computed,
}

pub fn pieces<'a>(left: &'a Side, right: &'a Side) -> Vec<Piece<'a>> {
    let mut met: Vec<usize> = Vec::new();
    let mut pieces = Vec::new();
    let mut waiting = vec![right, left];
    while let Some(side) = waiting.pop() {
        pieces.push(match side {
            Side::Parameter(index) => {
                Piece::Parameter(met.iter().position(|own| own == index).unwrap_or_else(|| {
                    met.push(*index);
                    met.len() - 1
                }))
            }
            Side::Literal(literal) => Piece::Literal(literal),
            Side::Computed(_) => Piece::Computed,
            Side::Apply(symbol, fields) => {
                waiting.extend(fields.iter().rev());
                Piece::Constructor(&symbol.sort.instance().key, symbol.variant)
            }
        });
    }
    pieces
}

impl Kind for TermRules {
    const NAME: &'static str = "TermRules";

    fn compare(&self, other: &TermRules) -> Result<Ordering> {
        for (own, other) in self.rules().iter().zip(other.rules()) {
            let ordering = pieces(&own.left, &own.right)
                .cmp(&pieces(&other.left, &other.right))
                .then(own.guard.is_some().cmp(&other.guard.is_some()));
            if ordering.is_ne() {
                return Ok(ordering);
            }
            require!(
                own.functions.is_empty() || Arc::ptr_eq(own, other),
                "the rules `{}` and `{}` differ at most in what they compute, and functions cannot be compared",
                own.name,
                other.name
            );
        }
        Ok(self.rules().len().cmp(&other.rules().len()))
    }

    fn from_json(_: &mut Reader) -> Result<TermRules> {
        Err(invalid!("rules on terms cannot be loaded, since they need their types")
            .hint("write `repr(rules)` to a file that declares the types, and `use` that"))
    }
}

impl Written for TermRules {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "rules(")?;
        text::separated(self.rules(), out, |rule, out| {
            write!(out, "{}: {}", rule.name, arrow(rule)?)
        })?;
        write!(out, ")")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        if self.rules().is_empty() {
            return Err(unwritable("system with no rule", "source text"));
        }
        // Each rule is declared in a block of its own, so that it keeps its name.
        for (index, rule) in self.rules().iter().enumerate() {
            if !rule.functions.is_empty() {
                return Err(unwritable("rule with a guard or a computed side", "source text"));
            }
            let name = &rule.name;
            write!(out, "{}{{ rule {name}(", if index == 0 { "(" } else { " + " })?;
            text::separated(&rule.parameters, out, |(name, sort), out| {
                write!(out, "{name}: {}", sort.instance().written)
            })?;
            write!(out, ") = {}; {name} }}", arrow(rule)?)?;
        }
        write!(out, ")")
    }

    fn latex(&self) -> Result<String> {
        let arrow = |rule: &Arc<TermRule>| {
            let left = written(&rule.left, rule, latex_code, &mut Latex)?;
            let right = written(&rule.right, rule, latex_code, &mut Latex)?;
            let guard =
                rule.guard.as_ref().map(|guard| latex::text(&format!(" if {}", guard.text)));
            Ok(format!("{left} \\to {right}{}", guard.unwrap_or_default()))
        };
        Ok(latex::set(self.rules().iter().map(arrow).collect::<Result<Vec<_>>>()?))
    }

    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        Err(unwritable("rule on terms", "Macaulay2"))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Err(unwritable("rule on terms", "Singular"))
    }

    fn json(&self) -> Result<Tree> {
        let entry = |rule: &Arc<TermRule>| {
            let guard = rule.guard.as_ref().map(|guard| &*guard.text);
            Ok(json!([&*rule.name, plain(&rule.left, rule)?, plain(&rule.right, rule)?, guard]))
        };
        let rules = self.rules().iter().map(entry).collect::<Result<Tree>>()?;
        Ok(json!({"type": "term_rules", "rules": rules}))
    }
}
