//! Reads points, one a line, from CSV, TSV or columns.
//!
//! The first row of numbers decides the separator. Above it may stand titles and a header; a header
//! that names the ring's variables also says which columns they are.

use super::{column_variables, text};
use crate::algebra::points::{Points, PointsBuilder};
use crate::algebra::{Budget, Int, Rat, Result, Ring, brief, invalid, limits, require};

/// The lines in which a header is looked for.
const MAX_TITLES: usize = 100;
const MAX_DECIMAL_EXPONENT: u64 = 10_000;

fn starts_like_number(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_whitespace() || "\"'([,;+-.".contains(c))
        .starts_with(|c: char| c.is_ascii_digit())
}

/// `None` stands for runs of white space.
fn separator(line: &str) -> Option<u8> {
    let unquoted: String = line.split('"').step_by(2).collect();
    [b';', b'\t', b',', b'|']
        .into_iter()
        .find(|&mark| unquoted.trim_matches([' ', '\t']).contains(char::from(mark)))
}

struct Reader {
    separator: Option<u8>,
    csv: csv::StringRecord,
}

impl Reader {
    /// The cells of a line, without the empty ones at its end.
    fn cells<'a>(&'a mut self, line: &'a str) -> Vec<&'a str> {
        let line = line.trim_matches(' ');
        let bracketed = [('(', ')'), ('[', ']')].into_iter().find_map(|(open, close)| {
            line.trim_end_matches(',').strip_prefix(open)?.strip_suffix(close)
        });
        let line = bracketed.unwrap_or(line);
        let mut cells: Vec<&str> = match self.separator {
            None => line.split_whitespace().collect(),
            Some(mark) if line.contains('"') => {
                let mut reader = csv::ReaderBuilder::new()
                    .has_headers(false)
                    .delimiter(mark)
                    .buffer_capacity(256)
                    .from_reader(line.as_bytes());
                // A line of text is always a record.
                let _ = reader.read_record(&mut self.csv);
                self.csv.iter().collect()
            }
            Some(mark) => line.split(char::from(mark)).collect(),
        };
        cells.iter_mut().for_each(|cell| *cell = cell.trim_matches([' ', '\t', '"', '\'']));
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        cells
    }
}

fn integer(text: &str) -> Result<Option<Int>> {
    limits::check_digits(text)?;
    Ok(text.trim().parse().ok())
}

/// An integer, a fraction or a decimal, exactly. The file's decimals must all use one mark.
fn number(
    cell: &str,
    comma_separates: bool,
    decimal_mark: &mut Option<char>,
    budget: &Budget,
) -> Result<Rat> {
    if let Ok(small) = cell.parse::<i64>() {
        return Ok(small.into());
    }
    require!(!cell.is_empty(), "a coordinate is missing");
    let wrong = || invalid!("`{}` is not a number", brief(cell));
    if let Some((top, bottom)) = cell.split_once('/') {
        return Rat::from(integer(top)?.ok_or_else(wrong)?)
            .divide(&integer(bottom)?.ok_or_else(wrong)?.into());
    }
    let (digits, exponent) = cell.split_once(['e', 'E']).unwrap_or((cell, "0"));
    let (whole, places) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    let value = integer(&format!("{whole}{places}"))?
        .filter(|_| places.bytes().all(|byte| byte.is_ascii_digit()))
        .ok_or_else(wrong)?;
    if let Some(mark) = digits[whole.len()..].chars().next() {
        let could_group = places.len() == 3
            && matches!(
                whole.trim_start_matches(['-', '+']).as_bytes(),
                [b'1'..=b'9'] | [b'1'..=b'9', _] | [b'1'..=b'9', _, _]
            );
        let known = decimal_mark.replace(mark);
        if known.is_some_and(|known| known != mark)
            || mark == ',' && could_group && (known.is_none() || comma_separates)
        {
            return Err(invalid!("the `{mark}` in `{cell}` could mark decimals or thousands")
                .hint("write decimals with a point, and no mark for thousands"));
        }
    }
    let exponent = &integer(exponent)?.ok_or_else(wrong)? - places.len() as i64;
    require!(
        exponent.abs().saturated() <= MAX_DECIMAL_EXPONENT,
        "`{}` needs a power of ten beyond {MAX_DECIMAL_EXPONENT}",
        brief(cell)
    );
    Ok(&Rat::from(value) * &Rat::from(10).pow(&exponent, budget)?)
}

/// The width of a header that names each variable once, and the column of each.
fn named_columns(ring: Ring, header: &[&str]) -> Option<(usize, Vec<usize>)> {
    let mut named: Vec<(usize, usize)> = column_variables(ring, header)
        .into_iter()
        .zip(0..)
        .filter_map(|(variable, column)| Some((variable?, column)))
        .collect();
    named.sort_unstable();
    let is_complete = named.iter().map(|pair| pair.0).eq(0..ring.variables());
    is_complete.then(|| (header.len(), named.into_iter().map(|pair| pair.1).collect()))
}

/// The number of the line that names the variables, and what `named_columns` says of it.
fn named_header<'a>(
    ring: Ring,
    lines: impl Iterator<Item = (usize, &'a str)>,
) -> Option<(usize, (usize, Vec<usize>))> {
    let named = |(number_of_line, line)| {
        let mut reader = Reader { separator: separator(line), csv: csv::StringRecord::new() };
        Some((number_of_line, named_columns(ring, &reader.cells(line))?))
    };
    lines.take(MAX_TITLES).filter_map(named).last()
}

pub fn parse(ring: Ring, source: &str, budget: &Budget) -> Result<Points> {
    let (source, n) = (text::with_plain_signs(source), ring.variables());
    let lines = (1..).zip(source.lines()).filter(|(_, line)| !line.trim_start().starts_with('#'));
    let is_data = |line: &str| {
        starts_like_number(line) && !line.contains(|c: char| c.is_alphabetic() && !"eE".contains(c))
    };
    let header = named_header(ring, lines.clone().take_while(|(_, line)| !is_data(line)));
    // Under a header that names the variables, every line is data.
    let first = lines.clone().find(|(number_of_line, line)| match &header {
        Some(header) => *number_of_line > header.0 && line.contains(char::is_alphanumeric),
        None => is_data(line),
    });
    let header = header.map(|header| header.1);
    let mut reader = Reader {
        separator: first.and_then(|first| separator(first.1)),
        csv: csv::StringRecord::new(),
    };
    // With one variable nothing separates, so a comma can only be part of a number.
    if n == 1
        && reader.separator == Some(b',')
        && lines.clone().any(|(_, line)| is_data(line) && !line.contains(','))
    {
        reader.separator = None;
    }
    let (comma_separates, tabs) = (reader.separator == Some(b','), reader.separator == Some(b'\t'));
    let margin = first
        .filter(|_| header.is_none())
        .map_or(0, |first| reader.cells(first.1).iter().take_while(|cell| cell.is_empty()).count());
    let (mut builder, mut decimal_mark, mut row) = (PointsBuilder::new(ring)?, None, Vec::new());
    for (number_of_line, line) in lines {
        let mut cells = reader.cells(line);
        cells.drain(..cells.iter().take(margin).take_while(|cell| cell.is_empty()).count());
        // Columns that are lined up with tabs can have several between them.
        if tabs && cells.len() > header.as_ref().map_or(n, |header| header.0) {
            cells.retain(|cell| !cell.is_empty());
        }
        let above = first.is_none_or(|first| number_of_line < first.0);
        let numeric = || cells.iter().filter(|cell| starts_like_number(cell)).count();
        if cells.is_empty()
            || above
                && (header.is_some()
                    || numeric() == 0
                    || cells.len() != n && first.is_some() && !starts_like_number(line))
        {
            continue;
        }
        if let Some((width, columns)) = &header {
            require!(
                cells.len() <= *width,
                "line {number_of_line}: it has {} cells, and the header has {width}",
                cells.len()
            );
            cells =
                columns.iter().map(|&column| cells.get(column).copied().unwrap_or("")).collect();
        }
        row.clear();
        let read = cells.iter().try_for_each(|cell| {
            number(cell, comma_separates, &mut decimal_mark, budget).map(|value| row.push(value))
        });
        read.and_then(|()| builder.push(&row, budget))
            .map_err(|error| error.within(format_args!("line {number_of_line}")))?;
    }
    let points = builder.finish();
    require!(points.count() > 0, "it holds no points");
    Ok(points)
}
