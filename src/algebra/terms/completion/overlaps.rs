//! Unification, and the critical pairs that it gives (Baader and Nipkow, §4.6 and §6.2).
//!
//! Where the left side of an inner rule unifies with a subterm of an outer one that is no
//! variable, one term can be rewritten in two ways. Nothing is renamed or copied to unify: a
//! variable is bound to a slice of either rule, and each slice says which of the two it is from.

use super::signature::Signature;
use super::term::{self, Cell, Head, Pair};
use crate::algebra::{Budget, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Outer,
    Inner,
}

/// Cells of one of the two rules.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub cells: &'a [Cell],
    pub owner: Owner,
}

impl<'a> Piece<'a> {
    fn with(self, cells: &'a [Cell]) -> Piece<'a> {
        Piece { cells, owner: self.owner }
    }

    /// A number for a variable that no variable of the other rule has.
    fn number(self, variable: usize) -> usize {
        2 * variable + self.owner as usize
    }

    fn as_variable(self) -> Option<usize> {
        term::variables(&self.cells[..1]).next().map(|variable| self.number(variable))
    }
}

/// A most general unifier. The terms that it binds may hold variables that it binds too.
pub struct Unifier<'a> {
    bindings: Vec<Option<Piece<'a>>>,
}

impl<'a> Unifier<'a> {
    pub fn of(s: Piece<'a>, t: Piece<'a>, budget: &Budget) -> Result<Option<Unifier<'a>>> {
        let mut unifier = Unifier { bindings: Vec::new() };
        let mut waiting = vec![(s, t)];
        while let Some((s, t)) = waiting.pop() {
            budget.check()?;
            let (s, t) = (unifier.resolved(s), unifier.resolved(t));
            let (variable, value) = match (s.as_variable(), t.as_variable()) {
                (Some(own), Some(other)) if own == other => continue,
                (Some(variable), _) => (variable, t),
                (_, Some(variable)) => (variable, s),
                (None, None) if s.cells[0].head != t.cells[0].head => return Ok(None),
                (None, None) => {
                    let arguments = term::arguments(s.cells).zip(term::arguments(t.cells));
                    waiting.extend(arguments.map(|(own, other)| (s.with(own), t.with(other))));
                    continue;
                }
            };
            if unifier.occurs(variable, value) {
                return Ok(None);
            }
            *term::slot(&mut unifier.bindings, variable) = Some(value);
        }
        Ok(Some(unifier))
    }

    fn binding(&self, variable: usize) -> Option<Piece<'a>> {
        *self.bindings.get(variable)?
    }

    fn resolved(&self, mut piece: Piece<'a>) -> Piece<'a> {
        while let Some(value) = piece.as_variable().and_then(|variable| self.binding(variable)) {
            piece = value;
        }
        piece
    }

    fn occurs(&self, sought: usize, piece: Piece<'a>) -> bool {
        let mut is_seen = vec![false; self.bindings.len()];
        let mut waiting = vec![piece];
        while let Some(piece) = waiting.pop() {
            for variable in term::variables(piece.cells).map(|variable| piece.number(variable)) {
                if variable == sought {
                    return true;
                }
                if let Some(value) = self.binding(variable)
                    && !std::mem::replace(&mut is_seen[variable], true)
                {
                    waiting.push(value);
                }
            }
        }
        false
    }

    /// The instance of the term that the pieces spell, one after the other.
    pub fn apply(&self, pieces: &[Piece<'a>], signature: &Signature) -> Result<Vec<Cell>> {
        let mut heads = Vec::new();
        let mut waiting: Vec<Piece> = pieces.iter().rev().copied().collect();
        while let Some(piece) = waiting.pop() {
            for (position, cell) in piece.cells.iter().enumerate() {
                let Head::Variable(variable) = cell.head else {
                    heads.push(cell.head);
                    continue;
                };
                let variable = piece.number(variable as usize);
                if let Some(value) = self.binding(variable) {
                    waiting.extend([piece.with(&piece.cells[position + 1..]), value]);
                    break;
                }
                heads.push(Head::Variable(variable as u32));
            }
            term::check_size(heads.len())?;
        }
        Ok(signature.term(&heads))
    }
}

/// The positions of the outer left side where the inner one may unify. Two rules overlap at
/// the root in either role, so the caller says whether that counts.
pub fn candidates(outer: &Pair, inner: &Pair, with_root: bool) -> impl Iterator<Item = usize> {
    let positions = usize::from(!with_root)..outer.left.len();
    positions.filter(|&position| {
        let part = term::subterm(&outer.left, position);
        part[0].head == inner.left[0].head && !clash_early(part, &inner.left)
    })
}

/// A term that two rules rewrite: the outer one at the root, and the inner one at a position.
pub struct Superposition<'a> {
    outer: &'a Pair,
    inner: &'a Pair,
    position: usize,
    unifier: Unifier<'a>,
}

fn of_outer(cells: &[Cell]) -> Piece<'_> {
    Piece { cells, owner: Owner::Outer }
}

fn of_inner(cells: &[Cell]) -> Piece<'_> {
    Piece { cells, owner: Owner::Inner }
}

impl<'a> Superposition<'a> {
    pub fn of(
        outer: &'a Pair,
        inner: &'a Pair,
        position: usize,
        budget: &Budget,
    ) -> Result<Option<Superposition<'a>>> {
        let part = term::subterm(&outer.left, position);
        let unifier = Unifier::of(of_outer(part), of_inner(&inner.left), budget)?;
        Ok(unifier.map(|unifier| Superposition { outer, inner, position, unifier }))
    }

    pub fn inner_redex(&self, signature: &Signature) -> Result<Vec<Cell>> {
        self.unifier.apply(&[of_inner(&self.inner.left)], signature)
    }

    /// What the outer rule gives, and what the inner one gives.
    pub fn critical_pair(&self, signature: &Signature) -> Result<Pair> {
        let (before, rest) = self.outer.left.split_at(self.position);
        let after = &rest[rest[0].size as usize..];
        let replaced = [of_outer(before), of_inner(&self.inner.right), of_outer(after)];
        let by_outer = self.unifier.apply(&[of_outer(&self.outer.right)], signature)?;
        Ok(Pair::new(by_outer, self.unifier.apply(&replaced, signature)?))
    }
}

/// Whether the terms differ before either has a variable. Most attempts to unify end so.
fn clash_early(s: &[Cell], t: &[Cell]) -> bool {
    let mut heads = s.iter().zip(t).map(|(own, other)| (own.head, other.head));
    let stop = heads.find(|&(own, other)| own != other || matches!(own, Head::Variable(_)));
    matches!(stop, Some((Head::Symbol(_), Head::Symbol(_))))
}

/// Whether the test holds for each critical pair, which it gets after its outer rule.
pub fn all_critical_pairs(
    rules: &[Pair],
    signature: &Signature,
    budget: &Budget,
    mut test: impl FnMut(&Pair, Pair) -> Result<bool>,
) -> Result<bool> {
    for (outer_place, outer) in rules.iter().enumerate() {
        for (inner_place, inner) in rules.iter().enumerate() {
            budget.check()?;
            for position in candidates(outer, inner, outer_place < inner_place) {
                if let Some(found) = Superposition::of(outer, inner, position, budget)?
                    && !test(outer, found.critical_pair(signature)?)?
                {
                    return Ok(false);
                }
            }
        }
    }
    Ok(true)
}
