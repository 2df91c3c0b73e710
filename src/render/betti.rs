//! Lays out a Betti table as Macaulay2 does: column i, and row j - i.

use crate::algebra::betti::Betti;

/// A longer run of empty rows is drawn as one.
const MAX_GAP: i64 = 1000;

/// The header, the totals and the rows, each starting with its label. `None` is a run left out.
pub fn grid(table: &Betti) -> Vec<Option<Vec<String>>> {
    let columns = table.columns();
    let line = |label: String, cells: Vec<String>| Some([vec![label], cells].concat());
    let mut grid = vec![
        line(String::new(), (0..columns).map(|column| column.to_string()).collect()),
        line("total:".into(), table.totals().iter().map(ToString::to_string).collect()),
    ];
    let mut next = None;
    for entries in table.rows().chunk_by(|a, b| a.row() == b.row()) {
        let (row, mut cells) = (entries[0].row(), vec![".".to_string(); columns]);
        match next.replace(row + 1).unwrap_or(row) {
            start if row - start > MAX_GAP => grid.push(None),
            start => {
                grid.extend((start..row).map(|empty| line(format!("{empty}:"), cells.clone())))
            }
        }
        entries.iter().for_each(|entry| cells[entry.column] = entry.value.to_string());
        grid.push(line(format!("{row}:"), cells));
    }
    grid
}

pub fn text(table: &Betti) -> String {
    let grid = grid(table);
    let widths: Vec<usize> = (0..=table.columns())
        .map(|column| grid.iter().flatten().map(|cells| cells[column].len()).max().unwrap_or(0))
        .collect();
    let lines = grid.iter().skip(usize::from(table.columns() == 0)).map(|cells| match cells {
        Some(cells) => cells
            .iter()
            .zip(&widths)
            .map(|(cell, width)| " ".repeat(width - cell.len()) + cell)
            .collect::<Vec<_>>()
            .join(" "),
        None => " ".repeat(widths[0] - 3) + "...",
    });
    lines.collect::<Vec<_>>().join("\n")
}
