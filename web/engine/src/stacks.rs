//! Fresh call stacks for deep recursion, from JavaScript Promise Integration.
//!
//! The import suspends the present stack and calls `continue_work` on a new one. It resumes when
//! that has returned, so to Rust the whole is an ordinary call.

type Work<'a> = &'a mut dyn FnMut();

#[link(wasm_import_module = "../src/engine/stacks.ts")]
unsafe extern "C" {
    #[link_name = "continueOnFreshStack"]
    fn continue_on_fresh_stack(work: *mut ());
}

pub fn switch(mut work: Work) {
    // SAFETY: the import only hands the pointer to `continue_work`, before it returns.
    unsafe { continue_on_fresh_stack((&raw mut work).cast()) }
}

/// # Safety
///
/// `work` is the argument of a call of the import that has not returned yet.
#[unsafe(no_mangle)]
unsafe extern "C" fn continue_work(work: *mut ()) {
    // SAFETY: it points to the variable of `switch`, which waits.
    unsafe { (*work.cast::<Work>())() }
}
