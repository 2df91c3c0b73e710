//! `ring` and `module` declarations.

use super::Checker;
use super::names::Mode;
use super::runs::{End, Joint, Run, Stem, group_by_stem, runs_between};
use super::scope::{Binding, Family, LAST_RING};
use super::tree::{Expr, Kind, Literal, Pattern};
use super::types::{Head, Type};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{self, Name, Variables};
use crate::syntax::{split_subscript, stem_of};
use std::rc::Rc;

enum Declared {
    Ring { exterior: bool },
    Module,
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
        let ring = self.expect(ring, &Type::Ring)?;
        let ty = Type::of(Head::Seq, Type::Int);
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
        let families = group_by_stem(&runs)?;
        if families.contains_key(stem_of(&name.text)) {
            return Err(Problem::typing(
                name.span,
                format!("`{}` cannot name both the whole and one of its variables", name.text),
            ));
        }
        let declared: Rc<str> = self.quote_variables(items).into();
        let described = runs.into_iter().map(Run::into_tuple);
        arguments.push(self.list(described.collect(), span)?);
        let (maker, exterior) = match what {
            Declared::Ring { exterior } => ("_ring", exterior),
            Declared::Module => ("_module", false),
        };
        let value = self.intrinsic(maker, arguments, span)?;
        let owner = self.bind_name(name, value.ty.clone(), mode);
        self.note_families(owner, items);
        for (stem, Stem { runs, position }) in families {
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
        Ok(Expr::binding(owner, value, span))
    }

    /// The inside of a declaration's brackets, for messages.
    fn quote_variables(&self, items: &[Variables]) -> String {
        const MAX_SHOWN: usize = 12;
        let quote = |item: &Variables| match item {
            Variables::Single(name) => name.text.to_string(),
            Variables::Between(first, last) => format!("{}..{}", first.text, last.text),
            Variables::Indexed(name, index) => {
                format!("{}[{}]", name.text, self.quote(index.span).unwrap_or("…"))
            }
        };
        let mut shown: Vec<String> = items.iter().take(MAX_SHOWN).map(quote).collect();
        if items.len() > MAX_SHOWN {
            shown.push("…".into());
        }
        shown.join(", ")
    }

    fn runs(&mut self, item: &Variables) -> Outcome<Vec<Run>> {
        let run = match item {
            Variables::Between(first, last) => return runs_between(first, last),
            Variables::Single(name) => match split_subscript(&name.text) {
                Some(split) => Run::literal(split, split.subscript, name.span),
                None => Run::plain(&name.text, name.span),
            },
            Variables::Indexed(name, index) => {
                if split_subscript(&name.text).is_some() {
                    return Err(Problem::typing(
                        name.span,
                        "a name that takes subscripts cannot end in a digit",
                    ));
                }
                let single = ast::Range { start: index, end: index, is_open: false };
                let range = index.as_range().unwrap_or(single);
                let mut last = self.end(range.end)?;
                if range.is_open {
                    let one = Expr::integer(1, index.span);
                    last.expr = self.binary(ast::Operator::Subtract, last.expr, one)?;
                    last.known = last.known.map(|known| known - 1);
                }
                let first = self.end(range.start)?;
                Run {
                    stem: name.text.clone(),
                    joint: Joint::Brackets,
                    first,
                    last,
                    span: name.span,
                }
            }
        };
        Ok(vec![run])
    }

    fn end(&mut self, written: &ast::Expr) -> Outcome<End> {
        Ok(End { expr: self.expect(written, &Type::Int)?, known: written.as_literal() })
    }
}
