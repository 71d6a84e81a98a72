//! Yacc and Bison files as they are found in the wild: one small case for each oddity.

use crate::support::{assert_has, words, yacc};

/// Asserts that each text has the rules of `s: A b | 'x'; b: B;`.
#[track_caller]
fn assert_plain(texts: &[&str]) {
    for text in texts {
        assert_eq!(yacc(text).rules(), "s: A b; s: 'x'; b: B", "{text}");
    }
}

fn with_declarations(declarations: &str) -> String {
    format!("{declarations}\n%token A B\n%%\ns: A b | 'x';\nb: B;\n")
}

#[test]
fn semicolons_and_the_second_separator_are_optional() {
    assert_plain(&[
        "%token A B\n%%\ns: A b | 'x'\nb: B",
        "%token A; %token B;;\n%%\ns: A b | 'x';;\nb: B;;;\n%%",
        "%token A, B %% s: A b; | 'x'; b\n /* here */ : B\n%%\nint main() { ' \" %% }}}",
    ]);
}

#[test]
fn declarations_may_stand_among_the_rules() {
    assert_plain(&[
        "%%\n%token A;\ns: A b | 'x';\n%token <n> B;\n%type <n> b;\n%start s;\n%code { } ;\nb: B;",
    ]);
}

#[test]
fn declarations_that_concern_only_code_are_passed_over() {
    for declarations in [
        "%{\n#include <a.h>\n%}\n// a comment with %% and {\n%{ char *s = \"%}\"; /* %} */ %}",
        "%define api.pure full\n%define api.value.type {union { int n; }}\n%define parse.trace\n%define api.prefix \"x\"",
        "%code requires { struct s { int n; }; }\n%code { }\n%union value { int n; char *s; }",
        "%destructor { free($$); } <s> A <*> <>\n%printer { f(\"}\"); } B 'x';\n%initial-action { @$.n = 0; }",
        "%parse-param { int *a } { int b }\n%lex-param {void *s}\n%name-prefix=\"x\"\n%name-prefix \"y\"",
        "%type <std::vector<Expr *>> s\n%nterm <decltype(p->n)> b",
        "%pure_parser\n%locations\n%glr-parser\n%require \"3.2\"\n%skeleton \"lalr1.cc\"\n#line 7 \"g.y\"",
    ] {
        assert_plain(&[&with_declarations(declarations)]);
    }
}

#[test]
fn braces_and_quotes_in_c_strings_characters_and_comments_end_no_action() {
    for action in [
        r#"{ f("}", "\"}", '}', '"', '\'', '\\'); }"#,
        "{ /* } ' */ // } \" \n if (a) { b; } }",
        "{ // a spliced line \\\n } \n }",
        "{ n = 1'000; c = u8'}'; s = R\"x(\" })x\"; }",
        "{ $<n>$ = $[b]; @$ = @1; %% }",
        "= { old(); }",
    ] {
        assert_plain(&[&format!(
            "%token A B\n%%\ns: A b {action} | 'x';\nb: B {action}"
        )]);
    }
}

#[test]
fn named_references_and_glr_annotations_are_passed_over() {
    assert_plain(&[
        "%token A B\n%%\ns[all]: A[a] b [ it ] %dprec 1 %merge <f> | 'x'[x] {}[act]\nb[b.1] : B %expect 0",
    ]);
}

#[test]
fn names_may_have_dots_and_dashes() {
    assert_eq!(
        yacc("%token .A b-c\n%%\nan.expr-list: .A b-c").rules(),
        "an.expr-list: .A b-c"
    );
}

#[test]
fn the_first_rule_starts_unless_another_is_named() {
    assert_eq!(
        yacc("%%\na: {} 'x' b; b: 'y';").report()["rules"][0]["rhs"][0],
        "a"
    );
    assert_eq!(
        yacc("%start b\n%%\na: 'x'; b: a a;").report()["rules"][0]["rhs"][0],
        "b"
    );
}

#[test]
fn several_start_symbols_are_several_entry_points() {
    let file = yacc("%start a b\n%%\na: 'x' b; b: 'y';");
    assert_eq!(file.run("check --format json").json()["rules"], 2);
    assert_eq!(file.run("trace y").status, 1);
    assert_eq!(file.run("trace y --start b").status, 0);
}

#[test]
fn a_rule_in_several_places_keeps_the_source_order() {
    assert_eq!(
        yacc("%%\ns: a; a: 'x'; s: 'y'; a: %empty;").rules(),
        "s: a; a: 'x'; s: 'y'; a:"
    );
}

#[test]
fn a_mid_rule_action_is_an_empty_rule() {
    let rules = yacc("%%\ns: 'a' { x; } 'b' <n>{ y; } { z; } | {} {};").rules();
    assert_eq!(rules, "$@1:; $@2:; s: 'a' $@1 'b' $@2; $@3:; s: $@3");
    assert_eq!(yacc("%%\ns: 'a' {} 'b' | 'a' 'b';").counts("")[1], 1);
}

#[test]
fn a_token_with_an_alias_goes_by_its_identifier() {
    let file = yacc(
        "%left \"+\"\n%token <n> PLUS 300 \"+\" NUM _(\"number\")\n%%\ne: e \"+\" e | e PLUS \"==\" | \"number\";",
    );
    assert_eq!(file.rules(), "e: e PLUS e; e: e PLUS \"==\"; e: NUM");
    assert_eq!(file.counts("")[1], 0);
    assert!(file.accepts("number + NUM PLUS =="));
}

#[test]
fn a_character_is_one_token_however_it_is_escaped() {
    let report = yacc(r#"%% s: '\n' '\012' '\x0a' '\'' '"' '\"' '\\' '{' 'A' '\101';"#).report();
    assert_eq!(
        words(&report["terminals"]),
        r#"'\n' '\'' '"' '\\' '{' 'A' $"#
    );
}

#[test]
fn the_end_token_may_be_named_and_used_in_a_rule() {
    let unused = yacc("%token END 0 \"end of file\"\n%%\ns: 'a';");
    assert_eq!(words(&unused.report()["terminals"]), "'a' $");
    let used = yacc("%token END 0 \"end of file\"\n%%\ns: l \"end of file\"; l: 'a' | l 'a';");
    assert_eq!(used.counts(""), [6, 0, 0]);
    assert!(used.accepts("a a") && used.accepts("a END") && !used.accepts(""));
}

#[test]
fn error_needs_no_declaration() {
    assert_eq!(
        yacc("%%\ns: 'a' | error ';';").rules(),
        "s: 'a'; s: error ';'"
    );
}

#[test]
fn prec_may_follow_an_action_stand_in_an_empty_rule_or_name_a_character() {
    for rules in [
        "e: e '+' e | '-' e { neg(); } %prec HIGH | 'n';",
        "e: e '+' e | '-' %prec '+' e { neg(); } | 'n';",
        "e: 'n' o | e '+' 'n'; o: %prec HIGH | '+';",
        "e: 'n' o | e '+' 'n'; o: %empty {} %prec HIGH | '+';",
    ] {
        assert_eq!(
            yacc(format!("%left '+'\n%precedence HIGH\n%%\n{rules}")).counts("")[1..],
            [0, 0],
            "{rules}"
        );
    }
}

#[test]
fn a_conflict_stays_where_the_rule_has_no_level_or_the_level_no_associativity() {
    for text in [
        "%token T\n%left '+'\n%%\ne: e '+' e %prec T | 'n';",
        "%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n';",
        "%precedence '+'\n%%\ne: e '+' e | 'n';",
    ] {
        assert_eq!(yacc(text).counts("")[1], 1, "{text}");
    }
}

#[test]
fn check_succeeds_only_with_exactly_the_expected_conflicts() {
    let status = |expect: &str| {
        yacc(format!("{expect}\n%%\ne: e '+' e | a | 'n'; a: 'n';"))
            .run("check")
            .status
    };
    let declarations = [
        "",
        "%expect 1",
        "%expect 1 %expect-rr 2",
        "%expect 2 %expect-rr 2",
    ];
    assert_eq!(declarations.map(status), [1, 1, 0, 1]);
    assert_eq!(yacc("%expect 1\n%%\ns: 'a';").run("check").status, 1);
}

#[test]
fn the_file_chooses_the_algorithm_unless_the_call_does() {
    let algorithm =
        |define: &str, call| yacc(with_declarations(define)).run(call).json()["algorithm"].clone();
    assert_eq!(algorithm("", "check --format json"), "lalr");
    assert_eq!(
        algorithm("%define lr.type ielr", "check --format json"),
        "ielr"
    );
    assert_eq!(
        algorithm("%define lr.type \"canonical-lr\"", "check --format json"),
        "lr1"
    );
    assert_eq!(
        algorithm(
            "%define lr.type ielr",
            "check --format json --algorithm slr"
        ),
        "slr"
    );
}

#[test]
fn useless_rules_are_dropped_with_a_warning() {
    let file = yacc("%%\ns: 'a' | loop only; loop: loop 'b'; only: 'c'; stray: 'd';");
    assert_eq!(file.rules(), "s: 'a'");
    assert_has(
        &file.run("check").stderr,
        &[
            "`loop` is dropped",
            "`only` is dropped",
            "`stray` is dropped",
            "g.y:2:",
        ],
    );
}

#[test]
fn all_undefined_names_are_reported_at_once() {
    let run = yacc("%token NUMBER\n%%\nexpr: NUMBR\n | expr other;").run("check");
    run.assert_invalid(&[
        "g.y:3:7",
        "^^^^^",
        "did you mean `NUMBER`",
        "g.y:4:9",
        "%token other",
    ]);
}

#[test]
fn a_mistake_is_named_with_its_line() {
    for (text, words) in [
        ("", ["`%%`", "end of the grammar"]),
        ("s: 'a';", ["`%%`", "g.y:1:1"]),
        ("%%\n", ["expected a rule", "g.y:1:"]),
        ("%%\ns: 'a' { {\n}", ["`{` is never closed", "g.y:2:8"]),
        (
            "%{\nint a;\n%%\ns: 'a';",
            ["`%{` is never closed", "g.y:1:1"],
        ),
        ("%%\ns: 'a' /* ;", ["comment is never closed", "g.y:2:8"]),
        ("%%\ns: 'a ;\n", ["character is never closed", "g.y:2:4"]),
        ("%%\ns: '\\q';", ["invalid escape", "g.y:2:4"]),
        ("@PLACEHOLDER@\n%%\ns: 'a';", ["'@'", "g.y:1:1"]),
        (
            "%tokens A\n%%\ns: A;",
            ["unknown directive", "did you mean `token`"],
        ),
        ("%token A\n%%\ns: A; A: 'a';", ["`A` is a token", "g.y:3:7"]),
        (
            "%token A\n%start A\n%%\ns: A;",
            ["start symbol `A` is a token", "g.y:2:8"],
        ),
        ("%%\ns: s 'a';", ["derives no sentence", "g.y:2:1"]),
        ("%%\ns: 'a' %empty;", ["%empty", "g.y:2:8"]),
        (
            "%expect many\n%%\ns: 'a';",
            ["expected a number", "g.y:1:9"],
        ),
        (
            "%define lr.type glr\n%%\ns: 'a';",
            ["canonical-lr", "g.y:1:17"],
        ),
    ] {
        yacc(text).run("check").assert_invalid(&words);
    }
}

#[test]
fn deep_or_unbalanced_code_takes_no_stack_and_linear_time() {
    let action = "{".repeat(200_000) + &"\\'".repeat(200_000) + &"}".repeat(200_000);
    assert_eq!(yacc(format!("%%\ns: 'a' {action};")).rules(), "s: 'a'");
}
