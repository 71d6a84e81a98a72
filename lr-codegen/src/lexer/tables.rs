//! A lexer in; the byte strings that the runtime's `Dfa` reads out. That type documents them.

use super::Lexer;

pub(super) struct Tables {
    pub narrow_classes: Vec<u8>,
    pub wide_starts: Vec<u8>,
    pub wide_classes: Vec<u8>,
    pub classes: usize,
    pub targets: Vec<u8>,
    pub ranks: Vec<u8>,
    pub codes: Vec<u8>,
}

impl Tables {
    pub fn new(lexer: &Lexer) -> Self {
        let classes = lexer.alphabet.class_count();
        let mut tables = Self {
            narrow_classes: Vec::new(),
            wide_starts: Vec::new(),
            wide_classes: Vec::new(),
            classes,
            targets: vec![0; 2 * classes * lexer.dfa.len()],
            ranks: Vec::new(),
            codes: Vec::new(),
        };
        for class in &lexer.alphabet.narrow {
            tables
                .narrow_classes
                .extend_from_slice(&class.to_le_bytes());
        }
        for (start, class) in &lexer.alphabet.wide {
            tables.wide_starts.extend_from_slice(&start.to_le_bytes());
            tables.wide_classes.extend_from_slice(&class.to_le_bytes());
        }
        for (row, edges) in tables.targets.chunks_mut(2 * classes).zip(&lexer.dfa.edges) {
            for &(class, target) in edges {
                [row[2 * class as usize], row[2 * class as usize + 1]] = target.0.to_le_bytes();
            }
        }
        for tokens in &lexer.dfa.matches {
            let rank = lexer
                .ranks
                .best(tokens)
                .map_or(0, |token| lexer.ranks.rank(token));
            tables.ranks.extend_from_slice(&rank.to_le_bytes());
        }
        for code in &lexer.ranks.codes {
            tables.codes.extend_from_slice(&code.to_le_bytes());
        }
        tables
    }
}
