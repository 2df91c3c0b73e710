//! The names that can stand at the cursor.

use super::Analysis;
use super::descriptions::{Description, NameKind, kind_of, markdown};
use crate::check::{Symbol, SymbolKind};
use crate::stdlib;
use crate::syntax::tokens::{KEYWORDS, Token};
use std::collections::BTreeSet;
use std::ops::Range;

/// Text that can stand at the cursor.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Completion {
    /// The bytes that it replaces, which end at the cursor.
    pub range: Range<usize>,
    /// What replaces them.
    pub text: String,
    /// What it means; for an overloaded name, the first of its meanings.
    pub description: Description,
}

type Offer = (String, Description);

fn plain(text: String, kind: NameKind, declaration: &str) -> Offer {
    (text, Description { kind, declaration: declaration.into(), documentation: String::new() })
}

/// Whether the name has the typed letters in their order, in either case.
fn fits(typed: &str, name: &str) -> bool {
    let mut letters = name.chars().flat_map(char::to_lowercase);
    typed.chars().flat_map(char::to_lowercase).all(|wanted| letters.any(|own| own == wanted))
}

impl Analysis {
    /// What fits the word that ends at a position: the program's names from the innermost scope
    /// out, parameter names, types, the prelude's names, and keywords. After `use`, modules; after
    /// a dot, fields.
    pub fn completions(&self, offset: usize) -> Vec<Completion> {
        let offset = self.clamp(offset);
        let mut before = self.lexemes_before(offset);
        let mut start = offset;
        if let Some((last, earlier)) = before.split_last() {
            let is_word =
                matches!(last.token, Token::Name | Token::Integer) || last.token.is_keyword();
            let opens_string =
                || self.lexemes.get(before.len()).is_some_and(|next| next.token == Token::Text);
            match last.token {
                Token::Comment | Token::Text => return Vec::new(),
                Token::RawString if offset < last.range.end => return Vec::new(),
                _ if opens_string() => return Vec::new(),
                _ if is_word && offset <= last.range.end => {
                    (start, before) = (last.range.start, earlier)
                }
                _ => {}
            }
        }
        let path =
            before.iter().rev().take_while(|own| matches!(own.token, Token::Name | Token::Dot));
        let (lead, path) = before.split_at(before.len() - path.count());
        let offers = if lead.last().is_some_and(|own| own.token == Token::Use) {
            start = path.first().map_or(start, |first| first.range.start);
            stdlib::modules().map(|(name, _)| plain(name, NameKind::Module, "")).collect()
        } else {
            match before.last() {
                Some(dot) if dot.token == Token::Dot => {
                    self.offer(self.survey.fields_after(dot.range.start as u32), "")
                }
                _ if self.text[start..offset].starts_with(|c: char| c.is_ascii_digit()) => {
                    Vec::new()
                }
                _ => self.names(start..offset),
            }
        };
        let mut seen = BTreeSet::new();
        let typed = &self.text[start..offset];
        let offers =
            offers.into_iter().filter(|(text, _)| fits(typed, text) && seen.insert(text.clone()));
        offers
            .map(|(text, description)| Completion { range: start..offset, text, description })
            .collect()
    }

    fn offer(&self, symbols: Vec<Symbol>, typed: &str) -> Vec<Offer> {
        let fitting = symbols.iter().filter(|symbol| fits(typed, &symbol.name));
        fitting.map(|symbol| (symbol.name.to_string(), self.describe(symbol))).collect()
    }

    fn names(&self, word: Range<usize>) -> Vec<Offer> {
        let typed = &self.text[word.clone()];
        let symbols = self.survey.symbols_at(word.start as u32).into_iter();
        let (types, values) = symbols.partition(|own| matches!(own.kind, SymbolKind::Type(_)));
        let mut offers = self.offer(values, typed);
        offers.extend(self.labels(word.start));
        offers.extend(self.offer(types, typed));
        let public =
            stdlib::PRELUDE.iter().filter(|entry| entry.is_public() && fits(typed, entry.name));
        offers.extend(public.map(|entry| {
            // Parsing every declaration for its heading would take longer than all the rest.
            let line = entry.text.lines().next().unwrap_or_default();
            let heading = line.trim_start_matches("native ").trim_start_matches("# built in: ");
            let heading = heading.rsplit_once(" -> ").map_or(
                heading.split(" = ").next().unwrap_or(heading),
                |(left, right)| {
                    let result = right.split(['=', '{']).next().unwrap_or(right).trim_end();
                    &heading[..left.len() + " -> ".len() + result.len()]
                },
            );
            let (text, description) = plain(entry.name.into(), kind_of(entry), heading);
            (text, Description { documentation: markdown(entry.doc), ..description })
        }));
        offers.extend(["Some", "None"].map(|name| plain(name.into(), NameKind::Constructor, "")));
        let keywords = KEYWORDS.iter().chain(&["type"]).filter(|word| **word != "native");
        offers.extend(keywords.map(|word| plain(word.to_string(), NameKind::Keyword, "")));
        offers
    }

    /// The parameters that have not been named yet, where an argument starts.
    fn labels(&self, start: usize) -> Vec<Offer> {
        let mut code = self.lexemes_before(start).iter().rev().map(|lexeme| lexeme.token);
        let last = code.find(|token| !matches!(token, Token::Newline | Token::Comment));
        let starts_argument = matches!(last, Some(Token::Comma | Token::OpenParen));
        let Some(call) = starts_argument.then(|| self.open_call(start)).flatten() else {
            return Vec::new();
        };
        let mut offers = Vec::new();
        for signature in self.signatures(&call) {
            let parameters = signature.names().zip(&signature.parameters);
            for (name, range) in parameters.skip(signature.active_parameter.unwrap_or(usize::MAX)) {
                if let Some(name) = name.filter(|_| !call.labels.contains(&name)) {
                    offers.push(plain(
                        format!("{name}: "),
                        NameKind::Parameter,
                        &signature.label[range.clone()],
                    ));
                }
            }
        }
        offers
    }
}
