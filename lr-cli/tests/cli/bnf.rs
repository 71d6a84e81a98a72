//! Textbook BNF, as students type it or paste it from slides.

use crate::support::{EXPRESSION, assert_has, bnf, words};

#[test]
fn every_spelling_of_a_grammar_gives_the_same_report() {
    let clean = bnf(EXPRESSION).run("report").text();
    for spelling in [
        "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
        "E ::= E + T | T\nT ::= T * F | F\nF ::= (E) | id\n",
        "E→E+T|T\nT→T*F|F\nF→(E)|id\n",
        "E->E+T｜T\nT->T*F｜F\nF->(E)｜id\n",
        "E → E + T\n  | T\nT → T * F\n  ｜ F\nF → ( E )\n  → id\n",
        "E → E + T\nE → T\nT → T * F\nT → F\nF → ( E )\nF → id\n",
        "(1) E → E + T\n(2) E → T\n（3）T → T * F\n4. T → F\n5) F → ( E )\n⑥ F → id\n",
        "1 E→E+T\n2  |T\n[3] T→T*F|F\n4、F→(E)|id\n",
        "(0) E' → E\n(1) E → E + T | T\nT → T * F | F\nF → ( E ) | id\n",
        "E′ → E $\nE → E + T | T\nT → T * F | F\nF → ( E ) | id\n",
        "E → E '+' T | T\nT → T \"*\" F | F\nF → ‘(’ E “)” | 'id'\n",
        "E→E'+'T|T\nT→T'*'F|F\nF→'('E')'|id\n",
        "# sums\nE → E + T | T\n\n  // products -> next\nT → T * F | F\n\n\nF → ( E ) | id\n\n",
        "\u{3000}E\u{3000}→\u{3000}E\u{3000}+\u{3000}T | T\nT\t→ T\u{a0}*\u{a0}F | F \nF → ( E ) | id\u{200b}\n",
        "Exercise 4.1: the expression grammar\n文法 G[E]：\n=====\nE → E + T | T\nT → T * F | F\nF → ( E ) | id\n",
        "E \u{f0ae} E + T | T\nT ⟶ T * F | F\nF --> ( E ) | id\n",
    ] {
        assert_eq!(bnf(spelling).run("report").text(), clean, "{spelling}");
    }
}

#[test]
fn the_empty_alternative_has_many_spellings() {
    for text in [
        "A→aA|ε",
        "A→aA|ϵ",
        "A→aA|epsilon",
        "A→aA|",
        "A → a A | epsilon",
        "A → a A\nA →",
        "A → a A | %empty",
        "A → a A | ''",
    ] {
        assert_eq!(bnf(text).rules(), "A: a A; A:", "{text}");
    }
    assert_eq!(bnf("A → | 'ε' A").rules(), "A:; A: ε A");
}

#[test]
fn with_spaces_a_word_or_a_run_of_operators_is_one_symbol() {
    for (text, rules) in [
        ("F → (F) | id := E", "F: ( F ); F: id := E"),
        (
            "S → f(x,y);[S]{ } | a<=b",
            "S: f ( x , y ) ; [ S ] { }; S: a <= b",
        ),
        (
            "S → if-part a-b\nif-part → if ifs",
            "S: if-part a - b; if-part: if ifs",
        ),
        ("T → List<T> x | a < b > c", "T: List < T > x; T: a < b > c"),
        ("E → E || a | a", "E: E || a; E: a"),
        ("S → \" S \" | # a", "S: \" S \"; S: # a"),
        (r#"S → '|' '\\' '\'' '\' "'" 'a b'"#, r"S: | \ ' \ ' a b"),
        (
            "句子 → 主语 谓语\n主语 → 我们",
            "句子: 主语 谓语; 主语: 我们",
        ),
    ] {
        assert_eq!(bnf(text).rules(), rules);
    }
}

#[test]
fn without_spaces_a_character_is_one_symbol_unless_it_starts_a_known_name() {
    for (text, rules) in [
        ("S → aSb | cd", "S: a S b; S: c d"),
        ("S→id:=num|NUM+S", "S: id : = num; S: NUM + S"),
        ("S→ABC\nA→a\nB→b\nC→c", "S: A B C; A: a; B: b; C: c"),
        (
            "Stmt→Expr;Stmt|x\nExpr→y",
            "Stmt: Expr ; Stmt; Stmt: x; Expr: y",
        ),
        ("%token if then\nS→ifcthenS|x", "S: if c then S; S: x"),
        ("E→TE'\nE'→+TE'|ε\nT→i", "E: T E'; E': + T E'; E':; T: i"),
        ("S→a<b>S|c", "S: a < b > S; S: c"),
    ] {
        assert_eq!(bnf(text).rules(), rules);
    }
}

#[test]
fn names_may_have_angle_brackets_with_spaces_inside() {
    let rules = "<a list>: <a list> + <item>; <a list>: <item>";
    assert_eq!(
        bnf("<a list> ::= <a list> \"+\" <item> | <item>").rules(),
        rules
    );
    assert_eq!(bnf("<a list>::=<a list>+<item>|<item>").rules(), rules);
}

#[test]
fn the_augmenting_rule_takes_a_name_that_is_free() {
    let report = bnf("E → a E'\nE' → + a | ε").report();
    assert_eq!(words(&report["nonterminals"]), "E'' E E'");
}

#[test]
fn a_terminal_keeps_its_quotes_only_where_its_text_is_taken() {
    assert_eq!(
        words(&bnf("S → 'S' $ 'a' S | b").report()["terminals"]),
        "'S' '$' a b $"
    );
}

#[test]
fn a_dollar_that_ends_the_start_rule_need_not_be_typed() {
    let file = bnf("S → E $\nE → E + a | a");
    assert!(file.accepts("a + a") && file.accepts("a + a $"));
}

#[test]
fn directives_work_as_in_yacc() {
    let file = bnf("%start E\n%left -\n%right NEG\n%expect 0\nS → E\nE→E-E|-E %prec NEG|i");
    assert_eq!(file.rules(), "E: E - E; E: - E; E: i");
    assert_eq!(file.counts(""), [7, 0, 0]);
    assert_eq!(bnf("%expect 1\nE → E - E | i").run("check").status, 0);
}

#[test]
fn check_lists_the_terminals_so_that_a_misreading_shows() {
    assert_has(
        &bnf("S→while").run("check").text(),
        &["terminals: w h i l e $"],
    );
}

#[test]
fn a_doubtful_reading_is_a_warning() {
    for (text, warning) in [
        ("Grammar 1\nS → a", "taken for a title"),
        ("S → A b  A → a", "each rule needs a line of its own"),
        ("S → a\nB → b", "the useless rule `B` is dropped"),
    ] {
        let run = bnf(text).run("check");
        assert_eq!(run.status, 0);
        assert_has(&run.stderr, &["warning", warning]);
    }
}

#[test]
fn a_mistake_is_named_with_its_line() {
    for (text, words) in [
        ("", ["no rule", "::="]),
        ("S → a\nT = b", ["no arrow", "g.bnf:2:1"]),
        ("S = a T\nT → b", ["no arrow", "g.bnf:1:1"]),
        ("| a\nS → b", ["no rule above", "g.bnf:1:1"]),
        ("S → a B\na B → b", ["must be one name", "g.bnf:2:1"]),
        ("S → a S", ["derives no sentence", "g.bnf:1:1"]),
        (
            "%lef +\nS → a",
            ["unknown directive", "did you mean `left`"],
        ),
        ("%left S\nS → a", ["`S` is no terminal", "g.bnf:1:7"]),
        ("%left a\n%right a\nS → a", ["declared twice", "g.bnf:2:8"]),
        ("S → a %prec X", ["%prec", "g.bnf:1:7"]),
        ("S → a\u{1b}[31m", ["control character", "g.bnf:1:6"]),
        ("%token A\n%%\ns: A | s A;", ["yacc file", "--from yacc"]),
    ] {
        bnf(text).run("check").assert_invalid(&words);
    }
}
