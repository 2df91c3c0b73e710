//! Lays out a Betti table as Macaulay2 does: column i, and row j - i.

use crate::algebra::betti::Betti;

/// A longer run of empty rows is drawn as one.
const MAX_GAP: i64 = 1000;

enum Line {
    /// The label, and then a cell for each column.
    Cells(Vec<String>),
    Gap,
}

fn line(label: String, cells: impl IntoIterator<Item = impl ToString>) -> Line {
    Line::Cells([label].into_iter().chain(cells.into_iter().map(|cell| cell.to_string())).collect())
}

/// The header, the totals and the rows.
fn grid(table: &Betti) -> Vec<Line> {
    let columns = table.columns();
    let mut grid = vec![line(String::new(), 0..columns), line("total:".into(), table.totals())];
    let mut next_row = None;
    for entries in table.rows().chunk_by(|a, b| a.row() == b.row()) {
        let row = entries[0].row();
        let mut cells = vec![".".to_string(); columns];
        let first_empty = next_row.replace(row + 1).unwrap_or(row);
        if row - first_empty > MAX_GAP {
            grid.push(Line::Gap);
        } else {
            grid.extend((first_empty..row).map(|empty| line(format!("{empty}:"), &cells)));
        }
        for entry in entries {
            cells[entry.column] = entry.value.to_string();
        }
        grid.push(line(format!("{row}:"), cells));
    }
    grid
}

pub fn text(table: &Betti) -> String {
    let grid = grid(table);
    let mut widths = vec![0; table.columns() + 1];
    for line in &grid {
        if let Line::Cells(cells) = line {
            widths.iter_mut().zip(cells).for_each(|(width, cell)| *width = cell.len().max(*width));
        }
    }
    let aligned = |(cell, width): (&String, &usize)| " ".repeat(width - cell.len()) + cell;
    let empty_header = usize::from(table.columns() == 0);
    let lines = grid.iter().skip(empty_header).map(|line| match line {
        Line::Cells(cells) => cells.iter().zip(&widths).map(aligned).collect::<Vec<_>>().join(" "),
        Line::Gap => " ".repeat(widths[0] - 3) + "...",
    });
    lines.collect::<Vec<_>>().join("\n")
}

pub fn latex(table: &Betti) -> String {
    let typeset = |cell: &String| match cell.as_str() {
        "." => "\\cdot".to_string(),
        "total:" => super::latex::text("total"),
        _ => cell.trim_end_matches(':').into(),
    };
    let mut out = format!("\\begin{{array}}{{r|{}}}", "r".repeat(table.columns().max(1)));
    for (index, line) in grid(table).into_iter().enumerate() {
        out += match index {
            0 => "\n",
            2 => " \\\\ \\hline\n",
            _ => " \\\\\n",
        };
        out += &match line {
            Line::Cells(cells) => cells.iter().map(typeset).collect::<Vec<_>>().join(" & "),
            Line::Gap => "\\vdots".into(),
        };
    }
    out + "\n\\end{array}"
}
