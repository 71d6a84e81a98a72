//! `#![context]` and `#![generics]`.

use std::cell::Cell;
use std::str::FromStr;

use lr_grammar::grammar;

#[test]
fn the_context_is_in_scope_in_every_action() {
    grammar! {
        #![context(names: &mut Vec<&'src str>, scale: usize, hook: &dyn Fn(&str) -> usize, calls: &Cell<u8>)]
        skip " ";
        token NAME: usize = name:r"[a-z]+" { names.push(name); hook(name) };
        pub Total: usize = lengths:NAME* { calls.set(calls.get() + 1); scale * lengths.iter().sum::<usize>() };
    }
    let mut names = Vec::new();
    let calls = Cell::new(0);
    assert_eq!(
        parse_total("ab c", &mut names, 10, &str::len, &calls),
        Ok(30)
    );
    assert_eq!((names, calls.get()), (vec!["ab", "c"], 1));
}

#[test]
fn generated_types_take_only_the_parameters_that_they_need() {
    grammar! {
        #![generics('a, T: FromStr<Err: std::fmt::Display>, const N: usize)]
        #![context(table: &'a [String; N])]
        token NUM: T = r"[0-9]+";
        token REF: &'a str = text:r"\$[0-9]" { &table[text[1..].parse::<usize>()?] };
        pub Line = Number Entry Stop;
        Number = NUM;
        Entry = REF;
        Stop = ".";
    }
    let table = ["zero".to_owned(), "one".to_owned()];
    let line: Line<'_, u16> = parse_line("300$1.", &table).unwrap();
    assert_eq!(line, Line(Number::<u16>(300), Entry("one"), Stop));
    assert!(parse_line::<u8, 2>("300$1.", &table).is_err());
}
