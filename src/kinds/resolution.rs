//! Minimal free resolutions.

use super::Kind;
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::resolution::Resolution;
use crate::algebra::{Budget, Poly, Quotient, Rat, Result, Ring, require};
use crate::notation::json::{self, Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, commas, macaulay2, singular};
use std::cmp::Ordering;

impl Kind for Resolution {
    const NAME: &'static str = "Resolution";

    /// By the ideal, which determines the maps.
    fn compare(&self, other: &Resolution) -> Result<Ordering> {
        self.ideal().compare(other.ideal())
    }

    /// Proving the maps exact costs as much as finding them, so they are found again and compared.
    fn from_json(reader: &mut Reader) -> Result<Resolution> {
        let budget = reader.budget;
        let mut object = reader.object(&["resolution"])?;
        let ring = object.ring()?.require_polynomial("a finite resolution")?;
        let degrees = object
            .list("degrees", |module| module.list(|own| own.bounded("a degree", 0, u64::MAX)))?;
        let maps = object.list("differentials", |rows| {
            rows.list(|row| row.list(|entry| entry.terms(Some(ring))))
        })?;
        let gens = match maps.first() {
            Some(rows) => rows.concat(),
            None if degrees.is_empty() => vec![Poly::constant(Some(ring), Rat::ONE)],
            None => Vec::new(),
        };
        let ideal = PolyIdeal::new(ring, &gens)?;
        ideal.require_homogeneous(budget)?;
        let resolution = Resolution::of(ideal.into(), budget)?;
        let has_degrees =
            (0..resolution.modules()).map(|index| resolution.degrees(index)).eq(degrees);
        require!(
            has_degrees && differentials(&resolution)? == maps,
            "this is not the minimal resolution that tsi gives for the image of its first map"
        );
        Ok(resolution)
    }
}

impl Written for Resolution {
    fn ring(&self) -> Option<Ring> {
        Some(self.ideal().ring())
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        for index in 0..self.modules() {
            match self.degrees(index).len() {
                1 => write!(out, "S <- ")?,
                rank => write!(out, "S^{rank} <- ")?,
            }
        }
        write!(out, "0")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "resolution(")?;
        Quotient::Ring(self.ideal().clone()).source(out)?;
        write!(out, ")")
    }

    fn latex(&self) -> Result<String> {
        let modules = (0..self.modules()).map(|index| graded_sum(&self.degrees(index)));
        Ok(modules.chain(["0".into()]).collect::<Vec<_>>().join(" \\leftarrow "))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        let ring = program.ring(self.ideal().ring());
        let module = |index: usize| {
            let twists = self.degrees(index).into_iter().map(|degree| -i128::from(degree));
            format!("{ring}^{}", macaulay2::list(twists))
        };
        let mut maps = Vec::new();
        for (index, rows) in (1..).zip(differentials(self)?) {
            let row = |row: &Vec<Poly>| macaulay2::list(row.iter().map(|f| program.poly(f)));
            let entries = macaulay2::list(rows.iter().map(row));
            maps.push(format!("map({}, {}, {entries})", module(index - 1), module(index)));
        }
        if maps.is_empty() {
            maps.push(format!("map({}, {ring}^0, 0)", module(0)));
        }
        // Macaulay2 1.25 renamed the constructor.
        let complex =
            "(value if version#\"VERSION\" < \"1.25\" then \"chainComplex\" else \"complex\")";
        Ok(format!("{complex} {}", macaulay2::list(maps)))
    }

    /// The list of the maps, as Singular's resolutions convert to.
    fn singular(&self, _: &mut Singular) -> Result<String> {
        let module = |rows: Vec<Vec<Poly>>| {
            let entries = commas(rows.iter().flatten().map(singular::sum));
            format!("module(matrix(ideal({entries}), {}, {}))", rows.len(), rows[0].len())
        };
        Ok(singular::list(differentials(self)?.into_iter().map(module)))
    }

    fn json(&self) -> Result<Tree> {
        let degrees: Tree =
            (0..self.modules()).map(|index| json::numbers(self.degrees(index))).collect();
        let row = |row: &Vec<Poly>| row.iter().map(json::terms).collect::<Result<Tree>>();
        let matrix = |rows: &Vec<Vec<Poly>>| rows.iter().map(row).collect::<Result<Tree>>();
        let maps = differentials(self)?.iter().map(matrix).collect::<Result<Tree>>()?;
        Ok(json!({"type": "resolution", "degrees": degrees, "differentials": maps}))
    }
}

/// Those that are not 0.
fn differentials(resolution: &Resolution) -> Result<Vec<Vec<Vec<Poly>>>> {
    let budget = Budget::current();
    (1..resolution.modules()).map(|index| resolution.differential(index, &budget)).collect()
}

/// A free module in LaTeX.
fn graded_sum(degrees: &[u64]) -> String {
    let summand = |same: &[u64]| match (same[0], same.len()) {
        (0, _) => "S".to_string(),
        (degree, 1) => format!("S(-{degree})"),
        (degree, rank) => format!("S(-{degree})^{{{rank}}}"),
    };
    degrees.chunk_by(u64::eq).map(summand).collect::<Vec<_>>().join(" \\oplus ")
}
