//! Reads objects, whose fields may come in any order and may be more than are known.

use super::reader::Reading;
use super::{Reader, VERSION};
use crate::algebra::{Error, Result, brief, invalid, require};
use smallvec::SmallVec;
use std::borrow::Cow;

/// An object that has been passed once, so that its fields can be read in the order of their need.
pub struct Object<'r, 'a> {
    reader: &'r mut Reader<'a>,
    /// Each name, with the offset of its value.
    fields: SmallVec<[(Cow<'a, str>, usize); 6]>,
    pub type_name: &'static str,
}

impl<'a> Reader<'a> {
    /// Calls `read` with the name of each field. It must read or skip the value.
    pub fn fields<E: From<Error>>(
        &mut self,
        expected: &str,
        mut read: impl FnMut(&mut Self, Cow<'a, str>) -> Reading<(), E>,
    ) -> Reading<(), E> {
        self.expect(b'{', expected)?;
        if self.take(b'}') {
            return Ok(());
        }
        loop {
            self.budget.check()?;
            let name = self.key()?;
            self.value(|reader| read(reader, name))?;
            if !self.take(b',') {
                return Ok(self.expect(b'}', "`,` or `}`")?);
            }
        }
    }

    fn indexed(&mut self, expected: &str) -> Result<Object<'_, 'a>> {
        let mut fields = SmallVec::new();
        self.fields(expected, |reader, name| {
            fields.push((name, reader.position));
            reader.skip()
        })?;
        Ok(Object { reader: self, fields, type_name: "" })
    }

    /// The `type` of the object that comes next, for a message.
    pub(super) fn type_ahead(mut self) -> Option<Cow<'a, str>> {
        self.take(b'{').then_some(())?;
        // With its fault set, a reader describes no further object.
        self.fault = Some(0);
        while self.key().ok()? != "type" {
            self.skip().ok()?;
            self.take(b',').then_some(())?;
        }
        self.string().ok()
    }

    /// An object of one of the types, of which messages name the first. Its text is passed twice,
    /// so a value that holds other values uses `container`.
    pub fn object(&mut self, types: &[&'static str]) -> Result<Object<'_, 'a>> {
        if self.peek() != Some(b'{') {
            return Err(self.unexpected(&of_type(types[0])));
        }
        let mut object = self.indexed("an object")?;
        let found = object.field("type", Reader::string)?;
        let known = types.iter().find(|own| **own == found);
        object.type_name = known.ok_or_else(|| wrong_type(types[0], &found))?;
        Ok(object)
    }

    /// An object of this type, with its content in one field. It is read in one pass.
    pub fn container<T, E: From<Error>>(
        &mut self,
        type_name: &str,
        field: &str,
        mut read: impl FnMut(&mut Self) -> Reading<T, E>,
    ) -> Reading<T, E> {
        if self.peek() != Some(b'{') {
            return Err(self.unexpected(&of_type(type_name)).into());
        }
        let start = self.position;
        let (mut has_type, mut content) = (false, None);
        self.fields("an object", |reader, name| -> Reading<(), E> {
            if name == "type" {
                let found = reader.string()?;
                if found != type_name {
                    return Err(reader.fail(start, wrong_type(type_name, &found)).into());
                }
                if std::mem::replace(&mut has_type, true) {
                    return Err(repeated("type").into());
                }
            } else if name != field {
                reader.skip()?;
            } else if content.replace(read(reader)?).is_some() {
                return Err(repeated(field).into());
            }
            Ok(())
        })?;
        if !has_type {
            return Err(missing("type").into());
        }
        content.ok_or_else(|| missing(field).into())
    }

    /// The whole text: `{"version":1,"value":…}`.
    pub fn document<T, E: From<Error>>(
        &mut self,
        mut read: impl FnMut(&mut Self) -> Reading<T, E>,
    ) -> Reading<T, E> {
        if self.peek().is_none() {
            return Err(invalid!("expected JSON, found nothing").into());
        }
        let start = self.position;
        let (mut has_version, mut offset, mut value) = (false, None, None);
        self.fields("`{\"version\":1,\"value\":…}`", |reader, name| -> Reading<(), E> {
            match &*name {
                "version" if has_version => return Err(repeated("version").into()),
                "version" => has_version = reader.check_version().map(|()| true)?,
                "value" if offset.replace(reader.position).is_some() => {
                    return Err(repeated("value").into());
                }
                // Otherwise the value waits, since a later version may explain its faults.
                "value" if has_version => value = Some(read(reader)?),
                _ => reader.skip()?,
            }
            Ok(())
        })?;
        if self.peek().is_some() {
            let hint = "`load_lines` reads a file that has one value on each line";
            let error = invalid!("more text follows the value").hint(hint);
            return Err(self.fail(self.position, error).into());
        }
        match (value, offset) {
            (Some(value), _) => Ok(value),
            _ if !has_version => Err(self.fail(start, missing("version")).into()),
            (None, None) => Err(self.fail(start, missing("value")).into()),
            (None, Some(offset)) => {
                self.position = offset;
                self.value(read)
            }
        }
    }

    fn check_version(&mut self) -> Result<()> {
        let version = self.integer()?;
        require!(
            version == VERSION.into(),
            "the JSON has version {}, and this tsi reads version {VERSION}",
            brief(version)
        );
        Ok(())
    }
}

impl<'a> Object<'_, 'a> {
    pub fn optional<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Reader<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut offsets = self.fields.iter().filter(|(own, _)| own == name).map(|own| own.1);
        let Some(offset) = offsets.next() else { return Ok(None) };
        if let Some(second) = offsets.next() {
            return Err(self.reader.fail(second, repeated(name)));
        }
        let end = std::mem::replace(&mut self.reader.position, offset);
        let value = self.reader.value(read)?;
        self.reader.position = end;
        Ok(Some(value))
    }

    pub fn field<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Reader<'a>) -> Result<T>,
    ) -> Result<T> {
        self.optional(name, read)?.ok_or_else(|| missing(name))
    }

    /// A field that is an array.
    pub fn list<T>(
        &mut self,
        name: &str,
        read: impl FnMut(&mut Reader<'a>) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.field(name, |reader| reader.list(read))
    }
}

pub(super) fn of_type(name: &str) -> String {
    format!("an object of type `{name}`")
}

pub(super) fn wrong_type(expected: &str, found: &str) -> Error {
    invalid!("expected {}, found one of type `{}`", of_type(expected), brief(found))
}

pub(super) fn missing(field: &str) -> Error {
    invalid!("the field `{field}` is missing")
}

pub(super) fn repeated(field: &str) -> Error {
    invalid!("the field `{field}` is given twice")
}
