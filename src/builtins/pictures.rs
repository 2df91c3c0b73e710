//! Pictures.

use super::adapter::{Seq, builtins};
use super::{monomials, rewriting};
use crate::algebra::monomial::sort_listing;
use crate::algebra::rewrite::Rules;
use crate::algebra::{Budget, Ideal, Monomial, Result, RingMonomial};
use crate::diagnostic::Outcome;
use crate::kinds::Picture;
use crate::notation::pictures::svg::Canvas;
use crate::notation::pictures::{graph, staircase};
use crate::runtime::Machine;
use std::sync::Arc;

builtins![draw = draw_staircase, draw = draw_rewriting, _hasse = draw_hasse];

fn draw_staircase(budget: &Budget, ideal: &Ideal) -> Result<Picture> {
    Ok(Picture { svg: staircase::draw(ideal, budget)? })
}

fn draw_hasse(machine: &mut Machine, us: Seq<Arc<RingMonomial>>) -> Outcome<Picture> {
    let (Some(ring), mut us) = monomials::gather(machine, &us, None)? else {
        return Ok(Picture { svg: Canvas::default().finish() });
    };
    sort_listing(&mut us);
    Ok(Picture { svg: graph::hasse(ring, &us, machine.budget)? })
}

fn draw_rewriting(budget: &Budget, u: &RingMonomial, rules: &Rules) -> Result<Picture> {
    let ring = rewriting::ring_of(u, rules)?;
    let start = vec![u.within(ring)?.clone()];
    let mut reached = start.clone();
    let keep = |next: &Monomial| {
        reached.push(next.clone());
        graph::check_size(reached.len()).map(|()| true)
    };
    rules.closure(start, keep, budget)?;
    Ok(Picture { svg: graph::rewriting(ring, &reached, rules, budget)? })
}
