//! What the grammar accepts, and the trees that it builds.

use super::grammar::parse_block;
use crate::lua_programs::Program;

/// The corners of Lua's syntax. Both lists are also checked against `luac`.
pub const VALID: &[&str] = &[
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
pub const INVALID: &[&str] = &[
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
