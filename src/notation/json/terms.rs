//! Reads a term in steps, so that the caller needs no recursion for the terms inside it.

use super::Reader;
use super::objects::{missing, of_type, repeated, wrong_type};
use crate::algebra::terms::{Constructor, Variant};
use crate::algebra::{Error, Result, brief, invalid};

/// A term whose fields are being read.
pub struct OpenTerm<'v> {
    pub variant: &'v Variant,
    start: usize,
    seen: Seen,
}

/// The keys of the object that have been met.
#[derive(Default)]
struct Seen {
    kind: bool,
    constructor: bool,
    names: bool,
    fields: bool,
}

impl Reader<'_> {
    /// Reads up to the first field of a term of the type that has this name and these variants.
    pub fn open_term<'v>(
        &mut self,
        type_name: &str,
        variants: &'v [Variant],
    ) -> Result<OpenTerm<'v>> {
        self.peek();
        let start = self.position;
        self.expect(b'{', &of_type("term"))?;
        let name = self.constructor_ahead().map_err(|error| self.fail(start, error))?;
        let Some(variant) = variants.iter().find(|own| *own.constructor.name == name) else {
            return Err(
                self.fail(start, invalid!("{type_name} has no constructor `{}`", brief(name)))
            );
        };
        let mut term = OpenTerm { variant, start, seen: Seen::default() };
        while !self.term_entry(&mut term)? {
            if !self.take(b',') {
                self.expect(b'}', "`,` or `}`")?;
                return Err(self.fail(start, missing("fields")));
            }
        }
        self.expect(b'[', "an array")?;
        Ok(term)
    }

    /// Moves to the field at this index. Past the last one, it reads the rest of the term.
    pub fn next_field(&mut self, term: &mut OpenTerm, index: usize) -> Result<bool> {
        self.budget.check()?;
        let Constructor { name, fields, .. } = &*term.variant.constructor;
        let is_due = index < fields.len();
        let is_there = match self.peek() {
            None => return Err(self.cut_off()),
            Some(byte) => byte != b']',
        };
        if is_there && index > 0 {
            self.expect(b',', "`,` or `]`")?;
        }
        if is_due != is_there {
            let found = if is_there { "more".into() } else { index.to_string() };
            let error = invalid!("expected {} fields of `{name}`, found {found}", fields.len());
            return Err(self.fail(term.start, error));
        }
        if !is_due {
            self.take(b']');
            while self.take(b',') {
                self.term_entry(term)?;
            }
            self.expect(b'}', "`,` or `}`")?;
            if !term.seen.kind {
                return Err(self.fail(term.start, missing("type")));
            }
        }
        Ok(is_due)
    }

    fn constructor_ahead(&mut self) -> Result<String> {
        let inside = self.position;
        while self.peek() != Some(b'}') {
            match &*self.key()? {
                "constructor" => {
                    let name = self.string()?.into_owned();
                    self.position = inside;
                    return Ok(name);
                }
                "type" => self.term_type()?,
                _ => self.skip()?,
            }
            self.take(b',');
        }
        Err(missing("constructor"))
    }

    fn term_type(&mut self) -> Result<()> {
        let found = self.string()?;
        if found == "term" { Ok(()) } else { Err(wrong_type("term", &found)) }
    }

    /// Reads one entry of the object, unless it is the fields, before whose value it stops.
    fn term_entry(&mut self, term: &mut OpenTerm) -> Result<bool> {
        let key = self.key()?;
        let seen = match &*key {
            "type" => &mut term.seen.kind,
            "constructor" => &mut term.seen.constructor,
            "names" => &mut term.seen.names,
            "fields" => &mut term.seen.fields,
            _ => return self.skip().map(|()| false),
        };
        if std::mem::replace(seen, true) {
            return Err(self.fail(term.start, repeated(&key)));
        }
        match &*key {
            "type" => self.value(Reader::term_type)?,
            "names" => self.value(|reader| reader.field_names(&term.variant.constructor))?,
            "fields" => return Ok(true),
            _ => self.skip()?,
        }
        Ok(false)
    }

    /// Fields that have changed places since the file was written must not be misread.
    fn field_names(&mut self, constructor: &Constructor) -> Result<()> {
        let names = self.list(|reader| {
            Ok::<_, Error>(if reader.take_word("null") { None } else { Some(reader.string()?) })
        })?;
        if names.iter().map(Option::as_deref).eq(constructor.fields.iter().map(Option::as_deref)) {
            return Ok(());
        }
        let found = names.iter().map(|own| own.as_deref().unwrap_or("_")).collect::<Vec<_>>();
        Err(invalid!(
            "`{}` is declared with other fields than ({})",
            constructor.name,
            brief(found.join(", "))
        ))
    }
}
