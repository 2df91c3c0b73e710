//! What an editor asks while the user types: colours, completions, signatures and types.

use super::{Session, with_deep_stack};
use crate::check::Modules;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::stdlib;
use crate::syntax::Tokens;
use crate::syntax::ast::{TypeBody, TypeDeclaration, Variant};
use crate::syntax::tokens::{KEYWORDS, Token, tokenize};
use std::ops::Range;

/// The classes of text that an editor may colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Highlight {
    /// A reserved word.
    Keyword,
    /// A number.
    Number,
    /// A string, apart from the code in its braces.
    Text,
    /// A comment.
    Comment,
    /// A name that is being called.
    Function,
}

/// The name of the innermost call that is still open at the end of the text.
fn open_call(text: &str) -> Option<&str> {
    let lexemes = tokenize(text);
    let mut open = Vec::new();
    for (index, lexeme) in lexemes.iter().enumerate() {
        if lexeme.token.opens() {
            let callee = lexemes[..index]
                .last()
                .filter(|before| before.token == Token::Name && lexeme.token == Token::OpenParen);
            open.push(callee.map(|name| &text[name.range.clone()]));
        } else if lexeme.token.closes() {
            open.pop();
        }
    }
    open.into_iter().flatten().last()
}

impl Session {
    /// Whether the text stops in the middle of a statement that more lines could complete.
    pub fn is_unfinished(text: &str) -> bool {
        crate::syntax::is_unfinished(text)
    }

    /// The stretches of the text that have a class, in order.
    pub fn highlight(text: &str) -> Vec<(Range<usize>, Highlight)> {
        let tokens = Tokens::new(text, Default::default());
        let lexemes = &tokens.lexemes;
        let classes = lexemes.iter().enumerate().filter_map(|(index, lexeme)| {
            let class = match lexeme.token {
                token if token.is_keyword() || tokens.declares_type(index) => Highlight::Keyword,
                Token::Integer | Token::Decimal => Highlight::Number,
                Token::Quote | Token::Text | Token::RawString => Highlight::Text,
                Token::Comment => Highlight::Comment,
                Token::Name if lexemes.get(index + 1)?.token == Token::OpenParen => {
                    Highlight::Function
                }
                _ => return None,
            };
            Some((lexeme.range.clone(), class))
        });
        classes.collect()
    }

    /// Where the word at the end of the text starts, and the names, parameter names or modules
    /// that could replace it.
    pub fn completions(&self, text: &str) -> (usize, Vec<String>) {
        let after_use = text
            .rsplit(['\n', ';'])
            .next()
            .is_some_and(|line| line.trim_start().starts_with("use "));
        let start = text
            .trim_end_matches(|c: char| c.is_alphanumeric() || c == '_' || after_use && c == '.')
            .len();
        let mut words: Vec<String> = Vec::new();
        if after_use {
            words.extend(stdlib::modules().map(|module| module.0));
        } else {
            if text[..start].trim_end().ends_with([',', '(']) {
                let parameters = open_call(text)
                    .into_iter()
                    .flat_map(|name| self.declarations(name))
                    .flat_map(|declaration| declaration.parameters.clone());
                words.extend(parameters.map(|parameter| format!("{}: ", parameter.name.text)));
            }
            if start < text.len() || words.is_empty() {
                words.extend(self.state.environment.names().iter().map(|name| name.to_string()));
                words.extend(
                    stdlib::public_names()
                        .chain(KEYWORDS.iter().copied())
                        .chain(["Some", "None"])
                        .map(String::from),
                );
            }
        }
        words.retain(|word| word.starts_with(&text[start..]));
        words.sort();
        words.dedup();
        (start, words)
    }

    fn declarations(&self, name: &str) -> Vec<std::rc::Rc<crate::syntax::ast::Function>> {
        let defined = self
            .state
            .environment
            .defined_functions()
            .into_iter()
            .filter(|function| **function.name() == *name);
        defined
            .map(|function| function.declaration.clone())
            .chain(stdlib::prelude(name).filter_map(|entry| entry.parse().ok()))
            .collect()
    }

    /// The signatures of the call that is open at the end of the text.
    pub fn signatures(&self, text: &str) -> Vec<String> {
        let Some(name) = open_call(text) else { return Vec::new() };
        let variants = self.variants_named(name).map(|(_, variant)| self.one_line(variant.span));
        self.declarations(name)
            .iter()
            .map(|declaration| {
                self.one_line(declaration.heading)
                    .trim_start_matches("native ")
                    .trim_start_matches("fn ")
                    .to_string()
            })
            .chain(variants)
            .collect()
    }

    /// The constructors of this name, each with the declaration of its type.
    pub(super) fn variants_named(
        &self,
        name: &str,
    ) -> impl Iterator<Item = (&TypeDeclaration, &Variant)> {
        self.state.environment.declared_types().into_iter().filter_map(move |own| {
            let TypeBody::Variants(variants) = &own.written.body else { return None };
            Some((&*own.written, variants.iter().find(|variant| *variant.name.text == *name)?))
        })
    }

    fn one_line(&self, span: crate::diagnostic::Span) -> String {
        self.sources.text(span).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The type of an expression, which is not run.
    pub fn type_of(&mut self, expression: &str) -> Result<String, Diagnostic> {
        let outcome = with_deep_stack(|| {
            let file = self.sources.add("<input>", expression.as_bytes(), None)?;
            let (program, _) = self.prepare(file, &mut self.state.clone())?;
            Outcome::Ok(program.last_type.map_or("()".to_string(), |ty| ty.to_string()))
        });
        outcome.map_err(|problem| self.sources.diagnostic(&problem))
    }

    /// What the inputs have declared, a line each.
    pub fn declared(&self) -> Vec<String> {
        let environment = &self.state.environment;
        let variables = environment.bindings().into_iter().map(|variable| {
            format!(
                "{} {}: {}",
                if variable.mutable { "var" } else { "let" },
                variable.name,
                variable.ty
            )
        });
        let own = environment
            .defined_functions()
            .into_iter()
            .filter(|function| !function.declaration.span.in_library());
        let types =
            environment.declared_types().into_iter().map(|own| self.one_line(own.written.span));
        types
            .chain(variables)
            .chain(own.map(|function| self.one_line(function.declaration.heading)))
            .collect()
    }
}
