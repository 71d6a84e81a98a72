//! Tokens that are taken only where the parser can accept them.

/// The same tests under each algorithm.
macro_rules! under {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            lr_grammar::grammar! {
                #![algorithm($algorithm)]
                skip " ";
                token NAME = r"[a-z]+";
                token REGEX = r"/[^/]+/";
                contextual "async" ">>" REGEX;

                pub Item: String
                    = "async" "fn" name:NAME { format!("async({name})") }
                    | "let" ty:Type "=" value:Expr { format!("{ty} = {value}") };
                Type: String
                    = name:NAME { name.to_owned() }
                    | name:NAME "<" inner:Type ">" { format!("{name}[{inner}]") };
                Expr: String
                    = a:Expr op:(">>" | "/") b:Atom { format!("({a} {op} {b})") }
                    | atom:Atom { atom.to_owned() };
                Atom: &'src str = NAME | REGEX;
            }

            #[test]
            fn a_contextual_keyword_is_a_name_elsewhere() {
                assert_eq!(parse_item("async fn async").unwrap(), "async(async)");
                assert_eq!(parse_item("let async = async").unwrap(), "async = async");
            }

            #[test]
            fn a_contextual_operator_is_split_elsewhere() {
                assert_eq!(parse_item("let a<b<c>> = d>>e").unwrap(), "a[b[c]] = (d >> e)");
            }

            #[test]
            fn a_contextual_expression_gives_way_to_shorter_tokens_elsewhere() {
                assert_eq!(parse_item("let a = /b/ / c / d").unwrap(), "a = ((/b/ / c) / d)");
            }

            #[test]
            fn an_error_names_the_token_that_was_taken() {
                let error = parse_item("let a = >>").unwrap_err();
                assert_eq!((error.span().start, error.span().end), (8, 9));
            }
        }
    )*};
}

under!(slr lalr ielr lr1);

#[test]
fn a_contextual_expression_may_overlap_another_and_wins_where_it_is_accepted() {
    lr_grammar::grammar! {
        skip "\n";
        token KEY = r"[a-z]+";
        token VALUE = r"[^=\n]+";
        contextual VALUE;
        pub Pairs: Vec<(&'src str, &'src str)> = (KEY "=" VALUE)*;
    }
    let pairs = parse_pairs("\u{feff}a=b\nc=d e").unwrap();
    assert_eq!(pairs, [("a", "b"), ("c", "d e")]);
}
