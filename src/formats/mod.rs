//! From files and pasted text back to mathematical objects.

pub mod ideal;
mod matrix;
pub mod output;
pub mod points;
pub mod text;

use crate::algebra::Ring;

/// The variable, if any, that each cell of a header names.
fn column_variables(ring: Ring, header: &[&str]) -> Vec<Option<usize>> {
    let plain = |name: &str| name.replace(['_', '(', ')', '[', ']', '{', '}'], "");
    let variables: rustc_hash::FxHashMap<String, usize> = (0..ring.variables())
        .map(|variable| (plain(&ring.names().get(variable).to_string()), variable))
        .collect();
    let find = |name: &&str| {
        variables.get(&plain(name)).or_else(|| variables.get(&plain(name).to_lowercase())).copied()
    };
    header.iter().map(find).collect()
}

/// The variable that each column stands for, if a header names every variable once.
fn column_order(ring: Ring, header: &[&str]) -> Option<Vec<usize>> {
    let order: Vec<usize> = column_variables(ring, header).into_iter().collect::<Option<_>>()?;
    let distinct: rustc_hash::FxHashSet<usize> = order.iter().copied().collect();
    (order.len() == ring.variables() && distinct.len() == order.len()).then_some(order)
}
