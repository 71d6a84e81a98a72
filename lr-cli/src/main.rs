//! The `lr` command.

fn main() {}
