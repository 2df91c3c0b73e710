//! Counts the down-sets of one size in a finite poset, without visiting them.
//!
//! A down-set misses the last element, or holds everything below it. Either way a smaller poset is
//! left, and many different choices leave the same one. So the elements are swept from last to
//! first, and each poset that is left, a *state*, waits at its last element with a polynomial: in
//! how many ways it was reached with each number of elements still to take. Equal states are added
//! up when their turn comes, and then forgotten. This is the frontier method of decision diagrams.

use crate::algebra::{Budget, Int, Result};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;
use std::ops::Range;

/// So many states at one element are shared among the threads.
const STATES_FOR_THREADS: usize = 2048;
/// So many coefficients take about as long as one state.
const COEFFICIENTS_PER_STEP: usize = 32;

/// What a count may cost. The steps depend on nothing but the poset.
pub struct Allowance {
    pub steps: u64,
    /// Whether to give up, rather than run into the memory limit.
    heeds_memory: bool,
}

impl Allowance {
    pub fn unlimited() -> Allowance {
        Allowance { steps: u64::MAX, heeds_memory: true }
    }

    /// An allowance that suffices on every machine or on none.
    pub fn of_steps(steps: u64) -> Allowance {
        Allowance { steps, heeds_memory: false }
    }

    /// Says whether there were so many steps left.
    pub fn spend(&mut self, steps: u64) -> bool {
        let sufficed = steps < self.steps;
        self.steps = self.steps.saturating_sub(steps);
        sufficed
    }

    pub fn has_room(&self, bytes: u64, budget: &Budget) -> Result<bool> {
        let has_room = !self.heeds_memory || budget.reserve(bytes, 1).is_ok();
        budget.check().map(|()| has_room)
    }
}

/// A finite poset, numbered so that each element comes after those below it.
#[derive(Default)]
pub struct FinitePoset {
    /// For each element, the bit set of those at or below it, up to its own word.
    closures: Vec<Vec<u64>>,
}

impl FinitePoset {
    pub fn len(&self) -> usize {
        self.closures.len()
    }

    /// Adds an element above these, unless more than `most` would be at or below it.
    pub fn push(&mut self, covers: impl Iterator<Item = usize>, most: usize) -> bool {
        let element = self.len();
        let mut closure = vec![0; element / 64 + 1];
        closure[element / 64] = 1 << (element % 64);
        for cover in covers {
            closure.iter_mut().zip(&self.closures[cover]).for_each(|(word, more)| *word |= more);
        }
        let fits = size(&closure) <= most;
        if fits {
            self.closures.push(closure);
        }
        fits
    }

    /// `None` if the allowance does not suffice.
    pub fn count_down_sets(
        &self,
        size: usize,
        allowance: &mut Allowance,
        budget: &Budget,
    ) -> Result<Option<Int>> {
        for sweep in [Self::sweep::<u64>, Self::sweep::<u128>, Self::sweep::<Int>] {
            match sweep(self, size, allowance, budget)? {
                Ending::Counted(count) => return Ok(Some(count)),
                Ending::Overflowed => {}
                Ending::GaveUp => break,
            }
        }
        Ok(None)
    }

    fn sweep<C: Coefficient>(
        &self,
        size: usize,
        allowance: &mut Allowance,
        budget: &Budget,
    ) -> Result<Ending> {
        let mut everything = vec![0u64; self.len().div_ceil(64)];
        (0..self.len()).for_each(|element| everything[element / 64] |= 1 << (element % 64));
        let mut lanes = vec![Lane::<C>::new(self.len())];
        lanes[0].send(self, &mut everything, size, &[C::from(1)]);
        let mut granted = 0;
        for element in (0..self.len()).rev() {
            let held: u64 = lanes.iter().map(|lane| lane.bytes).sum();
            let due: Vec<Queue<C>> = lanes.iter_mut().map(|lane| lane.take(element)).collect();
            let states: usize = due.iter().map(|queue| queue.states.len()).sum();
            if states == 0 {
                continue;
            }
            // Each state makes two, in lists that grow by doubling.
            let needed = held + 4 * due.iter().map(Queue::bytes).sum::<u64>();
            if needed > granted {
                granted = needed + needed / 4;
                if !allowance.has_room(granted, budget)? {
                    return Ok(Ending::GaveUp);
                }
            }
            let shares = if states < STATES_FOR_THREADS { 1 } else { budget.threads() };
            lanes.resize_with(lanes.len().max(shares), || Lane::new(self.len()));
            let work = |(share, lane): (usize, &mut Lane<C>)| {
                let is_own = |state: &State| state.hash as usize % shares == share;
                lane.decide(self, element, &due, is_own, budget)
            };
            let costs = match shares {
                1 => vec![work((0, &mut lanes[0]))],
                _ => budget.parallel(lanes.iter_mut().enumerate().collect(), work),
            };
            let Some(cost) = costs.into_iter().sum::<Result<Option<u64>>>()? else {
                return Ok(Ending::Overflowed);
            };
            if !allowance.spend(cost) {
                return Ok(Ending::GaveUp);
            }
        }
        Ok(Ending::Counted(lanes.into_iter().map(|lane| lane.finished).sum()))
    }
}

fn size(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

enum Ending {
    Counted(Int),
    Overflowed,
    GaveUp,
}

/// A kind of natural number. The narrowest that does not overflow is the quickest.
trait Coefficient: Clone + Send + Sync + From<u32> + Into<Int> {
    /// What one takes, on the heap too.
    const BYTES: usize = size_of::<Self>();

    /// Adds the other, and says whether that overflowed.
    fn overflows_adding(&mut self, other: &Self) -> bool;
}

macro_rules! machine_coefficients {
    ($($machine:ty),*) => {$(
        impl Coefficient for $machine {
            #[inline]
            fn overflows_adding(&mut self, other: &Self) -> bool {
                let overflowed;
                (*self, overflowed) = self.overflowing_add(*other);
                overflowed
            }
        }
    )*};
}
machine_coefficients!(u64, u128);

impl Coefficient for Int {
    const BYTES: usize = 128;

    fn overflows_adding(&mut self, other: &Int) -> bool {
        *self += other;
        false
    }
}

struct State {
    /// Decides only which thread takes the state.
    hash: u32,
    /// The number of elements still to take that the first coefficient stands for.
    least: usize,
    coefficients: Range<usize>,
}

/// The states that wait at one element.
struct Queue<C> {
    states: Vec<State>,
    /// Their bit sets, all of one length.
    sets: Vec<u64>,
    coefficients: Vec<C>,
}

impl<C: Coefficient> Queue<C> {
    fn new() -> Queue<C> {
        Queue { states: Vec::new(), sets: Vec::new(), coefficients: Vec::new() }
    }

    fn bytes(&self) -> u64 {
        (size_of_val(&*self.states) + size_of_val(&*self.sets)) as u64
            + self.coefficients.len() as u64 * C::BYTES as u64
    }
}

/// What one thread has made: a queue for each element, and the down-sets that are complete.
struct Lane<C> {
    queues: Vec<Queue<C>>,
    bytes: u64,
    finished: Int,
    /// The words of bit sets that have been compared since the last step was counted.
    compared: usize,
}

impl<C: Coefficient> Lane<C> {
    fn new(elements: usize) -> Lane<C> {
        let queues = (0..elements).map(|_| Queue::new()).collect();
        Lane { queues, bytes: 0, finished: Int::ZERO, compared: 0 }
    }

    fn take(&mut self, element: usize) -> Queue<C> {
        self.bytes -= self.queues[element].bytes();
        std::mem::replace(&mut self.queues[element], Queue::new())
    }

    /// Queues a state at the last element that it can afford. `ways[i]` is for `least + i`.
    fn send(&mut self, poset: &FinitePoset, set: &mut [u64], mut least: usize, mut ways: &[C]) {
        if least == 0 {
            self.finished += &ways[0].clone().into();
            (least, ways) = (1, &ways[1..]);
        }
        if ways.is_empty() {
            return;
        }
        let most = least + ways.len() - 1;
        let Some(last) = trim(poset, set, most, &mut self.compared) else { return };
        let set = &set[..=last / 64];
        let ways = &ways[..ways.len().min((size(set) + 1).saturating_sub(least))];
        if ways.is_empty() {
            return;
        }
        let queue = &mut self.queues[last];
        let (before, start) = (queue.bytes(), queue.coefficients.len());
        let hash = (FxBuildHasher.hash_one(set) >> 12) as u32;
        queue.states.push(State { hash, least, coefficients: start..start + ways.len() });
        queue.sets.extend_from_slice(set);
        queue.coefficients.extend_from_slice(ways);
        self.bytes += queue.bytes() - before;
    }

    /// Adds up the equal states at an element, and sends each on, without it and with it.
    /// Gives the steps that this took, or `None` after an overflow.
    fn decide(
        &mut self,
        poset: &FinitePoset,
        element: usize,
        due: &[Queue<C>],
        is_own: impl Fn(&State) -> bool,
        budget: &Budget,
    ) -> Result<Option<u64>> {
        let closure = &poset.closures[element];
        let arrivals = due.iter().map(|queue| queue.states.len()).sum();
        // Equal states are chained, each to the one that came before it.
        let mut latest = FxHashMap::with_capacity_and_hasher(arrivals, FxBuildHasher);
        let mut chained: Vec<(usize, &[C], Option<usize>)> = Vec::with_capacity(arrivals);
        for queue in due {
            let states = queue.states.iter().zip(queue.sets.chunks_exact(closure.len()));
            for (state, set) in states.filter(|(state, _)| is_own(state)) {
                budget.check()?;
                let ways = &queue.coefficients[state.coefficients.clone()];
                chained.push((state.least, ways, latest.insert(set, chained.len())));
            }
        }
        let (mut sum, mut rest, mut steps) = (Vec::new(), closure.clone(), 0);
        for (set, link) in latest {
            budget.check()?;
            let equals =
                || std::iter::successors(Some(&chained[link]), |(.., at)| Some(&chained[(*at)?]));
            let (least, end) = equals().fold((usize::MAX, 0), |(least, end), (from, ways, _)| {
                (least.min(*from), end.max(from + ways.len()))
            });
            sum.clear();
            sum.resize(end - least, C::from(0));
            let mut overflowed = false;
            for (from, ways, _) in equals() {
                for (total, more) in sum[from - least..].iter_mut().zip(*ways) {
                    overflowed |= total.overflows_adding(more);
                }
            }
            if overflowed {
                return Ok(None);
            }

            rest.copy_from_slice(set);
            rest[element / 64] ^= 1 << (element % 64);
            self.send(poset, &mut rest, least, &sum);

            let price = shared(set, closure);
            if price < end {
                for ((word, own), taken) in rest.iter_mut().zip(set).zip(closure) {
                    *word = own & !taken;
                }
                let affording = &sum[price.saturating_sub(least)..];
                self.send(poset, &mut rest, least.saturating_sub(price), affording);
            }
            let words = sum.len() + set.len() + std::mem::take(&mut self.compared);
            steps += 1 + (words / COEFFICIENTS_PER_STEP) as u64;
        }
        Ok(Some(steps))
    }
}

#[inline]
fn shared(set: &[u64], other: &[u64]) -> usize {
    set.iter().zip(other).map(|(a, b)| (a & b).count_ones() as usize).sum()
}

/// Drops last elements until one has at most `most` of the set at or below it, and gives that one.
fn trim(poset: &FinitePoset, set: &mut [u64], most: usize, compared: &mut usize) -> Option<usize> {
    for word in (0..set.len()).rev() {
        while let Some(bit) = set[word].checked_ilog2() {
            let element = 64 * word + bit as usize;
            *compared += word + 1;
            if shared(set, &poset.closures[element]) <= most {
                return Some(element);
            }
            set[word] ^= 1 << bit;
        }
    }
    None
}
