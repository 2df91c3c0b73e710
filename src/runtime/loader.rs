//! Reads a value of a given type from JSON. The collections are walked here, and each kind reads
//! itself.

use super::{Machine, Nested, Term, Value};
use crate::algebra::terms::Variant;
use crate::algebra::{Rat, deeper, require};
use crate::diagnostic::{DiagnosticKind, Outcome};
use crate::kinds::{Kind, Schema, Shape, ShapeId, with_kinds};
use crate::notation::json::{OpenTerm, Reader};
use std::sync::Arc;

struct Loader<'m, 'p> {
    machine: &'m mut Machine<'p>,
    schema: &'m Schema,
}

/// Where a text comes from, for messages.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub file: Option<&'a str>,
    pub first_line: usize,
}

impl Machine<'_> {
    /// The value of a JSON document, as the type `shape` of the schema.
    pub fn load(
        &mut self,
        text: &str,
        schema: &Schema,
        shape: ShapeId,
        source: Source,
    ) -> Outcome<Value> {
        let budget = self.budget;
        let mut reader = Reader::new(text, budget);
        let mut loader = Loader { machine: self, schema };
        reader.document(|reader| loader.value(reader, shape)).map_err(|mut problem| {
            // A size past a limit is more often damage, so it too gets its place.
            if problem.kind != DiagnosticKind::Interrupted && budget.check().is_ok() {
                let file = source.file.map(|file| format!("{file}: ")).unwrap_or_default();
                let place = reader.place(source.first_line);
                problem.message = format!("{file}{place}: {}", problem.message);
            }
            problem
        })
    }
}

macro_rules! dispatch {
    (copied { $($small:ident($small_type:ty))* } shared { $($kind:ident($type:ty))* }) => {
        impl Loader<'_, '_> {
            fn value(&mut self, reader: &mut Reader, shape: ShapeId) -> Outcome<Value> {
                Ok(match &self.schema.shapes[shape] {
                    Shape::Int => reader.integer()?.into(),
                    Shape::Rat => Rat::from_json(reader)?.into(),
                    $(Shape::$small => <$small_type>::from_json(reader)?.into(),)*
                    $(Shape::$kind => <$type>::from_json(reader)?.into(),)*
                    Shape::Seq(item) if reader.peek() == Some(b'{') => {
                        reader.container("set", "items", |reader| self.list(reader, *item))?
                    }
                    Shape::List(item) | Shape::Seq(item) => self.list(reader, *item)?,
                    Shape::Set(item) => self.set(reader, *item)?,
                    Shape::Map(key, value) => self.map(reader, *key, *value)?,
                    Shape::Option(inner) => self.option(reader, *inner)?,
                    Shape::Tuple(fields) => self.tuple(reader, fields)?,
                    Shape::Declared(name, variants) => self.term(reader, name, variants)?,
                })
            }
        }
    };
}

with_kinds!(dispatch);

/// Each container makes room on the stack once, for all its items.
impl Loader<'_, '_> {
    fn list(&mut self, reader: &mut Reader, item: ShapeId) -> Outcome<Value> {
        let mut items = deeper(|| reader.list(|reader| self.value(reader, item)))?;
        items.shrink_to_fit();
        Ok(Value::List(Arc::new(Nested(items))))
    }

    fn set(&mut self, reader: &mut Reader, item: ShapeId) -> Outcome<Value> {
        let items = reader.container("set", "items", |reader| self.list(reader, item))?;
        Ok(self.machine.set_of(&items)?.into())
    }

    fn map(&mut self, reader: &mut Reader, key: ShapeId, value: ShapeId) -> Outcome<Value> {
        let entries = reader.container("map", "entries", |reader| {
            reader.list(|reader| self.tuple(reader, &[key, value]))
        })?;
        let count = entries.len();
        let map = self.machine.map_of(&entries.into())?;
        require!(map.len() == count, "two entries of the map have equal keys");
        Ok(map.into())
    }

    fn option(&mut self, reader: &mut Reader, inner: ShapeId) -> Outcome<Value> {
        if reader.take_word("null") {
            return Ok(Value::None);
        }
        let value = deeper(|| reader.container("some", "value", |own| self.value(own, inner)))?;
        Ok(Some(value).into())
    }

    /// The terms that are open are kept in a list, so that depth costs no stack.
    fn term(&mut self, reader: &mut Reader, name: &str, variants: &[Variant]) -> Outcome<Value> {
        let mut open: Vec<(OpenTerm, usize)> = Vec::new();
        let mut fields: Vec<Value> = Vec::new();
        let mut current = (reader.open_term(name, variants)?, 0);
        loop {
            let (term, first) = &mut current;
            let index = fields.len() - *first;
            if !reader.next_field(term, index)? {
                let value = Term::value(term.variant.constructor.clone(), fields.drain(*first..));
                let Some(outer) = open.pop() else { return Ok(value) };
                fields.push(value);
                current = outer;
                continue;
            }
            let shape = term.variant.fields[index];
            if let Shape::Declared(name, variants) = &self.schema.shapes[shape] {
                let inner = (reader.open_term(name, variants)?, fields.len());
                open.push(std::mem::replace(&mut current, inner));
            } else {
                fields.push(deeper(|| reader.value(|reader| self.value(reader, shape)))?);
            }
        }
    }

    fn tuple(&mut self, reader: &mut Reader, shapes: &[ShapeId]) -> Outcome<Value> {
        if shapes.is_empty() {
            reader.each(|reader| Err(reader.unexpected("`]`")))?;
        }
        let field = |(index, &shape): (usize, &ShapeId)| {
            reader.item(index, shapes.len(), |reader| self.value(reader, shape))
        };
        let fields: Outcome<super::value::Fields> =
            deeper(|| shapes.iter().enumerate().map(field).collect());
        Ok(Value::tuple(fields?))
    }
}
