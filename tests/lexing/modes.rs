//! The stack of modes.

use lr_grammar::{ErrorKind, grammar};

use crate::invalid;

grammar! {
    skip " ";
    token NAME = r"[a-z]+";
    #[push(string)] token OPEN = "\"";
    #[mode(string)] #[pop] token CLOSE = "\"";
    #[mode(string)] token TEXT = r#"[^"{#]+"#;
    #[mode(string)] #[push(main)] token ENTER = "{";
    #[pop] token LEAVE = "}";
    #[mode(main, string)] token HASH = "#";

    pub Items: String = items:Item* { items.join(",") };
    Item: String
        = name:NAME { name.to_owned() }
        | "if" { "IF".to_owned() }
        | "#" { "HASH".to_owned() }
        | OPEN parts:Part* CLOSE { format!("<{}>", parts.join("|")) };
    Part: String
        = text:TEXT { text.to_owned() }
        | "#" { "HASH".to_owned() }
        | "{" Items "}" -> _;
    pub Stray: &'src str = "}"+ name:NAME { name };
}

#[test]
fn each_mode_has_its_own_tokens_skips_and_keywords() {
    let items = parse_items(r#"if "if{ a "b c" # }# " d"#).unwrap();
    assert_eq!(items, "IF,<if|a,<b c>,HASH|HASH| >,d");
    assert_eq!(invalid(parse_items("a {")), 2..3);
}

#[test]
fn a_pop_with_nothing_pushed_stays_in_main() {
    assert_eq!(parse_stray("} } a"), Ok("a"));
}

#[test]
fn the_input_may_end_in_any_mode() {
    let error = parse_items("\"a").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::UnexpectedEnd { .. }));
}

#[test]
fn max_depth_bounds_the_modes_even_where_the_parser_stays_shallow() {
    grammar! {
        #[push(main)] token OPEN = "(";
        pub Opens: usize = count:Opens "(" { count + 1 } | { 0 };
    }
    let parse = |count| OpensParser::new().max_depth(20).parse(&"(".repeat(count));
    assert_eq!(parse(20), Ok(20));
    let error = parse(21).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep { .. }));
    assert!(error.to_string().contains("max_depth"), "{error}");
}

#[test]
fn recovery_goes_on_in_the_mode_of_the_mistake() {
    let recovered = ItemsParser::new().recover(r#""a{ b ? }c d" e"#);
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.value.unwrap(), "<a|b|c d>,e");
}
