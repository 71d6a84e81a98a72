//! A lexer in; the arrays that the runtime's `Dfa` reads out. That type documents them.

use lr_automaton::Array;

use super::Lexer;

pub(super) struct Tables {
    pub narrow_classes: Array,
    pub wide_starts: Array,
    pub wide_classes: Array,
    pub classes: usize,
    pub targets: Array,
    pub ranks: Array,
    pub codes: Array,
}

impl Tables {
    pub fn new(lexer: &Lexer) -> Self {
        let Lexer {
            alphabet,
            dfa,
            ranks,
            ..
        } = lexer;
        let classes = alphabet.class_count();
        let mut targets = Array::zeros(classes * dfa.len(), dfa.len() as u32 - 1);
        for (state, edges) in dfa.edges.iter().enumerate() {
            for &(class, target) in edges {
                targets.set(state * classes + class as usize, target.0.into());
            }
        }
        let rank = |state: usize| {
            ranks
                .best(&dfa.matches[state])
                .map_or(0, |it| ranks.rank(it))
        };
        Self {
            narrow_classes: array(alphabet.narrow.len(), &|at| alphabet.narrow[at].into()),
            wide_starts: array(alphabet.wide.len(), &|run| alphabet.wide[run].0),
            wide_classes: array(alphabet.wide.len(), &|run| alphabet.wide[run].1.into()),
            classes,
            targets,
            ranks: array(dfa.len(), &rank),
            codes: Array::new(&ranks.codes),
        }
    }
}

fn array(len: usize, number: &dyn Fn(usize) -> u32) -> Array {
    Array::new(&(0..len).map(number).collect::<Vec<_>>())
}
