//! No lower bound passes the true size, on seeded small cases.

use super::Ideal;
use super::sizes::components_at_least;
use crate::algebra::hilbert::{GradedPart, HilbertSeries, lex_generators_at_least};
use crate::algebra::limits::{capped_binomial, capped_multichoose};
use crate::algebra::spread::{BorelUnion, MonomialSet, Spread, Stability, StableSet};
use crate::algebra::{Budget, Field, Monomial, Result, Ring, RingKind};
use fastrand::Rng;
use std::sync::Arc;

fn random_ideal(ring: Ring, random: &mut Rng, budget: &Budget) -> Result<Ideal> {
    let highest = if ring.is_exterior() { 1 } else { random.u32(1..=3) };
    let sparseness = random.u8(2..5);
    let count = random.usize(0..7);
    let mut exponent = || if random.u8(..sparseness) == 0 { random.u32(1..=highest) } else { 0 };
    let mut monomial = || (0..ring.variables()).map(|variable| (variable, exponent())).collect();
    Ideal::new(ring, (0..count).map(|_| monomial()).collect(), budget)
}

fn for_random_ideals(
    most_variables: usize,
    test: impl Fn(&Ideal, &Ideal, &Budget) -> Result<()>,
) -> Result<()> {
    let budget = Budget::new(1);
    let mut random = Rng::with_seed(1);
    for _ in 0..1500 {
        let kind = if random.u8(..3) == 0 { RingKind::Exterior } else { RingKind::Polynomial };
        let ring = Ring::numbered(Field::Rationals, kind, random.usize(1..=most_variables))?;
        let ideal = random_ideal(ring, &mut random, &budget)?;
        test(&ideal, &random_ideal(ring, &mut random, &budget)?, &budget)?;
    }
    Ok(())
}

fn size(ideal: &Ideal) -> u64 {
    ideal.gens().len() as u64
}

fn bound_holds(set: &dyn MonomialSet, budget: &Budget) -> Result<bool> {
    Ok(set.at_least(budget)? <= set.list(budget)?.len() as u64)
}

#[test]
fn powers_products_and_duals() -> Result<()> {
    for_random_ideals(9, |ideal, other, budget| {
        let mut power = ideal.clone();
        for k in 1..5 {
            assert!(ideal.power_at_least(k, budget)? <= size(&power), "{ideal}^{k}");
            power = power.product(ideal, budget)?;
        }
        let product = ideal.product(other, budget)?;
        assert!(ideal.product_at_least(other) <= size(&product), "{ideal}*{other}");
        let both = ideal.intersect(other, budget)?;
        assert!(ideal.intersection_at_least(other) <= size(&both), "{ideal} and {other}");
        let dual = ideal.alexander_dual(&ideal.lcm(), budget)?;
        assert!(ideal.is_unit() || components_at_least(ideal.gens()) <= size(&dual), "{ideal}");
        Ok(())
    })
}

#[test]
fn graded_parts() -> Result<()> {
    for_random_ideals(7, |ideal, _, budget| {
        let shared = Arc::new(ideal.clone());
        let mut parts = vec![GradedPart::outside(shared.clone(), None)];
        for degree in 0..5 {
            parts.push(GradedPart::outside(shared.clone(), Some(degree)));
            parts.extend((0..3).map(|t| GradedPart::inside(shared.clone(), degree, t)));
        }
        for part in parts.iter().filter(|part| part.require_finite().is_ok()) {
            assert!(bound_holds(part, budget)?, "{ideal}");
        }
        Ok(())
    })
}

#[test]
fn closures_and_shadows() -> Result<()> {
    for_random_ideals(7, |ideal, _, budget| {
        let ring = ideal.ring();
        for t in 0..3 {
            let spread = Spread::new(ring, t);
            let ideal = ideal.spread_part(t);
            let gens: &[Monomial] = ideal.gens();
            for stability in [Stability::Stable, Stability::Strong] {
                let bound = spread.closure_at_least(ring, gens, stability, budget)?;
                assert!(bound <= size(&spread.closure(&ideal, stability, budget)?), "{ideal}, {t}");
            }
            let shadow = spread.shadow(gens, budget)?;
            assert!(spread.shadow_at_least(gens) <= shadow.len() as u64, "{ideal}, {t}");
            assert!(bound_holds(&BorelUnion::new(ring, t, gens.to_vec(), budget)?, budget)?);
            for u in gens {
                assert!(bound_holds(&StableSet::new(ring, t, u)?, budget)?, "{ideal}, {t}");
            }
        }
        Ok(())
    })
}

#[test]
fn lex_ideals() -> Result<()> {
    for_random_ideals(4, |ideal, _, budget| {
        if let Some(last) = ideal.gens().last().filter(|_| !ideal.ring().is_exterior()) {
            let series = HilbertSeries::of(ideal, budget)?;
            let bound = lex_generators_at_least(&series, last.degree(), budget)?;
            assert!(bound <= size(&ideal.lex_ideal(0, budget)?), "{ideal}");
        }
        Ok(())
    })
}

/// The squares leave the squarefree monomials, and the lex ideal has stretches of every length.
#[test]
fn a_lex_ideal_with_long_stretches_keeps_its_series() -> Result<()> {
    let budget = Budget::new(1);
    let ring = Ring::numbered(Field::Rationals, RingKind::Polynomial, 17)?;
    let squares = (0..17).map(|variable| Monomial::power(variable, 2)).collect();
    let squares = Ideal::new(ring, squares, &budget)?;
    let lex = squares.lex_ideal(0, &budget)?;
    assert!(lex.is_lex(0, &budget)?);
    let degrees = lex.gens().chunk_by(|u, v| u.degree() == v.degree());
    assert!(degrees.map(<[_]>::len).any(|length| length > 256 * 17));
    for degree in 0..20u64 {
        // Each member of a stable ideal begins with exactly one generator.
        let multiples = |u: &Monomial| {
            let later = 17 - u.last_variable()? as u64;
            Some(capped_multichoose(later, degree.checked_sub(u.degree())?))
        };
        let inside: u64 = lex.gens().iter().filter_map(multiples).sum();
        assert_eq!(capped_multichoose(17, degree) - inside, capped_binomial(17, degree));
    }
    Ok(())
}
