//! Reads points, one a line, from CSV, TSV, columns or a Markdown table.
//!
//! First the layout is decided: where the rows start, what separates their cells, and whether a
//! header says which columns the variables are. From there on, every line must be a point.

mod cells;
mod lines;
mod number;

use super::columns::ColumnNames;
use super::{markdown, on_line, text};
use crate::algebra::points::{Points, PointsBuilder};
use crate::algebra::{Budget, Rat, Result, Ring, brief, invalid, require};
use cells::{Separator, filled};

/// The lines in which a header is looked for.
const MAX_TITLES: usize = 100;

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

/// A line that names each variable once.
struct Header {
    line: usize,
    width: usize,
    /// The column of each variable.
    columns: Vec<usize>,
}

impl Header {
    /// The last such line above the numbers.
    fn find(ring: Ring, lines: &[Line]) -> Option<Header> {
        let names = ColumnNames::of(ring);
        let header = |line: &Line| {
            let is_comment = lines::is_comment(line.text);
            let text =
                if is_comment { line.text.trim_start_matches([' ', '#']) } else { line.text };
            let cells = Separator::of(text).cells(text).ok()?;
            let width = filled(&cells).len();
            let columns = names.columns(ring, &cells)?;
            // NumPy writes its header as a comment, which matters if it changes the order.
            let counts = !is_comment || width == columns.len() && !columns.is_sorted();
            counts.then_some(Header { line: line.number, width, columns })
        };
        let above = lines.iter().take_while(|line| !lines::is_numeric(line.text));
        let (comments, titles): (Vec<_>, Vec<_>) =
            above.partition(|line| lines::is_comment(line.text));
        let among = |lines: Vec<&Line>| lines.into_iter().take(MAX_TITLES).rev().find_map(header);
        among(titles).or_else(|| among(comments))
    }
}

struct Layout {
    variables: usize,
    separator: Separator,
    header: Option<Header>,
    /// How many lines stand above the first row.
    titles: usize,
    /// How many empty columns stand on the left.
    margin: usize,
    /// Whether a row must reach the header's last column, since between spaces a lost cell
    /// leaves no trace.
    needs_full_rows: bool,
}

impl Layout {
    fn of(variables: usize, header: Option<Header>, lines: &[Line]) -> Layout {
        let is_row = |line: &Line| match &header {
            Some(header) => {
                let is_empty = line.text.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c));
                line.number > header.line && !is_empty && !lines::is_rule(line.text)
            }
            None => lines::is_numeric(line.text),
        };
        let titles = lines.iter().position(is_row).unwrap_or(lines.len());
        let rows = &lines[titles..];
        let first = rows.first().map_or("", |line| line.text);
        let mut separator = Separator::of(first);
        // With one variable nothing separates, so a comma can only be part of a number.
        if variables == 1
            && separator == Separator::Mark(',')
            && header.as_ref().is_none_or(|header| header.width == 1)
            && rows.iter().any(|line| lines::is_numeric(line.text) && !line.text.contains(','))
        {
            separator = Separator::Spaces;
        }
        let cells = |text| separator.cells(text).unwrap_or_default();
        let empty = cells(first).iter().take_while(|cell| cell.is_empty()).count();
        let margin = if header.is_some() { 0 } else { empty };
        let needs_full_rows = header.as_ref().is_some_and(|header| {
            let last = header.width - 1;
            let ends_in_number = |line: &Line| {
                separator
                    .cells(line.text)
                    .is_ok_and(|cells| cells.get(last).is_some_and(|cell| lines::is_numeric(cell)))
            };
            separator == Separator::Spaces
                && !header.columns.contains(&last)
                && rows.iter().any(ends_in_number)
        });
        Layout { variables, separator, header, titles, margin, needs_full_rows }
    }

    fn check_title(&self, line: Line) -> Result<()> {
        let is_title = match &self.header {
            Some(header) => {
                let cells = self.separator.cells(line.text).unwrap_or_default();
                let is_number =
                    |&column: &usize| cells.get(column).is_some_and(|cell| lines::is_numeric(cell));
                line.number >= header.line || !header.columns.iter().all(is_number)
            }
            None => lines::is_title(line.text, self.separator, self.variables),
        };
        if is_title {
            return Ok(());
        }
        Err(invalid!(
            "`{}` is no point, and is too like one to be a title",
            brief(line.text.trim())
        )
        .hint("start a title with `# `; beside other columns, a header must name the variables"))
    }

    /// The cells of a row that are its coordinates. A blank row has none.
    fn coordinates<'a>(&self, row: &'a str) -> Result<Vec<&'a str>> {
        let mut cells = self.separator.cells(row)?;
        let written = cells.len();
        cells.truncate(filled(&cells).len());
        cells.drain(..cells.iter().take(self.margin).take_while(|cell| cell.is_empty()).count());
        let width = self.header.as_ref().map_or(self.variables, |header| header.width);
        // Columns that are lined up with tabs can have several between them.
        if self.separator == Separator::Mark('\t') && cells.len() > width {
            cells.retain(|cell| !cell.is_empty());
        }
        let Some(header) = self.header.as_ref().filter(|_| !cells.is_empty()) else {
            return Ok(cells);
        };
        require!(
            cells.len() <= width && (written >= width || !self.needs_full_rows),
            "it has {} cells, and the header has {width}",
            cells.len()
        );
        Ok(header.columns.iter().map(|&column| cells.get(column).copied().unwrap_or("")).collect())
    }
}

pub fn parse(ring: Ring, source: &str, budget: &Budget) -> Result<Points> {
    let mut builder = PointsBuilder::new(ring)?;
    let source = text::with_plain_signs(source);
    let source = markdown::unfenced(&source)?;
    budget.reserve(source.lines().count() as u64, size_of::<Line>())?;
    let mut lines: Vec<Line> =
        (1..).zip(source.lines()).map(|(number, text)| Line { number, text }).collect();
    let header = Header::find(ring, &lines);
    lines.retain(|line| !lines::is_comment(line.text));
    let layout = Layout::of(ring.variables(), header, &lines);
    let (titles, rows) = lines.split_at(layout.titles);
    for &title in titles {
        budget.check()?;
        layout.check_title(title).map_err(on_line(title.number))?;
    }
    let comma_separates = layout.separator == Separator::Mark(',');
    let mut decimal_mark = None;
    let mut read_row = |row| {
        let number = |cell| number::number(cell, comma_separates, &mut decimal_mark, budget);
        let point: Vec<Rat> =
            layout.coordinates(row)?.into_iter().map(number).collect::<Result<_>>()?;
        if point.is_empty() { budget.check() } else { builder.push(&point, budget) }
    };
    for row in rows {
        read_row(row.text).map_err(on_line(row.number))?;
    }
    let points = builder.finish();
    require!(points.count() > 0, "it holds no points");
    Ok(points)
}
