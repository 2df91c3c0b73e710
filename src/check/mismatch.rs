//! Words the errors of types that do not fit.

use super::Checker;
use super::arguments::{Argument, Callee, Misfit, Notation};
use super::tree::FunctionId;
use super::types::{Head, Type};
use crate::diagnostic::{Problem, Span};
use crate::syntax::ast::Operator;

pub fn wrong_type(expected: &Type, found: &Type, span: Span) -> Box<Problem> {
    Problem::typing(span, format!("expected {expected}, found {found}"))
        .maybe_hint(remedy(expected, found, None))
}

/// How to turn what was found into what was expected, as an argument of `function` if given.
fn remedy(expected: &Type, found: &Type, function: Option<&str>) -> Option<String> {
    let is = |ty: &Type, head| ty.parts(head).is_some();
    let is_element = |ty: &Type| matches!(ty, Type::Monomial | Type::Poly);
    let quotient = if *found == Type::Submodule { "F/M" } else { "S/I" };
    Some(match (expected, found) {
        (Type::Ideal, Type::PolyIdeal) => {
            "it needs a monomial ideal; `as_monomial(J)` gives J as one if it is one, and \
             `initial_ideal(J, grevlex)` has the same Hilbert function"
                .into()
        }
        // Books write an ideal as its generators in brackets.
        (Type::Ideal | Type::PolyIdeal, _)
            if found.parts(Head::Tuple).map_or(is_element(found), |fields| {
                !fields.is_empty() && fields.iter().all(is_element)
            }) =>
        {
            "an ideal is written with its name, as in `ideal(x^2, y)`".into()
        }
        (Type::Quotient, Type::Ideal | Type::PolyIdeal | Type::Submodule) => match function {
            Some(function) => {
                format!("this is a question about the quotient, as in `{function}({quotient})`")
            }
            None => format!("a quotient is written `{quotient}`"),
        },
        (Type::Int, Type::Rat) => "`/` gives a Rat; `//` and `floor` give an Int".into(),
        (Type::Int | Type::Rat, Type::Poly) => {
            "`lift(c)` gives the number of a constant polynomial".into()
        }
        (Type::Monomial, Type::Poly) => {
            "a sum, a negative or a multiple of a monomial is a Poly; see `lead_monomial`".into()
        }
        (Type::Str, _) if function.is_none() => {
            "`str(x)` gives the text of any value, and so does \"{x}\"".into()
        }
        (Type::HilbertPoly, _) if is(found, Head::Function) => {
            "a Hilbert polynomial is written `hilbert(t => 4*t)`".into()
        }
        (_, Type::Ideal | Type::PolyIdeal) if expected.item().is_some() => {
            "`gens(I)` lists the generators".into()
        }
        _ if is(expected, Head::List) && found.item().is_some() && !is(found, Head::List) => {
            "`list(xs)` makes a list of it".into()
        }
        _ if found
            .parts(Head::Option)
            .is_some_and(|inner| inner[0].conversion(expected).is_some()) =>
        {
            "take the value out of the Option with `unwrap` or `match`".into()
        }
        _ => return None,
    })
}

impl Checker<'_> {
    /// The error for a call to which no candidate applies.
    pub(super) fn no_match(
        &self,
        callee: &Callee,
        arguments: &[Argument],
        misfits: &[(FunctionId, Misfit)],
    ) -> Box<Problem> {
        let name = callee.notation.shown();
        let is_operator = !matches!(callee.notation, Notation::Function(_));
        let function = (!is_operator).then_some(name);
        let typed: Vec<_> = misfits
            .iter()
            .filter_map(|(id, misfit)| match misfit {
                Misfit::Type { argument, parameter } => {
                    Some((&arguments[*argument], &self.function(*id).parameters[*parameter]))
                }
                Misfit::Shape(_) => None,
            })
            .collect();
        let mut remedies =
            typed.iter().filter(|(_, parameter)| !is_operator || parameter.ty != Type::Str);
        let hint = remedies.find_map(|(argument, parameter)| {
            remedy(&parameter.ty, &argument.shown_type(), function)
        });
        let problem = match (misfits, typed.as_slice()) {
            _ if is_operator => {
                let types: Vec<String> =
                    arguments.iter().map(|argument| argument.shown_type().to_string()).collect();
                let problem = Problem::typing(
                    callee.span,
                    format!("`{name}` does not apply to {}", types.join(" and ")),
                );
                return problem.maybe_hint(operator_hint(callee.notation, arguments).or(hint));
            }
            ([(_, Misfit::Shape(problem))], _) => problem.clone(),
            (_, [(argument, parameter)]) => {
                let expected = &parameter.ty;
                let found = argument.shown_type();
                Problem::typing(
                    argument.span(),
                    format!("`{name}` expects {expected} for `{}`, found {found}", parameter.name),
                )
            }
            _ => {
                let shown = arguments.iter().take(12).map(|argument| match &argument.label {
                    Some(label) => format!("{}: {}", label.text, argument.shown_type()),
                    None => argument.shown_type().to_string(),
                });
                Problem::typing(
                    callee.span,
                    format!("no `{name}` takes ({})", shown.collect::<Vec<_>>().join(", ")),
                )
            }
        };
        problem
            .maybe_hint(hint)
            .maybe_hint(Some(self.signatures(misfits.iter().map(|(id, _)| *id))))
    }

    pub(super) fn signatures(&self, functions: impl Iterator<Item = FunctionId>) -> String {
        let heading = |id| {
            self.modules
                .text(self.function(id).declaration.heading)
                .trim_start_matches("native ")
                .to_string()
        };
        functions.map(heading).collect::<Vec<_>>().join("\n")
    }
}

fn operator_hint(notation: Notation, arguments: &[Argument]) -> Option<String> {
    let types: Vec<Type> = arguments.iter().map(Argument::shown_type).collect();
    let hint = match (notation, types.as_slice()) {
        (
            Notation::Binary(Operator::Divide),
            [Type::Poly | Type::Monomial, Type::Poly | Type::Monomial],
        ) => "polynomials do not divide; see `normal_form`",
        (
            Notation::Binary(Operator::Add),
            [Type::Ideal | Type::PolyIdeal, Type::Monomial | Type::Poly],
        ) => "a generator is added as in `I + ideal(f)`",
        (Notation::Index, [tuple, _]) if tuple.parts(Head::Tuple).is_some() => {
            "the fields of a tuple are `p.0`, `p.1`, …"
        }
        (Notation::Binary(Operator::Power), [_, Type::Rat]) => {
            "an exponent is an Int; `//` divides without leaving the integers"
        }
        (Notation::Binary(Operator::Add), [Type::Str, _] | [_, Type::Str]) => {
            "put values in a string with \"{x}\" or `str(x)`"
        }
        (Notation::Binary(Operator::Add), [list, item])
            if list.parts(Head::List).is_some() && item.item().is_none() =>
        {
            "one item is added as in `xs + [x]`"
        }
        _ => return None,
    };
    Some(hint.into())
}
