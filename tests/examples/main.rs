//! The programs in `examples/`, run as a user runs them.

mod command;
mod json;
mod lua;
mod lua_programs;
mod robustness;
mod small;
mod sql;
