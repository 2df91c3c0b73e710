//! Rewriting of terms: normal forms and single steps.

use super::adapter::builtins;

builtins![];
