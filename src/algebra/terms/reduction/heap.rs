//! The normal forms that a run has made, as words in one array.
//!
//! A node is its symbol, the number of its value in the language if it has one yet, and its fields.
//! Nodes are added at the end, and from time to time the live ones are copied to a fresh array.
//!
//! Source: Cheney, A nonrecursive list compacting algorithm (1970).

use super::signature::SymbolId;
use crate::algebra::{Budget, Result, too_large};

pub type Node = u32;

/// The words of a node before its fields.
pub const HEADER: usize = 2;
/// The node at which a possible redex is laid out. It is never a field, and never copied.
pub const SCRATCH: Node = 0;
/// In place of the symbol of a node that has been copied. The next word says where to.
const MOVED: u32 = u32::MAX;
const NO_VALUE: u32 = 0;
/// The words that may be added between two collections, however little is alive.
const LEAST_ROOM: usize = 1 << 15;
/// A value may be large, so it counts as this many words.
const VALUE_WEIGHT: usize = 512;
/// Three times as many words still have 32-bit addresses.
const MOST_LIVE_WORDS: usize = 1 << 30;

pub struct Heap<V> {
    pub words: Vec<u32>,
    values: Vec<V>,
    /// The length at which to collect.
    limit: usize,
    /// What a new value takes off the limit.
    value_weight: usize,
    scratch_size: usize,
    /// The array of the collection before, whose pages are already mapped.
    spare: Vec<u32>,
}

impl<V: Clone> Heap<V> {
    pub fn new(greatest_arity: usize) -> Heap<V> {
        let scratch_size = HEADER + greatest_arity;
        let mut words = Vec::with_capacity(scratch_size + 128);
        words.resize(scratch_size, 0);
        let (values, spare, limit) = (Vec::new(), Vec::new(), scratch_size + LEAST_ROOM);
        Heap { words, values, limit, value_weight: VALUE_WEIGHT, scratch_size, spare }
    }

    #[inline(always)]
    pub fn symbol(&self, node: Node) -> SymbolId {
        self.words[node as usize]
    }

    #[inline(always)]
    pub fn field(&self, node: Node, field: u32) -> Node {
        self.words[node as usize + HEADER + field as usize]
    }

    #[inline(always)]
    pub fn add(&mut self, symbol: SymbolId, fields: &[Node]) -> Node {
        let node = self.words.len() as Node;
        // Copies of a fixed length need no call.
        match *fields {
            [] => self.words.extend_from_slice(&[symbol, NO_VALUE]),
            [a] => self.words.extend_from_slice(&[symbol, NO_VALUE, a]),
            [a, b] => self.words.extend_from_slice(&[symbol, NO_VALUE, a, b]),
            _ => {
                self.words.extend_from_slice(&[symbol, NO_VALUE]);
                self.words.extend_from_slice(fields);
            }
        }
        node
    }

    #[inline(always)]
    pub fn lay_out(&mut self, fields: &[Node]) {
        // Word by word, since a wider load would wait for the stores that have just made them.
        for (index, &field) in fields.iter().enumerate().take(2) {
            self.words[HEADER + index] = field;
        }
        if fields.len() > 2 {
            self.words[HEADER..HEADER + fields.len()].copy_from_slice(fields);
        }
    }

    #[inline]
    pub fn value(&self, node: Node) -> Option<&V> {
        self.values.get((self.words[node as usize + 1] as usize).wrapping_sub(1))
    }

    pub fn set_value(&mut self, node: Node, value: V) {
        self.values.push(value);
        self.words[node as usize + 1] = self.values.len() as u32;
        self.limit = self.limit.saturating_sub(self.value_weight);
    }

    /// Brings the next collection nearer, for memory that a value holds outside the heap.
    pub fn charge(&mut self, bytes: usize) {
        self.limit = self.limit.saturating_sub(bytes / size_of::<u32>());
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.words.len() >= self.limit
    }

    /// Starts a collection, which must be told every node that is held outside the heap.
    pub fn collection<'a>(&'a mut self, arities: &'a [u32]) -> Collection<'a, V> {
        let mut words = std::mem::take(&mut self.spare);
        words.clear();
        words.resize(self.scratch_size, 0);
        Collection { scanned: words.len(), words, values: Vec::new(), old: self, arities }
    }
}

pub struct Collection<'a, V> {
    old: &'a mut Heap<V>,
    arities: &'a [u32],
    words: Vec<u32>,
    values: Vec<V>,
    /// The fields of the nodes before this word have been copied too.
    scanned: usize,
}

impl<V: Clone> Collection<'_, V> {
    /// The new place of a node, if it has been kept.
    #[inline(always)]
    pub fn moved(&self, node: Node) -> Option<Node> {
        (self.old.symbol(node) == MOVED).then(|| self.old.words[node as usize + 1])
    }

    #[inline(always)]
    pub fn keep(&mut self, node: Node) -> Node {
        if let Some(moved) = self.moved(node) {
            return moved;
        }
        let (symbol, moved) = (self.old.symbol(node), self.words.len() as Node);
        let value = self.old.value(node).map_or(NO_VALUE, |value| {
            self.values.push(value.clone());
            self.values.len() as u32
        });
        self.words.extend_from_slice(&[symbol, value]);
        for field in 0..self.arities[symbol as usize] {
            self.words.push(self.old.field(node, field));
        }
        self.old.words[node as usize..][..HEADER].copy_from_slice(&[MOVED, moved]);
        moved
    }

    /// Keeps all that the nodes kept so far lead to.
    pub fn follow_fields(&mut self, budget: &Budget) -> Result<()> {
        while let Some(&symbol) = self.words.get(self.scanned) {
            budget.check()?;
            let fields = self.scanned + HEADER;
            self.scanned = fields + self.arities[symbol as usize] as usize;
            for word in fields..self.scanned {
                self.words[word] = self.keep(self.words[word]);
            }
        }
        Ok(())
    }

    /// Leaves room in proportion to the work done, which includes looking at so many roots.
    pub fn finish(self, roots: usize, budget: &Budget) -> Result<()> {
        let Collection { old, words, values, .. } = self;
        let work = words.len().saturating_add(roots);
        if work > MOST_LIVE_WORDS {
            return Err(too_large!("the term has grown past 4 GB"));
        }
        let room = LEAST_ROOM.max(2 * work);
        old.limit = words.len() + room;
        // Few values may wait to be freed while the heap is small and collecting is cheap.
        old.value_weight = (VALUE_WEIGHT * 64 / work).clamp(1, VALUE_WEIGHT);
        old.spare = std::mem::replace(&mut old.words, words);
        old.spare.clear();
        old.spare.shrink_to(2 * old.limit.min(usize::MAX / 2));
        old.values = values;
        budget.reserve(old.limit.saturating_sub(old.words.capacity()) as u64, size_of::<u32>())
    }
}
