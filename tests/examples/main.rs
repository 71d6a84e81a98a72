//! The programs in `examples/`, run as a user runs them.

mod arena;
mod command;
mod external_lexer;
mod json;
mod lua;
mod lua_programs;
mod robustness;
mod sql;
mod template;
