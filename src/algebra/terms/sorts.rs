//! The types of terms, as far as rewriting must know them.
//!
//! A value knows its constructor, but not the arguments of its type: `Leaf` is one value in
//! `Tree<Int>` and in `Tree<Str>`. A rule is for one of these sorts, so the sort of a subterm is
//! found on the way down from the root.

use std::sync::Arc;

/// One variant of a declared type.
#[derive(Debug)]
pub struct Constructor {
    pub name: Arc<str>,
    /// The number of its type's declaration within the session.
    pub declaration: usize,
    /// Its place in that declaration.
    pub variant: usize,
    /// The names of the fields, where they have any.
    pub fields: Vec<Option<Arc<str>>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Declared(usize),
    /// A type of the language, such as `Int` or `List`. Rules do not look into its values.
    Given(Arc<str>),
    /// No value has this type. It is the `T` of a bare `Leaf`.
    Never,
    /// A type parameter, which may stand for anything.
    Parameter,
}

/// A type with its arguments. Sorts refer to one another by their places in one table.
#[derive(Debug)]
pub struct Instance {
    pub origin: Origin,
    pub arguments: Vec<usize>,
    /// Equal exactly for equal types, also between tables.
    pub key: Arc<str>,
    /// As a program writes it.
    pub written: Arc<str>,
    /// Only a declared type has any.
    pub variants: Vec<Variant>,
}

#[derive(Debug)]
pub struct Variant {
    pub constructor: Arc<Constructor>,
    pub fields: Vec<usize>,
}

/// A type, with all those that its values can hold.
#[derive(Clone, Debug)]
pub struct Sort {
    pub table: Arc<[Instance]>,
    pub index: usize,
}

impl Sort {
    pub fn instance(&self) -> &Instance {
        &self.table[self.index]
    }

    /// The sort at another place of the same table.
    pub fn at(&self, index: usize) -> Sort {
        Sort { table: self.table.clone(), index }
    }
}

impl PartialEq for Sort {
    fn eq(&self, other: &Sort) -> bool {
        self.instance().key == other.instance().key
    }
}

impl Eq for Sort {}

/// A constructor of one sort.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub variant: usize,
    pub sort: Sort,
}

impl Symbol {
    pub fn constructor(&self) -> &Arc<Constructor> {
        &self.sort.instance().variants[self.variant].constructor
    }

    pub fn field(&self, index: usize) -> Sort {
        self.sort.at(self.sort.instance().variants[self.variant].fields[index])
    }
}
