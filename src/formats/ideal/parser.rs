//! What the grammars share: the place in the text, the ring, and the one ideal found so far.

use super::cursor::Cursor;
use super::format::Format;
use super::variables::Variables;
use super::{Generator, Listing, Wanted};
use crate::algebra::names::Names;
use crate::algebra::{Budget, Error, Poly, Result, Ring, RingKind, brief, invalid, require};
use crate::formats::on_line;
use rustc_hash::FxHashMap;

/// How deep brackets can nest.
const MAX_DEPTH: usize = 64;

pub struct Named {
    pub value: Poly,
    pub is_used: bool,
}

pub struct Parser<'a> {
    pub wanted: Wanted,
    pub format: Format,
    /// Whether the statement goes on over line ends, up to its `;`.
    pub awaits_semicolon: bool,
    /// What a Macaulay2 program has named `kk`.
    pub named_field: Option<&'a str>,
    pub cursor: Cursor<'a>,
    pub budget: &'a Budget,
    /// The polynomials that a program has named.
    pub named: FxHashMap<&'a str, Named>,
    asked: Option<Ring>,
    declared: Option<Ring>,
    declared_on_line: usize,
    variables: Option<Variables>,
    ideal: Option<Vec<Generator>>,
    depth: usize,
}

fn no_ring(wanted: Wanted) -> Error {
    if wanted.has_sums() {
        return invalid!("the text declares no ring").hint("name it: `read_poly_ideal(S, path)`");
    }
    invalid!("the text declares no ring, and is no 4ti2 exponent matrix")
        .hint("to read monomials, name the ring: `read_ideal(S, path)`")
}

pub fn second_ideal() -> Error {
    invalid!("a second ideal starts here").hint("keep one ideal in a text")
}

impl<'a> Parser<'a> {
    pub fn new(
        wanted: Wanted,
        format: Format,
        text: &'a str,
        ring: Option<Ring>,
        budget: &'a Budget,
    ) -> Self {
        Parser {
            wanted,
            format,
            awaits_semicolon: false,
            named_field: None,
            cursor: Cursor::new(text),
            budget,
            named: FxHashMap::default(),
            asked: ring,
            declared: None,
            declared_on_line: 1,
            variables: ring.map(|ring| Variables::new(ring, ring)),
            ideal: None,
            depth: 0,
        }
    }

    /// The grammar must take the whole text. An error names the line at which it stopped.
    pub fn run(mut self, grammar: fn(&mut Parser) -> Result<()>) -> Result<Listing> {
        grammar(&mut self).and_then(|()| self.expect_end()).map_err(on_line(self.cursor.line()))?;
        let ring = self.variables()?.ring;
        self.check_declared(ring).map_err(on_line(self.declared_on_line))?;
        let none = (self.wanted == Wanted::OnePolynomial).then(Vec::new);
        let generators = self.ideal.or(none).ok_or_else(|| {
            invalid!("there is no ideal here; the zero ideal is written `ideal(0)`")
        })?;
        Ok(Listing { ring, declared: self.declared, generators })
    }

    /// Coefficients and signs mean something else in a ring of another field or kind.
    fn check_declared(&self, ring: Ring) -> Result<()> {
        let Some(declared) = self.declared.filter(|_| self.wanted.has_sums()) else {
            return Ok(());
        };
        if declared.field() == ring.field() && declared.is_exterior() == ring.is_exterior() {
            return Ok(());
        }
        let error = invalid!("the text is in {}, and not in {}", brief(declared), brief(ring));
        Err(error.hint("read it in its own ring, or take the declaration out"))
    }

    fn expect_end(&mut self) -> Result<()> {
        self.cursor.skip_white();
        if self.cursor.is_at_end() {
            Ok(())
        } else {
            Err(self.cursor.unexpected("the end of the ideal"))
        }
    }

    pub fn variables(&self) -> Result<&Variables> {
        self.variables.as_ref().ok_or_else(|| no_ring(self.wanted))
    }

    pub fn declared(&self) -> Option<Ring> {
        self.declared
    }

    /// Takes the text's own ring. One that tsi does not have is no fault if monomials of a
    /// given ring were asked for.
    pub fn declare(&mut self, declared: Result<Ring>) -> Result<()> {
        if self.has_ideal() {
            return Ok(());
        }
        self.declared = declared.as_ref().ok().copied();
        self.declared_on_line = self.cursor.line();
        let ring = match (self.asked, declared) {
            (Some(_), Err(error)) if self.wanted.has_sums() => return Err(error),
            (asked, declared) => asked.map_or(declared, Ok)?,
        };
        self.variables = Some(Variables::new(ring, self.declared.unwrap_or(ring)));
        self.named.clear();
        Ok(())
    }

    /// Gives the declared variables their real names.
    pub fn rename(&mut self, names: Names) -> Result<()> {
        let written = self.declared.filter(|ring| ring.variables() == names.len());
        let written =
            written.ok_or_else(|| invalid!("expected one name for each declared variable"))?;
        let renamed = Ring::new(written.field(), RingKind::Polynomial, names)?;
        let mut variables = Variables::new(self.asked.unwrap_or(renamed), written);
        variables.rename(renamed.names());
        self.variables = Some(variables);
        self.declared = Some(renamed);
        Ok(())
    }

    pub fn has_ideal(&self) -> bool {
        self.ideal.is_some()
    }

    /// Reads the generators of the text's one ideal.
    pub fn ideal(
        &mut self,
        read: impl FnOnce(&mut Self, &mut Vec<Generator>) -> Result<()>,
    ) -> Result<()> {
        if self.has_ideal() {
            return Err(second_ideal());
        }
        let mut generators = Vec::new();
        read(self, &mut generators)?;
        self.ideal = Some(generators);
        Ok(())
    }

    /// Reads what stands inside a bracket.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        require!(self.depth < MAX_DEPTH, "brackets are nested more than {MAX_DEPTH} deep");
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    /// Whether the end of a line, or a wide gap, could end a generator here.
    pub fn lines_separate(&self) -> bool {
        self.depth == 0
            && !self.awaits_semicolon
            && self.format != Format::Msolve
            && self.wanted != Wanted::OnePolynomial
    }

    /// A variable of the ring, and its exponent.
    pub fn power(&mut self) -> Result<(usize, u32)> {
        self.variables.as_ref().ok_or_else(|| no_ring(self.wanted))?.power(&mut self.cursor)
    }
}
