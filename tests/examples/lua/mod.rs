//! The `lua` example as a program. The submodules test its grammar.

#[path = "../../../examples/lua/grammar.rs"]
mod grammar;
mod luac;
mod syntax;

use crate::command::{file, finish, pipe, run, start};

#[test]
fn the_flags_print_the_tree_and_the_calls() {
    let source = "io.stdout:write(f(1), t[1]())\nreturn nil";
    let calls = finish(start("lua", &["--calls", "-"]), source).success();
    assert_eq!(calls, "io.stdout:write\nf\nt[?]\n");
    let tree = finish(start("lua", &["--tree", "-"]), "goto x return nil").success();
    assert_eq!(tree, "Goto(\"x\")\nReturn { values: [Nil] }\n");
}

#[test]
fn a_shebang_and_bytes_that_are_not_utf8_are_accepted() {
    let source = b"#!/usr/bin/lua \xff\nx = '\xe9' .. [[\xff]] -- \x80";
    assert_eq!(pipe("lua", source).success(), "");
    assert_eq!(pipe("lua", "\u{feff}#!lua\nx = 1").success(), "");
    for source in ["#!lua\nx = = 1", "#!lua\r\nx = = 1", "#!lua\rx = = 1"] {
        assert_eq!(pipe("lua", source).error_places(), ["<stdin>:2:5"]);
    }
}

#[test]
fn every_error_of_every_file_is_reported() {
    let first = file("first.lua", "x = = 1\nprint(x)\nif x print(x) end\n");
    let good = file("good.lua", "x = 1");
    let last = file("last.lua", "f(1,,2)");
    let places = run("lua", &[&first, &good, &last]).error_places();
    assert_eq!(
        places,
        [
            format!("{first}:1:5"),
            format!("{first}:3:6"),
            format!("{last}:1:5")
        ]
    );
}
