//! Betti tables.

use super::Kind;
use crate::algebra::betti::{Betti, Entry};
use crate::algebra::{Result, Ring, invalid, limits};
use crate::notation::json::{self, Tree, json};
use crate::notation::{
    Buffer, Extent, Macaulay2, Singular, Written, betti, commas, macaulay2, text,
};
use std::cmp::Ordering;

impl Kind for Betti {
    const NAME: &'static str = "Betti";

    fn compare(&self, other: &Betti) -> Result<Ordering> {
        Ok(self.entries().cmp(&other.entries()))
    }
}

impl Written for Betti {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{}", betti::text(self))
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "betti_table([")?;
        text::separated(self.entries(), out, |Entry { column, degree, value }, out| {
            write!(out, "({column}, {degree}, {value})")
        })?;
        write!(out, "])")
    }

    fn latex(&self) -> Result<String> {
        Ok(betti::latex(self))
    }

    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        let entries = self.entries().into_iter().map(|Entry { column, degree, value }| {
            format!("({column}, {{{degree}}}, {degree}) => {value}")
        });
        Ok(format!("new BettiTally from {}", macaulay2::list(entries)))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        // As Singular's `betti` gives it: a matrix whose rows start at 0.
        let rows = self.regularity().unwrap_or(0).max(0) + 1;
        let columns = self.columns().max(1);
        limits::check_terms((rows as u64).saturating_mul(columns as u64), "entries")?;
        let mut cells = vec![0; rows as usize * columns];
        for entry in self.rows() {
            let (Ok(row), Some(value)) = (usize::try_from(entry.row()), entry.value.to::<i32>())
            else {
                let error = invalid!(
                    "Singular's Betti tables have no negative rows, and entries below 2^31"
                );
                return Err(error.hint("export `entries(B)`"));
            };
            cells[row * columns + entry.column] = value;
        }
        Ok(format!("intmat(intvec({}), {rows}, {columns})", commas(cells)))
    }

    fn json(&self) -> Result<Tree> {
        let entries = self.entries().into_iter().map(|Entry { column, degree, value }| {
            json!([column, json::number(*degree), json::number(value.clone())])
        });
        Ok(json!({"type": "betti", "entries": entries.collect::<Tree>()}))
    }

    /// A table starts on a line of its own.
    fn text_as_item(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "\n{}", betti::text(self))
    }

    fn extent(&self) -> Extent {
        Extent::Indivisible
    }
}
