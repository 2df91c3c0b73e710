//! Standard monomials, Gröbner bases and interpolation, over either field.
//!
//! Over QQ a basis is lifted from primes and then evaluated at the points. If it vanishes there, it
//! is right: it leaves as many standard monomials as there are points, and no ideal inside the
//! vanishing ideal can leave fewer.

use super::buchberger_moller::{Shape, modulo};
use super::{Points, PointsBuilder};
use crate::algebra::groebner::{Basis, Setting};
use crate::algebra::linear::{dot, relations, solve};
use crate::algebra::monomial::sort_listing;
use crate::algebra::{
    Budget, Field, Ideal, Monomial, Order, Poly, Rat, Result, Ring, brief, invalid, require,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

impl Points {
    /// The shape, and the normal forms of its leading monomials one after another.
    fn solve(&self, order: &Order, budget: &Budget) -> Result<(Shape, Vec<Rat>)> {
        solve(
            self.ring.field(),
            |prime| modulo(self, order, prime, true, budget),
            |shape, forms| self.vanishes(shape, forms, budget),
            budget,
        )
    }

    fn vanishes(&self, shape: &Shape, mut forms: &[Rat], budget: &Budget) -> Result<bool> {
        let cleared: Vec<_> = shape
            .leading
            .iter()
            .map(|lead| {
                Rat::clear_denominators(forms.split_off(..lead.below).unwrap_or_default().iter())
            })
            .collect();
        let at_point = |row: &[u64]| {
            let point = self.point(row);
            let standard = shape.standard.iter().map(|entry| entry.origin);
            let leading = shape.leading.iter().map(|entry| entry.origin);
            let mut values: Vec<Rat> = Vec::new();
            for origin in standard.chain(leading) {
                values.push(match origin {
                    Some((parent, variable)) => &values[parent] * &point[variable],
                    None => Rat::ONE,
                });
            }
            let (_, values) = Rat::clear_denominators(values.iter());
            let leads = &values[shape.standard.len()..];
            for (lead, (denominator, numerators)) in leads.iter().zip(&cleared) {
                budget.check()?;
                if dot(numerators, &values) != lead * denominator {
                    return Ok(false);
                }
            }
            Result::Ok(true)
        };
        budget
            .parallel(self.rows().collect(), at_point)
            .into_iter()
            .try_fold(true, |all, vanishes| Ok(all && vanishes?))
    }

    pub fn groebner_basis(&self, order: &Order, budget: &Budget) -> Result<Vec<Poly>> {
        let (shape, forms) = self.solve(order.check(self.ring)?, budget)?;
        let field = self.ring.field();
        let mut forms = forms.iter();
        let mut basis = Vec::new();
        for lead in shape.leading {
            budget.check()?;
            let mut terms = Vec::new();
            for (standard, c) in shape.standard[..lead.below].iter().zip(forms.by_ref()) {
                if !c.is_zero() {
                    terms.push((standard.monomial.clone(), field.neg(c)));
                }
            }
            terms.push((lead.monomial, Rat::ONE));
            basis.push(Poly::from_terms(Some(self.ring), terms));
        }
        Ok(basis)
    }

    pub fn basis(&self, order: &Order, budget: &Budget) -> Result<Basis> {
        Ok(Basis::known(Setting::new(self.ring, order)?, &self.groebner_basis(order, budget)?))
    }

    /// In listing order.
    pub fn standard_monomials(&self, order: &Order, budget: &Budget) -> Result<Arc<Vec<Monomial>>> {
        self.standard.get(order.check(self.ring)?, || {
            if *order == Order::Lex {
                return self.lex_standard_monomials(budget);
            }
            let (prime, exact) = if let Field::Prime(prime) = self.ring.field() {
                (prime, true)
            } else {
                (i32::MAX as u32, false)
            };
            // Independence modulo a prime is proof enough; only a dependence could be bad luck.
            let proven = modulo(self, order, prime, false, budget)?
                .filter(|(shape, _)| exact || shape.leading.is_empty());
            let shape = if let Some((shape, _)) = proven {
                shape
            } else {
                let (shape, _) = self.solve(order, budget)?;
                shape
            };
            let mut monomials = shape.standard.into_iter().map(|entry| entry.monomial).collect();
            sort_listing(&mut monomials);
            Ok(monomials)
        })
    }

    /// The least monomials that are not standard.
    pub fn initial_ideal(&self, order: &Order, budget: &Budget) -> Result<Ideal> {
        let listed = self.standard_monomials(order, budget)?;
        let standard: FxHashSet<&Monomial> = listed.iter().collect();
        let mut gens = if listed.is_empty() { vec![Monomial::one()] } else { Vec::new() };
        for u in listed.iter() {
            budget.check()?;
            for variable in u.last_variable().unwrap_or(0)..self.ring.variables() {
                let v = u.times_variable(variable)?;
                if !standard.contains(&v)
                    && v.support().all(|own| standard.contains(&v.colon(&Monomial::power(own, 1))))
                {
                    gens.push(v);
                }
            }
        }
        Ok(Ideal::from_minimal(self.ring, gens))
    }
}

/// The polynomial on the standard monomials that takes these values.
pub fn interpolate(
    ring: Ring,
    rows: &[Vec<Rat>],
    values: &[Rat],
    order: &Order,
    budget: &Budget,
) -> Result<Poly> {
    require!(
        rows.len() == values.len(),
        "there are {} rows, but {} values",
        rows.len(),
        values.len()
    );
    let field = ring.field();
    let mut builder = PointsBuilder::new(ring)?;
    let mut wanted = FxHashMap::default();
    for (index, (row, value)) in rows.iter().zip(values).enumerate() {
        let in_row = |error: crate::algebra::Error| error.within(row_name(index, row));
        builder.push(row, budget).map_err(in_row)?;
        let point = row.iter().map(|entry| field.element(entry)).collect::<Result<Vec<_>>>()?;
        let value = field.element(value).map_err(in_row)?;
        let (first, known) = wanted.entry(point).or_insert((index, value.clone()));
        if *known != value {
            return Err(in_row(invalid!(
                "this is the point of row {first} again, with the value {} instead of {}",
                brief(value),
                brief(known)
            )));
        }
    }
    let standard = builder.finish().standard_monomials(order, budget)?;
    budget.reserve((standard.len() as u64).pow(2), 2 * size_of::<Rat>())?;
    let mut matrix: Vec<Vec<Rat>> = Vec::new();
    for u in standard.iter() {
        budget.check()?;
        let mut parent = u.clone();
        parent.truncate(u.degree().saturating_sub(1));
        let parent = standard.binary_search_by(|other| other.listing_order(&parent));
        let values = match (u.last_variable(), parent) {
            (Some(variable), Ok(parent)) => wanted
                .keys()
                .zip(&matrix[parent])
                .map(|(point, value)| field.mul(value, &point[variable]))
                .collect(),
            _ => vec![Rat::ONE; wanted.len()],
        };
        matrix.push(values);
    }
    matrix.push(wanted.values().map(|(_, value)| value.clone()).collect());
    let (_, coefficients) = relations(&matrix, field, budget)?;
    Ok(Poly::from_terms(Some(ring), standard.iter().cloned().zip(coefficients).collect()))
}

/// Rows count from 0, like the items of any list; the text leaves no doubt.
pub fn row_name(index: usize, row: &[Rat]) -> String {
    format!(
        "row {index}, [{}]",
        brief(row.iter().take(100).map(Rat::to_string).collect::<Vec<_>>().join(", "))
    )
}
