//! Orders on terms, and Knuth–Bendix completion.

use super::adapter::builtins;

builtins![];
