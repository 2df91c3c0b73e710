//! From files and pasted text back to mathematical objects.

pub mod text;
