//! Every printed fix, made in the source text, removes its conflict and adds none.

use std::collections::BTreeSet;

use lr_automaton::explain::{Cause, Dialect};
use lr_automaton::{
    Action, Algorithm, Associativity, Conflict, Grammar, Precedence, PrecedenceRule, Symbol,
};
use lr_oracles::{Rng, Shape, random_grammar};

use crate::{Parser, patch};

const DIALECTS: [Dialect; 3] = [Dialect::Rust, Dialect::Yacc, Dialect::Bnf];

/// Follows each help of each cause, and returns how many there were.
pub fn follow_every_help(source: &str, dialect: Dialect, algorithm: Option<Algorithm>) -> usize {
    let parser = Parser::read(source, dialect, algorithm);
    let mut count = 0;
    for cause in parser.causes() {
        for help in cause.message.split("\nhelp: ").skip(1) {
            let (patched, passed) = patch::follow(help, source, dialect);
            let selects = help.contains("algorithm");
            let algorithm = if selects { passed } else { algorithm };
            let fixed = Parser::read(&patched, dialect, algorithm);
            compare(
                &parser,
                &cause,
                &fixed,
                &format!("{}\n{patched}", cause.message),
            );
            count += 1;
        }
    }
    count
}

fn compare(before: &Parser, cause: &Cause, after: &Parser, context: &str) {
    let is_own = |cell: &Conflict| cause.cells.contains(&(cell.state, cell.terminal));
    let left = contests(after, &|_| true);
    assert!(
        left.is_disjoint(&contests(before, &is_own)),
        "it stays\n{context}"
    );
    assert!(
        left.is_subset(&contests(before, &|_| true)),
        "a new one\n{context}"
    );
}

/// Each token with two actions that compete for it, in the words of the source.
fn contests(parser: &Parser, is_wanted: &dyn Fn(&Conflict) -> bool) -> BTreeSet<[String; 3]> {
    let grammar = &parser.grammar;
    let describe = |action: &Action| match action {
        Action::Reduce(id) => format!("{:?}", grammar[grammar[*id].origin]),
        _ => "shift".to_owned(),
    };
    let mut contests = BTreeSet::new();
    for cell in parser.table.conflicts().iter().filter(|it| is_wanted(it)) {
        for (index, first) in cell.actions.iter().enumerate() {
            for second in &cell.actions[..index] {
                let mut pair = [describe(first), describe(second)];
                pair.sort();
                let [first, second] = pair;
                contests.insert([grammar[cell.terminal].name.clone(), first, second]);
            }
        }
    }
    contests
}

/// A grammar of the oracles as source text that [`patch`] can change.
fn print(grammar: &Grammar, dialect: Dialect) -> String {
    let spell = |name: &str| match (grammar.terminals.iter().any(|it| it.name == name), dialect) {
        (true, Dialect::Rust | Dialect::Yacc) => format!("\"{name}\""),
        _ => name.to_owned(),
    };
    let mut lines = Vec::new();
    if grammar.precedence_rule == PrecedenceRule::Highest {
        lines.push("#![precedence(highest)]".to_owned());
    }
    for level in &grammar.levels {
        let word = match level.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Nonassoc => "nonassoc",
            Associativity::Unspecified => "precedence",
        };
        let names: Vec<_> = level.names.iter().map(|name| spell(name)).collect();
        lines.push(match dialect {
            Dialect::Rust => format!("{word} {};", names.join(" ")),
            _ => format!("%{word} {}", names.join(" ")),
        });
    }
    if dialect == Dialect::Yacc {
        lines.push("%%".to_owned());
    }
    let rules = grammar.productions[1..].chunk_by(|one, other| one.lhs == other.lhs);
    for (number, productions) in rules.enumerate() {
        let name = grammar.name(Symbol::Nonterminal(productions[0].lhs));
        match dialect {
            Dialect::Rust => lines.push(format!(
                "{}{name}: ()",
                if number == 0 { "pub " } else { "" }
            )),
            Dialect::Yacc => lines.push(name.to_owned()),
            Dialect::Bnf => {}
        }
        for (index, production) in productions.iter().enumerate() {
            let words: Vec<_> = production
                .rhs
                .iter()
                .map(|&it| spell(grammar.name(it)))
                .collect();
            let prec = match production.precedence {
                Precedence::Declared(Some(level)) => Some(spell(&grammar[level].names[0])),
                _ => None,
            };
            lines.push(alternative(dialect, name, index == 0, &words, prec));
        }
        lines.extend((dialect != Dialect::Bnf).then(|| "  ;".to_owned()));
    }
    lines.join("\n")
}

fn alternative(
    dialect: Dialect,
    rule: &str,
    is_first: bool,
    words: &[String],
    prec: Option<String>,
) -> String {
    let (arrow, nothing) = match dialect {
        Dialect::Rust => ('=', "()"),
        Dialect::Yacc => (':', "%empty"),
        Dialect::Bnf => ('→', "ε"),
    };
    let text = if words.is_empty() {
        nothing.to_owned()
    } else {
        words.join(" ")
    };
    let mark = if is_first { arrow } else { '|' };
    let (attribute, suffix) = prec
        .map(|name| (format!("#[prec({name})] "), format!(" %prec {name}")))
        .unwrap_or_default();
    match dialect {
        Dialect::Rust => format!("  {mark} {attribute}{text} {{}}"),
        Dialect::Yacc => format!("  {mark} {text}{suffix}"),
        Dialect::Bnf => format!("{rule} {arrow} {text}{suffix}"),
    }
}

#[test]
fn usual_mistakes_get_a_fix_that_works_in_every_dialect() {
    let sources = [
        "E = E + E | id",
        "precedence +; E = E + E | id",
        "E = E + E | E * E | - E | E - E | E ^ E | E ! | ( E ) | id",
        "left +; left *; E = E + E | E * E | E - E | E == E | E ^ E | id",
        "left +; precedence NEG; E = E + E | - E %prec NEG | E * E | id",
        "nonassoc <; E = E < E | E > E | id",
        "E = E ? E : E | E = E | E [ E ] | fn id => E | id",
        "E = E E | lam id . E | ( E ) | id",
        "E = E Op E | id; Op = + | *",
        "S = if c then S | if c then S else S | x",
        "precedence else; S = if c then S | if c then S else S | x",
        "left then; S = if c then S | if c then S else S | x",
        "S = if c S Else | x; Else = else S | ε",
        "E = if E then E | if E then E else E | E + E | id",
        "E = match E with Arms | id; Arms = Arm | Arms or Arm; Arm = id => E",
        "L = S | L S; S = id | id ( id ) | ( id )",
    ];
    for source in sources {
        for dialect in DIALECTS {
            let text = print(&lr_oracles::grammar(source), dialect);
            assert_eq!(follow_every_help(&text, dialect, None), 1, "{text}");
        }
    }
}

#[test]
fn fixes_work_through_ebnf_templates_and_inlining() {
    let sources = [
        r#"#![algorithm(lr0)]
pub S: ()
  = "x"+ {};"#,
        r#"pub S: ()
  = "if" "c" S ("else" S)? {}
  | "x" {};"#,
        r#"pub E: ()
  = E ("+" | "-" | "*") E {}
  | ("-" | "!") E {}
  | E "(" Sep<E, ","> ")" {}
  | "x" {};"#,
        r#"pub E: ()
  = Binary<"+"> {}
  | Binary<"*"> {}
  | "x" {};
Binary<Op>: ()
  = E Op E {};"#,
        r#"pub E: ()
  = E Op E {}
  | "x" {};
#[inline] Op: ()
  = "+" {}
  | "*" {};"#,
        r#"left "+";
left "*";
pub E: ()
  = E Op E {}
  | "x" {};
Op: ()
  = "+" {}
  | "*" {};"#,
        r#"pub S: ()
  = Maybe<"a"> "x" "y" {}
  | "x" "z" {};
Maybe<X>: ()
  = () {}
  | X {};"#,
        r#"pub S: ()
  = A "x" "y" {}
  | B "x" "z" {};
A: ()
  = Name {};
B: ()
  = "n" {};
Name: ()
  = "n" {};"#,
        r#"pub E: ()
  = "match" E "with" Sep1<Arm, "|"> {}
  | "x" {};
Arm: ()
  = "x" "=>" E {};"#,
        r#"pub S: ()
  = "if" "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "then" S ("else" S)? {}
  | "x" {};"#,
    ];
    for source in sources {
        Parser::read(source, Dialect::Rust, None).cause();
        assert_eq!(
            follow_every_help(source, Dialect::Rust, None),
            1,
            "{source}"
        );
    }
}

#[test]
fn a_weak_algorithm_is_replaced_in_every_dialect() {
    let cases = [
        ("A = a A | ε", Algorithm::Lr0),
        ("S = L is R | R; L = * R | id; R = L", Algorithm::Slr),
        (
            "S = a A d | b B d | a B e | b A e; A = c; B = c",
            Algorithm::Lalr,
        ),
    ];
    for (source, algorithm) in cases {
        for dialect in DIALECTS {
            let text = print(&lr_oracles::grammar(source), dialect);
            assert_eq!(
                follow_every_help(&text, dialect, Some(algorithm)),
                1,
                "{text}"
            );
        }
    }
}

#[test]
fn fixes_work_on_random_grammars() {
    let cases = [
        (Shape::PLAIN, &DIALECTS[..]),
        (Shape::PRECEDENCE, &DIALECTS[..]),
        (Shape::HIGHEST, &[Dialect::Rust]),
    ];
    let mut helps = 0;
    for (shape, dialects) in cases {
        for seed in 0..crate::random::seeds(40) {
            let grammar = random_grammar(&mut Rng::new(seed), shape);
            // A reader could not tell which of two equal alternatives a help means.
            let texts: BTreeSet<_> = grammar
                .productions
                .iter()
                .map(|it| (it.lhs, &it.rhs))
                .collect();
            if texts.len() == grammar.productions.len() {
                let dialect = dialects[seed as usize % dialects.len()];
                helps += follow_every_help(&print(&grammar, dialect), dialect, None);
            }
        }
    }
    assert!(helps >= 15, "only {helps} fixes were tried");
}
