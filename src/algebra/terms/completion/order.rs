//! Orders on terms, as a program names them. They mean something only beside a signature.

use crate::algebra::{Result, brief, require};
use std::collections::BTreeSet;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TermOrder {
    /// A weight for each name in a Knuth–Bendix order, and none in a path order.
    weights: Option<Vec<u32>>,
    /// Greatest first.
    names: Vec<String>,
}

impl TermOrder {
    pub fn lexicographic_path(names: Vec<String>) -> Result<TermOrder> {
        check_distinct(&names)?;
        Ok(TermOrder { weights: None, names })
    }

    /// With no weights, each is 1.
    pub fn knuth_bendix(names: Vec<String>, weights: Vec<u32>) -> Result<TermOrder> {
        check_distinct(&names)?;
        let weights = if weights.is_empty() { vec![1; names.len()] } else { weights };
        require!(
            weights.len() == names.len(),
            "there must be one weight for each name: expected {}, found {}",
            names.len(),
            weights.len()
        );
        Ok(TermOrder { weights: Some(weights), names })
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn weights(&self) -> Option<&[u32]> {
        self.weights.as_deref()
    }
}

fn check_distinct(names: &[String]) -> Result<()> {
    let mut seen = BTreeSet::new();
    for name in names {
        require!(seen.insert(name), "the order names `{}` twice", brief(name));
    }
    Ok(())
}
