//! The `lua` example, and its grammar beside `luac`.

#[path = "../../examples/lua/grammar.rs"]
mod grammar;

use std::process::Command;

use crate::command::{file, finish, pipe, run, start};
use crate::lua_programs::{Program, Rng};
use grammar::{BlockParser, parse_block};

/// The corners of Lua's syntax. A test below checks both lists against `luac`.
const VALID: &[&str] = &[
    "",
    ";;; return;",
    "x = 3. + .5e-3 + 0xA.8p+1 + 0x.1 + 0xe+1 + 1 .. 2",
    r#"x = "\255\0\25a\0001\x7F\u{7FFFFFFF}\u{000000041}'" .. '"\''"#,
    "x = 'a\\z  \n  b' .. 'a\\\nb' .. 'a\\\r\nb' .. 'a\\\n\rb'",
    "x = [==[ ]] ]=] ]===] ]==] .. [[]] .. [=[]]=]",
    "--[==[ ]] \n ]==] x = 1 --[ short\n--[== short\n--[=\n--",
    "-- ends at a carriage return\rdo --\rend",
    "local a <const>, b <close> = 1, nil ::top:: goto top",
    "function a.b.c:d(e, ...) return ... end",
    "f 'a' [[b]] {c; d = 1, [2] = 3,} :g() ; (f)().x, (f)[1] = 1",
    "x = - - not # ~ 2 ^ - 3",
];
const INVALID: &[&str] = &[
    "x",
    "(f())",
    "f() = 1",
    "(x) = 1",
    "x = 1 + ",
    "x = 3x = 1",
    "x = 1..2",
    "x = 1e+",
    "x = 0x",
    "x = 1and 2",
    r"x = '\256'",
    r"x = '\q'",
    r"x = '\x4'",
    r"x = '\u{80000000}'",
    "x = 'a\nb'",
    "x = [=[ ]]",
    "--[[ unfinished",
    "x = 'a':len()",
    "x = {,}",
    "return 1 x = 2",
    "function f(a,) end",
    "function f(..., a) end",
    "function a:b.c() end",
    "a = b\n(c).d = 1",
    "é = 1",
];

fn tree(source: &str) -> String {
    format!("{:?}", parse_block(source.as_bytes()).unwrap())
}

#[test]
fn the_corners_of_the_syntax_are_told_apart() {
    for source in VALID {
        assert_eq!(parse_block(source.as_bytes()).err(), None, "{source}");
    }
    for source in INVALID {
        assert!(parse_block(source.as_bytes()).is_err(), "{source}");
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    let shape = |expr: &str| {
        let tree = tree(&format!("return {expr}")).replace("Nil", "_");
        tree.split(['[', ']']).nth(3).unwrap().to_owned()
    };
    for (expr, expected) in [
        ("-nil ^ nil ^ nil", "Negate(Power(_, Power(_, _)))"),
        (
            "nil - nil - nil * nil",
            "Subtract(Subtract(_, _), Multiply(_, _))",
        ),
        ("nil .. nil .. nil + nil", "Concat(_, Concat(_, Add(_, _)))"),
        (
            "nil | nil ~ nil & nil << nil",
            "BitOr(_, BitXor(_, BitAnd(_, ShiftLeft(_, _))))",
        ),
        (
            "nil or not nil == nil and nil",
            "Or(_, And(Equal(Not(_), _), _))",
        ),
    ] {
        assert_eq!(shape(expr), expected);
    }
}

#[test]
fn a_parenthesis_on_the_next_line_continues_a_call() {
    assert_eq!(tree("f(a)\n(g)(b)").matches("callee").count(), 3);
    for source in ["f(a)\n(g)(b)", "x = f\n(g)(b)"] {
        assert_eq!(parse_block(source.as_bytes()).unwrap().statements.len(), 1);
    }
}

#[test]
fn generated_programs_parse() {
    for (seed, bytes) in (0..50).map(|seed| (seed, 2_000)).chain([(50, 1 << 20)]) {
        let text = Program::generate(seed, bytes).text();
        assert!(text.len() >= bytes);
        assert_eq!(parse_block(text.as_bytes()).err(), None, "seed {seed}");
    }
}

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
    let (good, last) = (file("good.lua", "x = 1"), file("last.lua", "f(1,,2)"));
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

/// Whether `luac` finds the syntax valid, or `None` if another of its checks stopped it first.
fn luac_accepts(name: &str, source: &str) -> Option<bool> {
    const NOT_SYNTAX: [&str; 8] = [
        "no visible label",
        "already defined",
        "jumps into the scope",
        "break outside",
        "unknown attribute",
        "multiple to-be-closed",
        "attempt to assign to const",
        "outside a vararg function",
    ];
    let luac = Command::new("luac5.4")
        .args(["-p", &file(name, source)])
        .output()
        .unwrap();
    let message = String::from_utf8_lossy(&luac.stderr);
    let is_syntax = !NOT_SYNTAX.iter().any(|check| message.contains(check));
    is_syntax.then(|| luac.status.success())
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_agrees_on_the_corners() {
    for (sources, verdict) in [(VALID, true), (INVALID, false)] {
        for source in sources {
            assert_eq!(
                luac_accepts("corner.lua", source),
                Some(verdict),
                "{source}"
            );
        }
    }
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_agrees_on_mutated_programs() {
    let (mut rng, mut valid, mut invalid) = (Rng(0), 0, 0);
    for seed in 0..250 {
        let program = Program::generate(seed, 600);
        assert_eq!(luac_accepts("mutant.lua", &program.text()), Some(true));
        for _ in 0..20 {
            let text = program.mutate(&mut rng).0.text();
            let Some(verdict) = luac_accepts("mutant.lua", &text) else {
                continue;
            };
            assert_eq!(parse_block(text.as_bytes()).is_ok(), verdict, "{text}");
            let errors = BlockParser::new().recover(text.as_bytes()).errors;
            assert_eq!(errors.is_empty(), verdict, "{text}");
            *(if verdict { &mut valid } else { &mut invalid }) += 1;
        }
    }
    println!("of 5000 mutants, both accept {valid} and both reject {invalid}");
    assert!(valid >= 200 && invalid >= 2_000);
}
