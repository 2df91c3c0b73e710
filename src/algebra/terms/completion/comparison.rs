//! The lexicographic path order and the Knuth–Bendix order on the terms of a signature.
//!
//! Both are defined in Baader and Nipkow, Term Rewriting and All That, §5.4. Read literally, the
//! path order takes exponential time. Here the heads choose the one case that can hold, so no two
//! subterms are compared twice (Löchner, Things to know when implementing LPO).

use super::TermOrder;
use super::signature::{Meaning, Signature};
use super::term::{self, Cell, Head, Pair, Term};
use crate::algebra::{Budget, Result, deeper, invalid};
use rustc_hash::FxHashMap;
use std::cmp::{Ordering, Reverse};

/// The weight of a variable and of a literal. No term is lighter.
const LEAST_WEIGHT: u32 = 1;

pub struct Comparison<'a> {
    pub signature: &'a Signature,
    pub budget: &'a Budget,
    /// For each symbol, the number of those below it.
    ranks: Vec<usize>,
    weights: Option<Vec<u32>>,
}

impl<'a> Comparison<'a> {
    pub fn new(order: &TermOrder, signature: &'a Signature, budget: &'a Budget) -> Result<Self> {
        let places = places(order, signature)?;
        let mut ascending: Vec<usize> = (0..places.len()).collect();
        ascending.sort_by_cached_key(|&symbol| {
            (places[symbol].map(Reverse), signature.meanings[symbol].identity())
        });
        let mut ranks = vec![0; places.len()];
        for (rank, symbol) in ascending.into_iter().enumerate() {
            ranks[symbol] = rank;
        }
        check_admissible(order, signature, &places)?;
        let weights = order.weights().map(|weights| {
            places.iter().map(|place| place.map_or(LEAST_WEIGHT, |place| weights[place])).collect()
        });
        Ok(Comparison { signature, budget, ranks, weights })
    }

    pub fn is_greater(&self, s: &Term, t: &Term) -> Result<bool> {
        match &self.weights {
            Some(weights) => self.is_greater_by_weight(s, t, weights),
            None => self.is_greater_by_path(s, t),
        }
    }

    pub fn first_not_decreasing(&self, rules: &[Pair]) -> Result<Option<usize>> {
        for (place, rule) in rules.iter().enumerate() {
            if !self.is_greater(&rule.left, &rule.right)? {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// Sorts terms by size, and then symbol by symbol, whatever the numbers of the symbols.
    pub fn sorting_key(&self, term: &Term) -> (usize, Vec<Head>) {
        let ranked = |cell: &Cell| match cell.head {
            Head::Symbol(symbol) => Head::Symbol(self.ranks[symbol as usize] as u32),
            variable @ Head::Variable(_) => variable,
        };
        (term.len(), term.iter().map(ranked).collect())
    }

    /// How the heads compare, unless one is a variable.
    fn precedence(&self, s: &Term, t: &Term) -> Option<Ordering> {
        let (Head::Symbol(f), Head::Symbol(g)) = (s[0].head, t[0].head) else { return None };
        Some(self.ranks[f as usize].cmp(&self.ranks[g as usize]))
    }

    fn is_greater_by_path(&self, s: &Term, t: &Term) -> Result<bool> {
        self.budget.check()?;
        deeper(|| match self.precedence(s, t) {
            None => Ok(is_variable_inside(t, s)),
            Some(Ordering::Greater) => self.is_above_all(s, &t[1..]),
            Some(Ordering::Less) => self.is_any_at_least(&s[1..], t),
            Some(Ordering::Equal) => {
                let Some(position) = first_different_argument(s, t) else { return Ok(false) };
                let (own, other) = (term::subterm(s, position), term::subterm(t, position));
                if self.is_greater_by_path(own, other)? {
                    self.is_above_all(s, &t[position + other.len()..])
                } else {
                    self.is_any_at_least(&s[position + own.len()..], t)
                }
            }
        })
    }

    fn is_above_all(&self, s: &Term, others: &[Cell]) -> Result<bool> {
        for other in term::terms(others) {
            if !self.is_greater_by_path(s, other)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_any_at_least(&self, candidates: &[Cell], t: &Term) -> Result<bool> {
        for candidate in term::terms(candidates) {
            if candidate == t || self.is_greater_by_path(candidate, t)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_greater_by_weight(&self, mut s: &Term, mut t: &Term, weights: &[u32]) -> Result<bool> {
        let of_cell = |cell: &Cell| match cell.head {
            Head::Variable(_) => u64::from(LEAST_WEIGHT),
            Head::Symbol(symbol) => u64::from(weights[symbol as usize]),
        };
        let weight = |term: &Term| term.iter().map(of_cell).sum::<u64>();
        loop {
            self.budget.check()?;
            let Some(precedence) = self.precedence(s, t) else {
                return Ok(is_variable_inside(t, s));
            };
            if !has_each_variable_as_often(s, t) {
                return Ok(false);
            }
            let outcome = weight(s).cmp(&weight(t)).then(precedence);
            if outcome.is_ne() {
                return Ok(outcome.is_gt());
            }
            let Some(position) = first_different_argument(s, t) else { return Ok(false) };
            (s, t) = (term::subterm(s, position), term::subterm(t, position));
        }
    }
}

fn is_variable_inside(part: &Term, whole: &Term) -> bool {
    matches!(part[0].head, Head::Variable(_)) && whole[1..].contains(&part[0])
}

/// Its position, which is the same in two terms with one head.
fn first_different_argument(s: &Term, t: &Term) -> Option<usize> {
    let mut position = 1;
    for (own, other) in term::arguments(s).zip(term::arguments(t)) {
        if own != other {
            return Some(position);
        }
        position += own.len();
    }
    None
}

fn has_each_variable_as_often(s: &Term, t: &Term) -> bool {
    let mut surplus: Vec<i32> = Vec::new();
    term::variables(s).for_each(|variable| *term::slot(&mut surplus, variable) += 1);
    term::variables(t).for_each(|variable| *term::slot(&mut surplus, variable) -= 1);
    surplus.iter().all(|&count| count >= 0)
}

/// Where the order names each symbol. A literal has no place.
fn places(order: &TermOrder, signature: &Signature) -> Result<Vec<Option<usize>>> {
    let named: FxHashMap<&str, usize> = order.names().iter().map(String::as_str).zip(0..).collect();
    let place = |meaning: &Meaning| {
        let Meaning::Constructor(symbol) = meaning else { return Ok(None) };
        let name = &symbol.constructor().name;
        named.get(&**name).map(|&place| Some(place)).ok_or_else(|| {
            invalid!("the order does not name `{name}`, which the rules use")
                .hint("list every constructor of the rules, greatest first")
        })
    };
    signature.meanings.iter().map(place).collect()
}

/// Without these conditions on the weight 0, some terms would descend for ever.
fn check_admissible(
    order: &TermOrder,
    signature: &Signature,
    places: &[Option<usize>],
) -> Result<()> {
    let Some(weights) = order.weights() else { return Ok(()) };
    let Some(&greatest) = places.iter().flatten().min() else { return Ok(()) };
    for (symbol, place) in (0..).zip(places) {
        let Some(place) = place.filter(|&place| weights[place] == 0) else { continue };
        let name = &order.names()[place];
        match signature.arity(Head::Symbol(symbol)) {
            0 => return Err(invalid!("`{name}` has no fields, so its weight must be at least 1")),
            1 if place != greatest => {
                let first = &order.names()[greatest];
                return Err(invalid!(
                    "`{name}` has one field and the weight 0, so it must come before `{first}`"
                )
                .hint("only the greatest constructor can have one field and no weight"));
            }
            _ => {}
        }
    }
    Ok(())
}
