//! Tokens, for layout, highlighting and hints. The grammar itself reads characters.

use logos::Logos;
use std::ops::Range;

macro_rules! tokens {
    (
        keywords { $($keyword:ident $word:literal)* }
        symbols { $($symbol:ident $text:literal $($pasted:literal)*,)* }
    ) => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
        #[logos(skip r"[ \t\p{Zs}\u{feff}\u{200b}]+")]
        pub enum Token {
            $(#[token($word)] $keyword,)*
            $(#[token($text)] $(#[token($pasted)])* $symbol,)*
            #[regex(r"[\p{XID_Start}_][\p{XID_Continue}--·]*")]
            Name,
            #[regex("[0-9]+")]
            Integer,
            #[regex(r"[0-9]+\.[0-9]+")]
            Decimal,
            #[token("\n")]
            Newline,
            #[regex(r"#[^\n]*", allow_greedy = true)]
            Comment,
            #[regex(r#"r"[^"]*""#)]
            RawString,
            #[token("\"")]
            Quote,
            /// The text between the quotes and braces of a string.
            Text,
            Unknown,
        }

        pub const KEYWORDS: &[&str] = &[$($word),*];

        #[cfg(test)]
        const SYMBOLS: &[&str] = &[$($text),*];

        impl Token {
            pub fn is_keyword(self) -> bool {
                matches!(self, $(Token::$keyword)|*)
            }

            /// The ASCII spelling of a symbol, which may have been pasted as another character.
            pub fn symbol(self) -> Option<&'static str> {
                match self { $(Token::$symbol => Some($text),)* _ => None }
            }
        }
    };
}

tokens! {
    keywords {
        And "and" Assert "assert" Break "break" Continue "continue" Else "else" Explain "explain"
        False "false" Fn "fn" For "for" If "if" In "in" Let "let" Match "match" Module "module"
        Native "native" Not "not" Or "or" Return "return" Ring "ring" Rule "rule" True "true"
        Use "use" Var "var" While "while"
    }
    symbols {
        Plus "+", Minus "-" "−" "–", Star "*" "·" "⋅" "×" "∗", Slash "/", Slashes "//", Percent "%",
        Caret "^", Equal "==", NotEqual "!=" "≠", Less "<", AtMost "<=" "≤", Greater ">",
        AtLeast ">=" "≥", Pipe "|>", Bar "|", Through "..", Below "..<", Assign "=", PlusAssign "+=",
        MinusAssign "-=" "−=", StarAssign "*=" "·=", Arrow "->" "→" "−>",
        FatArrow "=>", Dot ".", Comma ",",
        Colon ":", Semicolon ";", OpenParen "(", CloseParen ")", OpenBracket "[",
        CloseBracket "]", OpenBrace "{", CloseBrace "}",
    }
}

impl Token {
    pub fn is_binary_operator(self) -> bool {
        use Token::*;
        matches!(
            self,
            Plus | Minus
                | Star
                | Slash
                | Slashes
                | Percent
                | Caret
                | Equal
                | NotEqual
                | Less
                | AtMost
                | Greater
                | AtLeast
                | Pipe
                | Through
                | Below
                | And
                | Or
                | In
        )
    }

    /// Whether a statement cannot end with this token.
    pub fn continues_line(self) -> bool {
        use Token::*;
        self.is_binary_operator()
            || matches!(
                self,
                Assign | PlusAssign | MinusAssign | StarAssign | Arrow | FatArrow | Bar
            )
    }

    pub fn opens(self) -> bool {
        matches!(self, Token::OpenParen | Token::OpenBracket | Token::OpenBrace)
    }

    pub fn closes(self) -> bool {
        matches!(self, Token::CloseParen | Token::CloseBracket | Token::CloseBrace)
    }
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub range: Range<usize>,
}

/// Splits any text into tokens. The code inside a string's braces gets tokens of its own.
pub fn tokenize(source: &str) -> Vec<Lexeme> {
    split(source, false)
}

/// Like `tokenize`, but an interpolation that is left open does not take a later line's `}`.
pub fn tokenize_tolerantly(source: &str) -> Vec<Lexeme> {
    split(source, true)
}

fn split(source: &str, is_tolerant: bool) -> Vec<Lexeme> {
    let mut lexer = Token::lexer(source);
    let mut lexemes = Vec::new();
    // For each open brace, whether closing it goes back into a string.
    let mut braces = Vec::new();
    // How many of them were opened on earlier lines.
    let mut older = 0;
    while let Some(token) = lexer.next() {
        let token = token.unwrap_or(Token::Unknown);
        lexemes.push(Lexeme { token, range: lexer.span() });
        if token == Token::OpenBrace {
            braces.push(false);
        }
        if token == Token::Newline {
            older = braces.len();
        }
        if is_tolerant && token == Token::CloseBrace && braces.len() <= older {
            let ends_string =
                || lexer.remainder().chars().find(|c| matches!(c, '"' | '\n')) == Some('"');
            while braces.last() == Some(&true) && !ends_string() {
                braces.pop();
            }
            older = braces.len().saturating_sub(1);
        }
        if token == Token::Quote || token == Token::CloseBrace && braces.pop() == Some(true) {
            let start = lexer.span().end;
            let length = text_length(lexer.remainder());
            lexemes.push(Lexeme { token: Token::Text, range: start..start + length });
            let end = match lexer.remainder().as_bytes().get(length) {
                Some(b'"') => Some(Token::Quote),
                Some(b'{') => Some(Token::OpenBrace),
                _ => None,
            };
            if end == Some(Token::OpenBrace) {
                braces.push(true);
            }
            if let Some(token) = end {
                lexemes.push(Lexeme { token, range: start + length..start + length + 1 });
            }
            lexer.bump(length + usize::from(end.is_some()));
        }
    }
    lexemes
}

/// The length of string text, up to the next quote, interpolation or newline.
fn text_length(rest: &str) -> usize {
    let mut characters = rest.char_indices().peekable();
    while let Some((position, c)) = characters.next() {
        match c {
            '\\' => drop(characters.next_if(|&(_, next)| next != '\n')),
            '{' if characters.next_if(|&(_, next)| next == '{').is_some() => {}
            '"' | '{' | '\n' => return position,
            _ => {}
        }
    }
    rest.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn the_tokens_and_the_grammar_have_the_same_keywords_and_operators() {
        let grammar = include_str!("../../grammar/tsi.pest");
        let rules: String = grammar.lines().filter(|line| !line.starts_with("//")).collect();
        let unescaped = rules.replace(r#""\\""#, "").replace(r#"\""#, "");
        let literals: BTreeSet<&str> = unescaped.split('"').skip(1).step_by(2).collect();
        let no_tokens = ["", " ", r"\t", r"\n", "#", "_", "{{", "}}", "r", "degrees", "type"];
        let in_grammar: BTreeSet<&str> = literals
            .into_iter()
            .filter(|text| !no_tokens.contains(text) && !text.starts_with(char::is_uppercase))
            .collect();
        assert_eq!(in_grammar, KEYWORDS.iter().chain(SYMBOLS).copied().collect());

        let reserved =
            &rules[rules.find("keyword = ").unwrap()..rules.find("kw_assert   =").unwrap()];
        assert_eq!(reserved.split('"').skip(1).step_by(2).collect::<Vec<_>>(), KEYWORDS);
    }

    #[test]
    fn the_editor_highlights_exactly_the_keywords() {
        let grammar = include_str!("../../editors/vscode/syntaxes/tsi.tmLanguage.json");
        let lists = grammar.split(r"\\b(").skip(1).filter_map(|rest| rest.split_once(r")\\b"));
        let mut words: Vec<&str> = lists.flat_map(|(list, _)| list.split('|')).collect();
        words.sort_unstable();
        assert_eq!(words, KEYWORDS);
    }
}
