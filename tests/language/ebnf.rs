//! The values of `?`, `*`, `+`, groups and the `Sep` forms.

use lr_grammar::grammar;

under!(values: lalr ielr lr1, {
    skip " ";
    token NUM: u8 = r"[0-9]";
    pub Options = sign:"-"? op:("<" | ">")? number:NUM? pair:("not" "in")?;
    pub Groups = "g" ("(" NUM ")") (NUM "," NUM) ("a" NUM | NUM "b") marks:("x" | "y")+;
    pub Labelled = one:("(" NUM ")") two:(NUM "," NUM) either:("a" NUM | NUM "b");
    pub Lists = "[" Sep<NUM, ","> "]" "[" Sep1<NUM, (";" | ":")> "]" "[" SepTrailing<NUM, ","> "]";
} {
    fn an_optional_literal_is_a_flag_and_anything_else_an_option() {
        assert_eq!(parse_options(""), Ok(Options { sign: false, op: None, number: None, pair: false }));
        assert_eq!(parse_options("->1 not in"), Ok(Options { sign: true, op: Some(">"), number: Some(1), pair: true }));
    }

    fn a_group_has_its_one_value_or_a_tuple() {
        assert_eq!(parse_labelled("(1) 2,3 4b"), Ok(Labelled { one: 1, two: (2, 3), either: 4 }));
    }

    fn beside_a_label_unlabelled_groups_are_matched_and_dropped() {
        assert_eq!(parse_groups("g (1) 2,3 4b yx"), Ok(Groups { marks: vec!["y", "x"] }));
    }

    fn separators_stand_between_items_and_may_trail_only_where_allowed() {
        assert_eq!(parse_lists("[] [1] []"), Ok(Lists(vec![], vec![1], vec![])));
        assert_eq!(parse_lists("[1,2] [3;4:5] [6,7,]"), Ok(Lists(vec![1, 2], vec![3, 4, 5], vec![6, 7])));
        for text in ["[1,] [1] []", "[] [] []", "[] [1] [,]", "[] [1] [1,,]"] {
            assert!(parse_lists(text).is_err(), "{text}");
        }
    }
});

#[test]
fn unlabelled_groups_become_tuple_fields() {
    grammar! {
        token NUM: u8 = r"[0-9]";
        pub S = ("(" NUM ")") (NUM "," NUM) ("a" NUM | NUM "b") (NUM NUM?)? ";";
    }
    assert_eq!(parse_s("(1)2,34b5;"), Ok(S(1, (2, 3), 4, Some((5, None)))));
}

#[test]
fn optional_parts_and_shared_lists_add_no_conflict() {
    grammar! {
        pub S
            = kept:"a"? "b" "x" -> X
            | "b" "y" -> Y
            | list:"c"* "x" -> Kept
            | #[allow(unused)] "c"* "y" -> Dropped;
    }
    assert_eq!(parse_s("bx"), Ok(S::X { kept: false }));
    assert_eq!(
        parse_s("ccx"),
        Ok(S::Kept {
            list: vec!["c", "c"]
        })
    );
    assert_eq!(parse_s("ccy"), Ok(S::Dropped));
}

#[test]
fn a_long_list_uses_constant_stack() {
    grammar! {
        token NUM: u8 = r"[0-9]";
        pub List: Vec<u8> = Sep<NUM, ",">;
    }
    let text = vec!["7"; 50_000].join(",");
    assert_eq!(
        ListParser::new().max_depth(4).parse(&text).unwrap().len(),
        50_000
    );
}

#[test]
fn twenty_optional_parts_keep_their_values_and_add_no_conflict() {
    grammar! {
        token NUM: u32 = r"[0-9]";
        pub Bits: (u32, usize)
            = a:"a"? b:"b"? c:"c"? d:"d"? e:"e"? f:"f"? g:"g"? h:"h"? i:"i"? j:"j"? span:@span
              k:"k"? l:"l"? m:"m"? n:"n"? o:"o"? p:"p"? q:"q"? r:"r"? s:"s"? t:("t" NUM)? {
                let flags = [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t == Some(7)];
                (flags.iter().rev().fold(0, |bits, &flag| bits << 1 | u32::from(flag)), span.end)
            }
            | "b" "j" "s" "!" { (u32::MAX, 0) };
    }
    for seed in 0..2_000_u32 {
        let bits = seed.wrapping_mul(2_654_435_761) >> 12;
        let mut text = String::new();
        for (bit, letter) in ('a'..='t').enumerate() {
            if bits >> bit & 1 == 1 {
                text.push(letter);
            }
        }
        let text = text.replace('t', "t7");
        assert_eq!(parse_bits(&text), Ok((bits, text.len())), "{text}");
    }
    assert_eq!(parse_bits("bjs!"), Ok((u32::MAX, 0)));
    assert!(parse_bits("ta").is_err());
}

#[test]
fn many_optional_parts_in_a_group_keep_their_values() {
    grammar! {
        token N: u8 = r"[0-9]";
        pub S: Vec<Option<u8>> = "(" all:(("a" N)? ("b" N)? ("c" N)? ("d" N)? ("e" N)? ("f" N)? ("g" N)? ("h" N)? ("i" N)? ("j" N)? ("k" N)? ("l" N)?) ")" {
            <[_; 12]>::from(all).to_vec()
        };
    }
    let values = parse_s("(b1g2l3)").unwrap();
    assert_eq!([values[1], values[6], values[11]], [1, 2, 3].map(Some));
    assert_eq!(values.iter().flatten().count(), 3);
}
