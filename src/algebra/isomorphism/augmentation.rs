//! The children of a graph under canonical augmentation (McKay, *Isomorph-free exhaustive
//! generation*, 1998).
//!
//! Every graph has one orbit of vertices that count as its last, and its parent is the graph
//! without one of them. So each class is made once if a parent tries one set of neighbours from
//! each orbit of its group, and keeps the graphs in which the new vertex is a last one.
//!
//! A last vertex has the least degree, which says what sets to try. Ties are broken by two
//! invariants of growing cost, and only the few that remain by a canonical labelling.

use super::masks::{Cells, Masks, below, components, image, members, twins};
use super::scramble;
use super::tree::{self, Permutation};
use crate::algebra::{Budget, Result};
use rustc_hash::FxHashSet;
use std::cmp::Ordering;

/// A graph with fewer than 64 vertices, and how far the list of its children has come.
pub struct Parent {
    rows: Masks,
    degrees: [u8; 64],
    least_degree: usize,
    /// The vertices of the least degree.
    lowest: u64,
    /// The vertices of the degree after that.
    next_lowest: u64,
    /// The classes of two or more twins.
    classes: Masks,
    /// With the exchanges of twins, these generate the group.
    automorphisms: Vec<Permutation>,
    /// The sets that the new vertex must have a neighbour in.
    to_meet: Masks,
    /// The degree of the new vertex. It falls, so that connected graphs come early.
    degree: usize,
    /// The last neighbours tried for this degree, without the forced ones.
    chosen: Option<u64>,
    /// Room for an orbit of sets.
    orbit: FxHashSet<u64>,
}

impl Parent {
    /// With `connected`, it has only the connected children.
    pub fn new(rows: Masks, connected: bool, budget: &Budget) -> Result<Parent> {
        let mut degrees = [0; 64];
        for (degree, row) in degrees.iter_mut().zip(&rows) {
            *degree = row.count_ones() as u8;
        }
        let least_degree = degrees[..rows.len()].iter().copied().min().unwrap_or(0);
        let of_degree =
            |degree| (0..rows.len()).fold(0, |set, v| set | u64::from(degrees[v] == degree) << v);
        let cells = Cells::new(&rows, 0);
        let automorphisms = if cells.is_settled() {
            Vec::new()
        } else {
            tree::explore(&cells, budget)?.automorphisms
        };
        let classes = cells.classes_of_twins();
        drop(cells);
        Ok(Parent {
            degrees,
            least_degree: least_degree.into(),
            lowest: of_degree(least_degree),
            next_lowest: of_degree(least_degree + 1),
            classes,
            automorphisms,
            to_meet: if connected { components(&rows) } else { Masks::new() },
            degree: usize::from(least_degree) + 1,
            chosen: None,
            orbit: FxHashSet::default(),
            rows,
        })
    }

    pub fn num_vertices(&self) -> usize {
        self.rows.len()
    }

    /// The graph with a new vertex that has these neighbours.
    #[inline]
    pub fn child(&self, neighbors: u64) -> Masks {
        let new = self.rows.len();
        let mut rows = Masks::from_slice(&self.rows);
        members(neighbors).for_each(|vertex| rows[vertex] |= 1 << new);
        rows.push(neighbors);
        rows
    }

    /// The neighbours of the new vertex in the next child.
    #[inline]
    pub fn next_child(&mut self, budget: &Budget) -> Result<Option<u64>> {
        while let Some(neighbors) = self.next_set() {
            budget.check()?;
            if self.to_meet.iter().all(|set| set & neighbors != 0)
                && (self.automorphisms.is_empty() || self.leads_its_orbit(neighbors, budget)?)
                && self.is_new_vertex_last(neighbors, budget)?
            {
                return Ok(Some(neighbors));
            }
        }
        Ok(None)
    }

    /// The next set that gives the new vertex the least degree, and takes the first of any twins.
    #[inline]
    fn next_set(&mut self) -> Option<u64> {
        loop {
            let forced = if self.degree > self.least_degree { self.lowest } else { 0 };
            let free = below(self.rows.len()) & !forced;
            let chosen = match self.chosen {
                Some(chosen) => self.next_choice(chosen, free),
                None => {
                    let wanted = self.degree.checked_sub(forced.count_ones() as usize);
                    wanted.and_then(|wanted| first_members(free, wanted))
                }
            };
            if let Some(chosen) = chosen {
                self.chosen = Some(chosen);
                return Some(chosen | forced);
            }
            self.degree = self.degree.checked_sub(1)?;
            self.chosen = None;
        }
    }

    /// The next subset of the same size in lexicographic order, among those that take a vertex
    /// only with its earlier twins.
    #[inline]
    fn next_choice(&self, mut chosen: u64, free: u64) -> Option<u64> {
        let mut wanted = 0;
        loop {
            let dropped = chosen.checked_ilog2()?;
            chosen ^= 1 << dropped;
            wanted += 1;
            let decided = below(dropped as usize + 1);
            let closed = self.classes.iter().filter(|&class| class & decided & !chosen != 0);
            let open = closed.fold(free & !decided, |open, class| open & !class);
            if let Some(rest) = first_members(open, wanted) {
                return Some(chosen | rest);
            }
        }
    }

    /// The set that takes the first twins of each class, as many as this one does.
    fn with_first_twins(&self, set: u64) -> u64 {
        self.classes.iter().fold(set, |set, &class| {
            let taken = (set & class).count_ones() as usize;
            set & !class | first_members(class, taken).unwrap_or(class)
        })
    }

    /// Whether no automorphism maps the set to a smaller number.
    fn leads_its_orbit(&mut self, set: u64, budget: &Budget) -> Result<bool> {
        self.orbit.clear();
        let mut pending = Masks::from_slice(&[set]);
        while let Some(known) = pending.pop() {
            budget.check()?;
            for map in &self.automorphisms {
                let other = self.with_first_twins(image(known, map));
                if other < set {
                    return Ok(false);
                }
                if other > set && self.orbit.insert(other) {
                    pending.push(other);
                }
            }
        }
        Ok(true)
    }

    #[inline]
    fn is_new_vertex_last(&self, neighbors: u64, budget: &Budget) -> Result<bool> {
        // The old vertices that have the degree of the new one.
        let rivals = match self.degree.cmp(&self.least_degree) {
            Ordering::Less => 0,
            Ordering::Equal => self.lowest & !neighbors,
            Ordering::Greater => self.lowest | self.next_lowest & !neighbors,
        };
        if rivals == 0 {
            return Ok(true);
        }
        let weight_of = |set: u64| {
            let degree =
                |vertex: usize| u64::from(self.degrees[vertex]) + (neighbors >> vertex & 1);
            members(set).map(|vertex| weight(degree(vertex))).sum::<u64>()
        };
        let degrees_around = |vertex: usize| {
            weight_of(self.rows[vertex]) + (neighbors >> vertex & 1) * weight(self.degree as u64)
        };
        match ties(rivals, weight_of(neighbors), degrees_around) {
            None => Ok(false),
            Some(0) => Ok(true),
            Some(rivals) => is_last_among(&self.child(neighbors), rivals, budget),
        }
    }
}

/// So many of the least members of a set, if it has them.
#[inline]
fn first_members(set: u64, count: usize) -> Option<u64> {
    let mut rest = set;
    for _ in 0..count {
        rest &= rest.checked_sub(1)?;
    }
    Some(set ^ rest)
}

/// A term of a sum that stands for a multiset of numbers. Hundreds of them fit in a word.
#[inline]
fn weight(number: u64) -> u64 {
    scramble(number) & u64::from(u32::MAX)
}

/// The rivals that have the same score as the new vertex; `None` if one has more.
#[inline]
fn ties(rivals: u64, own: u64, score: impl Fn(usize) -> u64) -> Option<u64> {
    members(rivals).try_fold(0, |tied, rival| {
        let theirs = score(rival);
        (theirs <= own).then_some(tied | u64::from(theirs == own) << rival)
    })
}

/// Whether the graph's newest vertex is a last one, if only these rivals could be so too.
fn is_last_among(rows: &[u64], rivals: u64, budget: &Budget) -> Result<bool> {
    let new = rows.len() - 1;
    let own_twins = twins(rows, new, rivals);
    if own_twins == rivals {
        return Ok(true);
    }
    // The degrees at the ends of the walks of two steps, and which of those walks are in triangles.
    let second_neighbors = |vertex: usize| {
        let mark = |end: usize| u64::from(rows[end].count_ones()) << 1 | rows[vertex] >> end & 1;
        let onward = |next: usize| members(rows[next]).map(|end| weight(mark(end))).sum();
        members(rows[vertex]).map(|next| weight(onward(next))).sum::<u64>()
    };
    let rivals = match ties(rivals & !own_twins, second_neighbors(new), second_neighbors) {
        None => return Ok(false),
        Some(0) => return Ok(true),
        Some(tied) => tied | own_twins,
    };
    let explored = tree::explore(&Cells::new(rows, rivals | 1 << new), budget)?;
    let mut orbit = 0;
    let mut frontier = 1 << explored.canonical.order[0];
    while frontier != 0 {
        let alike = members(frontier).fold(0, |all, v| all | twins(rows, v, rivals | 1 << new));
        orbit |= alike;
        let images = explored.automorphisms.iter().map(|map| image(alike, map));
        frontier = images.fold(0, |all, image| all | image) & !orbit;
    }
    Ok(orbit >> new & 1 == 1)
}
