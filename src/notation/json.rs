//! JSON, in the shape that `docs/in-and-out.md` describes. Any change needs a new version.

mod numbers;
mod objects;
mod place;
mod reader;
mod rings;
mod terms;

pub use objects::Object;
pub use reader::Reader;
pub use rings::is_name;
pub use terms::OpenTerm;

use super::{Brackets, Buffer, Container, Notation, TermPart, Written, unwritable};
use crate::algebra::names::Names;
use crate::algebra::poly::Term;
use crate::algebra::terms::Constructor;
use crate::algebra::{Budget, Monomial, Poly, Rat, Result, Ring, UniPoly};
pub use serde_json::{Value as Tree, json};

pub struct Json;

const VERSION: i64 = 1;

/// What stands around the value of a whole document.
pub const DOCUMENT: Brackets = Brackets::new("{\"version\":1,\"value\":", "", "}");

/// A document with one more field, `label`, which readers of version 1 pass over.
pub fn labelled(label: &str, document: &str) -> String {
    let fields = document.strip_suffix(DOCUMENT.close).unwrap_or(document);
    format!("{fields},\"label\":{}{}", serde_json::Value::from(label), DOCUMENT.close)
}

/// A number only where a reader that uses doubles keeps it exactly (RFC 7493).
pub fn number(number: impl Into<Rat>) -> Tree {
    let number: Rat = number.into();
    match number.as_int().and_then(|n| n.to::<i64>()).filter(|&n| is_exact_as_double(n)) {
        Some(n) => n.into(),
        None => number.to_string().into(),
    }
}

fn is_exact_as_double(n: i64) -> bool {
    n.unsigned_abs() < 1 << 53
}

pub fn numbers<T: Into<Rat>>(numbers: impl IntoIterator<Item = T>) -> Tree {
    numbers.into_iter().map(number).collect()
}

pub fn names(names: &Names) -> Tree {
    (0..names.len()).map(|position| names.get(position).to_string()).collect()
}

/// Asks before so many exponent vectors, which are dense and can be far larger than the value.
pub fn reserve_exponents(count: usize, ring: Option<Ring>) -> Result<()> {
    let entries = count as u64 * ring.map_or(0, Ring::variables) as u64;
    Budget::current().reserve(entries, 2 * size_of::<Tree>())
}

pub fn exponents(u: &Monomial, ring: Option<Ring>) -> Tree {
    u.exponents(ring.map_or(0, Ring::variables)).into()
}

pub fn terms(f: &Poly) -> Result<Tree> {
    reserve_exponents(f.terms().len(), f.ring())?;
    let term = |(u, c): &Term| Tree::Array(vec![number(c.clone()), exponents(u, f.ring())]);
    Ok(f.terms().iter().map(term).collect())
}

/// An object with one field beside its type. Unlike `json!`, it does not copy the content.
pub fn object(type_name: &str, field: &str, content: Tree) -> Tree {
    Tree::from_iter([("type", type_name.into()), (field, content)])
}

pub fn terms_in_t(p: &UniPoly) -> Tree {
    p.terms().iter().map(|(degree, c)| json!([number(c.clone()), number(*degree)])).collect()
}

impl Notation for Json {
    fn term(&mut self, constructor: &Constructor, part: TermPart, out: &mut Buffer) -> Result<()> {
        match part {
            TermPart::Start => {
                write!(out, r#"{{"type":"term","constructor":"{}","#, constructor.name)?;
                if constructor.fields.iter().any(Option::is_some) {
                    let names: Tree = constructor.fields.iter().map(|own| own.as_deref()).collect();
                    write!(out, r#""names":{names},"#)?;
                }
                out.push(r#""fields":["#)
            }
            TermPart::BeforeField(index) => out.push(if index == 0 { "" } else { "," }),
            TermPart::End => out.push("]}"),
        }
    }

    fn brackets(&mut self, container: Container) -> Brackets {
        match container {
            Container::List | Container::Tuple | Container::Entry => Brackets::new("[", ",", "]"),
            Container::Set => Brackets::new("{\"type\":\"set\",\"items\":[", ",", "]}"),
            Container::Map => Brackets::new("{\"type\":\"map\",\"entries\":[", ",", "]}"),
            Container::Some => Brackets::new("{\"type\":\"some\",\"value\":", "", "}"),
        }
    }

    fn none(&self) -> &'static str {
        "null"
    }

    fn function(&self) -> Result<&'static str> {
        Err(unwritable("function", "JSON"))
    }

    fn write(&mut self, value: &dyn Written, out: &mut Buffer) -> Result<()> {
        let mut tree = value.json()?;
        if let Some(ring) = value.ring() {
            tree["ring"] = ring.to_string().into();
        }
        if tree.is_object() && value.svg().is_none() {
            let mut printed = Buffer::default();
            value.text(&mut printed)?;
            tree["text"] = printed.text.into();
        }
        out.push(&tree.to_string())
    }
}
