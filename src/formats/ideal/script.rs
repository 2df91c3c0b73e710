//! The grammar of a text of statements: a plain list, LaTeX, Macaulay2, Singular or CoCoA.
//!
//! A statement ends at `;` or at the end of its line. It declares the ring, lists generators with
//! or without a name, or is one of the few that cannot change an ideal. The text holds one ideal:
//! either one list, or else all its loose generators.

use super::cursor::Cursor;
use super::declaration::{self, starts_with_field};
use super::format::Format;
use super::list::{IDEAL_WORDS, skip_padding, starts_group};
use super::parser::{Named, Parser, second_ideal};
use super::{Generator, Wanted};
use crate::algebra::{Result, Ring, RingKind, invalid, require};
use crate::formats::columns::ColumnNames;
use rustc_hash::FxHashSet;

const IDLE_IN_SINGULAR: &[&str] =
    &["LIB", "option", "int", "bigint", "intvec", "string", "number", "setring", "quit", "exit"];
const IDLE_IN_MACAULAY2: &[&str] = &["needsPackage", "loadPackage", "use", "exit"];
/// How far into a statement its `=` is looked for.
const MAX_LABEL: usize = 200;

/// Generators that stand outside any one list.
#[derive(Default)]
struct Loose<'a> {
    /// Those without a name, or with one such as `_[1]`.
    listed: Vec<Generator>,
    /// Those such as `f = x^2`, which make the ideal only if nothing else does.
    named: Vec<Generator>,
    /// The name that those such as `_[1]` share.
    entry_name: Option<&'a str>,
    entry_indices: FxHashSet<u64>,
    /// Whether a list with a name but no brackets has begun.
    has_title: bool,
    /// Whether a comma has stood in a row of `listed`, or at its end.
    has_commas: bool,
    /// Whether the last row ended with no separator.
    is_row_open: bool,
    /// The first line that only a line end parts from the row before.
    bare_line: Option<usize>,
}

pub fn parse(parser: &mut Parser) -> Result<()> {
    let mut loose = Loose::default();
    parser.refuse_header()?;
    loop {
        parser.budget.check()?;
        parser.cursor.take_while(|c| c.is_whitespace() || ",;\"".contains(c));
        if parser.cursor.is_at_end() {
            break;
        }
        parser.statement(&mut loose)?;
        parser.end_statement()?;
    }
    loose.finish(parser)
}

impl Loose<'_> {
    /// Entries such as `_[1]` count from 0 or 1, and leave none out.
    fn check_indices(&self) -> Result<()> {
        let Some(name) = self.entry_name else { return Ok(()) };
        let first = u64::from(!self.entry_indices.contains(&0));
        let mut expected = first..first + self.entry_indices.len() as u64;
        match expected.find(|index| !self.entry_indices.contains(index)) {
            Some(index) => Err(invalid!("`{name}[{index}]` is missing")),
            None => Ok(()),
        }
    }

    /// Makes the ideal of these generators, unless the text has one already.
    fn finish(self, parser: &mut Parser) -> Result<()> {
        if parser.wanted.has_sums() {
            self.check_indices()?;
        }
        let is_program = parser.format.is_program();
        let has_names = self.has_title || !self.named.is_empty();
        let mut generators = self.listed;
        if parser.has_ideal() || self.has_title {
            // A program may name what it likes, but a person lists only what matters.
            let unused = parser.named.iter().filter(|(_, named)| !named.is_used && !is_program);
            if let Some(name) = unused.map(|(name, _)| name).min() {
                return Err(invalid!(
                    "`{name}` stands outside the ideal, and could be a generator"
                ));
            }
        } else {
            require!(
                !is_program || generators.is_empty() || self.named.is_empty(),
                "it is unclear whether the named polynomials are generators"
            );
            generators.extend(self.named);
            generators.sort_by_key(|generator| generator.line);
        }
        if has_names
            && generators.len() > 1
            && let Some(number) = generators.iter().find(|own| own.value.degree() == Some(0))
        {
            return Err(invalid!(
                "the number on line {} could be a setting or a generator",
                number.line
            ));
        }
        if generators.is_empty() {
            return Ok(());
        }
        parser.ideal(|_, ideal| {
            *ideal = generators;
            Ok(())
        })
    }
}

/// The text before the statement's `=`, and the place after it.
fn label(mut cursor: Cursor<'_>) -> Option<(&str, Cursor<'_>)> {
    let mut start = cursor.rest().bytes().take(MAX_LABEL);
    let length = start.position(|byte| b"=\n;,*^+".contains(&byte))?;
    let label = cursor.take(length).trim_end_matches(':').trim();
    cursor.eat("=").then(|| (label, cursor.after_white()))
}

/// Whether the line is such as `(x*y)`, which after other generators is one more.
fn is_one_in_brackets(cursor: Cursor) -> bool {
    let line = cursor.rest_of_line().trim_end_matches([' ', ',']);
    line.starts_with('(') && line.ends_with(')') && !line.contains(',')
}

/// The name and index of `I[3]`.
fn entry(label: &str) -> Option<(&str, u64)> {
    let (name, index) = label.strip_suffix(']')?.split_once('[')?;
    Some((name, index.parse().ok()?))
}

/// Whether the label is such as `M1`, `G(2)` or `generator 3`. `I1` and `J2` are ideals.
fn is_numbered(label: &str) -> bool {
    label.trim_end_matches([')', '}']).ends_with(|c: char| c.is_ascii_digit())
        && !["I", "J", "ideal ", "def ", "let "].iter().any(|start| label.starts_with(start))
}

/// The place after Macaulay2's `i3 :` or `o3 :`.
fn after_prompt<'a>(mut cursor: Cursor<'a>, letter: &str) -> Option<Cursor<'a>> {
    let is_prompt = cursor.eat(letter) && !cursor.digits().is_empty() && cursor.eat(" : ");
    is_prompt.then_some(cursor)
}

impl<'a> Parser<'a> {
    /// All the variables, and then a list punctuated otherwise: msolve's format with a line lost.
    fn refuse_header(&mut self) -> Result<()> {
        self.cursor.skip_white();
        let line = self.cursor.rest_of_line();
        let Ok(ring) = self.variables().map(|variables| variables.ring) else { return Ok(()) };
        let cells: Vec<&str> = line.split([',', ';']).map(str::trim).collect();
        let next_line = self.cursor.rest().lines().skip(1).find(|line| !line.trim().is_empty());
        let is_header = cells.len() == ring.variables()
            && cells.len() > 1
            && next_line.is_some_and(|line| line.trim_end().ends_with(','))
            && !line.contains(['(', '[', '{', '*'])
            && ColumnNames::of(ring).columns(ring, &cells).is_some();
        if is_header {
            return Err(invalid!("this line may name the variables or list generators")
                .hint("msolve's format has the characteristic next; a list takes brackets"));
        }
        Ok(())
    }

    fn end_statement(&mut self) -> Result<()> {
        let gap = self.cursor.take_while(|c| " \t\",;".contains(c));
        let mut ahead = self.cursor;
        if ahead.eat(".") {
            skip_padding(&mut ahead);
            if ahead.is_at_end() {
                self.cursor = ahead;
            }
        }
        if gap.contains(';') || self.cursor.is_at_end() || self.cursor.rest().starts_with('\n') {
            Ok(())
        } else if self.has_ideal() {
            Err(self.cursor.unexpected("the end of the ideal"))
        } else {
            Err(self.cursor.unexpected("`,` or the end of the line"))
        }
    }

    /// The rest of a statement, which goes over a line's end only where it is plainly unfinished.
    fn rest_of_statement(&mut self) -> Result<&'a str> {
        let text = self.cursor.rest();
        let mut depth = 0usize;
        let mut is_quoted = false;
        let mut last = ',';
        for (index, c) in text.char_indices() {
            match c {
                '"' => is_quoted = !is_quoted,
                _ if is_quoted => {}
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                ';' if depth == 0 => return Ok(self.cursor.take(index)),
                '\n' if depth == 0 && !",=".contains(last) => return Ok(self.cursor.take(index)),
                _ => {}
            }
            if !c.is_whitespace() {
                last = c;
            }
        }
        require!(depth == 0 && !is_quoted, "a bracket or a quote is never closed");
        Ok(self.cursor.take(text.len()))
    }

    fn statement(&mut self, loose: &mut Loose<'a>) -> Result<()> {
        self.cursor = after_prompt(self.cursor, "i").unwrap_or(self.cursor);
        let is_done = match self.format {
            Format::Singular => self.singular_statement()?,
            Format::Cocoa => self.cocoa_statement()?,
            Format::Macaulay2 => self.idle_statement(IDLE_IN_MACAULAY2)?,
            _ => false,
        };
        if is_done || self.type_line() || self.ring_statement()? {
            return Ok(());
        }
        match label(self.cursor) {
            Some((label, value)) => {
                self.check_label(label, value)?;
                self.cursor = value;
                let is_typed = ["ideal ", "poly ", "def "].iter().any(|own| label.starts_with(own));
                self.awaits_semicolon =
                    is_typed && self.format == Format::Singular && self.wanted.has_sums();
                self.named_statement(label, loose)?;
                // A whole program that lacks it may have been cut short.
                let is_due =
                    std::mem::take(&mut self.awaits_semicolon) && self.declared().is_some();
                if is_due && !self.cursor.after_white().rest().starts_with(';') {
                    return Err(self.cursor.after_white().unexpected("`,` or `;`"));
                }
                Ok(())
            }
            None if !loose.listed.is_empty() && is_one_in_brackets(self.cursor) => {
                self.loose_row(loose)
            }
            None if starts_group(self.cursor) => self.whole_ideal(loose, Parser::item),
            None => self.loose_row(loose),
        }
    }

    fn idle_statement(&mut self, words: &[&str]) -> Result<bool> {
        if !self.cursor.eat_word(words) {
            return Ok(false);
        }
        if !self.cursor.rest().starts_with('\n') {
            let rest = self.rest_of_statement()?;
            require!(!rest.contains("ideal "), "expected `;` before the ideal");
            let name = rest.split('=').next().unwrap_or_default().trim();
            let is_variable = self.variables().is_ok_and(|variables| variables.spell(name));
            require!(
                !(self.wanted.has_sums() && rest.contains('=') && is_variable),
                "`{name}` is declared again, so it may no longer be a variable"
            );
        }
        Ok(true)
    }

    /// Macaulay2's `o3 : Ideal of R`.
    fn type_line(&mut self) -> bool {
        let mut ahead = self.cursor;
        if ahead.word().is_empty() || !ahead.eat(" : ") {
            return false;
        }
        if ahead.eat("Ideal of ") || ahead.eat("MonomialIdeal of ") {
            ahead.take_while(|c| c != '\n');
        } else if !ahead.eat("PolynomialRing") {
            return false;
        }
        self.cursor = ahead;
        true
    }

    fn ring_statement(&mut self) -> Result<bool> {
        let Some((label, value)) = label(self.cursor) else { return Ok(false) };
        let has_field = starts_with_field(value.rest());
        if !has_field && !label.starts_with("ring ") {
            return Ok(false);
        }
        self.cursor = value;
        let text = self.rest_of_statement()?;
        declaration::check_nothing_follows(text)?;
        if !has_field {
            require!(
                !(self.wanted.has_sums() && declaration::has_local_order(text)),
                "the order is local, so the ideal is not one of a polynomial ring"
            );
            self.declare(declaration::singular_ring(text))?;
        } else if text.contains(['[', '<']) {
            let spelled = match self.named_field.zip(text.strip_prefix("kk")) {
                Some((field, variables)) if self.wanted.has_sums() => format!("{field}{variables}"),
                _ => text.to_string(),
            };
            self.declare(declaration::bracketed_ring(&spelled))?;
        } else if label == "kk" {
            self.named_field = Some(text.trim());
        }
        Ok(true)
    }

    fn singular_statement(&mut self) -> Result<bool> {
        // `ring r;` declares the default ring.
        let mut ahead = self.cursor;
        if ahead.eat("ring ") && !ahead.word().is_empty() && ahead.rest().starts_with(';') {
            self.cursor = ahead;
            self.declare(declaration::singular_ring("32003, (x, y, z), dp"))?;
            return Ok(true);
        }
        if self.cursor.next_word() != "qring" && !self.cursor.rest().starts_with("def Skew") {
            return self.idle_statement(IDLE_IN_SINGULAR);
        }
        // The one quotient that is understood is the exterior algebra, as `to_singular` writes it.
        let quotient = || invalid!("the ring is a quotient, so it is unclear which ideal is meant");
        let ring = self.declared().ok_or_else(quotient)?;
        let squares: Vec<_> = (1..=ring.variables()).map(|k| format!("var({k})^2")).collect();
        let anticommutes = self.cursor.eat("def Skew = nc_algebra(-1, 0);\nsetring Skew;\n");
        let squares_vanish =
            self.cursor.eat(&format!("qring R = twostd(ideal({}))", squares.join(", ")));
        if !(squares_vanish && (anticommutes || ring.variables() == 1)) {
            return Err(quotient());
        }
        self.declare(Ring::new(ring.field(), RingKind::Exterior, ring.names().clone()))?;
        Ok(true)
    }

    fn cocoa_statement(&mut self) -> Result<bool> {
        let label = label(self.cursor);
        // Frobby numbers the variables, and then lists their names.
        if let Some(("Names", value)) = label {
            self.cursor = value;
            let list = self.rest_of_statement()?.replace(['[', ']', '"'], "");
            self.rename(declaration::names(list.split(','))?)?;
            return Ok(true);
        }
        let defines = label.is_some_and(|(name, _)| {
            self.cursor.rest()[name.len()..].trim_start().starts_with("::=")
        });
        if !(self.cursor.eat_word(&["Use", "use"]) || defines) {
            return Ok(false);
        }
        let statement = self.rest_of_statement()?;
        let text = statement.split_once("::=").map_or(statement, |(_, text)| text).trim();
        declaration::check_nothing_follows(text)?;
        if text.contains('[') {
            self.declare(declaration::bracketed_ring(text))?;
        }
        Ok(true)
    }

    /// A name is no polynomial: `x y = z^2` is an equation.
    fn check_label(&self, label: &str, value: Cursor) -> Result<()> {
        let variables = self.variables()?;
        let is_polynomial = |word: &str| {
            let word = word.trim_start_matches(|c: char| c.is_ascii_digit() || "(-/".contains(c));
            word.is_empty() || variables.spell(word) || variables.spell(word.trim_end_matches(')'))
        };
        let mut words = label.split_whitespace();
        let first = words.next().unwrap_or("");
        let is_typed = ["ideal", "def", "let"].contains(&first);
        let is_list = starts_group(value)
            && value.rest().split([')', ';', '=']).next().is_some_and(|start| start.contains(','));
        let names_ideal = is_list || IDEAL_WORDS.contains(&value.next_word()) && first == label;
        let is_equation = is_polynomial(first)
            || words
                .next_back()
                .is_some_and(|last| is_polynomial(last) && last.parse::<u32>().is_err())
            || label.contains('-') && !starts_group(value);
        if is_equation && !is_typed && !names_ideal {
            return Err(invalid!("this is an equation, and not a {}", self.wanted.noun())
                .hint("list the generators, and give the ideal a name that is no variable"));
        }
        Ok(())
    }

    fn named_statement(&mut self, label: &'a str, loose: &mut Loose<'a>) -> Result<()> {
        skip_padding(&mut self.cursor);
        let (kind, name) = label.rsplit_once(' ').unwrap_or(("", label));
        if let Some((name, index)) = entry(label) {
            let is_same_name = *loose.entry_name.get_or_insert(name) == name;
            if !is_same_name || !loose.entry_indices.insert(index) || self.has_ideal() {
                return Err(second_ideal());
            }
            loose.listed.push(self.generator()?);
        } else if kind.trim() == "poly" || self.names_polynomial(label) {
            let name = if is_numbered(label) && kind.trim() != "poly" { label } else { name };
            let generator = self.generator()?;
            let named = Named { value: generator.value.clone(), is_used: false };
            let is_new = self.named.insert(name, named).is_none();
            require!(is_new, "`{name}` is defined twice");
            loose.named.push(generator);
        } else if self.format == Format::Singular && self.cursor.rest().contains(';') {
            self.whole_ideal(loose, Parser::items)?;
        } else if starts_group(self.cursor) {
            self.whole_ideal(loose, Parser::item)?;
        } else {
            if loose.has_title || !loose.listed.is_empty() {
                return Err(second_ideal());
            }
            loose.has_title = true;
            self.loose_row(loose)?;
        }
        Ok(())
    }

    /// Whether one polynomial follows a name such as `f` or `M_2`.
    fn names_polynomial(&self, label: &str) -> bool {
        let value = self.cursor.rest().split([';', '\n']).next().unwrap_or("");
        let is_lowercase_word = label.starts_with(char::is_lowercase) && !label.contains(' ');
        (is_lowercase_word || is_numbered(label))
            && !starts_group(self.cursor)
            && !IDEAL_WORDS.contains(&self.cursor.next_word())
            && !value.trim_end_matches([',', ' ', '\t']).contains(',')
    }

    fn whole_ideal(
        &mut self,
        loose: &Loose,
        read: fn(&mut Self, &mut Vec<Generator>) -> Result<()>,
    ) -> Result<()> {
        if !loose.listed.is_empty() {
            return Err(second_ideal());
        }
        self.ideal(read)
    }

    fn loose_row(&mut self, loose: &mut Loose) -> Result<()> {
        if self.has_ideal() {
            return Err(self.cursor.unexpected("the end of the ideal"));
        }
        let mut ahead = self.cursor;
        let numbers = ahead.take_while(|c| c.is_ascii_digit() || " \t,;".contains(c));
        let is_whole_line = ahead.is_at_end() || ahead.rest().starts_with('\n');
        if is_whole_line
            && self.wanted != Wanted::OnePolynomial
            && !["0", "1", ""].contains(&numbers.trim_end_matches([' ', '\t', ',', ';']))
        {
            return Err(self.cursor.unexpected(&format!("a {}", self.wanted.noun())).hint(
                "a matrix starts with its two sizes; \
                 for Macaulay2's raised exponents, use `toString I`",
            ));
        }
        if loose.is_row_open {
            loose.bare_line.get_or_insert(self.cursor.line());
        }
        let before = loose.listed.len();
        self.row(&mut loose.listed)?;
        let mut ahead = self.cursor;
        let end = ahead.take_while(|c| c.is_whitespace() || "\",;".contains(c));
        loose.is_row_open = !end.contains([',', ';']);
        loose.has_commas |= end.contains(',') || loose.listed.len() > before + 1;
        match loose.bare_line {
            Some(line) if loose.has_commas && self.wanted.has_sums() => Err(invalid!(
                "commas part the generators, so line {line} may go on with the one before it"
            )
            .hint("end the line before it with `,`, a sign or `*`")),
            _ => Ok(()),
        }
    }
}
