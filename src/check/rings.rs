//! `ring` and `module` declarations, and the subscripted names that they bring.

use super::Checker;
use super::names::Mode;
use super::scope::{Binding, Family, KnownRun, LAST_RING};
use super::tree::{Expr, Kind, Literal, Pattern};
use super::types::{Head, Type};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem, Span};
use crate::syntax::ast::{self, ExprKind, Name, Variables};
use crate::syntax::correction::Correction;
use crate::syntax::split_subscript;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The library functions whose results are positions in a ring.
const POSITIONAL: &[&str] = &["max_index", "min_index", "indices", "support"];

pub fn stem_of(item: &Variables) -> &str {
    match item {
        Variables::Indexed(name, _) => &name.text,
        Variables::Single(name) | Variables::Between(name, _) => {
            split_subscript(&name.text).map_or(&name.text, |parts| parts.0)
        }
    }
}

enum Declared {
    Ring { exterior: bool },
    Module,
}

/// One run of names in a declaration.
struct Run {
    stem: Rc<str>,
    /// What stands between the stem and the subscript, if there is a subscript.
    joint: Option<&'static str>,
    /// Each end, and its value where that is a literal.
    ends: [(Expr, Option<i64>); 2],
    span: Span,
}

impl Run {
    fn literal(stem: &str, joint: Option<&'static str>, first: i64, last: i64, span: Span) -> Run {
        Run {
            stem: stem.into(),
            joint,
            ends: [first, last].map(|end| (Expr::integer(end, span), Some(end))),
            span,
        }
    }
}

fn joint(underscore: bool) -> Option<&'static str> {
    Some(if underscore { "_" } else { "" })
}

fn runs_between(first: &Name, last: &Name) -> Outcome<Vec<Run>> {
    let span = first.span.to(last.span);
    let letter = |name: &Name| name.text.parse::<char>().ok().filter(char::is_ascii_alphabetic);
    match (
        split_subscript(&first.text),
        split_subscript(&last.text),
        letter(first).zip(letter(last)),
    ) {
        (Some((stem, from, underscore)), Some((other, to, _)), _)
            if stem == other && from <= to =>
        {
            Ok(vec![Run::literal(stem, joint(underscore), from, to, span)])
        }
        (.., Some((from, to))) if from <= to && from.is_lowercase() == to.is_lowercase() => {
            Ok((from..=to)
                .map(|letter| Run::literal(&letter.to_string(), None, 0, 0, span))
                .collect())
        }
        _ => Err(Problem::typing(
            span,
            "a range of variables needs one stem and ascending subscripts",
        )
        .hint("it is written `x1..x9`, or `x[1..n]` where n is computed")),
    }
}

impl Checker<'_> {
    pub(super) fn ring(
        &mut self,
        name: &Name,
        field: &ast::Expr,
        exterior: bool,
        variables: &[Variables],
        mode: Mode,
        span: Span,
    ) -> Outcome<Expr> {
        let arguments = vec![self.expect(field, &Type::Field)?, Expr::boolean(exterior, span)];
        let declaration =
            self.declaration(Declared::Ring { exterior }, arguments, name, variables, mode, span)?;
        if let Kind::Bind(Pattern::Variable(ring), _) = declaration.kind {
            self.declare(LAST_RING.into(), Binding::Variable(ring));
        }
        Ok(declaration)
    }

    pub(super) fn module(
        &mut self,
        name: &Name,
        ring: &ast::Expr,
        basis: &[Variables],
        degrees: Option<&ast::Expr>,
        mode: Mode,
        span: Span,
    ) -> Outcome<Expr> {
        let (ring, ty) = (self.expect(ring, &Type::Ring)?, Type::of(Head::Seq, Type::Int));
        let degrees = match degrees {
            Some(degrees) => Kind::Some(Box::new(self.expect(degrees, &ty)?)),
            None => Kind::Literal(Literal::None),
        };
        self.declaration(
            Declared::Module,
            vec![ring, Expr::new(degrees, Type::of(Head::Option, ty), span)],
            name,
            basis,
            mode,
            span,
        )
    }

    fn declaration(
        &mut self,
        what: Declared,
        mut arguments: Vec<Expr>,
        name: &Name,
        items: &[Variables],
        mode: Mode,
        span: Span,
    ) -> Outcome<Expr> {
        let mut runs = Vec::new();
        for item in items {
            runs.extend(self.runs(item)?);
        }
        let families = families(&runs)?;
        if families.contains_key(split_subscript(&name.text).map_or(&*name.text, |parts| parts.0)) {
            return Err(Problem::typing(
                name.span,
                format!("`{}` cannot name both the whole and one of its variables", name.text),
            ));
        }
        let shown = items.iter().take(12).map(|item| match item {
            Variables::Single(name) => name.text.to_string(),
            Variables::Between(first, last) => format!("{}..{}", first.text, last.text),
            Variables::Indexed(name, index) => {
                format!("{}[{}]", name.text, self.quote(index.span).unwrap_or("…"))
            }
        });
        let declared: Rc<str> = shown
            .chain((items.len() > 12).then(|| "…".into()))
            .collect::<Vec<_>>()
            .join(", ")
            .into();
        let described = runs.into_iter().map(|Run { stem, joint, ends: [first, last], span }| {
            Expr::tuple(
                vec![
                    Expr::text(&stem, span),
                    Expr::text(joint.unwrap_or("none"), span),
                    first.0,
                    last.0,
                ],
                span,
            )
        });
        arguments.push(self.list(described.collect(), span)?);
        let (maker, exterior) = match what {
            Declared::Ring { exterior } => ("_ring", exterior),
            Declared::Module => ("_module", false),
        };
        let value = self.intrinsic(maker, arguments, span)?;
        let owner = self.bind(&name.text, value.ty.clone(), mode);
        for (stem, (runs, position)) in families {
            let family = Family {
                stem: stem.clone(),
                owner,
                runs,
                position,
                exterior,
                declared: declared.clone(),
            };
            self.declare(stem, Binding::Family(Rc::new(family)));
        }
        Ok(Expr::statement(Kind::Bind(Pattern::Variable(owner), Box::new(value)), span))
    }

    fn runs(&mut self, item: &Variables) -> Outcome<Vec<Run>> {
        let run = match item {
            Variables::Between(first, last) => return runs_between(first, last),
            Variables::Single(name) => match split_subscript(&name.text) {
                Some((stem, subscript, underscore)) => {
                    Run::literal(stem, joint(underscore), subscript, subscript, name.span)
                }
                None => Run::literal(&name.text, None, 0, 0, name.span),
            },
            Variables::Indexed(name, index) => {
                if split_subscript(&name.text).is_some() {
                    return Err(Problem::typing(
                        name.span,
                        "a name that takes subscripts cannot end in a digit",
                    ));
                }
                let (first, last, open) = index.as_range().unwrap_or((index, index, false));
                let mut end = (self.expect(last, &Type::Int)?, last.as_literal());
                if open {
                    end = (
                        self.binary(ast::Operator::Subtract, end.0, Expr::integer(1, index.span))?,
                        end.1.map(|last| last - 1),
                    );
                }
                let ends = [(self.expect(first, &Type::Int)?, first.as_literal()), end];
                Run { stem: name.text.clone(), joint: Some("["), ends, span: name.span }
            }
        };
        Ok(vec![run])
    }

    /// The family that `target[…]` subscripts. It looks past a variable that cannot be indexed.
    pub(super) fn subscripted_family(&mut self, target: &ast::Expr) -> Outcome<Option<Rc<Family>>> {
        let Some(name) = target.as_name() else { return Ok(None) };
        let indexable = |checker: &Self, binding: &Binding| match binding {
            Binding::Variable(id) => !matches!(
                checker.variable(*id).ty,
                Type::Int | Type::Rat | Type::Bool | Type::Monomial | Type::Poly
            ),
            Binding::Function(_) => false,
            _ => true,
        };
        Ok(match self.lookup(name, indexable)? {
            Some(Binding::Family(family)) if family.stem == *name && family.runs.is_some() => {
                Some(family)
            }
            _ => None,
        })
    }

    /// `x3`, `x_3`, or a plain `x`.
    pub(super) fn family_member(
        &mut self,
        family: &Family,
        name: &str,
        span: Span,
    ) -> Outcome<Expr> {
        match (split_subscript(name).filter(|_| *family.stem != *name), &family.runs) {
            (Some((_, subscript, _)), Some(_)) => {
                self.member(family, Expr::integer(subscript, span), Some(subscript), span)
            }
            (None, None) => {
                let owner = self.read(family.owner, span)?;
                match family.position {
                    Some(position) => {
                        self.intrinsic("_at", vec![owner, Expr::integer(position, span)], span)
                    }
                    None => self.intrinsic("_named", vec![owner, Expr::text(name, span)], span),
                }
            }
            (Some((_, power, underscore)), None) if underscore || power < 2 => {
                let owner = &self.variable(family.owner).name;
                Err(self.no_member(family, span).hint(format!("`{owner}[1]` is the first of them")))
            }
            (Some((_, power, _)), None) => Err(self.no_member(family, span).corrected(
                Correction::new(span, format!("{}^{power}", family.stem))
                    .noting("that is the power"),
            )),
            (None, Some(_)) => Err(self
                .no_member(family, span)
                .hint(format!("it needs a subscript, as in `{name}[i]`"))),
        }
    }

    /// `x[i]`
    pub(super) fn subscripted(
        &mut self,
        family: &Family,
        index: &ast::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let shifted = family.runs.iter().flatten().any(|run| {
            run.first.zip(run.position).is_some_and(|(first, position)| first != position)
        });
        if shifted
            && self.is_positional(index)
            && !self.program.warnings.iter().any(|warning| warning.span == Some(span))
        {
            let owner = &self.variable(family.owner).name;
            let hint = match self.quote(index.span) {
                Some(written) => Correction::new(span, format!("{owner}[{written}]")).into(),
                None => format!("`{owner}[i]` goes by position").into(),
            };
            let message = format!(
                "`{}[…]` goes by subscript, but this index is a position, and in `{owner}` the two differ",
                family.stem
            );
            let warning =
                Problem::new(DiagnosticKind::Warning, message).at(span).helped(Some(hint));
            self.program.warnings.push(*warning);
        }
        let subscript = self.expect(index, &Type::Int)?;
        self.member(family, subscript, index.as_literal(), span)
    }

    fn member(
        &mut self,
        family: &Family,
        subscript: Expr,
        literal: Option<i64>,
        span: Span,
    ) -> Outcome<Expr> {
        let owner = self.read(family.owner, span)?;
        if let Some(literal) = literal {
            let mut possible = family.runs.iter().flatten().filter(|run| {
                run.first.is_none_or(|first| first <= literal)
                    && run.last.is_none_or(|last| literal <= last)
            });
            match possible.next() {
                None => return Err(self.no_member(family, span)),
                Some(&KnownRun { first: Some(first), last: Some(_), position: Some(position) }) => {
                    return self.intrinsic(
                        "_at",
                        vec![
                            owner,
                            Expr::integer(
                                position.saturating_add(literal.saturating_sub(first)),
                                span,
                            ),
                        ],
                        span,
                    );
                }
                Some(_) => {}
            }
        }
        self.intrinsic("_subscripted", vec![owner, Expr::text(&family.stem, span), subscript], span)
    }

    fn no_member(&self, family: &Family, span: Span) -> Box<Problem> {
        let (owner, written) = (self.variable(family.owner), self.quote(span).unwrap_or("this"));
        let members = if owner.ty == Type::Ring { "variables" } else { "basis elements" };
        Problem::typing(
            span,
            format!("`{}` has no `{written}`: its {members} are {}", owner.name, family.declared),
        )
    }

    pub(super) fn is_positional(&self, expr: &ast::Expr) -> bool {
        match &expr.kind {
            ExprKind::Call(callee, arguments) => callee.as_name().is_some_and(|name| {
                POSITIONAL.contains(&&**name)
                    || ["first", "last", "min", "max"].contains(&&**name)
                        && arguments.iter().any(|argument| self.is_positional(&argument.value))
            }),
            ExprKind::Name(name) => {
                matches!(self.find(name, |_| true), Some(Binding::Variable(id)) if self.variable(id).positional)
            }
            ExprKind::Index(list, _) => self.is_positional(list),
            _ => false,
        }
    }
}

type Families = BTreeMap<Rc<str>, (Option<Vec<KnownRun>>, Option<i64>)>;

/// Groups the runs by stem, and refuses the clashes that show before the run.
fn families(runs: &[Run]) -> Outcome<Families> {
    let (mut families, mut position) = (Families::new(), Some(1i64));
    for Run { stem, joint, ends: [(_, first), (_, last)], span } in runs {
        let run = KnownRun { first: *first, last: *last, position };
        let shared = |other: &KnownRun| {
            Some(other.first?.max((*first)?)).filter(|&low| Some(low) <= other.last.min(*last))
        };
        match (families.get_mut(stem), joint) {
            (None, _) => drop(families.insert(stem.clone(), (joint.map(|_| vec![run]), position))),
            (Some((Some(known), _)), Some(_)) => match known.iter().find_map(shared) {
                Some(twice) => {
                    return Err(Problem::typing(
                        *span,
                        format!("`{stem}{twice}` is declared twice"),
                    ));
                }
                None => known.push(run),
            },
            (Some((None, _)), None) => {
                return Err(Problem::typing(*span, format!("`{stem}` is declared twice")));
            }
            _ => {
                return Err(Problem::typing(
                    *span,
                    format!("`{stem}` cannot be declared both with and without a subscript"),
                ));
            }
        }
        position = position.zip(first.zip(*last)).and_then(|(start, (first, last))| {
            start.checked_add(last.checked_sub(first)?.checked_add(1)?.max(0))
        });
    }
    Ok(families)
}
