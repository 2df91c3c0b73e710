//! Hilbert series and Betti tables.

use super::adapter::{Callback, List, Seq, Size, builtins};
use crate::algebra::betti::{self, Betti, Entry, Extent};
use crate::algebra::exterior::Submodule;
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::resolution::{self, Resolution};
use crate::algebra::{
    Budget, Ideal, Int, Quotient, Result, Ring, UniPoly, invalid, limits, require,
};
use crate::diagnostic::Outcome;
use crate::notation::Written;
use crate::runtime::Machine;
use std::sync::Arc;

builtins![
    series,
    numerator,
    hilbert_series = Quotient::series,
    hilbert_function,
    hilbert_polynomial,
    h_vector,
    dim,
    multiplicity,
    betti = whole_table::<Ideal>,
    betti = whole_table::<PolyIdeal>,
    betti = whole_table::<Quotient>,
    betti = Resolution::betti,
    betti = first_columns::<PolyIdeal>,
    betti = first_columns::<Ideal>,
    betti = first_columns::<Submodule>,
    betti = first_columns::<Quotient>,
    betti_table,
    totals = Betti::totals,
    entries,
    regularity = regularity_of_ideal,
    regularity = regularity::<PolyIdeal>,
    regularity = regularity::<Quotient>,
    regularity = regularity::<Submodule>,
    proj_dim = proj_dim::<Ideal>,
    proj_dim = proj_dim::<PolyIdeal>,
    proj_dim = proj_dim::<Quotient>,
    depth,
    corners = corners::<Ideal>,
    corners = corners::<PolyIdeal>,
    corners = corners::<Quotient>,
    corner_values = corner_values::<Ideal>,
    corner_values = corner_values::<PolyIdeal>,
    corner_values = corner_values::<Quotient>,
];

fn series(
    machine: &mut Machine,
    numerator: Callback<fn(UniPoly) -> Arc<UniPoly>>,
    Size(poles): Size,
) -> Outcome<HilbertSeries> {
    let numerator = numerator.call(machine, UniPoly::linear(0))?;
    Ok(HilbertSeries::new(Arc::unwrap_or_clone(numerator), poles)?)
}

fn numerator(series: &HilbertSeries) -> UniPoly {
    series.numerator().clone()
}

fn hilbert_function(budget: &Budget, quotient: &Quotient, degree: Int) -> Result<Int> {
    quotient.hilbert_function(&degree, budget)
}

fn commutative_series(quotient: &Quotient, what: &str, budget: &Budget) -> Result<HilbertSeries> {
    quotient.ring().require_polynomial(what)?;
    quotient.series(budget)
}

fn hilbert_polynomial(budget: &Budget, quotient: &Quotient) -> Result<UniPoly> {
    commutative_series(quotient, "the Hilbert polynomial", budget)?.polynomial(budget)
}

fn h_vector(budget: &Budget, quotient: &Quotient) -> Result<Vec<Int>> {
    let entries = commutative_series(quotient, "the h-vector", budget)?.h_vector(budget)?;
    Ok(entries.iter().map(|entry| entry.numerator().clone()).collect())
}

fn dim(budget: &Budget, quotient: &Quotient) -> Result<Int> {
    commutative_series(quotient, "the Krull dimension", budget)?.dimension(budget).map(Int::from)
}

fn multiplicity(budget: &Budget, quotient: &Quotient) -> Result<Int> {
    commutative_series(quotient, "the multiplicity", budget)?.multiplicity(budget)
}

/// What has a Betti table.
trait Resolved: Written {
    /// Without `steps`, the table as over a polynomial ring. Its rows are those over E too.
    fn table(&self, steps: Option<usize>, budget: &Budget) -> Result<Betti>;

    /// The last row or column, where that is known without the table.
    fn shortcut(&self, _: Extent, _: &Budget) -> Result<Option<u64>> {
        Ok(None)
    }

    fn require_finite(&self, what: &str) -> Result<()> {
        let hint =
            "resolutions are infinite there: ask for the first columns, as in `betti(I, steps: 4)`";
        Ring::known(self.ring())?.require_polynomial(what).map_err(|error| error.hint(hint))?;
        Ok(())
    }

    fn finite_table(&self, what: &str, budget: &Budget) -> Result<Betti> {
        self.require_finite(what)?;
        self.table(None, budget)
    }

    fn last_column(&self, what: &str, budget: &Budget) -> Result<usize> {
        self.require_finite(what)?;
        match self.shortcut(Extent::LastColumn, budget)? {
            Some(column) => Ok(column as usize),
            None => self.table(None, budget)?.projective_dimension(),
        }
    }
}

impl Resolved for Ideal {
    fn table(&self, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        if steps.is_none() {
            return betti::of_ideal(self, budget);
        }
        betti::direct_sum(&[Arc::new(self.clone())], &[0], betti::of_ideal, steps, budget)
    }

    fn shortcut(&self, extent: Extent, budget: &Budget) -> Result<Option<u64>> {
        if self.is_zero() || self.is_unit() {
            return Ok(None);
        }
        let of_quotient = betti::extent_of_quotient(self, extent, budget)?;
        Ok(Some(match extent {
            Extent::LastRow => of_quotient + 1,
            Extent::LastColumn => of_quotient - 1,
        }))
    }
}

impl Resolved for PolyIdeal {
    fn table(&self, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        self.require_homogeneous(budget)?;
        if self.ring().is_exterior() {
            return Submodule::of_ideal(self, budget)?.betti(steps, budget);
        }
        resolution::of_ideal(self, steps, budget)
    }

    fn shortcut(&self, extent: Extent, budget: &Budget) -> Result<Option<u64>> {
        self.require_homogeneous(budget)?;
        self.monomial(budget)?.map_or(Ok(None), |ideal| ideal.shortcut(extent, budget))
    }
}

impl Resolved for Submodule {
    fn table(&self, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        self.betti(steps, budget)
    }
}

impl Resolved for Quotient {
    fn table(&self, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
        self.betti(steps, budget)
    }

    fn shortcut(&self, extent: Extent, budget: &Budget) -> Result<Option<u64>> {
        let Quotient::Ring(ideal) = self else { return Ok(None) };
        let proper = ideal.monomial(budget)?.filter(|monomial| !monomial.is_unit());
        proper.map(|monomial| betti::extent_of_quotient(&monomial, extent, budget)).transpose()
    }
}

fn whole_table<T: Resolved>(budget: &Budget, module: &T) -> Result<Betti> {
    module.finite_table("a Betti table without `steps`", budget)
}

fn first_columns<T: Resolved>(budget: &Budget, module: &T, Size(steps): Size) -> Result<Betti> {
    module.table(Some(steps), budget)
}

fn betti_table(machine: &mut Machine, entries: Seq<(Int, Int, Int)>) -> Outcome<Betti> {
    let entries = entries.map(machine, |_, (column, degree, value)| {
        require!(
            !column.is_negative() && !value.is_negative(),
            "neither a column nor a Betti number can be negative"
        );
        let degree = degree.to::<i64>().filter(|degree| degree.unsigned_abs() < 1 << 62);
        let degree = degree.ok_or_else(|| invalid!("a degree must lie within ±2^62"))?;
        Ok(Entry { column: limits::check_variables(column.saturated().into())?, degree, value })
    })?;
    Ok(entries.into_iter().collect())
}

fn entries(table: &Betti) -> List<(usize, i64, Int)> {
    table
        .entries()
        .into_iter()
        .map(|entry| (entry.column, entry.degree, entry.value.clone()))
        .collect()
}

fn regularity_of_ideal(budget: &Budget, ideal: &Ideal) -> Result<Int> {
    match ideal.gens().last() {
        Some(highest) if ideal.is_known_strongly_stable() => Ok(highest.degree().into()),
        _ => regularity(budget, ideal).map(Int::from),
    }
}

fn regularity<T: Resolved>(budget: &Budget, module: &T) -> Result<i64> {
    match module.shortcut(Extent::LastRow, budget)? {
        Some(row) => Ok(row as i64),
        None => module.table(None, budget)?.regularity(),
    }
}

fn proj_dim<T: Resolved>(budget: &Budget, module: &T) -> Result<usize> {
    module.last_column("the projective dimension", budget)
}

fn depth(budget: &Budget, quotient: &Quotient) -> Result<usize> {
    if quotient.is_artinian_ring(budget)? {
        return Ok(0);
    }
    let length = quotient.last_column("the depth", budget)?;
    Ok(quotient.ring().variables() - length)
}

fn corners<T: Resolved>(budget: &Budget, ideal: &T) -> Result<List<(usize, i64)>> {
    let table = ideal.finite_table("a corner", budget)?;
    Ok(table.corners().into_iter().map(|corner| (corner.column, corner.row())).collect())
}

fn corner_values<T: Resolved>(budget: &Budget, ideal: &T) -> Result<List<Int>> {
    let table = ideal.finite_table("a corner", budget)?;
    Ok(table.corners().into_iter().map(|corner| corner.value.clone()).collect())
}
