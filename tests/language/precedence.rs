//! The four precedence declarations, `#[prec]` and `#![precedence(highest)]`.

use lr_grammar::grammar;

under!(operators: lr0 slr lalr ielr lr1, {
    token NUM: i64 = r"[0-9]+";
    nonassoc "<";
    left "+" "-";
    left "*";
    precedence NEG;
    right "^";
    pub E: i64
        = a:E "<" b:E { i64::from(a < b) }
        | a:E "+" b:E { a + b }
        | a:E "-" b:E { a - b }
        | a:E "*" b:E { a * b }
        | a:E "^" b:E { a.pow(b.try_into()?) }
        | #[prec(NEG)] "-" a:E { -a }
        | "[" E "]" -> _
        | NUM;
} {
    fn levels_and_associativity_shape_the_parse() {
        for (text, value) in [("2+3*4", 14), ("9-3-2", 4), ("2^3^2", 512), ("-2^2", -4), ("-2+3", 1)] {
            assert_eq!(parse_e(text), Ok(value), "{text}");
        }
    }

    fn precedence_stops_at_brackets() {
        assert_eq!(parse_e("[2+3]*4"), Ok(20));
    }

    fn nonassoc_operators_do_not_chain() {
        assert_eq!(parse_e("1<2"), Ok(1));
        assert_eq!(parse_e("1<2<3").unwrap_err().span().start, 3);
    }

    fn a_name_that_is_only_a_level_is_never_expected() {
        assert_eq!(parse_e("").unwrap_err().expected(), ["NUM", "`-`", "`[`"]);
    }
});

#[test]
fn each_form_of_a_group_has_the_level_of_its_own_operator() {
    grammar! {
        token N = r"[a-z]";
        left "+"; left "*"; left "-";
        pub E: String
            = a:E op:("+" | "*") b:E { format!("({a}{op}{b})") }
            | a:E op:Minus b:E { format!("({a}{op}{b})") }
            | n:N { n.into() };
        #[inline] Minus: char = "-" { '~' };
    }
    assert_eq!(parse_e("a+b*c-d*e+f").unwrap(), "((a+((b*(c~d))*e))+f)");
}

#[test]
fn an_inlined_alternative_keeps_its_prec() {
    grammar! {
        token N = r"[a-z]";
        left "-"; left "*"; precedence NEG;
        pub E: String
            = a:E op:("-" | "*") b:E { format!("({a}{op}{b})") }
            | op:Negate a:E { format!("({op}{a})") }
            | n:N { n.into() };
        #[inline] Negate: char = #[prec(NEG)] "-" { '~' };
    }
    assert_eq!(parse_e("-a*b").unwrap(), "((~a)*b)");
}

#[test]
fn under_highest_a_rule_lends_its_level() {
    grammar! {
        #![precedence(highest)]
        token N = r"[a-z]";
        left AddOp;
        left MulOp;
        pub E: String
            = a:E op:AddOp b:E { format!("({a}{op}{b})") }
            | a:E op:MulOp b:E { format!("({a}{op}{b})") }
            | n:N { n.into() };
        left "+"; left "*";
        AddOp: char = #[prec(AddOp)] "+" { '+' };
        MulOp: char = #[prec(MulOp)] "*" { '*' };
    }
    assert_eq!(parse_e("a+b*c+d").unwrap(), "((a+(b*c))+d)");
}

#[test]
fn a_split_alternative_keeps_the_level_of_its_last_terminal() {
    grammar! {
        token N = r"[x-z]";
        left "-" "a" "b" "c" "d" "e" "f" "g"; left "+"; left "h";
        pub E: String
            = "-" "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? e:E { format!("(-{e})") }
            | a:E "+" b:E { format!("({a}+{b})") }
            | n:N { n.into() };
    }
    assert_eq!(parse_e("-x+y").unwrap(), "(-(x+y))");
    assert_eq!(parse_e("-bx+y").unwrap(), "(-(x+y))");
    assert_eq!(parse_e("-bhx+y").unwrap(), "((-x)+y)");
}

#[test]
fn under_highest_a_shift_has_the_levels_in_the_tail_of_a_split_alternative() {
    lr_grammar::grammar! {
        #![precedence(highest)]
        left "[";
        left "+";
        left "]";
        pub E: String
            = l:E "+" r:E { format!("({l}+{r})") }
            | e:E "[" "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "]" { format!("({e}[])") }
            | "1" { "1".into() };
    }
    for text in ["1+1[]", "1+1[a]", "1+1[abcdefgh]"] {
        assert_eq!(parse_e(text).unwrap(), "(1+(1[]))");
    }
}

#[test]
fn an_inlined_prec_reaches_into_the_tail_of_a_split_alternative() {
    lr_grammar::grammar! {
        left "-";
        left "+";
        precedence TIGHT;
        pub E: String
            = l:E "+" r:E { format!("({l}+{r})") }
            | "a"? "b"? "c"? "d"? Minus P? Q? R? S? e:E { format!("(-{e})") }
            | "1" { "1".into() };
        #[inline]
        Minus: () = #[prec(TIGHT)] "-";
        P: () = "p";
        Q: () = "q";
        R: () = "r";
        S: () = "s";
    }
    for text in ["-1+1", "a-s1+1", "abcd-pqrs1+1"] {
        assert_eq!(parse_e(text).unwrap(), "((-1)+1)");
    }
}
