//! The matrix of 4ti2: the numbers of generators and variables, and then the exponent vectors.
//!
//! A vector starts on a new line, and may wrap over several. Frobby adds the variables' names.

use super::declaration::{check_nothing_follows, starts_with_field};
use super::{Generator, Listing};
use crate::algebra::{
    Budget, Field, Monomial, Poly, Result, Ring, RingKind, brief, invalid, limits, require,
};
use crate::formats::columns::ColumnNames;
use crate::formats::on_line;

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl<'a> Line<'a> {
    fn cells(self) -> impl Iterator<Item = &'a str> {
        self.text.split([' ', '\t', ',', ';', '"']).filter(|cell| !cell.is_empty())
    }

    fn is_numeric(self) -> bool {
        self.cells().all(|cell| {
            cell.starts_with(|c: char| c.is_ascii_digit() || c == '-')
                && !cell.contains(char::is_alphabetic)
        })
    }

    /// Whether it declares a ring and does nothing else.
    fn is_ring(self) -> bool {
        self.text.split_once('=').is_some_and(|(name, value)| {
            let value = value.trim().trim_end_matches(';');
            (name.starts_with("ring ") || starts_with_field(value))
                && !value.contains(';')
                && check_nothing_follows(value).is_ok()
        })
    }

    fn naturals(self) -> Result<Vec<u64>> {
        self.cells().map(natural).collect::<Result<_>>().map_err(on_line(self.number))
    }
}

fn filled_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let lines = (1..).zip(text.lines()).map(|(number, text)| Line { number, text });
    lines.filter(|line| line.cells().next().is_some()).skip_while(|line| line.is_ring())
}

/// Two numbers, and then no line that looks like the ideal under Macaulay2's raised exponents.
pub fn is_matrix(text: &str) -> bool {
    let starts_row =
        |line: Line| line.cells().any(|cell| natural(cell).is_ok()) || line.is_numeric();
    let mut lines = filled_lines(text);
    let Some(sizes) = lines.next() else { return false };
    let has_no_rows = sizes.cells().next() == Some("0");
    sizes.cells().count() == 2
        && sizes.is_numeric()
        && (has_no_rows || lines.next().is_none_or(starts_row))
}

fn natural(cell: &str) -> Result<u64> {
    require!(
        cell.bytes().all(|byte| byte.is_ascii_digit()),
        "expected a whole number that is not negative, found `{}`",
        brief(cell)
    );
    Ok(cell.parse().unwrap_or(u64::MAX))
}

pub fn parse(ring: Option<Ring>, text: &str, budget: &Budget) -> Result<Listing> {
    let mut lines = filled_lines(text).peekable();
    let sizes = lines.next().unwrap_or(Line { number: 1, text: "" });
    let first = sizes.number;
    let [rows, columns] = sizes.naturals()?[..] else {
        return Err(invalid!("line {first}: expected the two sizes of the matrix"));
    };
    let columns = limits::check_variables(columns.into())?;
    let numbered = || Ring::numbered(Field::Rationals, RingKind::Polynomial, columns);
    let ring = ring.map_or_else(numbered, Ok).map_err(on_line(first))?;
    require!(
        ring.variables() == columns,
        "line {first}: the matrix has {columns} columns, but {} has {} variables",
        brief(ring),
        ring.variables()
    );
    let mut generators = Vec::new();
    while (generators.len() as u64) < rows {
        let found = generators.len();
        let start = lines.next().ok_or_else(|| {
            invalid!("line {first}: the matrix announces {rows} rows, but has {found}")
        })?;
        let mut exponents = start.naturals()?;
        while exponents.len() < columns
            && let Some(line) =
                lines.next_if(|line| exponents.len() + line.cells().count() <= columns)
        {
            exponents.extend(line.naturals()?);
        }
        budget.check()?;
        let value = monomial(ring, &exponents).map_err(on_line(start.number))?;
        generators.push(Generator { line: start.number, value });
    }
    if let Some(&Line { number, .. }) = lines.peek() {
        let names: Vec<&str> = lines.flat_map(Line::cells).collect();
        check_names(ring, rows, &names).map_err(on_line(number))?;
    }
    Ok(Listing { ring, declared: None, generators })
}

fn monomial(ring: Ring, exponents: &[u64]) -> Result<Poly> {
    let columns = ring.variables();
    require!(exponents.len() == columns, "expected {columns} exponents, found {}", exponents.len());
    let exponents: Vec<u32> = exponents
        .iter()
        .map(|&exponent| limits::check_exponent(exponent))
        .collect::<Result<_>>()?;
    let u = Monomial::from_exponents(&exponents);
    let vanishes = ring.is_exterior() && !u.is_squarefree();
    Ok(if vanishes { Poly::zero(Some(ring)) } else { Poly::monomial(ring, u) })
}

/// All that may follow the rows is a name for each column.
fn check_names(ring: Ring, rows: u64, names: &[&str]) -> Result<()> {
    let is_name = |name: &&str| name.starts_with(char::is_alphabetic) && !name.contains(['^', '*']);
    require!(
        names.len() == ring.variables() && names.iter().all(is_name),
        "the matrix announces {rows} rows, but goes on"
    );
    require!(
        ColumnNames::of(ring).columns(ring, names).is_none_or(|columns| columns.is_sorted()),
        "the columns are named in another order than the variables of {}",
        brief(ring)
    );
    Ok(())
}
