//! The symbols that some rules use, and the way between declared rules and flat terms.

use super::Equation;
use super::term::{self, Cell, Head, Pair, Term};
use crate::algebra::terms::{Literal, Side, Sort, Symbol, TermRule, TermRules};
use crate::algebra::{Budget, Error, Result, brief, deeper, invalid};
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

pub enum Meaning {
    Constructor(Symbol),
    Literal(Literal),
}

/// What tells symbols apart, in an order that does not depend on the rules.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Identity {
    Literal(Literal),
    Constructor { sort: Arc<str>, variant: usize },
}

impl Meaning {
    pub fn identity(&self) -> Identity {
        match self {
            Meaning::Literal(literal) => Identity::Literal(literal.clone()),
            Meaning::Constructor(Symbol { sort, variant }) => {
                Identity::Constructor { sort: sort.instance().key.clone(), variant: *variant }
            }
        }
    }
}

#[derive(Default)]
pub struct Signature {
    pub meanings: Vec<Meaning>,
    arities: Vec<usize>,
    numbers: BTreeMap<Identity, u32>,
}

impl Signature {
    /// The signature of the rules, and the rules over it.
    pub fn of(rules: &TermRules, budget: &Budget) -> Result<(Signature, Vec<Pair>)> {
        let mut signature = Signature::default();
        let mut pairs = Vec::new();
        for rule in rules.rules() {
            budget.check()?;
            if rule.guard.is_some() {
                return Err(unsuitable(rule, "has a guard"));
            }
            let left = signature.flatten(&rule.left, rule)?;
            pairs.push(Pair::new(left, signature.flatten(&rule.right, rule)?));
        }
        Ok((signature, pairs))
    }

    fn flatten(&mut self, side: &Side, rule: &TermRule) -> Result<Vec<Cell>> {
        let mut heads = Vec::new();
        let mut waiting = vec![side];
        while let Some(side) = waiting.pop() {
            heads.push(match side {
                Side::Parameter(place) => Head::Variable(*place as u32),
                Side::Literal(literal) => self.head(Meaning::Literal(literal.clone()), 0),
                Side::Apply(symbol, arguments) => {
                    waiting.extend(arguments.iter().rev());
                    self.head(Meaning::Constructor(symbol.clone()), arguments.len())
                }
                Side::Computed(computed) => {
                    let fault = format!("computes `{}`", brief(&computed.text));
                    return Err(unsuitable(rule, &fault));
                }
            });
            term::check_size(heads.len())?;
        }
        Ok(self.term(&heads))
    }

    pub fn head(&mut self, meaning: Meaning, arity: usize) -> Head {
        Head::Symbol(*self.numbers.entry(meaning.identity()).or_insert_with(|| {
            self.meanings.push(meaning);
            self.arities.push(arity);
            self.meanings.len() as u32 - 1
        }))
    }

    pub fn arity(&self, head: Head) -> usize {
        match head {
            Head::Variable(_) => 0,
            Head::Symbol(symbol) => self.arities[symbol as usize],
        }
    }

    /// The cell for a head whose arguments are the first terms of `following`.
    pub fn cell(&self, head: Head, following: &[Cell]) -> Cell {
        let below = (0..self.arity(head)).fold(0, |end, _| end + following[end as usize].size);
        Cell { head, size: below + 1 }
    }

    /// The term that is written with these heads.
    pub fn term(&self, heads: &[Head]) -> Vec<Cell> {
        let mut cells: Vec<Cell> = heads.iter().map(|&head| Cell { head, size: 1 }).collect();
        for position in (0..cells.len()).rev() {
            cells[position] = self.cell(heads[position], &cells[position + 1..]);
        }
        cells
    }

    pub fn equation(&self, pair: &Pair, sort: &Sort) -> Result<Equation> {
        pair.check_depth()?;
        let mut parameters = Vec::new();
        let left = self.side(&pair.left, sort, &mut parameters);
        let right = self.side(&pair.right, sort, &mut parameters);
        Ok(Equation { parameters, left, right })
    }

    /// The sort of a rule.
    pub fn sort(&self, rule: &Pair) -> &Sort {
        if let Head::Symbol(symbol) = rule.left[0].head
            && let Meaning::Constructor(symbol) = &self.meanings[symbol as usize]
        {
            return &symbol.sort;
        }
        unreachable!("a left side starts with a constructor")
    }

    fn side(&self, term: &Term, sort: &Sort, parameters: &mut Vec<(Arc<str>, Sort)>) -> Side {
        match term[0].head {
            Head::Variable(variable) => {
                if variable as usize == parameters.len() {
                    parameters.push((variable_name(variable).into(), sort.clone()));
                }
                Side::Parameter(variable as usize)
            }
            Head::Symbol(symbol) => match &self.meanings[symbol as usize] {
                Meaning::Literal(literal) => Side::Literal(literal.clone()),
                Meaning::Constructor(symbol) => {
                    let fields = term::arguments(term).enumerate().map(|(place, argument)| {
                        deeper(|| self.side(argument, &symbol.field(place), parameters))
                    });
                    Side::Apply(symbol.clone(), fields.collect())
                }
            },
        }
    }

    /// The pair for a message, with a sign between its sides. A long side is cut short.
    pub fn brief(&self, pair: &Pair, sign: &str) -> String {
        let shown = |term| brief(Shown { signature: self, term });
        format!("{} {sign} {}", shown(&pair.left), shown(&pair.right))
    }
}

fn unsuitable(rule: &TermRule, fault: &str) -> Error {
    invalid!("the rule `{}` {fault}", rule.name).hint(
        "orders, critical pairs and completion need rules with no guard, and with only \
         constructors, literals and parameters on the right",
    )
}

/// a to z, then a1 to z1, and so on.
fn variable_name(variable: u32) -> String {
    let letter = char::from(b'a' + (variable % 26) as u8);
    match variable / 26 {
        0 => letter.to_string(),
        round => format!("{letter}{round}"),
    }
}

/// `brief` stops this after a line's worth, which bounds the recursion.
struct Shown<'a> {
    signature: &'a Signature,
    term: &'a Term,
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.term[0].head {
            Head::Variable(variable) => write!(out, "{}", variable_name(variable)),
            Head::Symbol(symbol) => match &self.signature.meanings[symbol as usize] {
                Meaning::Constructor(symbol) => write!(out, "{}", symbol.constructor().name),
                Meaning::Literal(Literal::Number(number)) => write!(out, "{number}"),
                Meaning::Literal(Literal::Text(text)) => write!(out, "{text:?}"),
                Meaning::Literal(Literal::Bool(truth)) => write!(out, "{truth}"),
            },
        }?;
        for (place, term) in term::arguments(self.term).enumerate() {
            let before = if place == 0 { "(" } else { ", " };
            write!(out, "{before}")?;
            Shown { signature: self.signature, term }.fmt(out)?;
        }
        if self.term.len() > 1 { write!(out, ")") } else { Ok(()) }
    }
}
