//! Grammars that other generators have got wrong, and entry points.

use lr_grammar::grammar;

under!(lr1_only: ielr lr1, {
    skip " ";
    pub S: () = L "end" | R "end";
    L: () = "l" P | "l" Q "mark";
    R: () = "r" Q | "r" P "mark";
    P: () = "k";
    Q: () = "k";
} {
    fn all_four_sentences_are_accepted() {
        for text in ["l k end", "l k mark end", "r k end", "r k mark end"] {
            assert_eq!(parse_s(text), Ok(()), "{text}");
        }
        assert!(parse_s("l k mark mark end").is_err());
    }
});

under!(empty_chains: slr lalr ielr lr1, {
    skip " ";
    pub D: u32 = H "fn" -> _ | h:H "async" "fn" { h + 100 };
    H: u32 = t:T v:V { t + v };
    T: u32 = { 0 } | TS;
    TS: u32 = "tag" { 1 } | n:TS "tag" { n + 1 };
    V: u32 = { 0 } | "open" { 10 };
} {
    fn lookaheads_pass_through_empty_rules() {
        assert_eq!(parse_d("fn"), Ok(0));
        assert_eq!(parse_d("async fn"), Ok(100));
        assert_eq!(parse_d("tag tag open async fn"), Ok(112));
    }
});

under!(pairs: lr0 slr lalr ielr lr1, {
    pub S: (u32, u32) = first:B second:B { (first, second) };
    B: u32 = "a" n:B { n + 1 } | "b" { 0 };
} {
    fn right_recursion_reduces_from_the_inside() {
        assert_eq!(parse_s("aaabab"), Ok((3, 1)));
        assert!(parse_s("aaab").is_err());
    }
});

#[test]
fn a_star_accepts_the_empty_input() {
    grammar! { pub S = xs:"x"*; }
    assert_eq!(parse_s(""), Ok(S { xs: vec![] }));
    assert_eq!(parse_s("xx"), Ok(S { xs: vec!["x", "x"] }));
}

#[test]
fn entry_points_accept_only_their_own_rule() {
    grammar! {
        token NUM: u8 = r"[0-9]+";
        pub List: Vec<u8> = "[" Sep<Item, ","> "]" -> _;
        pub(crate) Item: u8 = NUM;
        #[inline]
        pub Sign: bool = "+" { true } | "-" { false };
    }
    assert_eq!(parse_list("[1,2]"), Ok(vec![1, 2]));
    assert_eq!(parse_item("7"), Ok(7));
    assert_eq!(parse_sign("-"), Ok(false));
    assert!(parse_list("7").is_err() && parse_item("[7]").is_err());
}

#[test]
fn declared_conflicts_are_settled_as_yacc_does() {
    grammar! {
        #![conflicts(shift_reduce = 1, reduce_reduce = 1)]
        skip " ";
        pub Stmt: String
            = "if" a:Stmt { format!("[if {a}]") }
            | "if" a:Stmt "else" b:Stmt { format!("[if {a} else {b}]") }
            | "x" { "x".into() }
            | "(" First ")" -> _
            | "(" Second ")" -> _;
        First: String = "y" { "first".into() };
        Second: String = "y" { "second".into() };
    }
    assert_eq!(
        parse_stmt("if if x else (y)").unwrap(),
        "[if [if x else first]]"
    );
}

#[test]
fn declaration_words_are_names_too() {
    grammar! {
        skip " ";
        token skip = r"[0-9]";
        pub token = left:left right:precedence;
        left: u8 = skip:skip { skip.as_bytes()[0] - b'0' };
        precedence = "p";
    }
    assert_eq!(
        parse_token("4 p"),
        Ok(token {
            left: 4,
            right: precedence
        })
    );
}

#[test]
fn a_parser_is_a_plain_value() {
    grammar! { pub S = "s"; }
    static PARSER: SParser = SParser::new().max_depth(5);
    fn shared<T: Send + Sync + Default + Copy + std::fmt::Debug>(value: T) -> T {
        value
    }
    assert_eq!(shared(PARSER).parse("s"), Ok(S));
}
