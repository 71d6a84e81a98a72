//! `lr import`: what the translation says. The tests against Bison compile and run it.

use crate::support::{EXPRESSION, File, HOSTILE, assert_has, bnf, file, yacc};

const CALC: &str = r#"
%token NUM UNUSED
%left '+' '?'
%right NEG
%%
lines: %empty | lines e '\n' { print($2); } | lines error '\n';
e: e '+' e  { $$ = $1 + $3; /* sum */ }
 | '-' e %prec NEG {
       if ($2)
           $$ = -$2;
   }
 | NUM { begin(); } '!'
 ;
"#;

#[test]
fn a_yacc_file_becomes_a_grammar_with_its_actions_as_comments() {
    let expected = r#"lr_grammar::grammar! {
    #![algorithm(lalr)]

    skip r"[^\S\n]+";

    left "+";
    right NEG;

    pub lines: ()
        = {}
        | lines e "\n" { /* print($2); */ }
        | lines error "\n" {};

    e: ()
        = e "+" e {
            // $$ = $1 + $3; /* sum */
        }
        | #[prec(NEG)] "-" e {
            // if ($2)
            //     $$ = -$2;
        }
        | "NUM" midrule_1 "!" {};

    midrule_1: ()
        = { /* begin(); */ };
}
"#;
    assert_eq!(yacc(CALC).run("import").text(), expected);
}

#[test]
fn with_ast_the_rules_have_no_type_and_the_variants_have_names() {
    let text = bnf(EXPRESSION).run("import --ast").text();
    assert_has(
        &text,
        &[
            "#![algorithm(ielr)]",
            "pub E\n",
            "= E \"+\" T -> Plus\n",
            "| \"id\" -> Id;",
        ],
    );
    assert_has(
        &yacc(CALC).run("import --ast").text(),
        &["= -> Empty", "-> Newline // print($2);"],
    );
}

#[test]
fn a_name_or_literal_that_would_collide_gets_a_number() {
    let text = yacc("%token a\n%%\nx.y: 'a' a \"a\" x_y x-y mut; x_y: 'b'; x-y: 'b'; mut: 'c';")
        .run("import")
        .text();
    assert_has(
        &text,
        &["pub x_y2: ()", r#"= "a" "a3" "a2" x_y x_y3 mut2 {};"#],
    );
}

#[test]
fn an_end_token_in_a_rule_becomes_a_literal_with_a_warning() {
    let run = yacc("%token END 0\n%%\ns: 'a' END;").run("import");
    assert_has(&run.stderr, &["warning", "end token `END`"]);
    assert_has(&run.text(), &[r#"= "a" "END" {};"#]);
}

#[test]
fn what_the_macro_cannot_take_is_refused() {
    bnf("S → a | S")
        .run("import")
        .assert_invalid(&["`S` derives itself", "g.bnf:1:9"]);
    file("g.rs", r#"grammar! { pub S = "a"; }"#)
        .run("import")
        .assert_invalid(&["Rust already"]);
}

/// The translation, which must pass `lr check` with no warning.
fn translated(original: &File, call: &str) -> File {
    let translation = file("g.rs", original.run(call).text());
    let check = translation.run("check --no-explain");
    assert_eq!((check.status, check.stderr.as_str()), (0, ""), "{check:#?}");
    translation
}

#[test]
fn awkward_grammars_translate_without_an_error_or_a_warning() {
    for original in [
        yacc(CALC),
        yacc("%left error '+'\n%%\ntype: self Self crate _ pub token left u8 TypeParser | error %prec '+';
              self: 'a'; Self: '('; crate: ')'; _: '_'; pub: '1'; token: ' '; left: \"\"; u8: '\\0'; TypeParser: \"self\";"),
        yacc("%start a b\n%%\na: 'x' { \"\u{202e}\" } | b { /*/ */ }; b: 'X' 'x' | 'X' 'X';"),
        bnf(HOSTILE),
        bnf("<if stmt> → <if stmt> E' | 如果 | ½\nE' → 句子 | 1st\n句子 → + | + + | (+)"),
    ] {
        for call in ["import", "import --ast"] {
            assert_eq!(translated(&original, call).counts(""), original.counts(""));
        }
    }
}

#[test]
fn the_conflicts_are_declared_under_every_algorithm() {
    let original = yacc("%token UNUSED\n%%\ne: e '+' e | a | b; a: 'n'; b: 'n';");
    for algorithm in ["lr0", "slr", "lalr", "ielr", "lr1"] {
        let translation = translated(&original, &format!("import --algorithm {algorithm}"));
        assert_eq!(translation.report()["algorithm"], algorithm);
    }
}

#[test]
fn the_reduction_that_wins_in_yacc_wins_in_the_translation() {
    let original = yacc("%%\ns: a 'x' 'a' | b 'x' 'b'; a: 'z'; b: 'n'; a: 'n';");
    for file in [&original, &translated(&original, "import")] {
        assert!(file.accepts("n x b") && !file.accepts("n x a"));
    }
}

#[test]
fn an_alternative_that_yacc_leaves_without_a_level_still_yields_to_the_shift() {
    let original = yacc("%token NONE\n%nonassoc '<'\n%%\ne: e '<' e %prec NONE | 'n';");
    assert!(original.accepts("n<n<n") && translated(&original, "import").accepts("n<n<n"));
}

#[test]
fn a_rule_is_renamed_if_it_has_the_name_of_the_generated_function() {
    let original = yacc("%%\nprogram: parse_program; parse_program: 'a' | 'b';");
    assert!(translated(&original, "import --ast").accepts("a"));
}
