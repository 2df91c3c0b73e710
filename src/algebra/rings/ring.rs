//! Polynomial rings and exterior algebras.
//!
//! Each distinct ring is stored once, for good. A `Ring` is then a plain pointer, which threads
//! copy and compare without sharing a reference count.

use crate::algebra::names::Names;
use crate::algebra::{Field, Result, brief, invalid, require};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;
use std::fmt;
use std::sync::{LazyLock, Mutex, PoisonError};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum RingKind {
    Polynomial,
    Exterior,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Description {
    field: Field,
    kind: RingKind,
    names: Names,
}

#[derive(Debug)]
struct Stored {
    description: Description,
    /// The equal ring with the standard spelling of subscripts, if this is another.
    standard: Option<&'static Stored>,
}

#[derive(Clone, Copy, Debug)]
pub struct Ring(&'static Stored);

static RINGS: LazyLock<Mutex<FxHashMap<&'static Description, &'static Stored>>> =
    LazyLock::new(Mutex::default);

impl Ring {
    pub fn new(field: Field, kind: RingKind, names: Names) -> Result<Ring> {
        require!(names.len() > 0, "a ring needs at least one variable");
        let respelled = names.respelled();
        let standard =
            if respelled == names { None } else { Some(Ring::new(field, kind, respelled)?.0) };
        let description = Description { field, kind, names };
        let mut rings = RINGS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(stored) = rings.get(&description) {
            return Ok(Ring(stored));
        }
        let stored: &'static Stored = Box::leak(Box::new(Stored { description, standard }));
        rings.insert(&stored.description, stored);
        Ok(Ring(stored))
    }

    /// The ring in x1..xn, or the exterior algebra in e1..en.
    pub fn numbered(field: Field, kind: RingKind, variables: usize) -> Result<Ring> {
        let stem = if kind == RingKind::Exterior { "e" } else { "x" };
        Ring::new(field, kind, Names::numbered(stem, variables)?)
    }

    /// The same variables over another field.
    pub fn over(self, field: Field) -> Result<Ring> {
        Ring::new(field, self.0.description.kind, self.names().clone())
    }

    fn standard(self) -> &'static Stored {
        self.0.standard.unwrap_or(self.0)
    }

    pub fn field(self) -> Field {
        self.0.description.field
    }

    pub fn is_exterior(self) -> bool {
        self.0.description.kind == RingKind::Exterior
    }

    pub fn names(self) -> &'static Names {
        &self.0.description.names
    }

    pub fn variables(self) -> usize {
        self.names().len()
    }

    #[inline]
    pub fn same(self, other: Ring) -> Result<Ring> {
        require!(
            self == other,
            "values of different rings are mixed: {} and {}",
            brief(self),
            brief(other)
        );
        Ok(self)
    }

    /// The ring of two values, either of which may be a constant that has none yet.
    #[inline]
    pub fn common(a: Option<Ring>, b: Option<Ring>) -> Result<Option<Ring>> {
        match (a, b) {
            (Some(a), Some(b)) => a.same(b).map(Some),
            _ => Ok(a.or(b)),
        }
    }

    pub fn known(ring: Option<Ring>) -> Result<Ring> {
        ring.ok_or_else(|| {
            invalid!("this constant belongs to no ring yet")
                .hint("multiply it by one(S) to place it in S")
        })
    }

    pub fn require_polynomial(self, what: &str) -> Result<Ring> {
        require!(
            !self.is_exterior(),
            "{what} has no meaning over the exterior algebra {}",
            brief(self)
        );
        Ok(self)
    }

    pub fn require_exterior(self, what: &str) -> Result<Ring> {
        require!(
            self.is_exterior(),
            "{what} needs an exterior algebra, found the polynomial ring {}",
            brief(self)
        );
        Ok(self)
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Ring) -> bool {
        std::ptr::eq(self.standard(), other.standard())
    }
}

impl Eq for Ring {}

impl Ord for Ring {
    fn cmp(&self, other: &Ring) -> Ordering {
        self.standard().description.cmp(&other.standard().description)
    }
}

impl PartialOrd for Ring {
    fn partial_cmp(&self, other: &Ring) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (open, close) = if self.is_exterior() { ('<', '>') } else { ('[', ']') };
        write!(out, "{}{open}{}{close}", self.field(), self.names())
    }
}
