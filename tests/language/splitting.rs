//! An alternative that is split for its many forms, against the same forms written out one by one.

use lr_automaton::{Algorithm, Grammar, Table, TerminalId};
use lr_oracles::{Outcome, Rng, run_table, table};

const OPTIONS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

/// A symbol of the long alternative: `E` or a literal's text, and whether it is optional.
type Part = (&'static str, bool);

fn random_parts(rng: &mut Rng) -> Vec<Part> {
    let mut parts: Vec<Part> = OPTIONS.iter().map(|&text| (text, true)).collect();
    parts.insert(rng.below(parts.len() + 1), ("!", false));
    if !rng.one_in(3) {
        parts.insert(0, ("E", false));
    }
    if !rng.one_in(3) {
        parts.push(("E", false));
    }
    parts
}

/// A rule of precedence, and a level for every literal.
fn random_levels(rng: &mut Rng) -> String {
    let mut source = String::from(*rng.pick(&["", "#![precedence(highest)]"]));
    let mut literals = [&OPTIONS[..], &["!", "+", "1"]].concat();
    while !literals.is_empty() {
        source += *rng.pick(&["left", "right", "nonassoc"]);
        for _ in 0..rng.between(1, literals.len().min(4)) {
            source += &format!(" {:?}", literals.swap_remove(rng.below(literals.len())));
        }
        source += ";";
    }
    source
}

fn spelled(parts: &[Part]) -> String {
    let spell = |&(text, is_optional): &Part| match text {
        "E" => text.to_owned(),
        _ => format!("{text:?}{}", if is_optional { "?" } else { "" }),
    };
    parts.iter().map(spell).collect::<Vec<_>>().join(" ")
}

fn forms(parts: &[Part]) -> Vec<Vec<Part>> {
    let mut forms = vec![Vec::new()];
    for &(text, is_optional) in parts {
        let without = if is_optional {
            forms.clone()
        } else {
            Vec::new()
        };
        forms.iter_mut().for_each(|form| form.push((text, false)));
        forms.extend(without);
    }
    forms
}

fn random_sentence(forms: &[Vec<Part>], depth: usize, rng: &mut Rng) -> Vec<&'static str> {
    let symbols = match depth {
        0 => vec!["1"],
        _ if rng.one_in(3) => vec!["E", "+", "E"],
        _ => rng.pick(forms).iter().map(|&(text, _)| text).collect(),
    };
    let expand = |symbol| match symbol {
        "E" => random_sentence(forms, rng.below(depth), rng),
        _ => vec![symbol],
    };
    symbols.into_iter().flat_map(expand).collect()
}

struct Parser(Grammar, Table);

impl Parser {
    fn new(levels: &str, alternatives: &str) -> Self {
        let source = format!(r#"{levels} pub E: () = {alternatives} | E "+" E | "1";"#);
        let grammar = lr_codegen::analyze(source.parse().unwrap())
            .unwrap()
            .grammar;
        let table = table(&grammar, Algorithm::Lalr);
        Self(grammar, table)
    }

    /// Where each `E` ends and whether it is a sum, if the sentence is accepted.
    fn parse(&self, sentence: &[&str]) -> Option<Vec<(usize, bool)>> {
        let Self(grammar, table) = self;
        let terminal = |&text: &&str| {
            let mut terminals = grammar.terminals.iter();
            TerminalId::new(
                terminals
                    .position(|it| it.text.as_deref() == Some(text))
                    .unwrap(),
            )
        };
        let input: Vec<_> = sentence.iter().map(terminal).collect();
        let run = run_table(grammar, table, 0, &input);
        let mut ends = Vec::new();
        for (position, id) in run.reductions {
            let production = &grammar[id];
            if grammar[production.lhs].name == "E" {
                ends.push((position, grammar[production.origin].text.contains('+')));
            }
        }
        (run.outcome == Outcome::Accepted).then_some(ends)
    }
}

#[test]
fn a_split_alternative_has_the_conflicts_and_the_parses_of_its_forms() {
    let mut accepted = 0;
    for seed in 0..60 {
        let rng = &mut Rng::new(seed);
        let (levels, parts) = (random_levels(rng), random_parts(rng));
        let forms = forms(&parts);
        let written_out: Vec<_> = forms.iter().map(|form| spelled(form)).collect();
        let split = Parser::new(&levels, &spelled(&parts));
        let plain = Parser::new(&levels, &written_out.join(" | "));
        let case = format!("{levels} {}", spelled(&parts));
        assert!(
            split.0.nonterminals.len() > plain.0.nonterminals.len(),
            "{case}"
        );
        let is_clean = plain.1.conflicts().is_empty();
        assert_eq!(split.1.conflicts().is_empty(), is_clean, "{case}");
        for _ in (0..40).filter(|_| is_clean) {
            let sentence = random_sentence(&forms, 3, rng);
            let expected = plain.parse(&sentence);
            assert_eq!(split.parse(&sentence), expected, "{case}\n{sentence:?}");
            accepted += usize::from(expected.is_some());
        }
    }
    assert!(accepted > 1000, "{accepted}");
}
