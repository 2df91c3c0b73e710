//! How much memory a run holds. A module's memory never shrinks, so the allocator keeps count.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use tsi::Memory;

const PAGE: u64 = 1 << 16;

static LIVE_BYTES: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Notes that a block has gone from one size to another, unless its allocation failed.
fn counted(block: *mut u8, old: usize, new: usize) -> *mut u8 {
    if !block.is_null() {
        LIVE_BYTES.fetch_add(new.wrapping_sub(old), Relaxed);
    }
    block
}

// SAFETY: each method passes its arguments on to the system's allocator, and returns its answer.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        counted(unsafe { System.alloc(layout) }, 0, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        counted(unsafe { System.realloc(block, layout, size) }, layout.size(), size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE_BYTES.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}

pub fn in_use() -> Memory {
    Memory {
        used: LIVE_BYTES.load(Relaxed) as u64,
        reserved: std::arch::wasm32::memory_size(0) as u64 * PAGE,
    }
}
