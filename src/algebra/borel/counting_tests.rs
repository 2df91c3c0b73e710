//! The ways out of a count that programs cannot steer: wide numbers, and no memory to spare.

use super::Search;
use super::down_sets::{Allowance, FinitePoset};
use crate::algebra::numbers::choose;
use crate::algebra::{Budget, Field, Ideal, Int, Result, Ring, RingKind, UniPoly};
use std::sync::Arc;

fn points(variables: usize, points: u32, budget: &Budget) -> Result<Search> {
    let ring = Ring::numbered(Field::Rationals, RingKind::Polynomial, variables)?;
    Search::with_polynomial(ring, &UniPoly::constant(Int::from(points)), None, budget)
}

#[test]
fn the_down_sets_of_an_antichain_are_its_subsets_at_any_width() -> Result<()> {
    let budget = Budget::new(1);
    for elements in [0, 1, 64, 65, 80, 128, 200] {
        let mut poset = FinitePoset::default();
        (0..elements).for_each(|_| assert!(poset.push(std::iter::empty(), 1)));
        let mut allowance = Allowance::unlimited();
        let count = poset.count_down_sets(elements / 2, &mut allowance, &budget)?;
        assert_eq!(count, Some(choose(elements, elements / 2, &budget)?));
    }
    Ok(())
}

#[test]
fn without_memory_to_spare_a_count_and_a_jump_go_by_smaller_subtrees() -> Result<()> {
    let (roomy, tight) = (Budget::new(2), Budget::new(2));
    tight.set_gauge(Arc::new(|| 0));
    let search = points(5, 100, &roomy)?;
    let mut walk = search.walk().expect("there are ideals");
    assert_eq!(walk.count_within(&mut Allowance::unlimited(), &tight)?, None);
    assert_eq!(search.count(&tight)?, Int::from(475_853_909_697u64));

    let at = |budget| -> Result<Ideal> {
        let mut ideal = Ideal::zero(search.ring());
        assert!(search.begin_at(&400_000_000_000u64.into(), budget)?.next(&mut ideal, budget)?);
        Ok(ideal)
    };
    assert_eq!(at(&tight)?.gens(), at(&roomy)?.gens());
    Ok(())
}

#[test]
fn the_shards_of_a_cut_tree_add_up_when_counted_by_subtrees() -> Result<()> {
    let budget = Budget::new(2);
    let whole = points(4, 60, &budget)?;
    let mut total = Int::ZERO;
    for part in 0..3 {
        let mut shard = points(4, 60, &budget)?;
        shard.formula = None;
        shard.gate = whole.cut(Default::default(), part, 3, 300, &budget)?;
        assert_eq!(shard.count(&budget)?, shard.count_by_walking(&budget)?);
        total += &shard.count(&budget)?;
    }
    assert_eq!(total, whole.count(&budget)?);
    Ok(())
}
