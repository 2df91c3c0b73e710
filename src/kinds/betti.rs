//! Betti tables.

use super::Kind;
use crate::algebra::betti::{Betti, Entry};
use crate::algebra::{Result, Ring, invalid, limits, require};
use crate::notation::json::{self, Reader, Tree, json};
use crate::notation::{
    Buffer, Extent, Macaulay2, Singular, Written, betti, commas, macaulay2, text,
};
use std::cmp::Ordering;

const MAX_DEGREE: i64 = (1 << 62) - 1;

impl Kind for Betti {
    const NAME: &'static str = "Betti";

    fn compare(&self, other: &Betti) -> Result<Ordering> {
        Ok(self.entries().cmp(&other.entries()))
    }

    fn from_json(reader: &mut Reader) -> Result<Betti> {
        let mut object = reader.object(&["betti"])?;
        let steps = object
            .optional("steps", |own| limits::check_steps(own.bounded("a step", 0, u64::MAX)?))?;
        let last = steps.unwrap_or(limits::VARIABLES);
        let entries = object.list("entries", |reader| {
            let column = reader.item(0, 3, |own| own.bounded("a column", 0, last))?;
            let degree =
                reader.item(1, 3, |own| own.bounded("a degree", -MAX_DEGREE, MAX_DEGREE))?;
            let value = reader.item(2, 3, Reader::integer)?;
            require!(!value.is_negative(), "a Betti number cannot be negative");
            Ok(Entry { column, degree, value })
        })?;
        let mut places = rustc_hash::FxHashSet::default();
        if let Some(Entry { column, degree, .. }) =
            entries.iter().find(|own| !places.insert((own.column, own.degree)))
        {
            return Err(invalid!("the Betti number ({column}, {degree}) is given twice"));
        }
        Ok(Betti::from_iter(entries).up_to(steps))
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
        let mut tree = json!({"type": "betti", "entries": entries.collect::<Tree>()});
        if let Some(steps) = self.steps() {
            tree["steps"] = steps.into();
        }
        Ok(tree)
    }

    /// A table starts on a line of its own.
    fn text_as_item(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "\n{}", betti::text(self))
    }

    fn extent(&self) -> Extent {
        Extent::Indivisible
    }
}
