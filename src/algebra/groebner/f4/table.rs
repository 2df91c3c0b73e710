//! Every term of a computation, stored once and known by its number.
//!
//! A term is a few words: a header with its hash and component, and then its packed exponents. The
//! hash is linear in the exponents, so the words of a product are the sums of its factors' words,
//! and multiplying is one look-up. Where there are too many variables or the exponents outgrow the
//! lanes, the terms are kept as sparse monomials instead.

use super::packing::Packing;
use super::space::{Space, Ties};
use crate::algebra::groebner::Term;
use crate::algebra::{Monomial, Result, limits};
use std::cmp::Ordering;

pub type Id = u32;

const EMPTY: Id = Id::MAX;
const MAX_PACKED_VARIABLES: usize = 128;

enum Exponents {
    Packed(Packing),
    Sparse(Vec<Monomial>),
}

struct Facts {
    weight: u128,
    degree: u64,
    /// Bits that say whether exponents reach small thresholds. A divisor has no bit that its
    /// multiple lacks, and an lcm has those of either side.
    mask: u64,
}

pub struct Table {
    pub space: Space,
    exponents: Exponents,
    /// `stride` words for each term.
    words: Vec<u64>,
    stride: usize,
    facts: Vec<Facts>,
    /// Open addressing, by the top bits of the header.
    slots: Vec<Id>,
}

/// A fixed pseudo-random number for each index (the finaliser of SplitMix64).
fn scrambled(index: u64) -> u64 {
    let mut bits = (index + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// The hash in the upper half, and the component in the lower.
fn header(term: &Term) -> u64 {
    let share = |(variable, exponent)| scrambled(variable as u64).wrapping_mul(u64::from(exponent));
    let of_component = scrambled(1 << 40).wrapping_mul(term.component as u64);
    let hash = term.monomial.powers().map(share).fold(of_component, u64::wrapping_add);
    hash << 32 | term.component as u64
}

impl Table {
    pub fn new(space: Space) -> Table {
        // The signs of packed terms are read from their masks, which have 64 bits.
        let (exponents, stride) =
            if space.variables <= MAX_PACKED_VARIABLES && space.odd_variables <= 64 {
                let packing = Packing::narrowest(&space);
                (Exponents::Packed(packing), 1 + packing.words())
            } else {
                (Exponents::Sparse(Vec::new()), 1)
            };
        let slots = vec![EMPTY; 64];
        Table { space, exponents, words: Vec::new(), stride, facts: Vec::new(), slots }
    }

    pub fn len(&self) -> usize {
        self.facts.len()
    }

    #[inline]
    fn words_of(&self, id: Id) -> &[u64] {
        &self.words[id as usize * self.stride..][..self.stride]
    }

    #[inline]
    fn lanes(&self, id: Id) -> &[u64] {
        &self.words_of(id)[1..]
    }

    #[inline]
    pub fn component(&self, id: Id) -> usize {
        self.words[id as usize * self.stride] as u32 as usize
    }

    /// With the degree of its basis element.
    pub fn degree(&self, id: Id) -> i64 {
        self.facts[id as usize].degree as i64 + self.space.shifts[self.component(id)]
    }

    #[inline]
    pub fn mask(&self, id: Id) -> u64 {
        self.facts[id as usize].mask
    }

    pub fn monomial(&self, id: Id) -> Monomial {
        match &self.exponents {
            Exponents::Packed(packing) => packing.unpack(self.lanes(id)),
            Exponents::Sparse(monomials) => monomials[id as usize].clone(),
        }
    }

    pub fn term(&self, id: Id) -> Term {
        Term { component: self.component(id), monomial: self.monomial(id) }
    }

    fn facts_of(&self, u: &Monomial) -> Facts {
        let Space { variables, odd_variables, .. } = &self.space;
        let thresholds = if *odd_variables > 0 { 1 } else { (64 / variables).clamp(1, 32) };
        let mut facts = Facts { weight: self.space.weight(u), degree: u.degree(), mask: 0 };
        for (variable, exponent) in u.powers() {
            if *odd_variables == 0 || variable < *odd_variables {
                let reached = (1u64 << thresholds.min(exponent as usize)) - 1;
                facts.mask |= reached << (variable * thresholds % 64);
            }
        }
        facts
    }

    /// The term with this header that passes the test, or else the free slot for it.
    #[inline(always)]
    fn probe(&self, header: u64, is_wanted: impl Fn(Id) -> bool) -> std::result::Result<Id, usize> {
        let mut slot = (header >> (64 - self.slots.len().trailing_zeros())) as usize;
        loop {
            match self.slots[slot] {
                EMPTY => return Err(slot),
                id if is_wanted(id) => return Ok(id),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    pub fn intern(&mut self, term: &Term) -> Result<Id> {
        while matches!(&self.exponents, Exponents::Packed(packing) if !packing.holds(&term.monomial))
        {
            self.widen();
        }
        let mut words = smallvec::SmallVec::<[u64; 8]>::from_elem(0, self.stride);
        words[0] = header(term);
        let found = match &self.exponents {
            Exponents::Packed(packing) => {
                packing.pack(&term.monomial, &mut words[1..]);
                self.probe(words[0], |id| *self.words_of(id) == *words)
            }
            Exponents::Sparse(monomials) => self.probe(words[0], |id| {
                self.words[id as usize] == words[0] && monomials[id as usize] == term.monomial
            }),
        };
        let slot = match found {
            Ok(id) => return Ok(id),
            Err(slot) => slot,
        };
        limits::check_terms(self.len() as u64, "terms")?;
        let id = self.len() as Id;
        self.slots[slot] = id;
        self.words.extend_from_slice(&words);
        self.facts.push(self.facts_of(&term.monomial));
        if let Exponents::Sparse(monomials) = &mut self.exponents {
            monomials.push(term.monomial.clone());
        }
        if 3 * self.len() > self.slots.len() {
            self.grow();
        }
        Ok(id)
    }

    fn grow(&mut self) {
        self.slots = vec![EMPTY; 2 * self.slots.len()];
        for id in 0..self.len() as Id {
            if let Err(slot) = self.probe(self.words_of(id)[0], |_| false) {
                self.slots[slot] = id;
            }
        }
    }

    /// Moves every term to wider lanes, or to sparse form.
    #[cold]
    fn widen(&mut self) {
        let Exponents::Packed(packing) = self.exponents else { return };
        let monomials = (0..self.len() as Id).map(|id| self.monomial(id));
        let headers = self.words.iter().copied().step_by(self.stride);
        let Some(wider) = packing.wider() else {
            let (words, monomials) = headers.zip(monomials).unzip();
            (self.words, self.stride, self.exponents) = (words, 1, Exponents::Sparse(monomials));
            return;
        };
        let stride = 1 + wider.words();
        let mut words = vec![0; stride * self.len()];
        for ((own, header), u) in words.chunks_mut(stride).zip(headers).zip(monomials) {
            own[0] = header;
            wider.pack(&u, &mut own[1..]);
        }
        (self.words, self.stride, self.exponents) = (words, stride, Exponents::Packed(wider));
    }

    /// The known term whose words are those of two others, combined word by word. A lane that
    /// overflows sets its guard, and then nothing is found.
    #[inline(always)]
    fn find_combined(
        &self,
        a: Id,
        b: Id,
        stride: usize,
        combine: fn(u64, u64) -> u64,
    ) -> Option<Id> {
        let words = |id: Id| &self.words[id as usize * stride..][..stride];
        let (a, b) = (words(a), words(b));
        let is_wanted = |id| {
            let own = words(id);
            (0..stride).fold(0, |differs, word| differs | own[word] ^ combine(a[word], b[word]))
                == 0
        };
        self.probe(combine(a[0], b[0]), is_wanted).ok()
    }

    #[inline(never)]
    fn new_product(&mut self, multiplier: Id, id: Id) -> Result<Id> {
        let monomial = self.monomial(multiplier).times(&self.monomial(id))?;
        self.intern(&Term { component: self.component(id), monomial })
    }

    /// Multiplies terms from the start, for as long as the table has this stride. It is a constant
    /// where this is inlined.
    #[inline(always)]
    fn multiply_packed(
        &mut self,
        multiplier: Id,
        terms: &mut [Id],
        stride: usize,
    ) -> Result<usize> {
        for (done, id) in terms.iter_mut().enumerate() {
            if let Some(product) = self.find_combined(multiplier, *id, stride, u64::wrapping_add) {
                *id = product;
                continue;
            }
            *id = self.new_product(multiplier, *id)?;
            if self.stride != stride {
                return Ok(done + 1);
            }
        }
        Ok(terms.len())
    }

    /// Multiplies each term by a monomial, as if all variables commuted.
    pub fn multiply(&mut self, multiplier: Id, mut terms: &mut [Id]) -> Result<()> {
        while let Some(first) = terms.first_mut() {
            let done = match self.stride {
                1 => {
                    *first = self.new_product(multiplier, *first)?;
                    1
                }
                2 => self.multiply_packed(multiplier, terms, 2)?,
                3 => self.multiply_packed(multiplier, terms, 3)?,
                4 => self.multiply_packed(multiplier, terms, 4)?,
                stride => self.multiply_packed(multiplier, terms, stride)?,
            };
            terms = &mut terms[done..];
        }
        Ok(())
    }

    /// For a monomial, the sign that each term gets from being multiplied by it on the left: 0 if
    /// they share an odd variable.
    pub fn signs_under(&self, multiplier: Id) -> impl Fn(Id) -> i8 {
        let own = self.mask(multiplier);
        // The variables that an odd number of the multiplier's must pass.
        let bits = (0..64).filter(|bit| own >> bit & 1 == 1);
        let flipping = bits.fold(0u64, |flipping, bit| flipping ^ ((1 << bit) - 1));
        let odd_part = |u: &Monomial| u.restricted(|variable| variable < self.space.odd_variables);
        move |id| match &self.exponents {
            Exponents::Packed(_) if self.mask(id) & own != 0 => 0,
            Exponents::Packed(_) => 1 - 2 * ((self.mask(id) & flipping).count_ones() % 2) as i8,
            Exponents::Sparse(monomials) => odd_part(&monomials[multiplier as usize])
                .wedge_sign(&odd_part(&monomials[id as usize])),
        }
    }

    /// The monomial that takes a divisor to its multiple.
    pub fn quotient(&mut self, multiple: Id, divisor: Id) -> Result<Id> {
        if self.stride > 1
            && let Some(known) =
                self.find_combined(multiple, divisor, self.stride, u64::wrapping_sub)
        {
            return Ok(known);
        }
        let monomial = self.monomial(multiple).colon(&self.monomial(divisor));
        self.intern(&Term { component: 0, monomial })
    }

    pub fn lcm(&mut self, a: Id, b: Id) -> Result<Id> {
        let monomial = self.monomial(a).lcm(&self.monomial(b));
        self.intern(&Term { component: self.component(a), monomial })
    }

    /// Without the degree of the basis element.
    pub fn lcm_degree(&self, a: Id, b: Id) -> u64 {
        match &self.exponents {
            Exponents::Packed(packing) => {
                let words = self.lanes(a).iter().zip(self.lanes(b));
                words.map(|(a, b)| packing.degree(packing.lcm(*a, *b))).sum()
            }
            Exponents::Sparse(all) => {
                let exponents = all[a as usize].aligned(&all[b as usize]);
                exponents.map(|(_, a, b)| u64::from(a.max(b))).sum()
            }
        }
    }

    pub fn are_coprime(&self, a: Id, b: Id) -> bool {
        self.lcm_degree(a, b) == self.facts[a as usize].degree + self.facts[b as usize].degree
    }

    #[inline]
    pub fn divides(&self, divisor: Id, multiple: Id) -> bool {
        self.divides_lcm(divisor, multiple, multiple)
    }

    /// Whether the term divides the lcm of two terms of one component.
    #[inline]
    pub fn divides_lcm(&self, divisor: Id, a: Id, b: Id) -> bool {
        if self.mask(divisor) & !(self.mask(a) | self.mask(b)) != 0
            || self.component(divisor) != self.component(a)
        {
            return false;
        }
        match &self.exponents {
            Exponents::Packed(packing) => {
                let lcm = self.lanes(a).iter().zip(self.lanes(b)).map(|(a, b)| packing.lcm(*a, *b));
                self.lanes(divisor).iter().zip(lcm).all(|(own, lcm)| packing.divides(*own, lcm))
            }
            Exponents::Sparse(all) => all[divisor as usize].powers().all(|(variable, exponent)| {
                exponent
                    <= all[a as usize].exponent(variable).max(all[b as usize].exponent(variable))
            }),
        }
    }

    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        let rank = |id: Id| (self.facts[id as usize].degree, self.facts[id as usize].weight);
        let break_tie = || match (&self.exponents, self.space.ties) {
            (Exponents::Packed(_), Ties::Lex) => self.lanes(a).cmp(self.lanes(b)),
            (Exponents::Packed(_), Ties::Revlex) => self.lanes(b).cmp(self.lanes(a)),
            (Exponents::Sparse(all), _) => self.space.break_tie(&all[a as usize], &all[b as usize]),
        };
        let by_component = self.component(b).cmp(&self.component(a));
        by_component.then_with(|| rank(a).cmp(&rank(b))).then_with(break_tie)
    }
}
