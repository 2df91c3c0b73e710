//! Room on the stack for recursion whose depth follows the input.

#[cfg(target_family = "wasm")]
use super::call_stacks::{deep_stack, is_full, on_fresh};

/// With less than this left, a recursion goes on in a new segment.
const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 8 << 20;

/// Reserved, not used: only deep recursion touches more than its first pages.
#[cfg(not(target_family = "wasm"))]
fn deep_stack() -> usize {
    256 << 20
}

/// Only WebAssembly keeps its calls apart from the stack in memory.
#[cfg(not(target_family = "wasm"))]
#[inline(always)]
fn on_fresh<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(not(target_family = "wasm"))]
#[inline(always)]
fn is_full() -> bool {
    false
}

/// Runs work that may recurse deeply on a stack of its own.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(deep_stack(), || on_fresh(work))
}

/// Wraps a recursive call whose depth follows the input, and grows the stack when it must.
#[inline]
pub fn deeper<T>(call: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(RED_ZONE, SEGMENT, || with_room_for_calls(call))
}

/// Wraps a recursive call whose caller watches [`remaining`] itself.
#[inline(always)]
pub fn with_room_for_calls<T>(call: impl FnOnce() -> T) -> T {
    if is_full() { on_fresh(call) } else { call() }
}

/// The bytes left on the current stack, if the system tells.
pub fn remaining() -> Option<usize> {
    stacker::remaining_stack()
}

/// About where the stack has got to. It grows downwards.
#[inline(always)]
pub fn address() -> usize {
    let marker = 0u8;
    std::ptr::addr_of!(marker) as usize
}
