//! Types, as written and as inferred.

use crate::{check, nested, numbered, on_macro};

const TOO_LARGE: &str = "a type may nest 128 deep, and take 16384 bytes to write";

/// A grammar in which the type of each rule is `link`, made of that of the next.
fn chain(length: usize, link: &str) -> String {
    let rules = numbered(length, &format!("A%0 = {link} -> _; "));
    format!(r#"pub S = A0; {rules} token A{length} = r"a"; "#)
}

#[test]
fn written_types_nest_up_to_a_limit() {
    let grammar = |ty| format!(r#"pub S: {ty} = "a" {{ make() }};"#);
    on_macro("expand", &grammar(nested(128, "Vec<", "u8", ">"))).assert(0, "fn parse_s");
    for ty in [
        nested(10_000, "Vec<", "u8", ">"),
        nested(129, "[", "u8", "]"),
    ] {
        check(&grammar(ty)).is_refused("a type may nest at most 128 deep");
    }
}

#[test]
fn inferred_types_that_grow_are_refused() {
    check(&chain(1_000, r#"("k" A%1)?"#)).is_refused(TOO_LARGE);
    check(&chain(100, "(A%1 A%1)")).is_refused(TOO_LARGE);
}

#[test]
fn brackets_that_templates_add_to_a_type_count_as_nesting() {
    for ty in [nested(120, "[", "X", "]"), nested(120, "Rc<", "X", ">")] {
        let template = format!(r#"T<X>: {ty} = "b" X {{ make() }};"#);
        check(&(chain(1, "T<A%1>") + &template)).is_accepted();
        check(&(chain(2, "T<A%1>") + &template)).is_refused(TOO_LARGE);
    }
}

#[test]
fn a_type_passes_along_ten_thousand_aliases() {
    check(&chain(10_000, "A%1")).is_accepted();
}

#[test]
fn a_long_cycle_of_aliases_is_refused() {
    let rules = numbered(3_000, "A%0 = A%1 -> _; ");
    check(&format!("pub S = A0; {rules} A3000 = A0 -> _;")).is_refused("depends on itself");
}

#[test]
fn a_type_may_wait_for_many_that_are_inferred_later() {
    let names = numbered(100, "A%0, ");
    let aliases = numbered(100, "A%0 = T -> _; ");
    let start = format!(r#"pub S: ({names}) = "a" {{ make() }}; "#);
    check(&format!(
        r#"#![allow(unused)] {start} {aliases} token T = r"b";"#
    ))
    .is_accepted();
}
