//! The types of terms, as far as rewriting must know them.
//!
//! A value knows its constructor, but not the arguments of its type: `Leaf` is one value in
//! `Tree<Int>` and in `Tree<Str>`. A rule is for one of these sorts, so the sort of a subterm is
//! found on the way down from the root.

use rustc_hash::FxHashSet;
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

impl Origin {
    /// Whether a value passes for one of the other type as it is. A term converts in no other way.
    fn serves_as(&self, other: &Origin) -> bool {
        let (Origin::Given(from), Origin::Given(to)) = (self, other) else { return self == other };
        from == to || matches!((&**from, &**to), ("Int", "Rat") | ("List" | "Set", "Seq"))
    }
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

    /// Whether this sort, or an argument of it at any depth, has the given origin.
    pub fn involves(&self, origin: &Origin) -> bool {
        if self.instance().arguments.is_empty() {
            return self.instance().origin == *origin;
        }
        let (mut seen, mut waiting) = (FxHashSet::default(), vec![self.index]);
        while let Some(index) = waiting.pop() {
            let instance = &self.table[index];
            if instance.origin == *origin {
                return true;
            }
            waiting.extend(instance.arguments.iter().filter(|&&argument| seen.insert(argument)));
        }
        false
    }

    /// Whether this sort becomes the other when types are put for its `Never` parts.
    pub fn widens_to(&self, wide: &Sort) -> bool {
        self.fits(wide, Origin::eq)
    }

    /// The same, where a part may also convert as `Int` does to `Rat`.
    pub fn converts_to(&self, wide: &Sort) -> bool {
        self.fits(wide, Origin::serves_as)
    }

    fn fits(&self, wide: &Sort, agree: fn(&Origin, &Origin) -> bool) -> bool {
        let (mut seen, mut waiting) = (FxHashSet::default(), vec![(self.index, wide.index)]);
        while let Some((a, b)) = waiting.pop() {
            let (a, b) = (&self.table[a], &wide.table[b]);
            if a.origin != Origin::Never {
                if !agree(&a.origin, &b.origin) || a.arguments.len() != b.arguments.len() {
                    return false;
                }
                let pairs = a.arguments.iter().copied().zip(b.arguments.iter().copied());
                waiting.extend(pairs.filter(|&pair| seen.insert(pair)));
            }
        }
        true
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
