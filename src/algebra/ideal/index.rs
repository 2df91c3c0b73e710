//! Finds a divisor of a monomial among many, without trying them all.
//!
//! A trie on the supports leads only to monomials whose variables all occur in the query. Those
//! with one support sit in a k-d tree on the exponents (as in Roune and Stillman's mathic), whose
//! nodes hold the gcd of what is below them: unless it divides the query, nothing there does.

use crate::algebra::Monomial;

const LEAF_SIZE: usize = 8;
/// Deeper supports share a leaf, which bounds the recursion.
const MAX_DEPTH: usize = 200;

#[derive(Clone, Debug)]
enum Node {
    Leaf(Vec<u32>),
    /// `ended` holds the monomials with no more variables; the others go by their next one.
    ByVariable {
        least_degree: u64,
        ended: Box<Node>,
        next: Vec<(usize, Node)>,
    },
    ByExponent {
        gcd: Monomial,
        halves: Box<[Node; 2]>,
    },
}

/// An index into a list of monomials, which the caller keeps and passes to each query.
#[derive(Clone, Debug)]
pub struct DivisorIndex {
    root: Node,
}

impl DivisorIndex {
    pub fn new(monomials: &[Monomial]) -> DivisorIndex {
        let mut ids: Vec<u32> = (0..monomials.len() as u32).collect();
        if ids.len() > LEAF_SIZE {
            ids.sort_unstable_by(|&a, &b| {
                monomials[a as usize].support().cmp(monomials[b as usize].support())
            });
        }
        DivisorIndex { root: by_support(monomials, &mut ids, 0) }
    }

    /// A listed divisor of the query whose degree is at most `degree`.
    pub fn divisor<'a>(
        &self,
        monomials: &'a [Monomial],
        query: &Monomial,
        degree: u64,
    ) -> Option<&'a Monomial> {
        self.root.divisor(monomials, query, 0, degree)
    }
}

fn by_support(monomials: &[Monomial], ids: &mut [u32], depth: usize) -> Node {
    if ids.len() <= LEAF_SIZE || depth == MAX_DEPTH {
        return Node::Leaf(ids.to_vec());
    }
    let variable =
        |id: u32| monomials[id as usize].factors().get(depth).map(|factor| factor.variable());
    let least_degree = ids.iter().map(|&id| monomials[id as usize].degree()).min().unwrap_or(0);
    let mut ended = Node::Leaf(Vec::new());
    let mut next = Vec::new();
    for group in ids.chunk_by_mut(|&a, &b| variable(a) == variable(b)) {
        match variable(group[0]) {
            None => ended = by_exponent(monomials, group, 0),
            Some(variable) => next.push((variable, by_support(monomials, group, depth + 1))),
        }
    }
    Node::ByVariable { least_degree, ended: Box::new(ended), next }
}

fn by_exponent(monomials: &[Monomial], ids: &mut [u32], turn: usize) -> Node {
    let first = &monomials[ids[0] as usize];
    if ids.len() <= LEAF_SIZE || first.is_one() {
        return Node::Leaf(ids.to_vec());
    }
    let gcd = ids.iter().fold(first.clone(), |gcd, &id| gcd.gcd(&monomials[id as usize]));
    let middle = ids.len() / 2;
    let place = turn % first.factors().len();
    ids.select_nth_unstable_by_key(middle, |&id| monomials[id as usize].factors()[place]);
    let (low, high) = ids.split_at_mut(middle);
    Node::ByExponent {
        gcd,
        halves: Box::new([low, high].map(|half| by_exponent(monomials, half, turn + 1))),
    }
}

impl Node {
    /// The query's factors before `from` lie on the path to this node or were passed over.
    fn divisor<'a>(
        &self,
        monomials: &'a [Monomial],
        query: &Monomial,
        from: usize,
        degree: u64,
    ) -> Option<&'a Monomial> {
        match self {
            Node::Leaf(ids) => ids
                .iter()
                .map(|&id| &monomials[id as usize])
                .find(|u| u.degree() <= degree && u.divides(query)),
            Node::ByExponent { gcd, halves } if gcd.divides(query) => {
                halves.iter().find_map(|half| half.divisor(monomials, query, from, degree))
            }
            Node::ByVariable { least_degree, ended, next } if *least_degree <= degree => {
                if let Some(found) = ended.divisor(monomials, query, from, degree) {
                    return Some(found);
                }
                query.support().enumerate().skip(from).find_map(|(place, variable)| {
                    let position = next.binary_search_by_key(&variable, |&(own, _)| own).ok()?;
                    let (_, child) = &next[position];
                    child.divisor(monomials, query, place + 1, degree)
                })
            }
            _ => None,
        }
    }
}
