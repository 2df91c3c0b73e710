//! Schreyer's frame: the leading terms of a free resolution (La Scala and Stillman, "Strategies for
//! computing minimal free resolutions").
//!
//! A generator of one level maps to a monomial times its parent in the level before, and lower
//! terms. Its children are the minimal monomials that multiply its own into that of an earlier
//! sibling. By Schreyer's theorem each level is then a Gröbner basis of the syzygies of the last.

use super::grading::{Grade, Grading};
use crate::algebra::groebner::{Basis, lead};
use crate::algebra::{Budget, Monomial, Order, Result, limits};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;
use std::ops::Range;

pub struct Generator {
    pub parent: u32,
    pub monomial: Monomial,
    pub grade: Grade,
    pub children: Range<u32>,
}

#[derive(Default)]
pub struct Level {
    pub generators: Vec<Generator>,
    /// The generators of each grade, ascending.
    pub blocks: FxHashMap<Grade, Vec<u32>>,
}

pub struct Frame {
    /// Level 0 is the ring, and level 1 the Gröbner basis. None is empty.
    pub levels: Vec<Level>,
    /// For each generator of level 1, its place in the basis.
    pub places: Vec<usize>,
}

/// In this order the frame of a stable ideal is minimal, and the last variables vanish first.
fn sibling_order(u: &Monomial, v: &Monomial) -> Ordering {
    u.degree().cmp(&v.degree()).then_with(|| Order::Grevlex.compare(v, u))
}

/// The minimal generators of (earlier) : u.
fn quotients(earlier: &[Generator], u: &Monomial, budget: &Budget) -> Result<Vec<Monomial>> {
    let mut all: Vec<Monomial> = earlier.iter().map(|other| other.monomial.colon(u)).collect();
    all.sort_unstable_by_key(Monomial::degree);
    let mut minimal: Vec<Monomial> = Vec::new();
    for quotient in all {
        budget.check()?;
        if !minimal.iter().any(|known| known.divides(&quotient)) {
            minimal.push(quotient);
        }
    }
    minimal.sort_unstable_by(sibling_order);
    Ok(minimal)
}

impl Level {
    fn push(&mut self, parent: u32, monomial: Monomial, grade: Grade) {
        self.blocks.entry(grade).or_default().push(self.generators.len() as u32);
        self.generators.push(Generator { parent, monomial, grade, children: 0..0 });
    }

    /// The next level. This one learns where its children are.
    fn descend(&mut self, grading: &Grading, budget: &Budget) -> Result<Level> {
        let mut next = Level::default();
        let mut eldest = 0;
        for index in 0..self.generators.len() {
            let generator = &self.generators[index];
            if generator.parent != self.generators[eldest].parent {
                eldest = index;
            }
            let children = quotients(&self.generators[eldest..index], &generator.monomial, budget)?;
            let start = next.generators.len();
            let end = start + children.len();
            limits::check_terms(end as u64, "syzygies in one step")?;
            if end > next.generators.capacity() {
                budget.reserve(2 * end as u64, size_of::<Generator>())?;
            }
            for monomial in children {
                let grade = grading.raised(generator.grade, &monomial);
                next.push(index as u32, monomial, grade);
            }
            self.generators[index].children = start as u32..end as u32;
        }
        Ok(next)
    }
}

impl Frame {
    /// The levels up to `last`.
    pub fn of(basis: &Basis, last: usize, budget: &Budget) -> Result<Frame> {
        let grading = Grading::finest(basis, budget)?;
        let leading = |place: usize| &lead(&basis.elements[place]).monomial;
        let mut places: Vec<usize> = (0..basis.elements.len()).collect();
        places.sort_by(|&a, &b| sibling_order(leading(a), leading(b)));
        let mut ring = Level::default();
        ring.push(0, Monomial::one(), Grade::default());
        ring.generators[0].children = 0..places.len() as u32;
        let mut level = Level::default();
        for &place in &places {
            level.push(0, leading(place).clone(), grading.raised(Grade::default(), leading(place)));
        }
        let mut levels = vec![ring];
        while !level.generators.is_empty() {
            let next = if levels.len() < last {
                level.descend(&grading, budget)?
            } else {
                Level::default()
            };
            levels.push(std::mem::replace(&mut level, next));
        }
        Ok(Frame { levels, places })
    }

    pub fn top_degree(&self) -> u64 {
        let grades = self.levels.iter().flat_map(|level| level.blocks.keys());
        grades.map(|grade| grade.degree).max().unwrap_or(0)
    }
}
