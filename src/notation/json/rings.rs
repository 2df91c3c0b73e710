//! Reads what many kinds are made of: rings, names, exponents and terms.

use super::objects::missing;
use super::{Object, Reader};
use crate::algebra::names::{Names, Run, Spelling};
use crate::algebra::{
    Field, Int, Monomial, Poly, Result, Ring, RingKind, UniPoly, brief, invalid, limits, require,
};
use std::cell::RefCell;

thread_local! {
    /// Every value names its ring, and it is mostly that of the value before.
    static LAST_RING: RefCell<Option<(String, Ring)>> = const { RefCell::new(None) };
}

impl Object<'_, '_> {
    /// A constant may have none.
    pub fn optional_ring(&mut self) -> Result<Option<Ring>> {
        self.optional("ring", |reader| {
            let text = reader.string()?;
            LAST_RING.with_borrow_mut(|last| match last {
                Some((known, ring)) if *known == text => Ok(*ring),
                _ => Ok(last.insert((text.to_string(), printed_ring(&text)?)).1),
            })
        })
    }

    pub fn ring(&mut self) -> Result<Ring> {
        self.optional_ring()?.ok_or_else(|| missing("ring"))
    }
}

impl Reader<'_> {
    /// The field of a characteristic.
    pub fn characteristic(&mut self) -> Result<Field> {
        let characteristic = self.integer()?;
        if characteristic.is_zero() { Ok(Field::Rationals) } else { Field::finite(&characteristic) }
    }

    pub fn names(&mut self) -> Result<Names> {
        Names::new(self.list(|reader| run(&reader.string()?))?)
    }

    #[inline]
    pub fn exponents(&mut self, ring: Option<Ring>) -> Result<Monomial> {
        let variables = ring.map_or(0, Ring::variables);
        let most = if ring.is_some_and(Ring::is_exterior) { 1 } else { u32::MAX };
        let start = self.position;
        if let Some(digits) = self.take_digit_array() {
            let exponents = digits.iter().step_by(2).map(|digit| u32::from(digit - b'0'));
            if exponents.len() == variables && exponents.clone().all(|own| own <= most) {
                return Ok(exponents.enumerate().filter(|&(_, own)| own > 0).collect());
            }
            // The general way names the fault.
            self.position = start;
        }
        let mut monomial = Monomial::one();
        let mut count = 0;
        self.each(|reader| -> Result<()> {
            let exponent = reader.bounded("an exponent", 0, most)?;
            if exponent > 0 && count < variables {
                monomial.push(count, exponent);
            }
            count += 1;
            Ok(())
        })?;
        require!(
            count == variables,
            "expected {variables} exponents, one for each variable of the ring, found {count}"
        );
        Ok(monomial)
    }

    /// The sum of the terms, in whatever order they come.
    pub fn terms(&mut self, ring: Option<Ring>) -> Result<Poly> {
        let field = ring.map_or(Field::Rationals, Ring::field);
        let mut terms = self.list(|reader| -> Result<_> {
            let (coefficient, monomial) =
                reader.pair(|own| field.element(&own.rational()?), |own| own.exponents(ring))?;
            Ok((monomial, coefficient))
        })?;
        limits::check_terms(terms.len() as u64, "terms")?;
        terms.shrink_to_fit();
        Ok(Poly::from_terms(ring, terms))
    }

    pub fn terms_in_t(&mut self) -> Result<UniPoly> {
        let degree = |reader: &mut Self| reader.bounded("a degree", 0, 1u64 << 62);
        let terms = self.list(|reader| reader.pair(Reader::rational, degree))?;
        Ok(terms.into_iter().map(|(coefficient, degree)| (degree, coefficient)).collect())
    }
}

/// A ring as it prints, such as `QQ[x, y[0..3]]` or `GF(2)<e1..e4>`.
fn printed_ring(text: &str) -> Result<Ring> {
    let no_ring = || invalid!("expected a ring such as QQ[x, y], found {:?}", brief(text));
    let (field, rest) = text.split_at(text.find(['[', '<']).ok_or_else(no_ring)?);
    let field = match between(field, "GF(", ")") {
        Some(size) => Field::finite(&Int::Small(size.parse().map_err(|_| no_ring())?))?,
        None if field == "QQ" => Field::Rationals,
        None => return Err(no_ring()),
    };
    let (kind, names) = match between(rest, "[", "]") {
        Some(names) => (RingKind::Polynomial, names),
        None => (RingKind::Exterior, between(rest, "<", ">").ok_or_else(no_ring)?),
    };
    let runs = names.split(',').map(|item| run(item.trim())).take(limits::VARIABLES + 1);
    Ring::new(field, kind, Names::new(runs.collect::<Result<_>>()?)?)
}

fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// One name, or a run such as `x1..x9` or `x[-1..1]`.
fn run(text: &str) -> Result<Run> {
    let parse = || {
        if let Some((stem, range)) = text.strip_suffix(']').and_then(|rest| rest.split_once('[')) {
            let (first, last) = range.split_once("..").unwrap_or((range, range));
            let (first, last) = (first.parse().ok()?, last.parse().ok()?);
            return Some(Run { stem: stem.into(), spelling: Spelling::Bracket, first, last });
        }
        let Some((first, last)) = text.split_once("..") else { return Some(single(text)) };
        let (first, last) = (single(first), single(last));
        let is_run = first.spelling != Spelling::Plain
            && (&first.stem, first.spelling) == (&last.stem, last.spelling);
        is_run.then_some(Run { last: last.last, ..first })
    };
    let sound = parse().filter(|run| is_name(&run.stem) && run.first <= run.last);
    sound.ok_or_else(|| invalid!("{:?} does not name variables", brief(text)))
}

/// Digits at the end are a subscript, as in a program, unless they start with a needless 0.
fn single(name: &str) -> Run {
    let head = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &name[head.len()..];
    let (stem, spelling) =
        head.strip_suffix('_').map_or((head, Spelling::Glued), |stem| (stem, Spelling::Underscore));
    match digits.parse() {
        Ok(first) if !stem.is_empty() && (digits == "0" || !digits.starts_with('0')) => {
            Run { stem: stem.into(), spelling, first, last: first }
        }
        _ => Run { stem: name.into(), spelling: Spelling::Plain, first: 0, last: 0 },
    }
}

/// Names are written into programs for other systems, so none may hold a sign or a space.
pub fn is_name(text: &str) -> bool {
    let is_allowed = |c: char| match c {
        '_' => true,
        _ if c.is_ascii() => c.is_ascii_alphanumeric(),
        _ => !c.is_whitespace() && !c.is_control(),
    };
    text.starts_with(|c: char| c == '_' || c.is_alphabetic()) && text.chars().all(is_allowed)
}
