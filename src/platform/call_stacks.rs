//! Deep recursion in WebAssembly, whose calls live on a small stack that a module cannot see.
//!
//! Only the variables whose address is taken lie in the module's memory, on a stack that `stacker`
//! can grow. How far that one has got is a fair measure of the hidden one, so after each stretch of
//! it the work moves to a fresh call stack, if the embedder can give one.

use super::stack::address;
use std::cell::Cell;

/// A browser's call stack holds half a megabyte or more, and fills a few times as fast.
const STRETCH: usize = 48 << 10;
/// After each switch the stretch grows by this, up to twice its length. Otherwise a loop that
/// stands just at its end would switch for every call.
const GRACE: usize = 8 << 10;

/// The part of the stack in memory that goes with one call stack.
#[derive(Clone, Copy)]
struct Stretch {
    start: usize,
    length: usize,
}

/// Runs the work to its end on a fresh call stack.
pub type StackSwitch = fn(work: &mut dyn FnMut());

thread_local! {
    static SWITCH: Cell<Option<StackSwitch>> = const { Cell::new(None) };
    /// There is one while the switch is in use.
    static PRESENT: Cell<Option<Stretch>> = const { Cell::new(None) };
}

/// Lets recursion go deeper than one call stack allows, or with `None` stops that. Without a
/// switch, a recursion of a thousand calls or so traps.
pub fn set_stack_switch(switch: Option<StackSwitch>) {
    SWITCH.set(switch);
}

/// The bytes of the stack in memory. One call stack needs few, and a phone has few to spare.
pub fn deep_stack() -> usize {
    if SWITCH.get().is_some() { 128 << 20 } else { 4 << 20 }
}

/// Does the work on a call stack of its own.
#[inline(never)]
pub fn on_fresh<T>(work: impl FnOnce() -> T) -> T {
    let Some(switch) = SWITCH.get() else { return work() };
    let outer = PRESENT.replace(Some(Stretch { start: address(), length: STRETCH }));
    let mut work = Some(work);
    let mut result = None;
    switch(&mut || result = work.take().map(|work| work()));
    let lengthened =
        |old: Stretch| Stretch { length: (old.length + GRACE).min(2 * STRETCH), ..old };
    PRESENT.set(outer.map(lengthened));
    result.unwrap_or_else(|| std::process::abort())
}

/// A new segment of the stack in memory may lie anywhere, and so counts as full at once.
#[inline(always)]
pub fn is_full() -> bool {
    PRESENT.get().is_some_and(|stretch| stretch.start.abs_diff(address()) > stretch.length)
}
