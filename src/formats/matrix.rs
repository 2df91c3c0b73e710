//! Reads a 4ti2 matrix: the numbers of generators and variables, then one exponent vector a line.

use crate::algebra::{
    Budget, Field, Ideal, Monomial, Result, Ring, RingKind, brief, invalid, limits, require,
};

fn cells<'a>(line: &&'a str) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
    line.split([' ', '\t', ',', ';']).filter(|cell| !cell.is_empty())
}

fn is_numeric(line: &&str) -> bool {
    cells(line).all(|cell| {
        cell.starts_with(|c: char| c.is_ascii_digit() || c == '-')
            && !cell.contains(char::is_alphabetic)
    })
}

/// Two numbers, and then no line that looks like the ideal under Macaulay2's raised exponents.
pub fn is_matrix(lines: &[&str]) -> bool {
    let mut filled = lines.iter().filter(|line| !line.is_empty());
    filled.next().is_some_and(|sizes| cells(sizes).count() == 2 && is_numeric(sizes))
        && filled.next().is_none_or(is_numeric)
}

fn natural(cell: &str) -> Result<u64> {
    require!(
        cell.bytes().all(|byte| byte.is_ascii_digit()),
        "expected a whole number that is not negative, found `{}`",
        brief(cell)
    );
    Ok(cell.parse().unwrap_or(u64::MAX))
}

pub fn parse(ring: Option<Ring>, lines: &[&str], budget: &Budget) -> Result<Ideal> {
    let mut rows: Vec<(usize, &&str)> =
        (1..).zip(lines).filter(|row| cells(row.1).next().is_some()).collect();
    let (first, sizes) = rows.remove(0);
    let sizes = cells(sizes)
        .map(natural)
        .collect::<Result<Vec<_>>>()
        .map_err(|error| error.within(format_args!("line {first}")))?;
    let (count, variables) = (sizes[0], limits::check_variables(sizes[1].into())?);
    let ring =
        ring.map_or_else(|| Ring::numbered(Field::Rationals, RingKind::Polynomial, variables), Ok)?;
    require!(
        ring.variables() == variables,
        "line {first}: the matrix has {variables} columns, but {} has {} variables",
        brief(ring),
        ring.variables()
    );
    // Frobby ends the matrix with the names of the variables.
    if rows.len() as u64 > count
        && let Some((line, names)) =
            rows.pop_if(|row| cells(row.1).all(|cell| cell.starts_with(char::is_alphabetic)))
    {
        let shuffled = super::column_order(ring, &cells(names).collect::<Vec<_>>())
            .is_some_and(|order| !order.is_sorted());
        require!(
            !shuffled,
            "line {line}: the columns are named in another order than the variables of {}",
            brief(ring)
        );
    }
    let mut gens = Vec::with_capacity(rows.len());
    for (line, row) in rows {
        budget.check()?;
        let exponents = cells(row)
            .map(|cell| limits::check_exponent(natural(cell)?))
            .collect::<Result<Vec<_>>>();
        let exponents = exponents.map_err(|error| error.within(format_args!("line {line}")))?;
        require!(
            exponents.len() == variables,
            "line {line}: expected {variables} exponents, found {}",
            exponents.len()
        );
        gens.push(Monomial::from_exponents(&exponents));
    }
    if gens.len() as u64 != count {
        return Err(invalid!(
            "line {first}: the matrix announces {count} rows, but has {}",
            gens.len()
        ));
    }
    Ideal::new(ring, gens, budget)
}
