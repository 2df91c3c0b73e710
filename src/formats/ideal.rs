//! Reads a monomial ideal as Macaulay2, Singular, LaTeX or a PDF writes it, or as a list.
//!
//! The wrapping that each system adds is skipped; what is left must be monomials in the ring's
//! variables. Text that could be read in two ways is refused.

use super::{matrix, text};
use crate::algebra::names::{Spelling, greek};
use crate::algebra::{
    Budget, Error, Ideal, Int, Monomial, Rat, Result, Ring, brief, invalid, limits, require,
};

/// What may stand between generators and means nothing. A longer word comes before its beginning.
const WRAPPING: &[&str] = &[
    r"\left", r"\right", r"\bigl", r"\bigr", r"\Bigl", r"\Bigr", r"\big", r"\Big", r"\qquad",
    r"\quad", r"\[", r"\]", r"\(", r"\)", r"\\", "$", "&", "\"",
];
const WORDS: &[&str] = &["monomialIdeal", "ideal", "matrix"];
const OPENING: &[&str] = &[r"\langle", r"\{", "(", "[", "{", "<", "⟨", "〈"];
const CLOSING: &[&str] = &[r"\rangle", r"\}", ")", "]", "}", ">", "⟩", "〉"];
const SPACING: &[&str] = &[" ", "\t", r"\,", r"\;", r"\!", r"\ ", "~"];
const TIMES: &[&str] = &["*", r"\cdot", r"\times", r"\wedge"];

struct Reader<'a> {
    ring: Ring,
    /// Each stem, and whether it takes subscripts.
    stems: Vec<(&'a str, bool)>,
    rest: &'a str,
}

/// Without a ring, only an exponent matrix can be read.
pub fn parse(ring: Option<Ring>, source: &str, budget: &Budget) -> Result<Ideal> {
    let source = text::with_plain_signs(&text::with_plain_line_ends(source));
    let lines: Vec<&str> = source.lines().map(content).collect();
    if matrix::is_matrix(&lines) {
        return matrix::parse(ring, &lines, budget);
    }
    let ring = ring.ok_or_else(|| {
        invalid!("this is no 4ti2 exponent matrix, which starts with its two sizes")
            .hint("to read monomials, name the ring: `read_ideal(S, path)`")
    })?;
    let mut text = lines.join("\n");
    for stem in ring.names().runs().iter().map(|run| &run.stem) {
        let commands = [format!("\\textit{{{stem}}}"), format!("\\mathit{{{stem}}}")];
        for command in commands.into_iter().chain(greek(stem).map(|name| format!("\\{name}"))) {
            text = text.replace(&command, stem);
        }
    }
    require!(
        !text.trim().is_empty(),
        "there is no ideal here; the zero ideal is written `ideal(0)`"
    );
    let mut stems: Vec<_> = ring
        .names()
        .runs()
        .iter()
        .map(|run| (run.stem.as_str(), run.spelling != Spelling::Plain))
        .collect();
    stems.sort_by_key(|stem| (std::cmp::Reverse(stem.0.len()), stem.0));
    stems.dedup();
    let mut reader = Reader { ring, stems, rest: &text };
    let gens = reader.generators(budget).map_err(|error| {
        let read = &text[..(text.len() - reader.rest.len()).min(text.trim_end().len())];
        error.within(format_args!("line {}", 1 + read.matches('\n').count()))
    })?;
    Ideal::new(ring, gens, budget)
}

/// A line without its comment, its ring declaration, or the name that it assigns to.
fn content(line: &str) -> &str {
    let mut line = ["--", "//", "#", "%"]
        .iter()
        .fold(line, |line, mark| line.split(mark).next().unwrap_or(line))
        .trim();
    let declares_ring = |statement: &str| {
        let value = statement.split_once('=').map_or("", |parts| parts.1.trim_start());
        statement.starts_with("ring ")
            || ["QQ", "ZZ", "(ZZ", "GF", "frac"].iter().any(|field| value.starts_with(field))
    };
    while declares_ring(line) {
        line = line.split_once(';').map_or("", |parts| parts.1.trim_start());
    }
    match line.split_once('=') {
        _ if line.contains(": Ideal of")
            || line.contains(": MonomialIdeal of")
            || line.starts_with(r"\begin")
            || line.starts_with(r"\end") =>
        {
            ""
        }
        Some((name, value)) if !name.contains([',', '*', '^']) => value.trim_start(),
        _ => line,
    }
}

impl<'a> Reader<'a> {
    fn eat(&mut self, options: &[&str]) -> bool {
        options
            .iter()
            .find_map(|option| self.rest.strip_prefix(option))
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn skip_spaces(&mut self) {
        while self.eat(SPACING) {}
    }

    fn eat_word(&mut self) -> bool {
        let length = self.rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(self.rest.len());
        WORDS.contains(&&self.rest[..length]) && self.eat(WORDS)
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let found: String =
            self.rest.chars().take_while(|&c| c != '\n' && c != ',').take(20).collect();
        if found.is_empty() {
            invalid!("expected {wanted}, found nothing")
        } else {
            invalid!("expected {wanted}, found `{}`", found.trim_end())
        }
    }

    fn generators(&mut self, budget: &Budget) -> Result<Vec<Monomial>> {
        let (mut gens, mut depth) = (Vec::new(), 0usize);
        // What has come since the last generator, unless that was a comma.
        let (mut open, mut broke_line, mut finished) = (false, false, false);
        while !self.rest.is_empty() {
            budget.check()?;
            if self.eat(SPACING) || self.eat(WRAPPING) || self.eat_word() {
            } else if self.eat(&["\n"]) {
                broke_line = true;
            } else if self.eat(&[",", ";"]) || self.rest.trim_end() == "." && self.eat(&["."]) {
                open = false;
            } else if self.eat(OPENING) {
                depth += 1;
            } else if self.eat(CLOSING) {
                depth = depth
                    .checked_sub(1)
                    .ok_or_else(|| invalid!("a bracket closes that was never opened"))?;
                finished = depth == 0;
            } else if finished || open && !broke_line {
                let error = self.unexpected(if finished {
                    "the end of the ideal"
                } else {
                    "`,` or the end of the line"
                });
                return Err(if self.rest.starts_with(['+', '-']) {
                    error.hint("only monomial ideals can be read")
                } else {
                    error
                });
            } else {
                require!(
                    !open || depth == 0,
                    "a line ends inside brackets without `,` or `*`, so this may be one generator or two"
                );
                gens.extend(self.monomial()?);
                (open, broke_line) = (true, false);
            }
        }
        require!(depth == 0, "a bracket is never closed");
        Ok(gens)
    }

    fn digits(&mut self) -> Option<&'a str> {
        let (digits, rest) = self
            .rest
            .split_at(self.rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(self.rest.len()));
        self.rest = rest;
        Some(digits).filter(|digits| !digits.is_empty())
    }

    /// A number, bare or in brackets of any kind.
    fn number(&mut self, what: &str) -> Result<i64> {
        let bracket = ["{", "(", "["].iter().position(|open| self.eat(&[open]));
        self.skip_spaces();
        let sign = if bracket.is_some() && self.eat(&["-"]) { -1 } else { 1 };
        let number =
            self.digits().ok_or_else(|| self.unexpected(what))?.parse().unwrap_or(i64::MAX);
        if let Some(bracket) = bracket {
            self.skip_spaces();
            require!(
                self.eat(&[["}", ")", "]"][bracket]]),
                "the bracket around {what} is not closed"
            );
        }
        Ok(sign * number)
    }

    /// One generator, or nothing for 0.
    fn monomial(&mut self) -> Result<Option<Monomial>> {
        self.eat(&["-"]);
        let written = self.digits();
        limits::check_digits(written.unwrap_or_default())?;
        let coefficient: Int = written.and_then(|digits| digits.parse().ok()).unwrap_or(Int::ONE);
        // Macaulay2 writes the constants of a ring R as 0_R and 1_R.
        if written.is_some() && self.eat(&["_"]) {
            self.rest = self.rest.trim_start_matches(char::is_alphanumeric);
        }
        let (mut product, mut factors) = (Monomial::one(), 0);
        loop {
            self.skip_spaces();
            let joined = (factors > 0 || written.is_some()) && self.eat(TIMES);
            self.rest = if joined { self.rest.trim_start() } else { self.rest };
            if !(joined
                || self.rest.starts_with(char::is_alphabetic)
                || factors == 0 && written.is_none())
            {
                break;
            }
            product = product.times(&self.power()?)?;
            factors += 1;
        }
        if factors == 0 && coefficient > Int::ONE {
            let hint =
                "exponents on a line of their own cannot be read; in Macaulay2, use `toString I`";
            return Err(
                invalid!("expected a monomial, found the number {}", brief(coefficient)).hint(hint)
            );
        }
        Ok((!self.ring.field().element(&Rat::Int(coefficient))?.is_zero()).then_some(product))
    }

    fn stem(&mut self) -> Result<(&'a str, bool)> {
        let can_follow = |rest: &str| {
            !rest.starts_with(char::is_alphabetic)
                || self.stems.iter().any(|stem| rest.starts_with(stem.0))
        };
        let mut readings = self
            .stems
            .iter()
            .copied()
            .filter(|stem| self.rest.strip_prefix(stem.0).is_some_and(can_follow));
        let longest = readings
            .next()
            .ok_or_else(|| self.unexpected(&format!("a variable of {}", brief(self.ring))))?;
        let rest = &self.rest[longest.0.len()..];
        if let Some(other) = readings.next().filter(|_| rest.starts_with(char::is_alphabetic)) {
            return Err(invalid!(
                "a product could start with `{}` or with `{}`",
                longest.0,
                other.0
            )
            .hint("write `*` between the variables"));
        }
        self.rest = rest;
        Ok(longest)
    }

    fn power(&mut self) -> Result<Monomial> {
        let (stem, subscripted) = self.stem()?;
        let mut exponent = None;
        let subscript = if subscripted {
            // LaTeX may put the exponent first, and PDFs then copy it so.
            exponent = self.eat(&["^"]).then(|| self.number("an exponent")).transpose()?;
            self.eat(&["_"]);
            Some(self.number(&format!("a subscript of `{stem}`"))?)
        } else {
            None
        };
        let missing = || {
            invalid!("{} has no variable {stem}{}", brief(self.ring), subscript.unwrap_or(0))
                .hint("an exponent after a subscript needs `^`")
        };
        let variable = self.ring.names().position(stem, subscript).ok_or_else(missing)?;
        // Singular writes the square of a plain x as x2.
        let glued = !subscripted && self.rest.starts_with(|c: char| c.is_ascii_digit());
        self.skip_spaces();
        if exponent.is_none() && (glued || self.eat(&["^", "**"])) {
            exponent = Some(self.number("an exponent")?);
        }
        let exponent = u64::try_from(exponent.unwrap_or(1))
            .map_err(|_| invalid!("an exponent cannot be negative"))?;
        Ok(Monomial::power(variable, limits::check_exponent(exponent)?))
    }
}
