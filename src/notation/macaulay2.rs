//! Macaulay2 programs, which declare their rings and modules and bind `result`.

pub use super::peers::{in_t, quoted, ring_of_t};

use super::{Brackets, Buffer, Container, Notation, TermPart, Written, commas, peers, unwritable};
use crate::algebra::names::{Run, Spelling};
use crate::algebra::terms::Constructor;
use crate::algebra::{Field, Poly, Result, Ring};

#[derive(Default)]
pub struct Macaulay2 {
    declarations: String,
    rings: Vec<Ring>,
    /// Each free module, by its ring and degrees.
    modules: Vec<(Ring, Vec<i64>)>,
}

/// R, R2, R3 and so on, with whether the item is new.
fn label<T: PartialEq>(letter: &str, known: &mut Vec<T>, item: T) -> (String, bool) {
    let place = known.iter().position(|own| *own == item).unwrap_or(known.len());
    let is_new = place == known.len();
    known.extend(is_new.then_some(item));
    (if place == 0 { letter.into() } else { format!("{letter}{}", place + 1) }, is_new)
}

impl Macaulay2 {
    /// The whole program, once the result has been written.
    pub fn finish(self, result: &str) -> String {
        format!("{}result = {result};", self.declarations)
    }

    /// Only the first ring binds its variables, since a second might have the same.
    fn binds(&self, ring: Ring) -> bool {
        self.rings.first() == Some(&ring) && peers::has_free_names(ring)
    }

    /// The name of the ring, which is declared if it is new.
    pub fn ring(&mut self, ring: Ring) -> String {
        let (label, is_new) = label("R", &mut self.rings, ring);
        if is_new {
            self.declarations += &declaration(ring, &label, self.binds(ring));
        }
        label
    }

    /// The name of the free module, which is declared if it is new.
    pub fn module(&mut self, ring: Ring, degrees: &[i64]) -> String {
        let ring_label = self.ring(ring);
        let (label, is_new) = label("F", &mut self.modules, (ring, degrees.to_vec()));
        if is_new {
            let shifts = commas(degrees.iter().map(|degree| -degree));
            self.declarations += &format!("{label} = {ring_label}^{{{shifts}}};\n");
        }
        label
    }

    pub fn poly(&mut self, f: &Poly) -> String {
        let Some(ring) = f.ring() else { return f.to_string() };
        let label = self.ring(ring);
        let binds = self.binds(ring);
        let sum = peers::poly(f, |position| {
            if binds { variable(ring, position) } else { format!("{label}_{position}") }
        });
        if f.degree().unwrap_or(0) == 0 { format!("promote({sum}, {label})") } else { sum }
    }

    pub fn ideal(&mut self, ring: Ring, gens: &[Poly]) -> String {
        if gens.is_empty() {
            return format!("ideal(0_{})", self.ring(ring));
        }
        format!("ideal({})", commas(gens.iter().map(|f| self.poly(f))))
    }
}

impl Notation for Macaulay2 {
    fn term(&mut self, constructor: &Constructor, part: TermPart, out: &mut Buffer) -> Result<()> {
        super::terms::as_list(constructor, part, out, ["{", "}"])
    }

    fn brackets(&mut self, container: Container) -> Brackets {
        match container {
            Container::List => Brackets::new("{", ", ", "}"),
            Container::Tuple => Brackets::new("(", ", ", ")"),
            Container::Set => Brackets::new("set {", ", ", "}"),
            Container::Map => Brackets::new("hashTable {", ", ", "}"),
            Container::Entry => Brackets::new("(", ") => (", ")"),
            Container::Some => Brackets::new("", "", ""),
        }
    }

    fn none(&self) -> &'static str {
        "null"
    }

    fn function(&self) -> Result<&'static str> {
        Err(unwritable("function", "Macaulay2"))
    }

    fn write(&mut self, value: &dyn Written, out: &mut Buffer) -> Result<()> {
        out.push(&value.macaulay2(self)?)
    }
}

pub fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("{{{}}}", commas(items))
}

pub fn field(field: Field) -> String {
    match field {
        Field::Rationals => "QQ".into(),
        Field::Prime(p) => format!("(ZZ/{p})"),
    }
}

/// With `by_name`, the declaration binds the variables. Without, they are `label_0` and so on.
fn declaration(ring: Ring, label: &str, by_name: bool) -> String {
    let run = |run: &Run| {
        // A Macaulay2 symbol cannot hold an underscore.
        let stem = if by_name {
            run.stem.clone()
        } else {
            format!("(getSymbol {})", quoted(&run.stem.replace('_', "'")))
        };
        let name = |subscript: i64| {
            if subscript < 0 {
                format!("{stem}_({subscript})")
            } else {
                format!("{stem}_{subscript}")
            }
        };
        match run.spelling {
            Spelling::Plain => stem.clone(),
            _ if run.first == run.last => name(run.first),
            _ => format!("{}..{}", name(run.first), name(run.last)),
        }
    };
    let skew = if ring.is_exterior() { ", SkewCommutative => true" } else { "" };
    let field = field(ring.field());
    let variables = commas(ring.names().runs().iter().map(run));
    if by_name {
        format!("{label} = {field}[{variables}{skew}];\n")
    } else {
        format!("{label} = {field}(monoid[{variables}{skew}]);\n")
    }
}

fn variable(ring: Ring, position: usize) -> String {
    let name = ring.names().get(position);
    if name.spelling == Spelling::Plain {
        name.stem.into()
    } else {
        format!("{}_{}", name.stem, name.subscript)
    }
}
