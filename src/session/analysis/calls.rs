//! The call around the cursor: its signatures, and the parameter that is being given.

use super::Analysis;
use super::descriptions::{describe_entry, field_label, in_prelude};
use crate::check::{Symbol, SymbolKind};
use crate::syntax::tokens::{Token, tokenize};
use std::ops::Range;

/// One way to call a name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// The heading, on one line.
    pub label: String,
    /// Its doc comment as Markdown, which may be empty.
    pub documentation: String,
    /// The bytes of `label` that each parameter takes.
    pub parameters: Vec<Range<usize>>,
    /// The parameter that the argument at the cursor is for.
    pub active_parameter: Option<usize>,
}

/// The ways to call the name whose brackets the cursor is in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CallHelp {
    /// There is at least one.
    pub signatures: Vec<Signature>,
    /// The one that was chosen, or else the first that has room for the arguments.
    pub active: usize,
}

/// A call, as far as the cursor.
pub(super) struct OpenCall<'a> {
    callee: Range<usize>,
    /// The label of each argument so far, a piped one included. The cursor is in the last.
    pub labels: Vec<Option<&'a str>>,
}

impl Signature {
    fn new(declaration: &str, documentation: String, call: &OpenCall) -> Signature {
        let label = declaration.trim_start_matches("fn ").to_string();
        let parameters = parameters_in(&label);
        let mut signature = Signature { label, documentation, parameters, active_parameter: None };
        let names: Vec<Option<&str>> = signature.names().collect();
        let mut free = (0..names.len())
            .filter(|&index| names[index].is_none() || !call.labels.contains(&names[index]));
        signature.active_parameter = match call.labels.split_last() {
            Some((None, earlier)) => free.nth(earlier.iter().filter(|own| own.is_none()).count()),
            Some((label, _)) => names.iter().position(|name| name == label),
            None => None,
        };
        signature
    }

    /// The name of each parameter that has one.
    pub(super) fn names(&self) -> impl Iterator<Item = Option<&str>> {
        self.parameters
            .iter()
            .map(|range| Some(self.label[range.clone()].split_once(':')?.0.trim()))
    }
}

/// The items in the first round brackets of a heading.
fn parameters_in(heading: &str) -> Vec<Range<usize>> {
    let mut parameters = Vec::new();
    let mut current: Option<Range<usize>> = None;
    let (mut depth, mut angles, mut in_default) = (0usize, 0usize, false);
    for lexeme in
        tokenize(heading).into_iter().skip_while(|own| own.token != Token::OpenParen).skip(1)
    {
        match lexeme.token {
            token if token.closes() && depth == 0 => break,
            Token::Comma if depth + angles == 0 => {
                parameters.extend(current.take());
                in_default = false;
                continue;
            }
            token if token.opens() => depth += 1,
            token if token.closes() => depth -= 1,
            Token::Assign => in_default = true,
            Token::Less if !in_default => angles += 1,
            Token::Greater if !in_default => angles = angles.saturating_sub(1),
            _ => {}
        }
        current = Some(current.map_or(lexeme.range.start, |own| own.start)..lexeme.range.end);
    }
    parameters.extend(current);
    parameters
}

impl Analysis {
    /// The signatures of the innermost call whose brackets a position is in.
    pub fn call_help(&self, offset: usize) -> Option<CallHelp> {
        let call = self.open_call(self.clamp(offset))?;
        let signatures = self.signatures(&call);
        let chosen = self.survey.noted(&self.text[call.callee.clone()], self.span(&call.callee));
        let chosen = chosen.and_then(|symbol| self.signature(&symbol, &call));
        let has_room = |signature: &Signature| signature.active_parameter.is_some();
        let is_chosen =
            |own: &Signature| chosen.as_ref().is_some_and(|chosen| chosen.label == own.label);
        let active = signatures.iter().position(|own| is_chosen(own) && has_room(own));
        let active = active.or_else(|| signatures.iter().position(has_room)).unwrap_or(0);
        (!signatures.is_empty()).then_some(CallHelp { signatures, active })
    }

    pub(super) fn signatures(&self, call: &OpenCall) -> Vec<Signature> {
        let name = &self.text[call.callee.clone()];
        let offset = call.callee.start as u32;
        let noted = self.survey.noted(name, self.span(&call.callee));
        let symbols = noted.into_iter().chain(self.survey.meanings(name, offset));
        let mut values = symbols.filter(|own| !matches!(own.kind, SymbolKind::Function(..)));
        if let Some(signature) = values.find_map(|symbol| self.signature(&symbol, call)) {
            return vec![signature];
        }
        let own = self.survey.functions(name, offset).into_iter();
        let prelude = in_prelude(name).filter(|entry| !entry.is_constant()).map(describe_entry);
        own.filter_map(|symbol| self.signature(&symbol, call))
            .chain(prelude.map(|own| Signature::new(&own.declaration, own.documentation, call)))
            .collect()
    }

    fn signature(&self, symbol: &Symbol, call: &OpenCall) -> Option<Signature> {
        let description = self.describe(symbol);
        let declaration = match &symbol.kind {
            SymbolKind::Function(..) => description.declaration,
            SymbolKind::Constructor(fields, written) => {
                let fields: Vec<String> = fields.iter().map(field_label).collect();
                format!("{}({}) -> {}", symbol.name, fields.join(", "), written.name.text)
            }
            SymbolKind::Variable { ty, .. } => {
                let (parameters, result) = ty.signature()?;
                let parameters: Vec<String> = parameters.iter().map(ToString::to_string).collect();
                format!("{}({}) -> {result}", symbol.name, parameters.join(", "))
            }
            _ => return None,
        };
        Some(Signature::new(&declaration, description.documentation, call))
    }

    /// Whether a bracket is never closed, and its line is indented at least to a later `margin`.
    fn is_abandoned(&self, opener: usize, margin: usize) -> bool {
        let line = self.text[..self.lexemes[opener].range.start].rsplit('\n').next().unwrap_or("");
        if line.len() - line.trim_start().len() < margin {
            return false;
        }
        let mut depth = 0usize;
        let closer = self.lexemes[opener..].iter().find(|own| {
            depth = depth + usize::from(own.token.opens()) - usize::from(own.token.closes());
            depth == 0
        });
        closer.is_none_or(|closer| closer.token != Token::CloseParen)
    }

    /// Walks back from the cursor to the first open bracket that follows a name.
    pub(super) fn open_call(&self, offset: usize) -> Option<OpenCall<'_>> {
        use Token::*;
        let token = |index: Option<usize>| Some(self.lexemes.get(index?)?.token);
        let code_before = |index: usize| {
            (0..index).rev().find(|&own| !matches!(self.lexemes[own].token, Newline | Comment))
        };
        let label_after = |index: usize| {
            let mut code = self.lexemes[index + 1..]
                .iter()
                .filter(|own| !matches!(own.token, Newline | Comment));
            let name = code.next().filter(|own| own.token == Name)?;
            (code.next()?.token == Colon).then(|| &self.text[name.range.clone()])
        };
        let mut labels = Vec::new();
        let mut depth = 0usize;
        // The least indentation of the lines passed that could start a statement.
        let mut margin = usize::MAX;
        for (index, lexeme) in self.lexemes_before(offset).iter().enumerate().rev() {
            let before = index.checked_sub(1);
            match lexeme.token {
                own if own.closes() => depth += 1,
                own if own.opens() && depth > 0 => depth -= 1,
                _ if depth > 0 => {}
                Newline => {
                    let next = self.lexemes.get(index + 1);
                    let start = next.map_or(offset, |next| next.range.start.min(offset));
                    let is_blank =
                        start < offset && matches!(token(Some(index + 1)), Some(Newline | Comment));
                    let goes_on = || {
                        token(code_before(index)).is_some_and(|last| {
                            last == Comma || last.opens() || last.continues_line()
                        })
                    };
                    if !is_blank && !goes_on() {
                        margin = margin.min(start - lexeme.range.end);
                    }
                }
                Comma => labels.push(label_after(index)),
                OpenParen if token(before) == Some(Name) => {
                    let lead = token(code_before(index - 1));
                    if matches!(lead, Some(Fn | Rule)) || self.is_abandoned(index, margin) {
                        return None;
                    }
                    labels.push(label_after(index));
                    labels.extend((lead == Some(Pipe)).then_some(None));
                    labels.reverse();
                    return Some(OpenCall {
                        callee: self.lexemes[index - 1].range.clone(),
                        labels,
                    });
                }
                OpenBrace if token(before) != Some(Text) => return None,
                Let | Var | Ring | Module | Rule | Use | Assert | While | Semicolon => return None,
                own if own.opens() => labels.clear(),
                _ => {}
            }
        }
        None
    }
}
