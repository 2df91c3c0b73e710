//! Builds expressions from pairs, giving flat formulas their shape by precedence climbing.

use super::MAX_NESTING;
use super::ast::{Argument, Arm, Clause, Expr, ExprKind, Operator, Precedence};
use super::layout::too_deep;
use super::parser::{Builder, Pair, Parts, Rule};
use crate::diagnostic::{Outcome, Problem, Span};

/// One pair of brackets can hold a few levels of the tree.
const MAX_HEIGHT: usize = 4 * MAX_NESTING;

const ESCAPES: &str =
    r#"the escapes are \n \t \\ \"; in a raw string, r"\beta", a backslash is itself"#;

#[derive(Clone, Copy)]
enum Prefix {
    Minus,
    Not,
}

impl Prefix {
    fn read(pair: &Pair) -> Prefix {
        match Operator::from_symbol(pair.as_str()) {
            Some(Operator::Subtract) => Prefix::Minus,
            _ => Prefix::Not,
        }
    }

    fn precedence(self) -> Precedence {
        match self {
            Prefix::Minus => Precedence::Negation,
            Prefix::Not => Precedence::Not,
        }
    }
}

impl Builder {
    pub fn next_expr(&mut self, parts: &mut Parts) -> Outcome<Expr> {
        self.primary(parts.required()?)
    }

    pub fn last_expr(&mut self, parts: &mut Parts) -> Outcome<Option<Expr>> {
        parts.next().map(|pair| self.primary(pair)).transpose()
    }

    fn exprs(&mut self, parts: &mut Parts) -> Outcome<Vec<Expr>> {
        parts.map(|pair| self.primary(pair)).collect()
    }

    /// One expression, or the tuple of any other number: `B[i, j]` is `B[(i, j)]`.
    pub fn grouped(&mut self, parts: &mut Parts, span: Span) -> Outcome<Expr> {
        Ok(match <[Expr; 1]>::try_from(self.exprs(parts)?) {
            Ok([only]) => only,
            Err(items) => Expr { kind: ExprKind::Tuple(items), span },
        })
    }

    /// Puts a node on top of what has been built, keeping every later pass off a deep tree.
    fn node(&mut self, kind: ExprKind, span: Span) -> Outcome<Expr> {
        self.height += 1;
        if self.height > MAX_HEIGHT {
            return Err(too_deep(span));
        }
        Ok(Expr { kind, span })
    }

    /// A formula whose operators bind more tightly than `above`.
    fn formula(&mut self, parts: &mut Parts, above: Option<Precedence>) -> Outcome<Expr> {
        let first = parts.required()?;
        self.depth += 1;
        if self.depth > MAX_HEIGHT {
            return Err(too_deep(self.span(&first)));
        }
        let siblings = std::mem::take(&mut self.height);
        let mut left = self.operand(first, parts)?;
        while let Some(operator) =
            next_operator(parts).filter(|next| Some(next.precedence()) > above)
        {
            left = self.chain(left, operator.precedence(), parts)?;
        }
        self.height = self.height.max(siblings);
        self.depth -= 1;
        Ok(left)
    }

    fn chain(&mut self, first: Expr, precedence: Precedence, parts: &mut Parts) -> Outcome<Expr> {
        let mut steps = Vec::new();
        let mut span = first.span;
        // A power groups to the right, and takes a minus sign in its exponent.
        let above = Some(precedence.min(Precedence::Negation));
        while let Some(operator) =
            next_operator(parts).filter(|next| next.precedence() == precedence)
        {
            parts.next();
            let operand = self.formula(parts, above)?;
            span = span.to(operand.span);
            if operator == Operator::Pipe {
                return self.node(piped(first, operand), span);
            }
            steps.push((operator, operand));
        }
        self.node(ExprKind::Chain(Box::new(first), steps), span)
    }

    fn operand(&mut self, first: Pair, parts: &mut Parts) -> Outcome<Expr> {
        let start = self.span(&first);
        match first.as_rule() {
            Rule::prefix => {
                let prefix = Prefix::read(&first);
                let inner = Box::new(self.formula(parts, Some(prefix.precedence()))?);
                let span = start.to(inner.span);
                let kind = match prefix {
                    Prefix::Minus => ExprKind::Negate(inner),
                    Prefix::Not => ExprKind::Not(inner),
                };
                self.node(kind, span)
            }
            Rule::lambda_head => {
                let head = self.parts(first).required()?;
                let mut parameters = Vec::new();
                if head.as_rule() == Rule::name {
                    parameters.push((self.pattern(head.clone())?, None));
                }
                for parameter in self.parts(head) {
                    let parts = &mut self.parts(parameter);
                    parameters.push((self.pattern(parts.required()?)?, self.annotation(parts)?));
                }
                let body = Box::new(self.formula(parts, None)?);
                let span = start.to(body.span);
                self.node(ExprKind::Lambda(parameters, body), span)
            }
            _ => {
                let mut operand = self.primary(first)?;
                while parts.peek().is_some_and(|next| next.as_rule() != Rule::infix) {
                    operand = self.suffixed(operand, parts.required()?)?;
                }
                Ok(operand)
            }
        }
    }

    fn suffixed(&mut self, target: Expr, suffix: Pair) -> Outcome<Expr> {
        let rule = suffix.as_rule();
        let span = target.span.to(self.span(&suffix));
        let target = Box::new(target);
        let parts = &mut self.parts(suffix);
        let kind = match rule {
            Rule::index => ExprKind::Index(target, Box::new(self.grouped(parts, span)?)),
            Rule::tuple_field => {
                ExprKind::Field(target, parts.required()?.as_str().parse().unwrap_or(usize::MAX))
            }
            Rule::named_field => ExprKind::NamedField(target, self.name(parts.required()?)),
            _ => {
                let mut arguments = Vec::new();
                while parts.peek().is_some() {
                    arguments
                        .push(Argument { label: self.label(parts), value: self.next_expr(parts)? });
                }
                ExprKind::Call(target, arguments)
            }
        };
        self.node(kind, span)
    }

    fn primary(&mut self, pair: Pair) -> Outcome<Expr> {
        let span = self.span(&pair);
        let text = pair.as_str();
        let kind = match pair.as_rule() {
            Rule::name => self.name_or_foreign_call(text, span),
            Rule::integer => ExprKind::Integer(text.into()),
            Rule::boolean => ExprKind::Bool(text == "true"),
            Rule::raw_string => ExprKind::Text(text[2..text.len() - 1].into()),
            Rule::string_text => ExprKind::Text(unescape(text, span)?),
            Rule::kw_break => ExprKind::Break,
            Rule::kw_continue => ExprKind::Continue,
            Rule::expr | Rule::guard | Rule::field => {
                return self.formula(&mut self.parts(pair), None);
            }
            Rule::interpolation => return self.next_expr(&mut self.parts(pair)),
            Rule::block => ExprKind::Block(self.statements(pair)?),
            Rule::string => match self.exprs(&mut self.parts(pair))? {
                pieces if pieces.is_empty() => ExprKind::Text(String::new()),
                mut pieces if matches!(pieces[..], [Expr { kind: ExprKind::Text(_), .. }]) => {
                    pieces.remove(0).kind
                }
                pieces => ExprKind::Interpolation(pieces),
            },
            Rule::tuple => self.grouped(&mut self.parts(pair), span)?.kind,
            Rule::list => self.list(self.parts(pair))?,
            Rule::conditional => self.conditional(self.parts(pair))?,
            Rule::matching => self.matching(self.parts(pair))?,
            _ => ExprKind::Return(self.last_expr(&mut self.parts(pair))?.map(Box::new)),
        };
        Ok(Expr { kind, span })
    }

    fn list(&mut self, mut parts: Parts) -> Outcome<ExprKind> {
        let mut items = Vec::new();
        let mut clauses = Vec::new();
        while let Some(part) = parts.next() {
            match part.as_rule() {
                Rule::for_clause => {
                    let parts = &mut self.parts(part);
                    clauses.push(Clause::For(
                        self.pattern(parts.required()?)?,
                        self.next_expr(parts)?,
                    ));
                }
                Rule::guard => clauses.push(Clause::If(self.primary(part)?)),
                _ => items.push(self.primary(part)?),
            }
            if let Some(next) = parts.peek().filter(|_| self.depth + clauses.len() > MAX_HEIGHT) {
                return Err(too_deep(self.span(next)));
            }
        }
        self.height += clauses.len();
        Ok(if clauses.is_empty() {
            ExprKind::List(items)
        } else {
            ExprKind::Comprehension(Box::new(items.remove(0)), clauses)
        })
    }

    fn conditional(&mut self, mut parts: Parts) -> Outcome<ExprKind> {
        let mut branches = Vec::new();
        while let Some(condition) = parts.optional(Rule::expr) {
            branches.push((self.primary(condition)?, self.next_expr(&mut parts)?));
        }
        Ok(ExprKind::If(branches, self.last_expr(&mut parts)?.map(Box::new)))
    }

    fn matching(&mut self, mut parts: Parts) -> Outcome<ExprKind> {
        let subject = Box::new(self.next_expr(&mut parts)?);
        let arms = parts.map(|arm| {
            let parts = &mut self.parts(arm);
            Ok(Arm {
                pattern: self.pattern(parts.required()?)?,
                guard: parts.optional(Rule::guard).map(|guard| self.primary(guard)).transpose()?,
                body: self.next_expr(parts)?,
            })
        });
        Ok(ExprKind::Match(subject, arms.collect::<Outcome<_>>()?))
    }

    pub fn plain_text(&mut self, pair: Pair) -> Outcome<String> {
        match self.primary(pair)? {
            Expr { kind: ExprKind::Text(text), .. } => Ok(text),
            other => Err(Problem::syntax(other.span, "this string cannot have `{…}` in it")),
        }
    }
}

fn next_operator(parts: &Parts) -> Option<Operator> {
    let symbol = parts.peek()?.as_str();
    // Any amount of space can stand between the words of `not in`.
    if symbol.starts_with("not") { Some(Operator::NotIn) } else { Operator::from_symbol(symbol) }
}

/// `x |> f(y)` is `f(x, y)`, and `x |> f` is `f(x)`.
fn piped(value: Expr, target: Expr) -> ExprKind {
    let first = Argument { label: None, value };
    match target.kind {
        ExprKind::Call(function, mut arguments) => {
            arguments.insert(0, first);
            ExprKind::Call(function, arguments)
        }
        _ => ExprKind::Call(Box::new(target), vec![first]),
    }
}

fn unescape(written: &str, span: Span) -> Outcome<String> {
    let mut text = String::new();
    let mut characters = written.char_indices();
    while let Some((position, c)) = characters.next() {
        let second = if matches!(c, '\\' | '{' | '}') {
            characters.next().map(|(_, next)| next)
        } else {
            None
        };
        text.push(match (c, second) {
            ('\\', Some('n')) => '\n',
            ('\\', Some('t')) => '\t',
            ('\\', Some(plain @ ('\\' | '"'))) => plain,
            ('\\', Some(other)) => {
                let start = span.start + position as u32;
                let span = Span { start, end: start + 1 + other.len_utf8() as u32, ..span };
                let problem = Problem::syntax(span, format!("`\\{other}` is not an escape"));
                return Err(problem.hint(ESCAPES));
            }
            _ => c,
        });
    }
    Ok(text)
}
