//! Links the command at a fixed address on Linux.
//!
//! Otherwise every start relocates some 24,000 pointers, over half of them in crates that only the
//! kernel and the language server use, which costs a fifth of `tsi -e 1`. The price is that the
//! system no longer places tsi's own code at random; it still does the heap, stacks and libraries.
//! To have that back, build with `TSI_PIE=1`.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=TSI_PIE");
    let is = |key: &str, wanted: &str| std::env::var(key).is_ok_and(|value| value == wanted);
    if is("CARGO_CFG_TARGET_OS", "linux")
        && is("CARGO_CFG_TARGET_ENV", "gnu")
        && !is("TSI_PIE", "1")
    {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
