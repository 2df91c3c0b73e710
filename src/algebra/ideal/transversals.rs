//! The intersection of many irreducible ideals, by a depth-first walk on bit sets.
//!
//! In Berge's algorithm each generator of a partial intersection comes from exactly one generator
//! of the one before, and whether it is minimal can be told from it alone. So the generators form a
//! tree, which is walked with no list of them in memory, and whose branches go to different threads.
//! This is the reverse search of Murakami and Uno (Efficient algorithms for dualizing large-scale
//! hypergraphs), with powers of variables for vertices.
//!
//! A node knows the ideals that it misses, and its witnesses: the ideals that it lies in through
//! one power only, with nothing of that power to spare. Its children raise one variable into the
//! first ideal that it misses, provided that each other power keeps a witness before that ideal.

use crate::algebra::limits::cells;
use crate::algebra::{Budget, Monomial, Result, limits};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// The most words in the table of which powers lie in which ideals.
const MOST_WORDS: u64 = 1 << 24;
/// A walk hands back its open branches after so many nodes. Small trees thus start no thread.
const NODES_PER_WALK: usize = 1 << 12;
/// The branches that the threads share between two looks at the size of the result.
const WALKS_PER_ROUND: usize = 1 << 8;

/// The ideals of a set that fall in one word of it.
#[derive(Clone, Copy)]
struct Part {
    word: usize,
    bits: u64,
}

/// A power of a variable that generates some of the ideals.
struct Power {
    variable: usize,
    exponent: u32,
    /// Those ideals, ascending.
    generated: SmallVec<[Part; 1]>,
}

/// The state of 64 of the ideals at a node.
#[derive(Clone, Copy)]
struct Word {
    missed: u64,
    witnesses: u64,
}

/// Positions in the list of powers, ascending.
type Powers = SmallVec<[u32; 12]>;

type Words = SmallVec<[Word; 8]>;

struct Node {
    powers: Powers,
    words: Words,
}

impl Node {
    /// Quicker than a derived `clone`, which goes item by item.
    fn copy(&self) -> Node {
        Node { powers: Powers::from_slice(&self.powers), words: Words::from_slice(&self.words) }
    }

    fn first_missed(&self) -> Option<usize> {
        let word = self.words.iter().position(|word| word.missed != 0)?;
        Some(64 * word + self.words[word].missed.trailing_zeros() as usize)
    }
}

/// What is left of a walk.
struct Progress {
    found: Vec<Monomial>,
    open: Vec<Node>,
}

pub struct Tree {
    /// By variable, and then by exponent.
    powers: Vec<Power>,
    /// The generators of each ideal.
    ideals: Vec<Powers>,
    /// The words in a set of ideals.
    width: usize,
    /// For each power, the set of the ideals that it lies in.
    within: Vec<u64>,
}

impl Tree {
    /// An irreducible ideal is written as the product of its generators. `None` if the table would
    /// be too large.
    pub fn new(irreducibles: &[Monomial], budget: &Budget) -> Result<Option<Tree>> {
        let distinct: FxHashSet<(usize, u32)> =
            irreducibles.iter().flat_map(Monomial::powers).collect();
        let width = irreducibles.len().div_ceil(64);
        let words = cells(distinct.len(), width);
        if words > MOST_WORDS {
            return Ok(None);
        }
        budget.reserve(words, size_of::<u64>())?;
        let mut listed: Vec<(usize, u32)> = distinct.into_iter().collect();
        listed.sort_unstable();
        let power =
            |&(variable, exponent)| Power { variable, exponent, generated: SmallVec::new() };
        let mut powers: Vec<Power> = listed.iter().map(power).collect();
        let mut ideals = Vec::with_capacity(irreducibles.len());
        for (index, irreducible) in irreducibles.iter().enumerate() {
            budget.check()?;
            let position = |own| listed.partition_point(|&other| other < own) as u32;
            let gens: Powers = irreducible.powers().map(position).collect();
            let own = Part { word: index / 64, bits: 1 << (index % 64) };
            for &generator in &gens {
                let generated = &mut powers[generator as usize].generated;
                match generated.last_mut() {
                    Some(last) if last.word == own.word => last.bits |= own.bits,
                    _ => generated.push(own),
                }
            }
            ideals.push(gens);
        }
        let mut within = vec![0; powers.len() * width];
        for (position, power) in powers.iter().enumerate() {
            let start = position * width;
            if position > 0 && powers[position - 1].variable == power.variable {
                within.copy_within(start - width..start, start);
            }
            for part in &power.generated {
                within[start + part.word] |= part.bits;
            }
        }
        Ok(Some(Tree { powers, ideals, width, within }))
    }

    fn power(&self, position: u32) -> &Power {
        &self.powers[position as usize]
    }

    fn within(&self, position: u32) -> &[u64] {
        &self.within[position as usize * self.width..][..self.width]
    }

    /// The monomial 1.
    fn root(&self) -> Node {
        let word = |index: usize| {
            let beyond = (64 * (index + 1)).saturating_sub(self.ideals.len());
            Word { missed: u64::MAX >> beyond, witnesses: 0 }
        };
        Node { powers: Powers::new(), words: (0..self.width).map(word).collect() }
    }

    /// Lists the generators of the ideal `next` that the node can be raised to and stay minimal.
    fn ways_in(&self, node: &Node, next: usize, ways: &mut Vec<u32>) {
        ways.extend_from_slice(&self.ideals[next]);
        let last_word = next / 64;
        let earlier = (1 << (next % 64)) - 1;
        let words = &node.words[..];
        for &own in &node.powers {
            let own = self.power(own);
            // The ways for which this power has a witness move to the front.
            let mut safe = 0;
            for part in own.generated.iter().take_while(|part| part.word <= last_word) {
                let wanted = if part.word == last_word { earlier } else { u64::MAX };
                let witnesses = part.bits & words[part.word].witnesses & wanted;
                if witnesses == 0 {
                    continue;
                }
                let in_doubt = safe..ways.len();
                for place in in_doubt {
                    let way = ways[place];
                    let spared = witnesses & !self.within[way as usize * self.width + part.word];
                    ways.swap(safe, place);
                    // Without a branch, which would be hard to predict.
                    safe += usize::from((spared != 0) | (self.power(way).variable == own.variable));
                }
                if safe == ways.len() {
                    break;
                }
            }
            ways.truncate(safe);
        }
    }

    /// Turns the node into its child.
    fn raise(&self, node: &mut Node, way: u32) {
        let power = self.power(way);
        let place = node.powers.iter().filter(|&&own| own < way).count();
        match place.checked_sub(1).map(|before| &mut node.powers[before]) {
            Some(lower) if self.power(*lower).variable == power.variable => *lower = way,
            _ => node.powers.insert(place, way),
        }
        let words = &mut node.words[..];
        for part in &power.generated {
            words[part.word].witnesses |= part.bits & words[part.word].missed;
        }
        for (word, within) in words.iter_mut().zip(self.within(way)) {
            // What the node lay in before, it now lies in twice, or with something to spare.
            word.witnesses &= !within | word.missed;
            word.missed &= !within;
        }
    }

    fn walk(&self, start: Node, budget: &Budget) -> Result<Progress> {
        let mut found = Vec::new();
        let mut open = vec![start];
        let mut ways = Vec::new();
        let mut monomial = Monomial::one();
        for _ in 0..NODES_PER_WALK {
            budget.check()?;
            let Some(node) = open.last() else { break };
            ways.clear();
            if let Some(next) = node.first_missed() {
                self.ways_in(node, next, &mut ways);
            } else {
                monomial.clear();
                for power in node.powers.iter().map(|&own| self.power(own)) {
                    monomial.push(power.variable, power.exponent);
                }
                // A clone has no spare capacity.
                found.push(monomial.clone());
            }
            // The first child takes its parent's place, since most nodes have no other.
            let parent = open.len() - 1;
            open.truncate(parent + ways.len());
            for _ in 1..ways.len() {
                budget.check()?;
                open.push(open[parent].copy());
            }
            for (child, &way) in open[parent..].iter_mut().zip(&ways) {
                self.raise(child, way);
            }
        }
        Ok(Progress { found, open })
    }

    /// The minimal generators of the intersection, in any order.
    pub fn leaves(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let Progress { mut found, mut open } = self.walk(self.root(), budget)?;
        while !open.is_empty() {
            let starts = open.split_off(open.len().saturating_sub(WALKS_PER_ROUND));
            for progress in budget.parallel(starts, |start| self.walk(start, budget)) {
                let progress = progress?;
                found.extend(progress.found);
                open.extend(progress.open);
            }
            limits::check_terms(found.len() as u64, "generators")?;
        }
        Ok(found)
    }
}
