//! Pictures and explanations of terms.

use super::adapter::builtins;

builtins![];
