//! Finds the subterms that a right side repeats, so that each is normalised once.
//!
//! Otherwise `F(S(n)) -> P(F(n), F(n))` takes exponential time. A subterm with a computed part is
//! left alone, since computing may print. So is one without rules, which is as quickly built again.

use super::program::{Piece, Program};
use super::trees::NO_MATCH;
use rustc_hash::{FxHashMap, FxHashSet};

struct Subterm {
    /// Its first piece.
    start: usize,
    /// The last piece of its first occurrence, unless it has a computed part.
    name: Option<usize>,
    has_rules: bool,
}

impl Program {
    /// The same right side, with `Keep` after the first of equal subterms and `Again` for the others.
    pub(super) fn with_sharing(&self, right: &[Piece]) -> Vec<Piece> {
        let (mut pieces, mut subterms) = (Vec::new(), Vec::<Subterm>::new());
        let mut names = FxHashMap::default();
        for &piece in right {
            let (arity, has_rules) = match piece {
                Piece::Apply(symbol) => (
                    self.signature.arities[symbol as usize] as usize,
                    self.first.roots[symbol as usize] != NO_MATCH,
                ),
                Piece::Computed(part) => (self.computed[part as usize].1.parameters.len(), false),
                Piece::Matched(_) | Piece::Keep(_) | Piece::Again(_) => (0, false),
            };
            let (fields, end) = (subterms.split_off(subterms.len() - arity), pieces.len());
            let start = fields.first().map_or(end, |field| field.start);
            let has_rules = has_rules || fields.iter().any(|field| field.has_rules);
            let name = (fields.iter().map(|field| field.name).collect::<Option<Vec<_>>>())
                .filter(|_| !matches!(piece, Piece::Computed(_)))
                .map(|fields| *names.entry((piece, fields)).or_insert(end));
            match name {
                Some(name) if has_rules && name != end => {
                    pieces.truncate(start);
                    pieces.push(Piece::Again(name));
                }
                _ => pieces.push(piece),
            }
            subterms.push(Subterm { start, name, has_rules });
        }
        let all: FxHashSet<Piece> = pieces.iter().copied().collect();
        let keep = |name| all.contains(&Piece::Again(name)).then_some(Piece::Keep(name));
        (0..).zip(pieces).flat_map(|(name, piece)| [Some(piece), keep(name)]).flatten().collect()
    }
}
