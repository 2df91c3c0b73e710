//! The poset of expansions at one level, and its current down-set.
//!
//! A generator can be expanded once its right shifts are gone, and it is a generator once its
//! quotient by the last free variable is gone. So the sets of expanded monomials are the down-sets
//! of a poset. They are walked as in Redelmeier's polyomino counter: each monomial counts its
//! lower covers that are still missing, and joins the untried list when there are none. Trying one
//! forbids those before it in the list, so no set is met twice and none needs to be remembered.
//!
//! That walk passes every smaller down-set on its way to those of the right size. The *axis* saves
//! them: the lex-least generator times the powers of the last free variable is a chain with nothing
//! else below it, so it can take any number of expansions. The walk leaves it out, pays for as much
//! of it as other monomials need, and gives it the rest. Then every node is an ideal.

use crate::algebra::monomial::{left_shifts, right_shifts};
use crate::algebra::spread::Staircase;
use crate::algebra::{Budget, Monomial, Result};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::Range;

pub type Id = u32;

/// The monomials that a search has met, numbered once for all its levels.
#[derive(Clone, Default)]
pub struct Table {
    ids: FxHashMap<Monomial, Id>,
    pub monomials: Vec<Monomial>,
    /// The multiples by each variable from the monomial's last one on, as far as they are needed.
    children: Vec<SmallVec<[Id; 4]>>,
    /// The monomial without its last variable, once it is needed.
    stems: Vec<Option<Id>>,
}

impl Table {
    pub fn id(&mut self, u: Monomial) -> Id {
        *self.ids.entry(u).or_insert_with_key(|u| {
            self.monomials.push(u.clone());
            self.children.push(SmallVec::new());
            self.stems.push(None);
            self.monomials.len() as Id - 1
        })
    }

    pub fn degree(&self, id: Id) -> u64 {
        self.monomials[id as usize].degree()
    }

    /// The monomial with this variable, which none after it has, set to 1.
    pub fn without(&mut self, id: Id, variable: usize) -> Id {
        let u = &self.monomials[id as usize];
        if u.last_variable() != Some(variable) {
            return id;
        }
        let stem = self.stems[id as usize].unwrap_or_else(|| {
            self.id(self.monomials[id as usize].restricted(|own| own < variable))
        });
        *self.stems[id as usize].insert(stem)
    }

    /// How many children the monomial has among the first `free` variables.
    #[inline]
    fn child_count(&self, id: Id, free: usize) -> usize {
        free - self.monomials[id as usize].last_variable().unwrap_or(0)
    }

    /// Those children, which must have been added.
    #[inline]
    pub fn children_among(&self, id: Id, free: usize) -> &[Id] {
        &self.children[id as usize][..self.child_count(id, free)]
    }

    fn add_children(&mut self, id: Id, free: usize) -> Result<()> {
        let first = free - self.child_count(id, free);
        let known = self.children[id as usize].len();
        for variable in first + known..free {
            let child = self.id(self.monomials[id as usize].times_variable(variable)?);
            self.children[id as usize].push(child);
        }
        Ok(())
    }
}

/// Which expansions are allowed.
#[derive(Clone, Copy)]
pub struct Covers {
    /// The number of variables that generators may have.
    pub free: usize,
    /// Only lex expansions, so that the order within a degree is a chain (Moore–Nagel, §5).
    pub lex: bool,
    /// The bound on the regularity: nothing of this degree is expanded.
    pub ceiling: u64,
}

impl Covers {
    fn upper(self, u: &Monomial) -> Result<Vec<Monomial>> {
        let mut covers = if self.lex { Vec::new() } else { left_shifts(u, self.free)? };
        let mut before = u.clone();
        if let Some((last, exponent)) = before.pop()
            && self.lex
            && last > 0
        {
            before.push(last - 1, 1);
            before.push(self.free - 1, exponent - 1);
            covers.push(before);
        }
        if self.free > 0 && u.degree() + 1 < self.ceiling {
            covers.push(u.times_variable(self.free - 1)?);
        }
        Ok(covers)
    }

    fn lower(self, u: &Monomial) -> Result<Vec<Monomial>> {
        let mut covers = if self.lex { Vec::new() } else { right_shifts(u, self.free)? };
        let mut after = u.clone();
        if self.lex && Staircase::flat(self.free, u.degree())?.step(&mut after) {
            covers.push(after);
        }
        if let Some(last) = u.last_variable()
            && last + 1 == self.free
        {
            covers.push(u.colon(&Monomial::power(last, 1)));
        }
        Ok(covers)
    }
}

#[derive(Clone, Default)]
struct Links {
    /// The round in which every upper cover was given its count.
    opened: u64,
    upper: Range<u32>,
    /// How much of the axis must be expanded before this monomial.
    needs: u32,
}

#[derive(Clone, Default)]
struct Counted {
    round: u64,
    lower: Option<Range<u32>>,
}

/// What is left to spend at a node.
#[derive(Clone, Copy)]
pub struct Purse {
    pub remaining: usize,
    /// How much of the axis the expansions so far need.
    pub axis: usize,
}

/// The covers are kept from one starting ideal to the next; a *round* is the walk for one of them.
#[derive(Clone)]
pub struct Poset {
    pub covers: Covers,
    /// The first monomial of the axis, if this round has one.
    pub axis: Option<Id>,
    round: u64,
    links: Vec<Links>,
    counted: Vec<Counted>,
    linked: Vec<Id>,
    missing: Vec<u32>,
    pub expanded: Vec<bool>,
    pub untried: Vec<Id>,
}

/// Says whether a monomial is in the ideal from which the round started.
pub type Start<'a> = dyn FnMut(&mut Table, Id) -> bool + 'a;

impl Poset {
    pub fn new(covers: Covers) -> Poset {
        Poset {
            covers,
            axis: None,
            round: 0,
            links: Vec::new(),
            counted: Vec::new(),
            linked: Vec::new(),
            missing: Vec::new(),
            expanded: Vec::new(),
            untried: Vec::new(),
        }
    }

    /// Starts a round from the ideal with these generators, in descending lex order.
    pub fn begin(
        &mut self,
        gens: &[Id],
        with_axis: bool,
        table: &mut Table,
        start: &mut Start,
        budget: &Budget,
    ) -> Result<()> {
        self.round += 1;
        self.untried.clear();
        let has_axis = with_axis && self.covers.free > 0 && self.covers.ceiling == u64::MAX;
        self.axis = gens.last().copied().filter(|_| has_axis);
        // One monomial that is no generator can have only the axis below it.
        let mut beside_axis = None;
        if let Some(least) = self.axis {
            table.add_children(least, self.covers.free)?;
            let children = table.children_among(least, self.covers.free);
            beside_axis = children.iter().rev().nth(1).copied();
        }
        self.make_room(table);
        let off_axis = &gens[..gens.len() - usize::from(self.axis.is_some())];
        for id in off_axis.iter().copied().chain(beside_axis) {
            budget.check()?;
            if table.degree(id) < self.covers.ceiling && self.count_missing(id, table, start)? == 0
            {
                self.untried.push(id);
            }
        }
        self.untried.sort_by_key(|&id| table.degree(id));
        Ok(())
    }

    fn make_room(&mut self, table: &Table) {
        let size = table.monomials.len();
        self.links.resize(size, Links::default());
        self.counted.resize(size, Counted::default());
        self.missing.resize(size, 0);
        self.expanded.resize(size, false);
    }

    fn link(&mut self, covers: Vec<Monomial>, table: &mut Table) -> Range<u32> {
        let start = self.linked.len() as u32;
        self.linked.extend(covers.into_iter().map(|cover| table.id(cover)));
        self.make_room(table);
        start..self.linked.len() as u32
    }

    /// The first call in a round comes before any lower cover is expanded.
    fn count_missing(&mut self, id: Id, table: &mut Table, start: &mut Start) -> Result<u32> {
        let Counted { round, lower } = self.counted[id as usize].clone();
        if round != self.round {
            let lower = match lower {
                Some(known) => known,
                None => self.link(self.covers.lower(&table.monomials[id as usize])?, table),
            };
            let mut missing = 0;
            let mut needs = 0;
            for &cover in &self.linked[lower.start as usize..lower.end as usize] {
                match self.axis.filter(|&least| table.without(cover, self.covers.free - 1) == least)
                {
                    Some(least) => needs = (table.degree(cover) - table.degree(least) + 1) as u32,
                    None => missing += u32::from(start(table, cover)),
                }
            }
            self.missing[id as usize] = missing;
            self.links[id as usize].needs = needs;
            self.counted[id as usize] = Counted { round: self.round, lower: Some(lower) };
        }
        Ok(self.missing[id as usize])
    }

    #[cold]
    fn open(&mut self, id: Id, table: &mut Table, start: &mut Start) -> Result<()> {
        if self.links[id as usize].opened == 0 {
            table.add_children(id, self.covers.free)?;
            self.links[id as usize].upper =
                self.link(self.covers.upper(&table.monomials[id as usize])?, table);
        }
        self.links[id as usize].opened = self.round;
        for link in self.links[id as usize].upper.clone() {
            self.count_missing(self.linked[link as usize], table, start)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn upper(&self, id: Id) -> Range<usize> {
        let upper = &self.links[id as usize].upper;
        upper.start as usize..upper.end as usize
    }

    /// The lower covers of a monomial that has been in the untried list.
    pub fn lower(&self, id: Id) -> &[Id] {
        let lower = self.counted[id as usize].lower.clone().unwrap_or_default();
        &self.linked[lower.start as usize..lower.end as usize]
    }

    /// How much of the axis lies directly below such a monomial.
    pub fn needs(&self, id: Id) -> usize {
        self.links[id as usize].needs as usize
    }

    /// What is left after expanding the monomial and the axis below it, if that can be paid.
    #[inline(always)]
    pub fn pay(&self, id: Id, purse: Purse) -> Option<Purse> {
        let axis = purse.axis.max(self.links[id as usize].needs as usize);
        Some(Purse { remaining: purse.remaining.checked_sub(1 + axis - purse.axis)?, axis })
    }

    #[inline(always)]
    pub fn expand(&mut self, id: Id, table: &mut Table, start: &mut Start) -> Result<()> {
        if self.links[id as usize].opened != self.round {
            self.open(id, table, start)?;
        }
        for &cover in &self.linked[self.upper(id)] {
            self.missing[cover as usize] -= 1;
            if self.missing[cover as usize] == 0 {
                self.untried.push(cover);
            }
        }
        self.expanded[id as usize] = true;
        Ok(())
    }

    /// Undoes the last expansion, before which the untried list had this length.
    #[inline(always)]
    pub fn contract(&mut self, id: Id, untried: usize) {
        for &cover in &self.linked[self.upper(id)] {
            self.missing[cover as usize] += 1;
        }
        self.untried.truncate(untried);
        self.expanded[id as usize] = false;
    }

    /// The ideals at and below a node whose untried list starts at `from`.
    pub fn count(
        &mut self,
        from: usize,
        purse: Purse,
        table: &mut Table,
        start: &mut Start,
        budget: &Budget,
    ) -> Result<u64> {
        budget.check()?;
        let end = self.untried.len();
        let is_ideal = self.axis.is_some() || purse.remaining == 0;
        let mut total = u64::from(is_ideal);
        for index in from..end {
            let id = self.untried[index];
            let Some(rest) = self.pay(id, purse) else { continue };
            if rest.remaining == 0 {
                total += 1;
                continue;
            }
            self.expand(id, table, start)?;
            let below = if index + 1 == self.untried.len() {
                self.axis.is_some().into()
            } else {
                self.count(index + 1, rest, table, start, budget)?
            };
            self.contract(id, end);
            // The later choices have only less to choose from.
            if below == 0 {
                break;
            }
            total += below;
        }
        Ok(total)
    }
}
