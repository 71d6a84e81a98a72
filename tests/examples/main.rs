//! The programs in `examples/`, run as a user runs them.

mod arena;
mod calc;
mod command;
mod external_lexer;
mod json;
mod lua;
mod lua_programs;
mod repl;
mod robustness;
mod sql;
mod template;
