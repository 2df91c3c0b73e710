//! The calls that no signature can describe: `print`, `ideal` and `Some`.

use super::Checker;
use super::scope::{Binding, LAST_RING};
use super::tree::{Expr, Kind, Literal};
use super::types::{Head, Type};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast;

pub const SPECIAL: &[&str] = &["print", "ideal", "Some"];

impl Checker<'_> {
    pub(super) fn special_call(
        &mut self,
        name: &str,
        arguments: &[ast::Argument],
        hint: &Type,
        span: Span,
    ) -> Outcome<Expr> {
        if let Some(label) = arguments.iter().find_map(|argument| argument.label.as_ref()) {
            return Err(Problem::typing(label.span, format!("`{name}` has no named parameters")));
        }
        let hint = hint
            .parts(Head::Option)
            .filter(|_| name == "Some")
            .map_or(&Type::Hole, |inner| &inner[0]);
        let mut values = arguments
            .iter()
            .map(|argument| self.expr(&argument.value, hint))
            .collect::<Outcome<Vec<_>>>()?;
        match name {
            "print" => self.intrinsic("_print", vec![Expr::tuple(values, span)], span),
            "ideal" => self.ideal(values, span),
            _ if values.len() == 1 => {
                let ty = Type::of(Head::Option, values[0].ty.clone());
                Ok(Expr::new(Kind::Some(Box::new(values.remove(0))), ty, span))
            }
            _ => Err(Problem::typing(
                span,
                format!("`Some` takes 1 argument, found {}", values.len()),
            )),
        }
    }

    fn ideal(&mut self, mut values: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let mut ring =
            values.first().is_some_and(|first| first.ty == Type::Ring).then(|| values.remove(0));
        let zero = values.is_empty() || is_literal(&values, "0");
        let one = is_literal(&values, "1");
        if ring.is_none() && (zero || one) {
            let Some(Binding::Variable(last)) = self.lookup(LAST_RING, |_, _| true)? else {
                return Err(no_ring(span).hint("declare a ring first, or name one: `ideal(S, us)`"));
            };
            ring = Some(self.read(last, span)?);
        }
        let generators = match values.len() {
            _ if zero => self.list(Vec::new(), span)?,
            1 if values[0].ty.item().is_some() => values.remove(0),
            _ => match values.iter().find(|value| value.ty.conversion(&Type::Poly).is_none()) {
                Some(wrong) => {
                    let problem = Problem::typing(
                        wrong.span,
                        format!("a generator is a Monomial or a Poly, found {}", wrong.ty),
                    );
                    return Err(problem.hint(
                        "`ideal` takes generators, or one sequence of them; \
                         ideals are joined by `+`",
                    ));
                }
                None => self.list(values, span)?,
            },
        };
        let item = generators.ty.item().cloned().unwrap_or(Type::Never);
        if ring.is_none() && matches!(item, Type::Never | Type::One | Type::Int | Type::Rat) {
            return Err(no_ring(span).hint("name the ring: `ideal(S, us)`"));
        }
        let (wanted, maker) = if item.conversion(&Type::Monomial).is_some() {
            (Type::Monomial, "_ideal")
        } else {
            (Type::Poly, "_poly_ideal")
        };
        let generators = self.coerce(generators, &Type::of(Head::Seq, wanted))?;
        let ring = ring.map_or(Kind::Literal(Literal::None), |ring| Kind::Some(Box::new(ring)));
        self.intrinsic(
            maker,
            vec![Expr::new(ring, Type::of(Head::Option, Type::Ring), span), generators],
            span,
        )
    }
}

fn is_literal(values: &[Expr], digits: &str) -> bool {
    let [only] = values else { return false };
    matches!(&only.kind, Kind::Literal(Literal::Integer(text)) if **text == *digits)
}

fn no_ring(span: Span) -> Box<Problem> {
    Problem::typing(span, "there is no ring to read for this ideal")
}
