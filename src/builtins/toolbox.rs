use super::adapter::builtins;

builtins![];
