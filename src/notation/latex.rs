//! LaTeX for math mode. It needs amsmath and no other package.

use super::{Brackets, Buffer, Container, Notation, Style, TermPart, Written, commas, unwritable};
use crate::algebra::names::{Name, Names, Spelling, greek};
use crate::algebra::terms::Constructor;
use crate::algebra::{Field, Poly, Rat, Result, Ring};

/// The letters beyond ASCII that pdflatex sets in its default font encoding.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”…";

pub struct Latex;

impl Style for Latex {
    const TIMES: &'static str = " ";

    fn number(number: &Rat) -> String {
        if number.as_int().is_some() {
            return number.to_string();
        }
        let sign = if number.is_negative() { "-" } else { "" };
        format!("{sign}\\frac{{{}}}{{{}}}", number.abs().numerator(), number.denominator())
    }

    fn power(base: String, exponent: u64) -> String {
        format!("{base}^{{{exponent}}}")
    }
}

/// No character of the text acts as markup. One that pdflatex lacks shows as its code point.
pub fn text(text: &str) -> String {
    let mut out = String::from("\\text{");
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out += "\\textbackslash{}",
            '^' => out += "\\textasciicircum{}",
            '~' => out += "\\textasciitilde{}",
            '<' => out += "\\textless{}",
            '>' => out += "\\textgreater{}",
            '|' => out += "\\textbar{}",
            '"' => out += "\\texttt{\"}",
            // These would join their neighbours in a ligature.
            '-' | '`' | '\'' if out.ends_with([c, '!', '?']) => out.extend(['{', '}', c]),
            _ if c.is_whitespace() => out.push(' '),
            _ if c.is_ascii_graphic() || ACCENTED.contains(c) => out.push(c),
            _ => {
                out += &greek(c.encode_utf8(&mut [0; 4]))
                    .map_or(format!("[U+{:04X}]", c as u32), |name| format!("$\\{name}$"))
            }
        }
    }
    out + "}"
}

pub fn name(name: Name) -> String {
    let stem = match greek(name.stem) {
        Some(command) => format!("\\{command}"),
        None if name.stem.len() == 1 && name.stem != "_" => name.stem.into(),
        None => text(name.stem).replacen("\\text", "\\textit", 1),
    };
    if name.spelling == Spelling::Plain { stem } else { format!("{stem}_{{{}}}", name.subscript) }
}

fn names(names: &Names) -> String {
    commas(names.runs().iter().map(|run| match run.last - run.first {
        0..=2 => commas((run.first..=run.last).map(|subscript| name(run.name(subscript)))),
        _ => format!("{}, \\dots, {}", name(run.name(run.first)), name(run.name(run.last))),
    }))
}

pub fn field(field: Field) -> String {
    match field {
        Field::Rationals => "\\mathbf{Q}".into(),
        Field::Prime(p) => format!("\\mathbf{{F}}_{{{p}}}"),
    }
}

pub fn ring(ring: Ring) -> String {
    let (open, close) = if ring.is_exterior() { ("\\langle ", "\\rangle") } else { ("[", "]") };
    format!("{}{open}{}{close}", field(ring.field()), names(ring.names()))
}

pub fn terms(f: &Poly) -> impl Iterator<Item = (&Rat, String)> {
    let variable =
        |position| f.ring().map(|ring| name(ring.names().get(position))).unwrap_or_default();
    f.terms().iter().map(move |(u, c)| (c, Latex::product(u, variable)))
}

pub fn poly(f: &Poly) -> String {
    Latex::sum(terms(f))
}

pub fn ideal(gens: &[Poly]) -> String {
    if gens.is_empty() { "(0)".into() } else { format!("({})", commas(gens.iter().map(poly))) }
}

pub fn set(items: impl IntoIterator<Item = String>) -> String {
    format!("\\{{{}\\}}", commas(items))
}

pub fn in_t<'a>(terms: impl Iterator<Item = &'a (u64, Rat)>) -> String {
    Latex::sum(terms.map(|(degree, c)| match degree {
        0 => (c, String::new()),
        1 => (c, "t".into()),
        _ => (c, Latex::power("t".into(), *degree)),
    }))
}

impl Notation for Latex {
    fn term(&mut self, constructor: &Constructor, part: TermPart, out: &mut Buffer) -> Result<()> {
        super::terms::as_call(constructor, part, out, |word, out| out.push(&text(word)), "\\colon ")
    }

    fn brackets(&mut self, container: Container) -> Brackets {
        match container {
            Container::List => Brackets::new("[", ", ", "]"),
            Container::Tuple => Brackets::new("(", ", ", ")"),
            Container::Set | Container::Map => Brackets::new("\\{", ", ", "\\}"),
            Container::Entry => Brackets::new("", " \\mapsto ", ""),
            Container::Some => Brackets::new("\\operatorname{Some}(", "", ")"),
        }
    }

    fn none(&self) -> &'static str {
        "\\text{None}"
    }

    fn function(&self) -> Result<&'static str> {
        Err(unwritable("function", "LaTeX"))
    }

    fn write(&mut self, value: &dyn Written, out: &mut Buffer) -> Result<()> {
        out.push(&value.latex()?)
    }
}
