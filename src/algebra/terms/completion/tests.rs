//! The orders, unification and completion against their definitions, on random trees.

use super::TermOrder;
use super::comparison::Comparison;
use super::knuth_bendix::Completion;
use super::overlaps::{Owner, Piece, Unifier};
use super::rewriter::Rewriter;
use super::signature::{Meaning, Signature};
use super::story::Story;
use super::term::{self, Cell, Head, Pair, Term};
use crate::algebra::Budget;
use crate::algebra::terms::{Constructor, Instance, Origin, Sort, Symbol, Variant};
use fastrand::Rng;
use std::sync::Arc;

const SYMBOLS: [(&str, usize); 6] = [("C", 0), ("D", 0), ("U", 1), ("V", 1), ("F", 2), ("G", 3)];
const VARIABLES: u32 = 3;

fn signature() -> Signature {
    let variants = SYMBOLS.iter().enumerate().map(|(variant, &(name, arity))| {
        let fields = vec![None; arity];
        let constructor = Constructor { name: name.into(), declaration: 0, variant, fields };
        Variant { constructor: Arc::new(constructor), fields: vec![0; arity] }
    });
    let instance = Instance {
        origin: Origin::Declared(0),
        arguments: Vec::new(),
        key: "T".into(),
        written: "T".into(),
        variants: variants.collect(),
    };
    let sort = Sort { table: Arc::new([instance]), index: 0 };
    let mut signature = Signature::default();
    for (variant, &(_, arity)) in SYMBOLS.iter().enumerate() {
        signature.head(Meaning::Constructor(Symbol { sort: sort.clone(), variant }), arity);
    }
    signature
}

#[derive(Clone, Debug, PartialEq)]
struct Tree(Head, Vec<Tree>);

impl Tree {
    fn random(random: &mut Rng, depth: usize) -> Tree {
        if random.usize(..depth + 2) == 0 {
            return Tree(Head::Variable(random.u32(..VARIABLES)), Vec::new());
        }
        let symbol = random.usize(..if depth == 0 { 2 } else { SYMBOLS.len() });
        let fields = (0..SYMBOLS[symbol].1).map(|_| Tree::random(random, depth - 1));
        Tree(Head::Symbol(symbol as u32), fields.collect())
    }

    /// A term that shares much with this one.
    fn mutated(&self, random: &mut Rng) -> Tree {
        if random.usize(..4) == 0 {
            return Tree::random(random, 1);
        }
        Tree(self.0, self.1.iter().map(|field| field.mutated(random)).collect())
    }

    fn of(term: &Term) -> Tree {
        Tree(term[0].head, term::arguments(term).map(Tree::of).collect())
    }

    fn flat(&self) -> Vec<Cell> {
        let below: Vec<Cell> = self.1.iter().flat_map(Tree::flat).collect();
        [vec![Cell { head: self.0, size: below.len() as u32 + 1 }], below].concat()
    }

    fn count(&self, head: Head) -> usize {
        self.flat().iter().filter(|cell| cell.head == head).count()
    }

    fn substituted(&self, value: &impl Fn(u32) -> Tree) -> Tree {
        match self.0 {
            Head::Variable(variable) => value(variable),
            head => Tree(head, self.1.iter().map(|field| field.substituted(value)).collect()),
        }
    }

    fn with(&self, variable: u32, value: &Tree) -> Tree {
        self.substituted(&|own| if own == variable { value.clone() } else { variable_tree(own) })
    }

    /// Extends the values so that they make this term the other one.
    fn matches(&self, other: &Tree, values: &mut Vec<Option<Tree>>) -> bool {
        if let Head::Variable(variable) = self.0 {
            return term::slot(values, variable as usize).get_or_insert(other.clone()) == other;
        }
        self.0 == other.0 && self.1.iter().zip(&other.1).all(|(s, t)| s.matches(t, values))
    }

    /// All that one step gives.
    fn successors(&self, rules: &[Pair]) -> Vec<Tree> {
        let mut results = Vec::new();
        for rule in rules {
            let mut values = Vec::new();
            if Tree::of(&rule.left).matches(self, &mut values) {
                let value = |variable: u32| values[variable as usize].clone().unwrap();
                results.push(Tree::of(&rule.right).substituted(&value));
            }
        }
        for (place, field) in self.1.iter().enumerate() {
            for result in field.successors(rules) {
                results.push(self.clone());
                results.last_mut().unwrap().1[place] = result;
            }
        }
        results
    }

    fn normal_by_chance(&self, rules: &[Pair], random: &mut Rng) -> Tree {
        let next = random.choice(self.successors(rules));
        next.map_or_else(|| self.clone(), |next| next.normal_by_chance(rules, random))
    }
}

fn variable_tree(variable: u32) -> Tree {
    Tree(Head::Variable(variable), Vec::new())
}

fn random_order(random: &mut Rng) -> TermOrder {
    let mut symbols = SYMBOLS;
    random.shuffle(&mut symbols);
    let names = symbols.iter().map(|(name, _)| name.to_string()).collect();
    if random.bool() {
        return TermOrder::lexicographic_path(names).unwrap();
    }
    let weights = symbols.iter().enumerate().map(|(place, &(_, arity))| {
        random.u32(u32::from(arity == 0 || arity == 1 && place > 0)..3)
    });
    TermOrder::knuth_bendix(names, weights.collect()).unwrap()
}

fn is_greater_by_definition(order: &TermOrder, s: &Tree, t: &Tree) -> bool {
    let greater = |s, t| is_greater_by_definition(order, s, t);
    let place =
        |symbol: u32| order.names().iter().position(|own| own == SYMBOLS[symbol as usize].0);
    let Head::Symbol(f) = s.0 else { return false };
    let Head::Symbol(g) = t.0 else { return s.count(t.0) > 0 };
    let first_difference = s.1.iter().zip(&t.1).find(|(own, other)| own != other);
    let wins_at_root = place(f) < place(g)
        || f == g && first_difference.is_some_and(|(own, other)| greater(own, other));
    let Some(weights) = order.weights() else {
        return s.1.iter().any(|field| field == t || greater(field, t))
            || wins_at_root && t.1.iter().all(|field| greater(s, field));
    };
    let of_cell = |cell: &Cell| match cell.head {
        Head::Variable(_) => 1,
        Head::Symbol(symbol) => weights[place(symbol).unwrap()],
    };
    let weight = |tree: &Tree| tree.flat().iter().map(of_cell).sum::<u32>();
    (0..VARIABLES).map(Head::Variable).all(|variable| s.count(variable) >= t.count(variable))
        && (weight(s) > weight(t) || weight(s) == weight(t) && wins_at_root)
}

#[test]
fn orders_meet_their_definitions_and_are_simplification_orders() {
    let (signature, budget, random) = (signature(), Budget::new(1), &mut Rng::with_seed(1));
    let mut chains = 0;
    for _ in 0..4000 {
        let order = random_order(random);
        let comparison = Comparison::new(&order, &signature, &budget).unwrap();
        let greater = |s: &Tree, t: &Tree| comparison.is_greater(&s.flat(), &t.flat()).unwrap();
        let s = Tree::random(random, 3);
        let t = if random.bool() { s.mutated(random) } else { Tree::random(random, 3) };
        let u = Tree::random(random, 2);
        assert_eq!(greater(&s, &t), is_greater_by_definition(&order, &s, &t), "{s:?} {t:?}");
        assert!(!greater(&s, &s) && s.1.iter().all(|field| greater(&s, field)));
        if greater(&s, &t) {
            let value = Tree::random(random, 2);
            assert!(!greater(&t, &s) && greater(&s.with(0, &value), &t.with(0, &value)));
            let context = Tree(Head::Symbol(4), vec![Tree::random(random, 2), variable_tree(0)]);
            assert!(greater(&context.with(0, &s), &context.with(0, &t)));
            if greater(&t, &u) {
                assert!(greater(&s, &u));
                chains += 1;
            }
        }
    }
    assert!(chains > 100);
}

/// Robinson's algorithm: the most general common instance.
fn common_instance(s: Tree, t: Tree) -> Option<Tree> {
    fn disagreement<'a>(s: &'a Tree, t: &'a Tree) -> Option<(&'a Tree, &'a Tree)> {
        let below = || s.1.iter().zip(&t.1).find_map(|(s, t)| disagreement(s, t));
        if s.0 == t.0 { below() } else { Some((s, t)) }
    }
    match disagreement(&s, &t) {
        None => Some(s),
        Some((&Tree(head @ Head::Variable(variable), _), value))
        | Some((value, &Tree(head @ Head::Variable(variable), _)))
            if value.count(head) == 0 =>
        {
            common_instance(s.with(variable, value), t.with(variable, value))
        }
        Some(_) => None,
    }
}

#[test]
fn unifiers_are_most_general() {
    let (signature, budget, random) = (signature(), Budget::new(1), &mut Rng::with_seed(2));
    let mut unified = 0;
    for _ in 0..4000 {
        let s = Tree::random(random, 3);
        let t = s.mutated(random);
        let (own, other) = (s.flat(), t.flat());
        // Terms of one rule share their variables, and so often fail the occurs check.
        let (owner, shift) =
            if random.bool() { (Owner::Inner, VARIABLES) } else { (Owner::Outer, 0) };
        let pieces = [Piece { cells: &own, owner: Owner::Outer }, Piece { cells: &other, owner }];
        let found = Unifier::of(pieces[0], pieces[1], &budget).unwrap().map(|unifier| {
            let [left, right] = pieces.map(|piece| unifier.apply(&[piece], &signature).unwrap());
            Pair::new(left, right)
        });
        let expected = common_instance(s, t.substituted(&|own| variable_tree(own + shift)));
        unified += usize::from(expected.is_some());
        assert_eq!(found, expected.map(|tree| Pair::new(tree.flat(), tree.flat())));
    }
    assert!((500..3500).contains(&unified));
}

#[test]
fn completed_systems_are_reduced_and_confluent_and_prove_their_axioms() {
    let (signature, budget, random) = (signature(), Budget::new(1), &mut Rng::with_seed(3));
    let mut grown = 0;
    for _ in 0..1500 {
        let order = random_order(random);
        let comparison = Comparison::new(&order, &signature, &budget).unwrap();
        let axiom = |_| Pair::new(Tree::random(random, 2).flat(), Tree::random(random, 1).flat());
        let axioms: Vec<Pair> = (0..3).map(axiom).collect();
        // The length of the story bounds a completion that diverges.
        let run = |axioms: Vec<Pair>| {
            let mut completion = Completion::new(&comparison, Story::of_length(60));
            completion.run(axioms.into_iter().map(|axiom| ("axiom".into(), axiom))).ok()?;
            let mut rules = completion.is_finished().then(|| completion.into_rules())?.ok()?;
            rules.sort();
            Some(rules)
        };
        let Some(rules) = run(axioms.clone()) else { continue };
        grown += usize::from(rules.len() > axioms.len());
        assert!(
            run(axioms.iter().rev().map(Pair::turned).collect()).is_none_or(|own| own == rules)
        );
        let mut rewriter = Rewriter::new(&signature, &budget);
        for rule in &rules {
            let (left, right) = (Tree::of(&rule.left), Tree::of(&rule.right));
            assert!(is_greater_by_definition(&order, &left, &right));
            assert!(left.successors(&rules).len() == 1 && right.successors(&rules).is_empty());
            rewriter.add(rule.clone());
        }
        for axiom in &axioms {
            let value = Tree::of(&axioms[random.usize(..3)].left);
            let sides = [&axiom.left, &axiom.right].map(|side| Tree::of(side).with(0, &value));
            let normal = Tree::of(&rewriter.normal_form(&sides[0].flat()).unwrap());
            assert!(sides.iter().all(|side| side.normal_by_chance(&rules, random) == normal));
        }
    }
    assert!(grown > 3, "{grown}");
}
