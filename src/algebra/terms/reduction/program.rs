//! Compiles a system: its left sides to a tree for each constructor, its right sides to code.
//!
//! The code builds a right side from the leaves up, on a stack of normal forms, and tries the rules
//! as each constructor is applied. The proper subterms of an innermost redex are normal, so those
//! that the right side repeats are taken as they are.

use super::signature::{Place, Signature, SymbolId};
use super::trees::{Branch, Forest, NO_MATCH, Position, Registers, Row, Test};
use crate::algebra::deeper;
use crate::algebra::terms::{Computed, Origin, Side, TermRule};
use rustc_hash::FxHashMap;
use std::sync::{Arc, OnceLock};

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    /// Pushes a part of the redex. The registers last until the next `Reduce` or `Compute`.
    Fetch(Position),
    /// Two of those at once.
    FetchTwo(Position, Position),
    /// Pushes again what lies so far below the top.
    Copy(u32),
    /// Puts a copy of the top under so many entries.
    Tuck(u32),
    /// Removes `count` entries from under the top `above`.
    Discard {
        count: u32,
        above: u32,
    },
    /// Applies a constructor that has no rules.
    Build {
        symbol: SymbolId,
        arity: u32,
    },
    /// The same, and returns.
    BuildLast {
        symbol: SymbolId,
        arity: u32,
    },
    /// Applies a constructor and normalises. The last of a right side does not come back.
    Reduce {
        symbol: SymbolId,
        arity: u32,
        tree: Branch,
        is_last: bool,
    },
    /// Evaluates one of `Program::computed`, and normalises.
    Compute {
        part: u32,
        is_last: bool,
    },
    Return,
    /// Goes on with reading a value of the language.
    Resume,
    Halt,
}

/// The addresses of the two instructions that belong to no rule.
pub const HALT: u32 = 0;
pub const RESUME: u32 = 1;

#[derive(Debug)]
pub struct CompiledRule {
    pub source: Arc<TermRule>,
    /// Where each parameter first occurs.
    pub parameters: Vec<Position>,
    /// The positions that a repeated parameter wants equal.
    pub repeats: Vec<(Position, Position)>,
    pub is_conditional: bool,
    pub entry: u32,
    root: SymbolId,
    tests: Vec<Test>,
}

#[derive(Debug, Default)]
pub struct Trees {
    pub forest: Forest,
    /// By symbol.
    pub roots: Vec<Branch>,
}

#[derive(Debug)]
pub struct Program {
    pub(super) signature: Signature,
    pub(super) rules: Vec<CompiledRule>,
    pub(super) registers: Registers,
    /// The trees that stop at the first rule which is sure to apply.
    pub(super) first: Trees,
    every: OnceLock<Trees>,
    pub(super) code: Vec<Instruction>,
    /// Each with its rule, and the place of its result.
    pub(super) computed: Vec<(Arc<TermRule>, Computed, Place)>,
    /// Whether a computed part can give back terms that it was given.
    pub(super) computes_terms: bool,
    pub(super) greatest_arity: usize,
}

/// A subterm of a rule. Its fields are numbers, which are equal for equal subterms.
#[derive(PartialEq, Eq, Hash)]
enum Shape {
    Parameter(usize),
    Apply(SymbolId, Vec<usize>),
}

/// What has been read of one rule.
#[derive(Default)]
struct Reading {
    /// The proper subterms of the left side, each with its place in `positions`.
    shapes: FxHashMap<Shape, usize>,
    positions: Vec<Position>,
    tests: Vec<Test>,
    repeats: Vec<(Position, Position)>,
    right: Vec<Piece>,
}

/// The right side is a list of these, with fields before their constructor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Piece {
    Matched(Position),
    Apply(SymbolId),
    Computed(u32),
    /// Saves the subterm that has just ended, under a name.
    Keep(usize),
    Again(usize),
}

impl Program {
    pub fn new(rules: &[Arc<TermRule>]) -> Program {
        let mut program = Program {
            signature: Signature::new(),
            rules: Vec::new(),
            registers: Registers::default(),
            first: Trees::default(),
            every: OnceLock::new(),
            code: vec![Instruction::Halt, Instruction::Resume],
            computed: Vec::new(),
            computes_terms: false,
            greatest_arity: 0,
        };
        let rights: Vec<_> = rules.iter().map(|rule| program.read(rule)).collect();
        program.first = program.trees(|rule| !rule.is_conditional);
        for (index, right) in rights.iter().enumerate() {
            program.rules[index].entry = program.code.len() as u32;
            program.emit(&program.with_sharing(right));
        }
        program.first.forest.link(|row| {
            let rule = &program.rules[row as usize];
            (!rule.is_conditional).then_some(rule.entry)
        });
        program.greatest_arity = program.signature.arities.iter().max().map_or(0, |&n| n as usize);
        program
    }

    /// The trees that offer every rule whose left side fits.
    pub(super) fn every(&self) -> &Trees {
        self.every.get_or_init(|| self.trees(|_| false))
    }

    fn trees(&self, is_final: fn(&CompiledRule) -> bool) -> Trees {
        let mut rows = vec![Vec::new(); self.signature.meanings.len()];
        for (id, rule) in (0..).zip(&self.rules) {
            let row = Row { id, tests: rule.tests.clone(), is_final: is_final(rule) };
            rows[rule.root as usize].push(row);
        }
        let mut forest = Forest::default();
        let roots = rows.into_iter().map(|rows| forest.plant(rows)).collect();
        Trees { forest, roots }
    }

    fn read(&mut self, rule: &Arc<TermRule>) -> Vec<Piece> {
        let mut reading = Reading::default();
        let root = self.left_symbol(&rule.left);
        if let Side::Apply(symbol, _) = &rule.left {
            self.signature.rewritten.insert(root - symbol.variant as SymbolId);
        }
        self.read_fields(&rule.left, 0, &mut reading);
        let position = |index| reading.positions[reading.shapes[&Shape::Parameter(index)]];
        let parameters: Vec<_> = (0..rule.parameters.len()).map(position).collect();
        self.read_right(&rule.right, rule, &parameters, &mut reading);
        let Reading { tests, repeats, right, .. } = reading;
        let is_conditional = rule.guard.is_some() || !repeats.is_empty();
        let source = rule.clone();
        let compiled =
            CompiledRule { source, parameters, repeats, is_conditional, entry: HALT, root, tests };
        self.rules.push(compiled);
        right
    }

    fn left_symbol(&mut self, side: &Side) -> SymbolId {
        match side {
            Side::Apply(symbol, _) => {
                self.signature.mentioned.insert((symbol.constructor().declaration, symbol.variant));
                self.signature.symbol(symbol)
            }
            Side::Literal(literal) => self.signature.literal(literal),
            Side::Parameter(_) | Side::Computed(_) => super::signature::OPAQUE,
        }
    }

    /// Reads the fields of a part of the left side, and returns the numbers of their shapes.
    fn read_fields(&mut self, side: &Side, parent: u32, reading: &mut Reading) -> Vec<usize> {
        let Side::Apply(_, fields) = side else { return Vec::new() };
        let read_field = |(field, side): (u32, &Side)| {
            let position = Position { parent, field };
            let shape = if let Side::Parameter(index) = side {
                if let Some(&earlier) = reading.shapes.get(&Shape::Parameter(*index)) {
                    reading.repeats.push((reading.positions[earlier], position));
                }
                Shape::Parameter(*index)
            } else {
                let symbol = self.left_symbol(side);
                let test = self.registers.test(position, symbol);
                reading.tests.push(test);
                Shape::Apply(symbol, deeper(|| self.read_fields(side, test.register, reading)))
            };
            *reading.shapes.entry(shape).or_insert_with(|| {
                reading.positions.push(position);
                reading.positions.len() - 1
            })
        };
        (0..).zip(fields).map(read_field).collect()
    }

    /// Lists the pieces of a part of the right side, and returns its shape if the left side has it.
    fn read_right(
        &mut self,
        side: &Side,
        rule: &Arc<TermRule>,
        parameters: &[Position],
        reading: &mut Reading,
    ) -> Option<usize> {
        let start = reading.right.len();
        let shape = match side {
            Side::Parameter(index) => Shape::Parameter(*index),
            Side::Literal(literal) => {
                let symbol = self.signature.literal(literal);
                reading.right.push(Piece::Apply(symbol));
                Shape::Apply(symbol, Vec::new())
            }
            Side::Apply(symbol, fields) => {
                let read = |field| deeper(|| self.read_right(field, rule, parameters, reading));
                let fields: Vec<_> = fields.iter().map(read).collect();
                let symbol = self.signature.symbol(symbol);
                reading.right.push(Piece::Apply(symbol));
                Shape::Apply(symbol, fields.into_iter().collect::<Option<_>>()?)
            }
            Side::Computed(part) => {
                let arguments = part.parameters.iter().map(|&index| parameters[index]);
                reading.right.extend(arguments.map(Piece::Matched));
                reading.right.push(Piece::Computed(self.computed.len() as u32));
                self.computes_terms |= !matches!(part.sort.instance().origin, Origin::Given(_));
                self.computed.push((rule.clone(), part.clone(), self.signature.add(&part.sort)));
                return None;
            }
        };
        let shape = *reading.shapes.get(&shape)?;
        reading.right.truncate(start);
        reading.right.push(Piece::Matched(reading.positions[shape]));
        Some(shape)
    }

    /// The parts of the redex that are needed after the registers are lost go on the stack first,
    /// and leave it at their last use, so that a deep recursion keeps no dead terms.
    fn emit(&mut self, right: &[Piece]) {
        let loses_registers = |piece: &Piece| match *piece {
            Piece::Matched(_) | Piece::Keep(_) | Piece::Again(_) => false,
            Piece::Apply(symbol) => self.first.roots[symbol as usize] != NO_MATCH,
            Piece::Computed(_) => true,
        };
        let first_loss = right.iter().position(loses_registers).unwrap_or(right.len());
        let (mut saved, mut last_use) = (FxHashMap::default(), None);
        for (index, piece) in right.iter().enumerate().skip(first_loss) {
            if let Piece::Matched(position) = *piece {
                let next = saved.len() as u32;
                saved.entry(*piece).or_insert_with(|| {
                    self.code.push(Instruction::Fetch(position));
                    next
                });
            }
            if matches!(piece, Piece::Matched(_) | Piece::Again(_)) {
                last_use = Some(index);
            }
        }
        let (mut count, mut above) = (saved.len() as u32, 0);
        for (index, piece) in right.iter().enumerate() {
            let is_last = index + 1 == right.len();
            let (instruction, taken) = match *piece {
                Piece::Matched(position) if index < first_loss => (Instruction::Fetch(position), 0),
                Piece::Matched(_) | Piece::Again(_) => {
                    (Instruction::Copy(count + above - saved[piece]), 0)
                }
                Piece::Keep(name) => {
                    saved.insert(Piece::Again(name), count);
                    count += 1;
                    (Instruction::Tuck(above), 1)
                }
                Piece::Apply(symbol) => {
                    let arity = self.signature.arities[symbol as usize];
                    match self.first.roots[symbol as usize] {
                        NO_MATCH if is_last => (Instruction::BuildLast { symbol, arity }, arity),
                        NO_MATCH => (Instruction::Build { symbol, arity }, arity),
                        tree => (Instruction::Reduce { symbol, arity, tree, is_last }, arity),
                    }
                }
                Piece::Computed(part) => {
                    let arity = self.computed[part as usize].1.parameters.len() as u32;
                    (Instruction::Compute { part, is_last }, arity)
                }
            };
            // Nothing jumps to the instruction after a `Fetch`, so the two can be one.
            match (self.code.last_mut(), instruction) {
                (Some(last @ &mut Instruction::Fetch(_)), Instruction::Fetch(second)) => {
                    if let Instruction::Fetch(first) = *last {
                        *last = Instruction::FetchTwo(first, second);
                    }
                }
                _ => self.code.push(instruction),
            }
            above = above + 1 - taken;
            if last_use == Some(index) {
                self.code.push(Instruction::Discard { count, above });
            }
        }
        self.code.push(Instruction::Return);
    }
}
