//! Builds statements, patterns and types from pairs.

use super::ast::{self, *};
use super::parser::{Builder, Pair, Parts, Rule};
use crate::diagnostic::{Outcome, Problem, Span};
use std::rc::Rc;

impl Builder {
    pub fn statements(&mut self, pair: Pair) -> Outcome<Vec<Statement>> {
        if let Some(statements) = self.graft(&pair) {
            return Ok(statements);
        }
        self.parts(pair)
            .map(|statement| self.statement(self.parts(statement).required()?))
            .collect()
    }

    fn statement(&mut self, pair: Pair) -> Outcome<Statement> {
        let rule = pair.as_rule();
        let span = self.span(&pair);
        let parts = &mut self.parts(pair);
        let kind = match rule {
            Rule::binding => StatementKind::Binding {
                mutable: parts.optional(Rule::kw_var).is_some(),
                pattern: self.pattern(parts.required()?)?,
                annotation: self.annotation(parts)?,
                value: self.next_expr(parts)?,
            },
            Rule::function => StatementKind::Function(Rc::new(self.function(parts, span)?)),
            Rule::for_loop => StatementKind::For {
                pattern: self.pattern(parts.required()?)?,
                items: self.next_expr(parts)?,
                body: self.next_expr(parts)?,
            },
            Rule::while_loop => StatementKind::While {
                condition: self.next_expr(parts)?,
                body: self.next_expr(parts)?,
            },
            Rule::assertion => StatementKind::Assert {
                condition: self.next_expr(parts)?,
                message: self.last_expr(parts)?,
            },
            Rule::ring => StatementKind::Ring {
                name: self.name(parts.required()?),
                field: self.next_expr(parts)?,
                exterior: parts.peek().is_some_and(|list| list.as_rule() == Rule::anticommuting),
                variables: self.variables(parts.required()?)?,
            },
            Rule::module => StatementKind::Module {
                name: self.name(parts.required()?),
                ring: self.next_expr(parts)?,
                basis: self.variables(parts.required()?)?,
                degrees: self.last_expr(parts)?,
            },
            Rule::rewrite_rule => StatementKind::Rule(Box::new(self.rule(parts)?)),
            Rule::type_declaration => {
                StatementKind::Type(Rc::new(self.type_declaration(parts, span)?))
            }
            Rule::import if parts.peek().is_some_and(|part| part.as_rule() == Rule::name) => {
                StatementKind::Use(Import::Standard(
                    parts.map(|part| part.as_str()).collect::<Vec<_>>().join("."),
                ))
            }
            Rule::import => StatementKind::Use(Import::File(self.plain_text(parts.required()?)?)),
            Rule::explanation => StatementKind::Explain(self.next_expr(parts)?),
            Rule::length_of => StatementKind::LengthOf(self.name(parts.required()?)),
            _ => match (self.next_expr(parts)?, parts.next()) {
                (expr, None) => StatementKind::Expr(expr),
                (target, Some(sign)) => StatementKind::Assignment {
                    target,
                    operator: Operator::from_symbol(sign.as_str().trim_end_matches('=')),
                    value: self.next_expr(parts)?,
                },
            },
        };
        Ok(Statement { kind, span })
    }

    fn names(&self, list: Option<Pair>) -> Vec<Name> {
        list.into_iter().flat_map(|list| self.parts(list)).map(|name| self.name(name)).collect()
    }

    pub fn label(&self, parts: &mut Parts) -> Option<Name> {
        self.names(parts.optional(Rule::label)).pop()
    }

    fn rule(&mut self, parts: &mut Parts) -> Outcome<ast::Rule> {
        let name = self.name(parts.required()?);
        let mut parameters = Vec::new();
        let mut parameter_types = Vec::new();
        let list = parts.optional(Rule::rule_parameters);
        for parameter in list.into_iter().flat_map(|list| self.parts(list)) {
            let parts = &mut self.parts(parameter);
            parameters.push(self.name(parts.required()?));
            parameter_types.push(self.annotation(parts)?);
        }
        let left = self.next_expr(parts)?;
        let right = self.next_expr(parts)?;
        let guard = self.last_expr(parts)?;
        Ok(ast::Rule { name, parameters, parameter_types, left, right, guard })
    }

    fn type_declaration(&self, parts: &mut Parts, span: Span) -> Outcome<TypeDeclaration> {
        let name = self.name(parts.required()?);
        let parameters = self.names(parts.optional(Rule::type_parameters));
        let body = match parts.optional(Rule::variants) {
            Some(list) => {
                let variants = self.parts(list).map(|variant| self.variant(variant));
                TypeBody::Variants(variants.collect::<Outcome<_>>()?)
            }
            None => TypeBody::Alias(self.type_expr(parts.required()?, 0)?),
        };
        Ok(TypeDeclaration { name, parameters, body, span })
    }

    fn variant(&self, pair: Pair) -> Outcome<Variant> {
        let span = self.span(&pair);
        let mut parts = self.parts(pair);
        let name = self.name(parts.required()?);
        let fields = parts.map(|field| {
            let parts = &mut self.parts(field);
            Ok((self.label(parts), self.type_expr(parts.required()?, 0)?))
        });
        Ok(Variant { name, fields: fields.collect::<Outcome<_>>()?, span })
    }

    fn function(&mut self, parts: &mut Parts, span: Span) -> Outcome<Function> {
        let native = parts.optional(Rule::kw_native).is_some();
        let name = self.name(parts.required()?);
        let type_parameters = self.names(parts.optional(Rule::type_parameters));
        let list = parts.required()?;
        let result_pair = parts.peek().filter(|part| part.as_rule() == Rule::type_expr);
        let heading = Span { end: self.span(result_pair.unwrap_or(&list)).end, ..span };
        let mut parameters = Vec::new();
        for parameter in self.parts(list) {
            let parts = &mut self.parts(parameter);
            parameters.push(Parameter {
                name: self.name(parts.required()?),
                annotation: self.type_expr(parts.required()?, 0)?,
                default: self.last_expr(parts)?.map(Rc::new),
            });
        }
        let result = self.annotation(parts)?;
        let body = self.last_expr(parts)?.map(Rc::new);
        if native && !span.in_library() {
            return Err(Problem::syntax(
                heading,
                "only the standard library can declare a `native fn`",
            ));
        }
        if !native && body.is_none() {
            let problem = Problem::syntax(heading, format!("`{}` has no body", name.text));
            return Err(problem.hint("follow it, on the same line, with `{` or `=`"));
        }
        Ok(Function { name, type_parameters, parameters, result, body, heading, span })
    }

    fn variables(&mut self, list: Pair) -> Outcome<Vec<Variables>> {
        let items = self.parts(list).map(|item| {
            let mut parts = self.parts(item);
            let name = self.name(parts.required()?);
            Ok(match parts.next() {
                None => Variables::Single(name),
                Some(last) if last.as_rule() == Rule::name => {
                    Variables::Between(name, self.name(last))
                }
                Some(index) => {
                    let span = self.span(&index);
                    Variables::Indexed(name, self.grouped(&mut self.parts(index), span)?)
                }
            })
        });
        items.collect()
    }

    pub fn annotation(&self, parts: &mut Parts) -> Outcome<Option<TypeExpr>> {
        parts.optional(Rule::type_expr).map(|pair| self.type_expr(pair, 0)).transpose()
    }

    fn type_exprs(&self, parts: Parts, depth: usize) -> Outcome<Vec<TypeExpr>> {
        parts.map(|part| self.type_expr(part, depth + 1)).collect()
    }

    /// The layout cannot tell a declared type's `<` from a comparison, so depth is counted here.
    fn type_expr(&self, pair: Pair, depth: usize) -> Outcome<TypeExpr> {
        if depth > super::MAX_NESTING {
            return Err(super::layout::too_deep(self.span(&pair)));
        }
        let pair = self.parts(pair).required()?;
        let mut parts = self.parts(pair.clone());
        Ok(match pair.as_rule() {
            Rule::function_type => {
                let parameters = self.type_exprs(self.parts(parts.required()?), depth)?;
                TypeExpr::Function(
                    parameters,
                    Box::new(self.annotation(&mut parts)?.unwrap_or(TypeExpr::Tuple(Vec::new()))),
                )
            }
            Rule::tuple_type => match <[TypeExpr; 1]>::try_from(self.type_exprs(parts, depth)?) {
                Ok([only]) => only,
                Err(items) => TypeExpr::Tuple(items),
            },
            Rule::generic_type => {
                TypeExpr::Named(self.name(parts.required()?), self.type_exprs(parts, depth)?)
            }
            _ => TypeExpr::Named(self.name(pair), Vec::new()),
        })
    }

    pub fn pattern(&mut self, pair: Pair) -> Outcome<Pattern> {
        let span = self.span(&pair);
        let mut parts = self.parts(pair.clone());
        let kind = match (pair.as_rule(), pair.as_str()) {
            (Rule::pattern, _) => return self.pattern(parts.required()?),
            (Rule::rest_pattern, _) => match parts.next() {
                Some(name) => return self.pattern(name),
                None => PatternKind::Wildcard,
            },
            (Rule::name, "_") => PatternKind::Wildcard,
            (Rule::name, "None") => PatternKind::None,
            (Rule::name, name) => PatternKind::Name(name.into()),
            (Rule::integer_pattern, digits) => PatternKind::Integer(digits.into()),
            (Rule::boolean, word) => PatternKind::Bool(word == "true"),
            (Rule::string, _) => PatternKind::Text(self.plain_text(pair)?),
            (Rule::term_pattern, _) => {
                let name = self.name(parts.required()?);
                let fields = parts.map(|field| {
                    let parts = &mut self.parts(field);
                    Ok((self.label(parts), self.pattern(parts.required()?)?))
                });
                PatternKind::Term(name, fields.collect::<Outcome<_>>()?)
            }
            (rule, _) => {
                let mut items = Vec::new();
                let mut rest = None;
                for part in parts {
                    if part.as_rule() == Rule::rest_pattern && rest.replace(items.len()).is_some() {
                        return Err(Problem::syntax(
                            self.span(&part),
                            "a list pattern can have only one `..`",
                        ));
                    }
                    items.push(self.pattern(part)?);
                }
                match rule {
                    Rule::list_pattern => PatternKind::List(items, rest),
                    _ if items.len() == 1 => return Ok(items.remove(0)),
                    _ => PatternKind::Tuple(items),
                }
            }
        };
        Ok(Pattern { kind, span })
    }
}
