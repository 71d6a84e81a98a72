//! Expected tokens where merged states and default reductions would blur them.

macro_rules! under {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            use lr_grammar::{ErrorKind, ParseError};

            use crate::words;

            mod text {
                lr_grammar::grammar! {
                    #![algorithm($algorithm)]
                    skip " ";
                    token NUM = r"[0-9]+";
                    pub S: () = W ";" {} | "[" W "]" {} | "for" W "do" {};
                    W: () = "w" {} | W "." "w" {};
                    pub E: () = "[" E "]" {} | NUM {};
                }
            }

            mod tokens {
                lr_grammar::grammar! {
                    #![algorithm($algorithm)]
                    extern &'src str {
                        "w" = "w"; "." = "."; ";" = ";"; "[" = "["; "]" = "]";
                        "for" = "for"; "do" = "do";
                    }
                    pub S: () = W ";" {} | "[" W "]" {} | "for" W "do" {};
                    W: () = "w" {} | W "." "w" {};
                }
            }

            fn pushed(text: &str) -> Result<(), ParseError> {
                let mut parser = tokens::SParser::new().push();
                words(text).try_for_each(|(word, range)| parser.feed(word, range))?;
                parser.finish()
            }

            #[test]
            fn a_token_of_another_context_is_not_expected() {
                let input = "[ w do";
                for error in [
                    text::parse_s(input).unwrap_err(),
                    text::SParser::new().recover(input).errors.remove(0),
                    tokens::parse_s(words(input)).unwrap_err(),
                    tokens::SParser::new().recover(words(input)).errors.remove(0),
                    pushed(input).unwrap_err(),
                ] {
                    assert_eq!(error.expected(), ["`.`", "`]`"]);
                    assert_eq!(error.span(), (4..6).into());
                }
            }

            #[test]
            fn a_token_after_a_whole_input_expects_the_end() {
                let error = text::parse_e("[5]]").unwrap_err();
                assert!(matches!(error.kind(), ErrorKind::UnexpectedToken { .. }));
                assert_eq!(error.span(), (3..4).into());
                assert_eq!(error.expected(), ["end of input"]);
            }
        }
    )*};
}

under!(lr0 slr lalr ielr lr1);
