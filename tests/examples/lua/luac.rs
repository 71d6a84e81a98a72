//! The grammar beside Lua's own compiler.

use std::process::Command;

use super::grammar::{BlockParser, parse_block};
use super::syntax::{INVALID, VALID};
use crate::command::file;
use crate::lua_programs::{Program, Rng};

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
    let mut rng = Rng::new(0);
    let (mut valid, mut invalid) = (0, 0);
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
            valid += usize::from(verdict);
            invalid += usize::from(!verdict);
        }
    }
    println!("of 5000 mutants, both accept {valid} and both reject {invalid}");
    assert!(valid >= 200 && invalid >= 2_000);
}
