//! A minimal free resolution, from Schreyer's.
//!
//! A constant entry joins two generators that split off together. Column operations clear the rest
//! of its row; then its column is dropped as a row of the next map, and its row as a column of the
//! map before.

use super::frame::{Frame, Level};
use super::syzygies::{self, Image};
use crate::algebra::betti::{Betti, Entry};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::linear::{Modular, Rational};
use crate::algebra::{Budget, Field, Int, Order, Poly, Result, Ring, limits};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The entries that are not 0, by row.
type Column = BTreeMap<u32, Poly>;

#[derive(Debug)]
struct Generator {
    degree: u64,
    /// Its number in the frame, by which the next module's columns name their rows.
    name: u32,
    image: Column,
}

/// The minimal free resolution of S/J. Its maps depend on J alone, not on its generators.
#[derive(Debug)]
pub struct Resolution {
    ideal: Arc<PolyIdeal>,
    /// Those that are not 0, each with its generators by ascending degree.
    modules: Vec<Vec<Generator>>,
}

/// A column with -1 in a row.
struct Pivot {
    row: u32,
    column: Column,
}

/// One map without its constant entries.
#[derive(Default)]
struct Pruned {
    kept: Vec<Generator>,
    split_rows: BTreeSet<u32>,
    split_columns: BTreeSet<u32>,
}

fn column(ring: Ring, image: Image, dropped_rows: &BTreeSet<u32>) -> Column {
    let mut rows: BTreeMap<u32, Vec<_>> = BTreeMap::new();
    for term in image.into_iter().filter(|term| !dropped_rows.contains(&term.component)) {
        rows.entry(term.component).or_default().push((term.monomial, term.coefficient));
    }
    let entries = rows.into_iter().map(|(row, terms)| (row, Poly::from_terms(Some(ring), terms)));
    entries.filter(|(_, entry)| !entry.is_zero()).collect()
}

impl Pivot {
    fn within(column: &Column) -> Result<Option<Pivot>> {
        let Some((&row, unit)) = column.iter().rfind(|(_, entry)| entry.degree() == Some(0)) else {
            return Ok(None);
        };
        let field = unit.field();
        let scale = field.neg(&field.inverse(&unit.as_constant()?)?);
        let column = column.iter().map(|(&row, entry)| (row, entry.scaled(&scale))).collect();
        Ok(Some(Pivot { row, column }))
    }

    fn clear(&self, column: &mut Column, budget: &Budget) -> Result<()> {
        let Some(factor) = column.get(&self.row).cloned() else { return Ok(()) };
        for (&row, entry) in &self.column {
            budget.check()?;
            let mut sum = entry.mul(&factor, budget)?;
            if let Some(old) = column.remove(&row) {
                sum = sum.add(&old)?;
            }
            if !sum.is_zero() {
                column.insert(row, sum);
            }
        }
        Ok(())
    }
}

/// The columns are taken by ascending degree, so one that is kept is 0 in the rows of later pivots.
fn prune(level: &Level, columns: Vec<Column>, budget: &Budget) -> Result<Pruned> {
    let generator = |(name, image): (usize, Column)| Generator {
        degree: level.generators[name].grade.degree,
        name: name as u32,
        image,
    };
    let mut generators: Vec<Generator> = columns.into_iter().enumerate().map(generator).collect();
    generators.sort_by_key(|generator| generator.degree);
    let mut pivots: Vec<Pivot> = Vec::new();
    let mut pruned = Pruned::default();
    for mut generator in generators {
        budget.check()?;
        for pivot in &pivots {
            pivot.clear(&mut generator.image, budget)?;
        }
        match Pivot::within(&generator.image)? {
            Some(pivot) => {
                pruned.split_rows.insert(pivot.row);
                pruned.split_columns.insert(generator.name);
                pivots.push(pivot);
            }
            None => pruned.kept.push(generator),
        }
    }
    Ok(pruned)
}

impl Resolution {
    /// Of the quotient by a homogeneous ideal of a polynomial ring.
    pub fn of(ideal: Arc<PolyIdeal>, budget: &Budget) -> Result<Resolution> {
        let ring = ideal.ring();
        let basis = ideal.basis(&Order::Grevlex, budget)?;
        let frame = Frame::of(&basis, usize::MAX, budget)?;
        let maps = match ring.field() {
            Field::Prime(prime) => syzygies::maps(Modular::new(prime), &basis, &frame, budget)?,
            Field::Rationals => syzygies::maps(Rational, &basis, &frame, budget)?,
        };
        let mut modules = Vec::new();
        let mut last = vec![Generator { degree: 0, name: 0, image: Column::new() }];
        let mut dropped_rows = BTreeSet::new();
        for (level, images) in frame.levels[1..].iter().zip(maps) {
            let columns = images
                .into_iter()
                .map(|image| budget.check().map(|()| column(ring, image, &dropped_rows)));
            let pruned = prune(level, columns.collect::<Result<_>>()?, budget)?;
            last.retain(|generator| !pruned.split_rows.contains(&generator.name));
            modules.push(std::mem::replace(&mut last, pruned.kept));
            dropped_rows = pruned.split_columns;
        }
        modules.push(last);
        modules.retain(|module| !module.is_empty());
        Ok(Resolution { ideal, modules })
    }

    pub fn ideal(&self) -> &Arc<PolyIdeal> {
        &self.ideal
    }

    /// The number of modules that are not 0.
    pub fn modules(&self) -> usize {
        self.modules.len()
    }

    fn module(&self, index: usize) -> &[Generator] {
        self.modules.get(index).map_or(&[], Vec::as_slice)
    }

    /// The degrees of the generators of a module, ascending.
    pub fn degrees(&self, index: usize) -> Vec<u64> {
        self.module(index).iter().map(|generator| generator.degree).collect()
    }

    /// The rows of the map from a module, which is not the first, to the one before.
    pub fn differential(&self, index: usize, budget: &Budget) -> Result<Vec<Vec<Poly>>> {
        let rows = self.module(index - 1);
        let columns = self.module(index);
        let entries = rows.len() as u64 * columns.len() as u64;
        limits::check_terms(entries, "entries")?;
        budget.reserve(entries, 3 * size_of::<Poly>())?;
        let zero = Poly::zero(Some(self.ideal.ring()));
        let row = |row: &Generator| {
            budget.check()?;
            let entries = columns.iter().map(|column| column.image.get(&row.name).unwrap_or(&zero));
            Ok(entries.cloned().collect())
        };
        rows.iter().map(row).collect()
    }

    pub fn betti(&self) -> Betti {
        let entries = self.modules.iter().enumerate().flat_map(|(column, module)| {
            let degrees = module.iter().map(|generator| generator.degree as i64);
            degrees.map(move |degree| Entry { column, degree, value: Int::ONE })
        });
        entries.collect()
    }
}
