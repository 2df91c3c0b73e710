//! tsi's own notations: as values print, and as source text that gives them back.

use super::{Brackets, Buffer, Container, Notation, TermPart, Written, unwritable};
use crate::algebra::Result;
use crate::algebra::terms::Constructor;

#[derive(Default)]
pub struct Text {
    is_inside_collection: bool,
}

pub struct Source;

fn brackets(container: Container) -> Brackets {
    match container {
        Container::List => Brackets::new("[", ", ", "]"),
        Container::Tuple | Container::Entry => Brackets::new("(", ", ", ")"),
        Container::Set => Brackets::new("set([", ", ", "])"),
        Container::Map => Brackets::new("dict([", ", ", "])"),
        Container::Some => Brackets::new("Some(", "", ")"),
    }
}

impl Notation for Text {
    fn term(&mut self, constructor: &Constructor, part: TermPart, out: &mut Buffer) -> Result<()> {
        self.is_inside_collection = true;
        Source.term(constructor, part, out)
    }

    fn brackets(&mut self, container: Container) -> Brackets {
        self.is_inside_collection = true;
        brackets(container)
    }

    fn none(&self) -> &'static str {
        "None"
    }

    fn function(&self) -> Result<&'static str> {
        Ok("<function>")
    }

    fn write(&mut self, value: &dyn Written, out: &mut Buffer) -> Result<()> {
        if self.is_inside_collection { value.text_as_item(out) } else { value.text(out) }
    }
}

impl Notation for Source {
    fn term(&mut self, constructor: &Constructor, part: TermPart, out: &mut Buffer) -> Result<()> {
        super::terms::as_call(constructor, part, out, |word, out| out.push(word), ": ")
    }

    fn brackets(&mut self, container: Container) -> Brackets {
        brackets(container)
    }

    fn none(&self) -> &'static str {
        "None"
    }

    fn function(&self) -> Result<&'static str> {
        Err(unwritable("function", "source text"))
    }

    fn write(&mut self, value: &dyn Written, out: &mut Buffer) -> Result<()> {
        value.source(out)
    }
}

/// Writes the items with commas between them.
pub fn separated<T>(
    items: impl IntoIterator<Item = T>,
    out: &mut Buffer,
    mut write: impl FnMut(T, &mut Buffer) -> Result<()>,
) -> Result<()> {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            write!(out, ", ")?;
        }
        write(item, out)?;
    }
    Ok(())
}

/// Writes a list of items that print as their source does.
pub fn list<T: std::fmt::Display>(items: &[T], out: &mut Buffer) -> Result<()> {
    write!(out, "[")?;
    separated(items, out, |item, out| write!(out, "{item}"))?;
    write!(out, "]")
}
