//! Normal forms of terms, by compiled rules.
