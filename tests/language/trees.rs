//! The shapes of generated types. Each pattern and annotation here fixes one.

use lr_grammar::{Spanned, grammar};

#[test]
fn variants_are_named_after_their_only_symbol() {
    grammar! {
        skip " ";
        token BIG_NUM: u8 = r"[0-9]";
        token SEMI = ";";
        pub Item = BIG_NUM | if_stmt | "true" | "<=" | "self" | SEMI | () | "(" ")" -> type;
        if_stmt = "if";
    }
    let items =
        ["1", "if", "true", "<=", "self", ";", "", "()"].map(|text| parse_item(text).unwrap());
    let expected = [
        Item::BigNum(1),
        Item::IfStmt(if_stmt),
        Item::True,
        Item::LtEq,
        Item::Self_,
        Item::Semi,
        Item::Empty,
        Item::r#type,
    ];
    assert_eq!(items, expected);
}

#[test]
fn labels_choose_the_fields() {
    grammar! {
        skip " ";
        token NAME = r"[a-z]";
        pub Both = Named Tuple;
        Named = NAME type:NAME "=" self:NAME;
        Tuple = NAME "=" NAME;
    }
    let Both(named, tuple) = parse_both("a b = c d = e").unwrap();
    assert_eq!(
        named,
        Named {
            r#type: "b",
            self_: "c"
        }
    );
    assert_eq!(tuple, Tuple("d", "e"));
}

#[test]
fn tiered_rules_share_one_flat_enum() {
    grammar! {
        token NUM: u8 = r"[0-9]";
        pub Expr = Sum -> _;
        Sum: Expr = lhs:Sum op:("+" | "-") rhs:Term -> Binary | Term;
        Term: Expr = lhs:Term op:"*" rhs:Factor -> Binary | Factor;
        Factor: Expr = NUM | "(" Expr ")" -> _ | "zero" { Expr::Num(0) };
    }
    let binary = |lhs, op, rhs| Expr::Binary {
        lhs: Box::new(lhs),
        op,
        rhs: Box::new(rhs),
    };
    let product = binary(Expr::Num(2), "*", binary(Expr::Num(3), "-", Expr::Num(0)));
    assert_eq!(
        parse_expr("1+2*(3-zero)"),
        Ok(binary(Expr::Num(1), "+", product))
    );
}

#[test]
fn a_rule_that_only_passes_on_has_the_common_type() {
    grammar! {
        token NUM: u8 = r"[0-9]";
        pub Outer = "[" Inner "]" -> _;
        Inner = "(" Inner ")" -> _ | Outer -> _ | NUM -> _;
    }
    assert_eq!(parse_outer("[(([4]))]"), Ok(4_u8));
}

#[test]
fn a_box_stands_exactly_where_a_type_could_contain_its_owner() {
    grammar! {
        pub Tree
            = "o" Tree? ";" -> Optional
            | "t" (Tree Leaf) -> Tuple
            | "s" Spanned<Tree> -> Located
            | "v" Tree* ";" -> List
            | "m" Maybe ";" -> Written
            | "r" Shared -> Opaque
            | Wrapper
            | Leaf;
        Wrapper = "w" Tree;
        Leaf = "l";
        Maybe: Option<Tree> = tree:Tree? { tree };
        Shared: std::rc::Rc<Tree> = tree:Tree { tree.into() };
    }
    let leaf = || Tree::Leaf(Leaf);
    let located = Spanned {
        value: Box::new(leaf()),
        span: (1..2).into(),
    };
    for (text, tree) in [
        ("ol;", Tree::Optional(Some(Box::new(leaf())))),
        ("tll", Tree::Tuple((Box::new(leaf()), Leaf))),
        ("sl", Tree::Located(located)),
        ("vll;", Tree::List(vec![leaf(), leaf()])),
        ("ml;", Tree::Written(Some(Box::new(leaf())))),
        ("rl", Tree::Opaque(leaf().into())),
        ("wl", Tree::Wrapper(Box::new(Wrapper(Box::new(leaf()))))),
    ] {
        assert_eq!(parse_tree(text), Ok(tree));
    }
}

#[test]
fn only_types_that_borrow_have_a_lifetime() {
    grammar! {
        token NAME = r"[a-z]";
        token NUM: u8 = r"[0-9]";
        pub Both = Borrowers Owner;
        Borrowers: Vec<Borrower> = Borrower+;
        Borrower = Word;
        Word: &'src str = NAME;
        Owner = NUM;
    }
    let text = String::from("ab1");
    let Both::<'_>(borrowers, owner) = parse_both(&text).unwrap();
    assert_eq!(borrowers, [Borrower("a"), Borrower("b")]);
    drop(text);
    assert_eq!(owner, Owner(1));
}

#[test]
fn derives_and_attributes_reach_the_types() {
    grammar! {
        #![derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        /// A size.
        #[derive(Default)]
        pub Size = "small" | #[default] "large";
    }
    assert!(parse_size("small").unwrap() < Size::default());
}

#[test]
fn a_rule_named_after_its_rust_type_generates_nothing() {
    #[derive(Debug, PartialEq)]
    pub struct Count(usize);
    grammar! { pub Count: Count = marks:"|"* { Count(marks.len()) }; }
    assert_eq!(parse_count("|||"), Ok(Count(3)));
}

#[test]
fn a_box_is_put_in_through_any_nesting_of_options_tuples_and_spans() {
    grammar! {
        token NAME = r"[a-z]";
        pub E
            = "(" Spanned<E>? ")" -> Optional
            | "[" (NAME Spanned<E>)? "]" -> Pair
            | "<" Spanned<(NAME Spanned<E>?)>? ">" -> Nested
            | "." -> Stop;
    }
    let stop = |at: usize| Spanned {
        value: Box::new(E::Stop),
        span: (at..at + 1).into(),
    };
    assert_eq!(parse_e("()"), Ok(E::Optional(None)));
    assert_eq!(parse_e("(.)"), Ok(E::Optional(Some(stop(1)))));
    assert_eq!(parse_e("[]"), Ok(E::Pair(None)));
    assert_eq!(parse_e("[a.]"), Ok(E::Pair(Some(("a", stop(2))))));
    let nested = Spanned {
        value: ("a", None),
        span: (1..2).into(),
    };
    assert_eq!(parse_e("<a>"), Ok(E::Nested(Some(nested))));
}
