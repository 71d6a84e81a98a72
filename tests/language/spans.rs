//! `@span` and `Spanned`.

use std::ops::Range;

use lr_grammar::grammar;

under!(extents: lalr ielr lr1, {
    skip " ";
    pub Whole: Vec<lr_grammar::Span>
        = before:Spanned<Nothing> "(" inner:Spanned<("a"? "b"*)> word:Word ")" after:Spanned<Nothing> all:@span {
            vec![before.span, inner.span, word, after.span, all]
        };
    Nothing: () = ();
    #[inline] Word: lr_grammar::Span = span:@span Nothing "w" "w" { span };
} {
    fn a_span_has_no_skipped_text_at_either_end() {
        let spans = parse_whole("  ( a b b  w w )  ").unwrap();
        assert_eq!(crate::spans::ranges(spans), [0..0, 4..9, 11..14, 16..16, 2..16]);
    }

    fn what_matched_nothing_stands_at_the_end_of_the_token_before() {
        let spans = parse_whole("(   w w)").unwrap();
        assert_eq!(crate::spans::ranges(spans)[1], 1..1);
    }
});

fn ranges(spans: Vec<lr_grammar::Span>) -> Vec<Range<usize>> {
    spans.into_iter().map(Range::from).collect()
}

#[test]
fn each_item_of_a_deep_nest_and_of_a_list_has_its_span() {
    grammar! {
        skip " ";
        pub Nest: Vec<lr_grammar::Span>
            = "(" mut inner:Nest ")" span:@span { inner.push(span); inner }
            | items:Spanned<"x">+ { items.iter().map(|item| item.span).collect() };
    }
    let text = format!("{}x x{}", "(".repeat(100), ")".repeat(100));
    let spans = ranges(parse_nest(&text).unwrap());
    assert_eq!(spans[..3], [100..101, 102..103, 99..104]);
    assert_eq!(spans[101], 0..203);
}
