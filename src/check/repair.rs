//! Finds what to write for an expression that does not check.
//!
//! Each candidate is checked in the expression's place, and only one that passes is proposed.

use super::Checker;
use super::foreign;
use super::scope::Binding;
use super::templates::{Code, Filling, fill};
use super::types::Type;
use crate::diagnostic::{DiagnosticKind, Problem, Span};
use crate::stdlib;
use crate::syntax::ast::{Expr, ExprKind, Name};
use crate::syntax::correction::Correction;

/// The library's functions whose results lie in a ring that no statement has declared.
const RING_MAKERS: &[&str] = &["poly_ring", "exterior_algebra", "read_ideal"];

/// Methods that change their receiver, as no call in tsi does.
const CHANGING: &[&str] =
    &["append", "push", "extend", "add", "insert", "remove", "pop", "sort", "reverse"];

/// How another language spells a call.
#[derive(Clone, Copy)]
pub enum Spelling {
    /// `radical I`
    Unbracketed,
    /// `I.radical()`
    Method,
}

/// A call in any spelling, or an operator with two operands.
struct Call<'a> {
    name: &'a str,
    name_span: Span,
    arguments: Vec<&'a Expr>,
}

fn as_call(expr: &Expr) -> Option<Call<'_>> {
    match &expr.kind {
        ExprKind::Call(callee, arguments) if arguments.iter().all(|own| own.label.is_none()) => {
            let mut call = match &callee.kind {
                ExprKind::Name(name) => {
                    Call { name, name_span: callee.span, arguments: Vec::new() }
                }
                ExprKind::NamedField(..) => as_call(callee)?,
                _ => return None,
            };
            call.arguments.extend(arguments.iter().map(|argument| &argument.value));
            Some(call)
        }
        ExprKind::NamedField(receiver, name) if !CHANGING.contains(&&*name.text) => {
            Some(Call { name: &name.text, name_span: name.span, arguments: vec![receiver] })
        }
        ExprKind::ForeignCall(name, arguments) => Some(Call {
            name: &name.text,
            name_span: name.span,
            arguments: arguments.iter().collect(),
        }),
        ExprKind::Chain(first, steps) => match &steps[..] {
            [(operator, second)] => Some(Call {
                name: operator.symbol(),
                name_span: expr.span,
                arguments: vec![first, second],
            }),
            _ => None,
        },
        _ => None,
    }
}

pub fn foreign_call(spelling: Spelling, name: &Name, span: Span) -> Box<Problem> {
    let (message, advice) = match spelling {
        Spelling::Method if CHANGING.contains(&&*name.text) => {
            let hint = "a `var` changes as in `xs += [x]` or `xs = sort(xs)`";
            return Problem::syntax(span, "there are no methods").hint(hint);
        }
        Spelling::Method => ("there are no methods", "a call is written `f(x)` or `x |> f`"),
        Spelling::Unbracketed => (
            "a call needs brackets, and a product needs `*`",
            "they are written `gens(I)` and `x*y`",
        ),
    };
    let known = foreign::describe(&name.text).or_else(|| stdlib::in_module(&name.text));
    Problem::syntax(span, message).hint(known.unwrap_or(advice.into()))
}

impl Checker<'_> {
    /// Adds a correction to the problem of an expression, if the fault is its own and one is found.
    #[cold]
    pub(super) fn with_repair(&mut self, problem: Box<Problem>, expr: &Expr) -> Box<Problem> {
        if problem.kind == DiagnosticKind::Limit
            || !self.wants_hints()
            || self.quote(expr.span).is_none()
            || !self.is_at_fault(&problem, expr)
        {
            return problem;
        }
        let correction = match self.repair(expr) {
            Some(code) => {
                let text =
                    if self.needs_brackets(expr, &code) { code.as_operand() } else { code.text };
                let correction = Correction::new(expr.span, text);
                match code.note {
                    Some(note) => correction.noting(note),
                    None => correction,
                }
            }
            None => match self.respelling(expr) {
                Some(correction) => correction,
                None => return problem,
            },
        };
        let problem = problem.corrected(correction);
        self.repaired = problem.span;
        problem
    }

    /// Factors side by side stay bare, as `xy^2` means `x*y^2`, unless they divide, as in `u/xy`.
    fn needs_brackets(&self, expr: &Expr, code: &Code) -> bool {
        let letters = |text: &str| text.replace(['*', ' '], "");
        if letters(&code.text) != letters(self.modules.text(expr.span)) {
            return self.context.is_operand;
        }
        let before = Span { start: 0, end: expr.span.start, ..expr.span };
        self.modules.text(before).trim_end().ends_with('/')
    }

    fn is_at_fault(&self, problem: &Problem, expr: &Expr) -> bool {
        let Some(span) = problem.span else { return false };
        let Some(call) = as_call(expr) else {
            return span == expr.span && expr.as_name().is_some();
        };
        // A function's name as a value is checked as a call that nobody wrote.
        if call.arguments.iter().any(|argument| argument.span == expr.span) {
            return false;
        }
        let in_argument = call.arguments.iter().any(|argument| argument.span == span);
        span == expr.span
            || span == call.name_span
            || in_argument && self.repaired != Some(span)
            || self.wrapped(&call).is_some()
    }

    /// Whether the expression checks here. Nothing of the attempt reaches the program.
    pub(super) fn passes(&mut self, expr: &Expr) -> bool {
        let program = std::mem::take(&mut self.program);
        let context = self.context.clone();
        let steps = self.steps;
        let was_trial = std::mem::replace(&mut self.is_trial, true);
        let passes = self.infer(expr).is_ok();
        self.is_trial = was_trial;
        self.steps = steps;
        self.context = context;
        self.program = program;
        passes
    }

    fn repair(&mut self, expr: &Expr) -> Option<Code> {
        if let Some(name) = expr.as_name() {
            return self.repair_name(name);
        }
        let call = as_call(expr)?;
        if let Some(code) = self.repair_wrapped(&call) {
            return Some(code);
        }
        let arguments = self.arguments(&call.arguments)?;
        if matches!(expr.kind, ExprKind::ForeignCall(..))
            && let Some(product) = self.attempt(&format!("{}*_0", call.name), &["_0"], &arguments)
        {
            return Some(Code { text: format!("{}*{}", call.name, arguments[0].text), ..product });
        }
        if let (Some(stem), [index]) = (call.name.strip_suffix('_'), &arguments[..]) {
            return self.repair_subscript(stem, index);
        }
        self.repair_call(call.name, &arguments)
    }

    /// The arguments as written, or repaired where they need and allow it.
    fn arguments(&mut self, written: &[&Expr]) -> Option<Vec<Code>> {
        let argument = |expr: &&Expr| {
            let repaired = if self.passes(expr) { None } else { self.repair(expr) };
            repaired.or_else(|| {
                let text = self.quote(expr.span)?.to_string();
                Some(Code { expr: (*expr).clone(), text, note: None })
            })
        };
        written.iter().map(argument).collect()
    }

    /// The inner call of `betti(res(I))` or `dim(std(I))`, with the table's name for it.
    fn wrapped<'a>(&self, call: &Call<'a>) -> Option<Call<'a>> {
        let inner = as_call(call.arguments.first()?)?;
        let name = foreign::wrapper(inner.name)?;
        self.find(inner.name, |_| true).is_none().then_some(Call { name, ..inner })
    }

    fn repair_wrapped(&mut self, call: &Call) -> Option<Code> {
        let inner = self.wrapped(call)?;
        let arguments = self.arguments(&inner.arguments)?;
        self.translate(&format!("{}.{}", call.name, inner.name), &arguments).or_else(|| {
            // Singular asks its questions of a Gröbner basis, and tsi of the ideal.
            let is_question = inner.name == "gb" && !matches!(call.name, "print" | "size");
            let rest = self.arguments(&call.arguments[1..]).filter(|_| is_question)?;
            self.repair_call(call.name, &[arguments, rest].concat())
        })
    }

    fn repair_call(&mut self, name: &str, arguments: &[Code]) -> Option<Code> {
        let holes: Vec<String> = (0..arguments.len()).map(|index| format!("_{index}")).collect();
        let holes: Vec<&str> = holes.iter().map(String::as_str).collect();
        let list = holes.join(", ");
        if !name.starts_with(char::is_alphabetic) {
            return self.translate(name, arguments);
        }
        self.attempt(&format!("{name}({list})"), &holes, arguments)
            .or_else(|| self.translate(name, arguments))
            // Other systems ask of an ideal what tsi asks of its quotient.
            .or_else(|| self.attempt_quotient(name, "S", &holes, arguments))
            .or_else(|| self.attempt_quotient(name, "module_of(_0)", &holes, arguments))
    }

    fn attempt_quotient(
        &mut self,
        name: &str,
        ambient: &str,
        holes: &[&str],
        arguments: &[Code],
    ) -> Option<Code> {
        let candidates = self.candidates(name).ok()?;
        let takes = |ty: Type| {
            let mut firsts =
                candidates.iter().filter_map(|&id| self.function(id).parameters.first());
            firsts.any(|first| first.ty == ty)
        };
        // Where an ideal has an answer of its own, as with `betti`, the quotient's is another.
        let takes_quotient = takes(Type::Quotient) && !takes(Type::Ideal);
        let template = format!("{name}({ambient}/{})", holes.join(", "));
        if !takes_quotient {
            return None;
        }
        let code = self.attempt(&template, holes, arguments)?;
        Some(Code { note: Some("this is a question about the quotient"), ..code })
    }

    fn translate(&mut self, name: &str, arguments: &[Code]) -> Option<Code> {
        let mut rows =
            foreign::translations(name).filter(|row| row.parameters.len() == arguments.len());
        rows.find_map(|row| {
            let code = self.attempt(row.code, &row.parameters, arguments)?;
            Some(Code { note: row.note.or(code.note), ..code })
        })
    }

    fn repair_name(&mut self, name: &str) -> Option<Code> {
        if self.find(name, |_| true).is_some() {
            return None;
        }
        if let Some(factors) = self.as_product(name) {
            return self.attempt(&factors.join("*"), &[], &[]);
        }
        let Some((stem, index)) = name.rsplit_once('_') else { return self.translate(name, &[]) };
        if index != "*" {
            return self.repair_subscript(stem, &fill(index, &[])?);
        }
        let owner = [fill(stem, &[])?];
        self.attempt("gens(_0)", &["_0"], &owner)
            .or_else(|| self.attempt("vars(_0)", &["_0"], &owner))
    }

    /// Macaulay2's `a_i`, which counts the variables of a ring from 0.
    fn repair_subscript(&mut self, stem: &str, index: &Code) -> Option<Code> {
        self.find(stem, |_| true)?;
        let parts = [fill(stem, &[])?, index.clone()];
        let mut attempt = |template| self.attempt(template, &["_0", "_1"], &parts);
        let generator = attempt("gens(_0)[_1]")
            .map(|code| Code { note: Some("`gens` has an order of its own"), ..code });
        generator
            .or_else(|| attempt("vars(_0)[_1]"))
            .or_else(|| attempt("basis(_0)[_1]"))
            .or_else(|| attempt("_0[_1]"))
    }

    /// The template with the arguments for its holes and their ring for `S`, if that checks.
    fn attempt(&mut self, template: &str, holes: &[&str], arguments: &[Code]) -> Option<Code> {
        let ring = self.ring_code(arguments);
        let mut fillings: Vec<Filling> =
            holes.iter().zip(arguments).map(|(name, code)| Filling { name, code }).collect();
        fillings.extend(ring.iter().map(|code| Filling { name: "S", code }));
        fill(template, &fillings).filter(|code| self.passes(&code.expr))
    }

    /// The ring of the first argument that has one: by its name, if it can be no other.
    fn ring_code(&mut self, arguments: &[Code]) -> Option<Code> {
        let asked = arguments.iter().find_map(|code| {
            fill("ring_of(_0)", &[Filling { name: "_0", code }])
                .filter(|own| self.passes(&own.expr))
        })?;
        self.only_ring().and_then(|name| fill(name, &[])).or(Some(asked))
    }

    fn only_ring(&self) -> Option<&str> {
        let environment = &self.environment;
        let in_library = |id| self.function(id).declaration.span.in_library();
        let mut rings = environment.variables.iter().enumerate().filter(|(_, variable)| {
            variable.ty == Type::Ring
                && !variable.name.is_empty()
                && !variable.function.is_some_and(in_library)
        });
        let (id, ring) = rings.next()?;
        let is_alone = rings.next().is_none()
            && self.context.function.is_none()
            && !RING_MAKERS.iter().any(|name| environment.library.contains_key(*name));
        let is_visible =
            matches!(self.find(&ring.name, |_| true), Some(Binding::Variable(own)) if own == id);
        (is_alone && is_visible).then_some(&ring.name)
    }
}
