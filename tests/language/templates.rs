//! Templates and `#[inline]`.

use lr_grammar::grammar;

#[test]
fn a_parameter_stands_for_the_type_of_its_argument() {
    grammar! {
        token NAME = r"[a-z]";
        token NUM: u8 = r"[0-9]";
        pub Map = Brackets<Sep<Pair<NAME, Pair<"#", NUM?>>, ",">>;
        Pair<K, V>: (K, V) = key:K "=" value:V { (key, value) };
        Brackets<X>: X = "[" X "]" -> _;
    }
    assert_eq!(
        parse_map("[a=#=1,b=#=]"),
        Ok(Map(vec![("a", ("#", Some(1))), ("b", ("#", None))]))
    );
}

#[test]
fn a_template_may_use_itself_and_add_variants() {
    grammar! {
        token NUM: u8 = r"[0-9]";
        pub Expr = Tier<("+" | "-"), Tier<"*", Atom>>;
        Tier<Op, Next>: Expr = lhs:Tier<Op, Next> op:Op rhs:Next -> Binary | Next;
        Atom: Expr = NUM;
    }
    let text = format!("{:?}", parse_expr("1-2*3").unwrap());
    assert_eq!(
        text,
        r#"Binary { lhs: Num(1), op: "-", rhs: Binary { lhs: Num(2), op: "*", rhs: Num(3) } }"#
    );
}

#[test]
fn a_rule_may_take_the_name_of_a_built_in_template() {
    grammar! {
        pub S: usize = Sep<"a">;
        Sep<X>: usize = items:X* { items.len() };
    }
    assert_eq!(parse_s("aaa"), Ok(3));
}

#[test]
fn inlining_defers_a_decision_and_still_runs_each_action_in_order() {
    grammar! {
        #![context(log: &mut Vec<&'static str>)]
        pub S: () = First Second "x" { log.push("x") } | Second First "y" { log.push("y") };
        #[inline] First: () = "a" { log.push("first") };
        #[inline] Second: () = "a" { log.push("second") };
    }
    let mut log = Vec::new();
    parse_s("aay", &mut log).unwrap();
    assert_eq!(log, ["second", "first", "y"]);
}

#[test]
fn an_inline_rule_still_generates_its_type() {
    grammar! {
        pub S = Op Op;
        #[inline] Op = "+" | "-";
    }
    assert_eq!(parse_s("-+"), Ok(S(Op::Minus, Op::Plus)));
}
