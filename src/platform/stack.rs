//! Room on the stack for recursion whose depth follows the input.

/// Reserved, not used: only deep recursion touches more than its first pages.
const DEEP_STACK: usize = if cfg!(target_family = "wasm") { 8 << 20 } else { 256 << 20 };
/// With less than this left, a recursion goes on in a new segment.
const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 8 << 20;

/// Runs work that may recurse deeply on a stack of its own.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(DEEP_STACK, work)
}

/// Wraps a recursive call whose depth follows the input, and grows the stack when it must.
#[inline]
pub fn deeper<T>(call: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(RED_ZONE, SEGMENT, call)
}

/// The bytes left on the current stack, if the system tells.
pub fn remaining() -> Option<usize> {
    stacker::remaining_stack()
}
