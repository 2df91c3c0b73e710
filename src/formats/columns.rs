//! What the readers know of tables: named columns, and the cells that a spreadsheet writes
//! on failure.

use crate::algebra::Ring;
use rustc_hash::FxHashMap;

/// Finds a ring's variables in a header, however their subscripts are spelled.
pub struct ColumnNames(FxHashMap<String, usize>);

fn plain(name: &str) -> String {
    name.replace(['_', '(', ')', '[', ']', '{', '}', '$', '`', '*'], "")
}

impl ColumnNames {
    pub fn of(ring: Ring) -> ColumnNames {
        let entry = |variable| (plain(&ring.names().get(variable).to_string()), variable);
        ColumnNames((0..ring.variables()).map(entry).collect())
    }

    /// The column of each variable, if the header names every variable once.
    pub fn columns(&self, ring: Ring, header: &[&str]) -> Option<Vec<usize>> {
        let mut columns = vec![None; ring.variables()];
        for (column, name) in header.iter().enumerate() {
            let name = plain(name);
            if let Some(&variable) = self.0.get(&name).or_else(|| self.0.get(&name.to_lowercase()))
                && columns[variable].replace(column).is_some()
            {
                return None;
            }
        }
        columns.into_iter().collect()
    }
}

/// Whether the text starts with a cell such as `#N/A`, `#DIV/0!` or `#WERT!`, which is no comment.
pub fn starts_with_error_cell(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let is_part = |c: char| c.is_alphanumeric() || "/_¡¿".contains(c);
    let (word, after) = rest.split_at(rest.find(|c| !is_part(c)).unwrap_or(rest.len()));
    let is_shouted = word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    let next_word = after.trim_start_matches(['!', '?', ' ']).chars();
    let is_remark = ["TODO", "FIXME", "NOTE"].contains(&word)
        || next_word.take_while(|c| c.is_alphabetic()).count() > 3;
    // A column that is too narrow is filled with the sign.
    let is_overflow = rest.trim_start_matches('#').starts_with([',', ';']);
    is_overflow
        || is_shouted && !is_remark && (after.starts_with(['!', '?']) || word.contains('/'))
        || ["NV", "NA", "GETTING_DATA"].contains(&word)
}
