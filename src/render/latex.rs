//! LaTeX for math mode. It needs amsmath and no other package.

use super::{Style, commas};
use crate::algebra::betti::Betti;
use crate::algebra::exterior::{FreeModule, Submodule, Vector};
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::names::{Name, Names, Spelling, greek};
use crate::algebra::{Field, Poly, Rat, Ring};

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

fn name(name: Name) -> String {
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

fn terms(f: &Poly) -> impl Iterator<Item = (&Rat, String)> {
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

pub fn in_t<'a>(terms: impl Iterator<Item = &'a (u64, Rat)>) -> String {
    Latex::sum(terms.map(|(degree, c)| match degree {
        0 => (c, String::new()),
        1 => (c, "t".into()),
        _ => (c, Latex::power("t".into(), *degree)),
    }))
}

pub fn series(series: &HilbertSeries) -> String {
    let numerator = in_t(series.numerator().terms().iter());
    match series.poles() {
        0 => numerator,
        1 => format!("\\frac{{{numerator}}}{{1 - t}}"),
        poles => format!("\\frac{{{numerator}}}{{(1 - t)^{{{poles}}}}}"),
    }
}

/// As a sum of shifted copies of the ring.
pub fn module(module: &FreeModule) -> String {
    let summands = module.degrees().chunk_by(|a, b| a == b).map(|run| {
        let shifted = ring(module.ring())
            + &if run[0] == 0 { String::new() } else { format!("({})", -run[0]) };
        if run.len() == 1 { shifted } else { Latex::power(shifted, run.len() as u64) }
    });
    summands.collect::<Vec<_>>().join(" \\oplus ")
}

pub fn vector(vector: &Vector) -> String {
    Latex::sum(vector.parts().flat_map(|(component, f)| {
        let basis = name(vector.module().names().get(component));
        terms(f).map(move |(c, rest)| (c, format!("{rest} {basis}").trim_start().into()))
    }))
}

pub fn submodule(submodule: &Submodule) -> String {
    let Some(groups) = submodule.by_component() else {
        return format!("\\langle {}\\rangle", commas(submodule.gens().iter().map(vector)));
    };
    let summands = groups.iter().map(|(component, gens)| {
        format!("{} {}", ideal(gens), name(submodule.module().names().get(*component)))
    });
    summands.collect::<Vec<_>>().join(" \\oplus ")
}

pub fn betti(table: &Betti) -> String {
    let mut out = format!("\\begin{{array}}{{r|{}}}", "r".repeat(table.columns().max(1)));
    for (index, cells) in super::betti::grid(table).into_iter().enumerate() {
        let cell = |cell: &String| match cell.as_str() {
            "." => "\\cdot".to_string(),
            "total:" => text("total"),
            _ => cell.trim_end_matches(':').into(),
        };
        out += ["", " \\\\", " \\\\ \\hline", " \\\\"][index.min(3)];
        out += "\n";
        out += &cells.map_or("\\vdots".into(), |cells| {
            cells.iter().map(cell).collect::<Vec<_>>().join(" & ")
        });
    }
    out + "\n\\end{array}"
}
