//! The readers on damaged files: no panic, and every message points into the text.

use lr_cli::{Notation, read};
use lr_oracles::Rng;

const BNF: &str = "Title\n%left + '-'\n%token if\n(1) <a b> ::= E′ \"x\" | ε %prec +\n ｜ id:=NUM || $\nE′→‘|’E′<a b>|'\\''\n";
const YACC: &str = "%{ \"%}\" %}\n%token <a<b>> A 0 _(\"é\") '\\x41'\n%left '+' \"é\"\n%define lr.type ielr\n%%\n\
    s[n]: A { '}' /* é */ R\"(\")\" 1'0 } t %prec '+' | %empty %?{x}; // é\nt: error <n>{} {};\n%%\n";
const RUST: &str = "#!x\nmod m { grammar! { #![algorithm(lalr)] skip r\"\\s+\"; left \"é\"; pub S = a:S \"é\" b:T? -> A | T; T = \"t\"+; } }";

fn damaged(rng: &mut Rng, text: &str) -> Vec<u8> {
    let mut characters: Vec<char> = text.chars().collect();
    for _ in 0..rng.between(1, 4) {
        let (at, other) = (rng.below(characters.len()), *rng.pick(&characters));
        match rng.below(8) {
            0 => characters.truncate(at + 1),
            1..4 if characters.len() > 1 => _ = characters.remove(at),
            _ => characters.insert(at, other),
        }
    }
    let mut bytes = String::from_iter(characters).into_bytes();
    if rng.one_in(8) {
        let at = rng.below(bytes.len());
        bytes[at] = rng.bits() as u8;
    }
    bytes
}

#[test]
fn a_damaged_file_is_read_or_refused_with_places_inside_it() {
    let mut rng = Rng::new(1);
    for (notation, original) in [
        (Notation::Bnf, BNF),
        (Notation::Yacc, YACC),
        (Notation::Rust, RUST),
    ] {
        let mut valid = 0;
        for _ in 0..2000 {
            let Ok(read::Decoded { text, .. }) =
                read::decode(&damaged(&mut rng, original), notation)
            else {
                continue;
            };
            let outcome = match notation {
                Notation::Bnf => read::bnf(&text),
                Notation::Yacc => read::yacc(&text),
                Notation::Rust => read::rust(&text, None),
            };
            let messages = outcome
                .as_ref()
                .map_or_else(|errors| errors, |file| &file.warnings);
            let written = outcome
                .iter()
                .flat_map(|file| &file.written)
                .map(|written| &written.place);
            for place in messages
                .iter()
                .flat_map(|message| &message.place)
                .chain(written)
            {
                assert!(text.get(place.clone()).is_some(), "{place:?} in {text:?}");
            }
            valid += usize::from(outcome.is_ok());
        }
        assert!((100..1900).contains(&valid), "{notation:?}: {valid}");
    }
}
