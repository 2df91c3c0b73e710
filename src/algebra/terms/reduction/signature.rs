//! Numbers the sorts, constructors and literals of a system, and finds the sort of a subterm.

use crate::algebra::terms::{Constructor, Literal, Origin, Sort, Symbol};
use crate::algebra::{Result, invalid};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The number of a constructor of one sort, or of a literal.
pub type SymbolId = u32;
/// The symbol of every value that no rule can look into.
pub const OPAQUE: SymbolId = 0;

/// What is known of the type at some place in a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// One of the system's sorts, by the symbol of its first variant.
    Known(SymbolId),
    /// A place in the table of the subject's sort.
    Outer(u32),
    Unknown,
}

#[derive(Debug)]
pub enum Meaning {
    Opaque,
    Literal(Literal),
    Constructor { constructor: Arc<Constructor>, sort: Place, fields: Vec<Place> },
}

#[derive(Debug)]
pub struct Signature {
    pub meanings: Vec<Meaning>,
    pub arities: Vec<u32>,
    pub literals: BTreeMap<Literal, SymbolId>,
    sorts: Vec<(Sort, SymbolId)>,
    by_key: FxHashMap<Arc<str>, SymbolId>,
    /// The sorts without arguments, by their declarations.
    plain: FxHashMap<usize, SymbolId>,
    /// The declaration and variant of each constructor on a left side.
    pub mentioned: FxHashSet<(usize, usize)>,
    /// The sorts that have a rule.
    pub rewritten: FxHashSet<SymbolId>,
}

impl Signature {
    pub fn new() -> Signature {
        Signature {
            meanings: vec![Meaning::Opaque],
            arities: vec![0],
            literals: BTreeMap::new(),
            sorts: Vec::new(),
            by_key: FxHashMap::default(),
            plain: FxHashMap::default(),
            mentioned: FxHashSet::default(),
            rewritten: FxHashSet::default(),
        }
    }

    pub fn literal(&mut self, literal: &Literal) -> SymbolId {
        *self.literals.entry(literal.clone()).or_insert_with(|| {
            self.meanings.push(Meaning::Literal(literal.clone()));
            self.arities.push(0);
            (self.meanings.len() - 1) as SymbolId
        })
    }

    pub fn symbol(&mut self, symbol: &Symbol) -> SymbolId {
        match self.add(&symbol.sort) {
            Place::Known(first) => first + symbol.variant as SymbolId,
            Place::Outer(_) | Place::Unknown => OPAQUE,
        }
    }

    /// Numbers a sort, and all those that its fields lead to.
    pub fn add(&mut self, sort: &Sort) -> Place {
        let mut next = self.sorts.len();
        let place = self.reserve(sort);
        while let Some((sort, first)) = self.sorts.get(next).cloned() {
            for (symbol, variant) in (first as usize..).zip(&sort.instance().variants) {
                let fields = variant.fields.iter().map(|&field| self.reserve(&sort.at(field)));
                let (fields, constructor) = (fields.collect(), variant.constructor.clone());
                self.meanings[symbol] =
                    Meaning::Constructor { constructor, sort: Place::Known(first), fields };
            }
            next += 1;
        }
        place
    }

    fn reserve(&mut self, sort: &Sort) -> Place {
        let instance = sort.instance();
        let Origin::Declared(declaration) = instance.origin else { return Place::Unknown };
        if let Some(&first) = self.by_key.get(&instance.key) {
            return Place::Known(first);
        }
        let first = self.meanings.len() as SymbolId;
        for variant in &instance.variants {
            self.meanings.push(Meaning::Opaque);
            self.arities.push(variant.fields.len() as u32);
        }
        self.by_key.insert(instance.key.clone(), first);
        if instance.arguments.is_empty() {
            self.plain.insert(declaration, first);
        }
        self.sorts.push((sort.clone(), first));
        Place::Known(first)
    }

    /// Whether a rule can apply anywhere in a term of this sort.
    fn can_rewrite(&self, sort: &Sort) -> bool {
        let (mut seen, mut waiting) = (FxHashSet::default(), vec![sort.index]);
        while let Some(index) = waiting.pop() {
            let instance = &sort.table[index];
            if self.by_key.get(&instance.key).is_some_and(|first| self.rewritten.contains(first)) {
                return true;
            }
            let fields = instance.variants.iter().flat_map(|variant| &variant.fields);
            waiting.extend(fields.filter(|&&field| seen.insert(field)));
        }
        false
    }
}

/// Follows the sorts down from the root of a subject.
pub struct Sorting<'a> {
    signature: &'a Signature,
    subject: Option<&'a Sort>,
    /// What each place in the subject's table has turned out to be.
    settled: FxHashMap<u32, Place>,
}

impl<'a> Sorting<'a> {
    pub fn new(signature: &'a Signature, subject: Option<&'a Sort>) -> Sorting<'a> {
        Sorting { signature, subject, settled: FxHashMap::default() }
    }

    pub fn root(&self) -> Place {
        self.subject.map_or(Place::Unknown, |sort| Place::Outer(sort.index as u32))
    }

    /// The sort of a term with this constructor. It is `Known` if the rules have it.
    #[inline]
    pub fn settle(&mut self, place: Place, constructor: &Constructor) -> Result<Place> {
        match (place, self.subject) {
            (Place::Known(_), _) => Ok(place),
            (Place::Outer(index), Some(subject)) => {
                if let Some(&settled) = self.settled.get(&index) {
                    return Ok(settled);
                }
                self.settle_outer(&subject.at(index as usize), constructor)
            }
            _ => self.by_constructor(constructor, Place::Unknown),
        }
    }

    fn settle_outer(&mut self, sort: &Sort, constructor: &Constructor) -> Result<Place> {
        let (signature, outer) = (self.signature, Place::Outer(sort.index as u32));
        if !matches!(sort.instance().origin, Origin::Declared(_)) {
            return self.by_constructor(constructor, Place::Unknown);
        }
        if sort.involves(&Origin::Parameter) {
            return self.by_constructor(constructor, outer);
        }
        let mut first = signature.by_key.get(&sort.instance().key).copied();
        if sort.involves(&Origin::Never) {
            let fits = |wide: &Sort| sort.widens_to(wide) && signature.can_rewrite(wide);
            let mut fitting = signature.sorts.iter().filter(|(wide, _)| fits(wide));
            match (fitting.next(), fitting.next()) {
                (Some((a, _)), Some((b, _))) => {
                    let (name, a, b) =
                        (&constructor.name, &a.instance().written, &b.instance().written);
                    return Err(invalid!("this `{name}` could be of the type {a} or {b}")
                        .hint(format!("give the term a type, as in `let term: {a} = …`")));
                }
                (only, _) => first = only.map(|(_, first)| *first),
            }
        }
        if !first.is_some_and(|first| signature.rewritten.contains(&first)) {
            self.refuse_near_miss(sort, constructor)?;
        }
        let place = first.map_or(outer, Place::Known);
        self.settled.insert(sort.index as u32, place);
        Ok(place)
    }

    /// `Num(1)` passes for an `E<Rat>` elsewhere, so the rules of that type must not just skip it.
    fn refuse_near_miss(&self, sort: &Sort, constructor: &Constructor) -> Result<()> {
        // Without arguments, the subject's declaration has fixed the type of each of its parts.
        if self.subject.is_none_or(|subject| subject.instance().arguments.is_empty()) {
            return Ok(());
        }
        let Signature { sorts, rewritten, .. } = self.signature;
        let mut with_rules = sorts.iter().filter(|(_, first)| rewritten.contains(first));
        let Some((wide, _)) = with_rules.find(|(wide, _)| sort.converts_to(wide)) else {
            return Ok(());
        };
        let (name, own, wide) =
            (&constructor.name, &sort.instance().written, &wide.instance().written);
        Err(invalid!("this `{name}` has the type {own}, but the rules are for {wide}")
            .hint(format!("give the term a type, as in `let term: {wide} = …`")))
    }

    fn by_constructor(&self, constructor: &Constructor, otherwise: Place) -> Result<Place> {
        let Constructor { name, declaration, variant, .. } = constructor;
        if let Some(&first) = self.signature.plain.get(declaration) {
            return Ok(Place::Known(first));
        }
        if self.signature.mentioned.contains(&(*declaration, *variant)) {
            return Err(invalid!(
                "`{name}` belongs to a generic type whose arguments are not known here, \
                 so it is not clear which rules apply"
            )
            .hint(
                "rewrite the term where its type is known in full, outside the generic function",
            ));
        }
        Ok(otherwise)
    }

    /// The place of a field, in a term whose own place is settled.
    #[inline]
    pub fn field(&self, place: Place, variant: usize, field: usize) -> Place {
        match (place, self.subject) {
            (Place::Known(first), _) => match &self.signature.meanings[first as usize + variant] {
                Meaning::Constructor { fields, .. } => fields[field],
                Meaning::Opaque | Meaning::Literal(_) => Place::Unknown,
            },
            (Place::Outer(index), Some(subject)) => {
                let variant = subject.table[index as usize].variants.get(variant);
                variant.map_or(Place::Unknown, |variant| Place::Outer(variant.fields[field] as u32))
            }
            _ => Place::Unknown,
        }
    }
}
