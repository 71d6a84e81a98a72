//! Templates that grow in depth, in width, in number and in size.

use crate::{check, numbered};

/// A grammar that uses the template `Last<X>` in `2^levels` ways, each of which holds `seed`.
fn doubling(levels: usize, seed: &str, last: &str) -> String {
    let rules = numbered(levels, r#"A%0<X>: () = A%1<(X "a")> | A%1<(X "b")>; "#);
    format!("pub S = A0<{seed}>; {rules} A{levels}<X>: () = Last<X>; {last}")
}

#[test]
fn arguments_that_grow_deeper_are_refused() {
    check(r#"pub S = G<"a">; G<X>: () = X | G<("b" X)>;"#)
        .is_refused("`G` expands without end: it passes the limit of 128 levels");
}

#[test]
fn arguments_that_grow_wider_are_refused() {
    check(r#"pub S = G<"a">; G<X>: () = X | G<(X X)>;"#)
        .is_refused("`G` expands without end: it passes the limit of 16384 bytes");
}

#[test]
fn too_many_uses_are_refused() {
    let uses = numbered(101, "B<R%0> ") + "; B<X>: () = " + &numbered(101, "C<X, R%0> ");
    let rules = numbered(101, r#"R%0 = "r"; "#);
    check(&format!("pub S: () = {uses}; C<X, Y>: () = X Y; {rules}"))
        .is_refused("limit of 10000 distinct uses of templates");
}

#[test]
fn many_uses_of_a_large_template_are_refused() {
    let long = format!("\"{}\"", "a".repeat(8_000));
    for (seed, last) in [
        ("\"c\"", format!("Last<X>: () = {};", "X ".repeat(20_000))),
        (
            "\"c\"",
            format!("Last<X>: u8 = X {{ {} }};", "f();".repeat(10_000)),
        ),
        (&long, format!("Last<X>: () = ({});", "X ".repeat(200))),
    ] {
        check(&doubling(11, seed, &last)).is_refused("limit of 1000000 tokens in all uses");
    }
}

#[test]
fn many_uses_with_a_type_that_is_too_large_are_refused() {
    let token = format!(r#"token T: ({}) = r"c"; "#, "u8,".repeat(2_000));
    let last = format!("Last<X>: ({}) = X {{ make() }};", "X,".repeat(2_000));
    let outcome = check(&(token + &doubling(7, "T", &last)));
    outcome.is_refused("take 16384 bytes to write");
}
