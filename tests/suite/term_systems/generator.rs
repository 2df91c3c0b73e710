//! Random terms over two types, and random systems that end.
//!
//! Each right side is below its left side in the lexicographic path order, in which a constructor is
//! above those listed before it.

use fastrand::Rng;
use std::fmt;

pub const SORTS: [&str; 2] = ["A", "B"];

/// The name, the type, and the types of the fields.
pub const CONSTRUCTORS: [(&str, &str, &[&str]); 11] = [
    ("E", "A", &[]),
    ("U", "B", &[]),
    ("N", "A", &["Int"]),
    ("K", "A", &[]),
    ("V", "B", &[]),
    ("W", "B", &["A"]),
    ("F", "A", &["A"]),
    ("P", "B", &["B", "B"]),
    ("G", "A", &["A", "A"]),
    ("H", "A", &["B", "A"]),
    ("Q", "B", &["A", "B", "A"]),
];
/// The constructors before this one make terms without the help of others.
const FIRST_COMPOUND: usize = 5;

#[derive(Clone, PartialEq)]
pub enum Term {
    Variable(&'static str, u8),
    Literal(u8),
    /// A place in `CONSTRUCTORS`, and the fields.
    Node(usize, Vec<Term>),
}
use Term::{Literal, Node, Variable};

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Variable(sort, number) => write!(f, "{}{number}", sort.to_lowercase()),
            Literal(number) => write!(f, "{number}"),
            Node(head, fields) if fields.is_empty() => f.write_str(CONSTRUCTORS[*head].0),
            Node(head, fields) => write!(f, "{}({})", CONSTRUCTORS[*head].0, listed(fields)),
        }
    }
}

pub fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

impl Term {
    pub fn sort(&self) -> &'static str {
        match self {
            Variable(sort, _) => sort,
            Literal(_) => "Int",
            Node(head, _) => CONSTRUCTORS[*head].1,
        }
    }

    /// Itself first.
    pub fn parts(&self) -> Vec<&Term> {
        let mut parts = vec![self];
        if let Node(_, fields) = self {
            parts.extend(fields.iter().flat_map(Term::parts));
        }
        parts
    }

    /// Whether they unify once each occurrence of a variable is given a name of its own.
    fn may_unify(&self, other: &Term) -> bool {
        match (self, other) {
            (Variable(..), _) | (_, Variable(..)) => true,
            (Node(f, ours), Node(g, theirs)) => {
                f == g && ours.iter().zip(theirs).all(|(a, b)| a.may_unify(b))
            }
            _ => self == other,
        }
    }

    /// Whether `other` may unify with one of its parts, from this one on, that is no variable.
    fn may_overlap(&self, first: usize, other: &Term) -> bool {
        self.parts()[first..].iter().any(|part| matches!(part, Node(..)) && part.may_unify(other))
    }
}

pub struct Rule {
    pub left: Term,
    pub right: Term,
}

pub struct Generator(pub Rng);

impl Generator {
    fn head(&mut self, sort: &str, places: std::ops::Range<usize>) -> Option<usize> {
        self.0.choice(places.filter(|&head| CONSTRUCTORS[head].1 == sort).collect::<Vec<_>>())
    }

    fn node(
        &mut self,
        head: usize,
        mut field: impl FnMut(&mut Self, &'static str) -> Term,
    ) -> Term {
        Node(head, CONSTRUCTORS[head].2.iter().map(|sort| field(self, sort)).collect())
    }

    /// There are few variables, so they often repeat.
    fn pattern(&mut self, sort: &'static str, depth: u32) -> Term {
        if self.0.u8(0..5) < 3 {
            return Variable(sort, self.0.u8(0..2));
        }
        let end = if depth == 0 { FIRST_COMPOUND } else { CONSTRUCTORS.len() };
        match self.head(sort, 0..end) {
            Some(head) => self.node(head, |own, sort| own.pattern(sort, depth.saturating_sub(1))),
            None => Literal(self.0.u8(0..2)),
        }
    }

    /// A term below `left`, whose constructor is compound.
    fn below(&mut self, left: &Term, sort: &'static str, depth: u32) -> Term {
        let Node(top, fields) = left else { unreachable!("a left side has a constructor") };
        let mut proper_part = |whole: &Term, sort: &str| {
            let parts = whole.parts().into_iter().skip(1).filter(|part| part.sort() == sort);
            self.0.choice(parts.cloned().collect::<Vec<_>>())
        };
        let (part, smaller) = (proper_part(left, sort), proper_part(&fields[0], fields[0].sort()));
        match (self.0.u8(0..4), part, smaller) {
            (0 | 1, _, Some(smaller)) if sort == left.sort() => {
                Node(*top, [&[smaller], &fields[1..]].concat())
            }
            (form, Some(part), _) if form == 2 || depth == 0 => part,
            _ => match self.head(sort, 0..if depth == 0 { FIRST_COMPOUND } else { *top }) {
                Some(head) => {
                    self.node(head, |own, sort| own.below(left, sort, depth.saturating_sub(1)))
                }
                None => Literal(self.0.u8(0..2)),
            },
        }
    }

    fn rule(&mut self) -> Rule {
        let head = self.0.usize(FIRST_COMPOUND..CONSTRUCTORS.len());
        let left = self.node(head, |own, sort| own.pattern(sort, 1));
        Rule { right: self.below(&left, left.sort(), 2), left }
    }

    pub fn system(&mut self) -> Vec<Rule> {
        (0..self.0.usize(1..10)).map(|_| self.rule()).collect()
    }

    /// It has no critical pair, and so is confluent.
    pub fn confluent_system(&mut self) -> Vec<Rule> {
        let mut rules: Vec<Rule> = Vec::new();
        for _ in 0..30 {
            let new = self.rule();
            let meets = |old: &Rule| {
                old.left.may_overlap(0, &new.left) || new.left.may_overlap(0, &old.left)
            };
            if !new.left.may_overlap(1, &new.left) && !rules.iter().any(meets) {
                rules.push(new);
            }
        }
        rules
    }

    /// A term without variables, rich in instances of the left sides.
    pub fn subject(&mut self, sort: &'static str, rules: &[Rule], depth: u32) -> Term {
        let left = &rules[self.0.usize(..rules.len())].left;
        if depth > 0 && left.sort() == sort {
            return self.instance(left, &mut Vec::new(), rules, depth - 1);
        }
        let places =
            if depth == 0 { 0..FIRST_COMPOUND } else { FIRST_COMPOUND..CONSTRUCTORS.len() };
        match self.head(sort, places) {
            Some(head) => {
                self.node(head, |own, sort| own.subject(sort, rules, depth.saturating_sub(1)))
            }
            None => Literal(self.0.u8(0..2)),
        }
    }

    /// A repeated variable mostly keeps its value, and now and then just misses.
    fn instance(
        &mut self,
        pattern: &Term,
        values: &mut Vec<(Term, Term)>,
        rules: &[Rule],
        depth: u32,
    ) -> Term {
        match (pattern, values.iter().find(|(variable, _)| variable == pattern)) {
            (_, Some((_, value))) if self.0.u8(0..4) > 0 => value.clone(),
            (Variable(sort, _), _) => {
                let value = self.subject(sort, rules, depth);
                values.push((pattern.clone(), value.clone()));
                value
            }
            (Node(head, fields), _) => Node(
                *head,
                fields.iter().map(|field| self.instance(field, values, rules, depth)).collect(),
            ),
            (Literal(_), _) => pattern.clone(),
        }
    }
}
