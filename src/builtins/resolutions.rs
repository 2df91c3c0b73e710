//! Free resolutions.

use super::adapter::builtins;

builtins![];
