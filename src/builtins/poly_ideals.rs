//! Ideals with any generators.

use super::adapter::builtins;

builtins![];
