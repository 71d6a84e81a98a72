//! Random token sets, and texts that mostly consist of their tokens.

use lr_automaton::TerminalId;
use lr_codegen::lexer::{LexerSpec, ModeChange, Pattern, TokenSpec};
use lr_oracles::Rng;

use super::shapes::{CHARACTERS, Shape};

const MODE_CHANGES: [Option<ModeChange>; 5] = [
    None,
    None,
    Some(ModeChange::Push(1)),
    Some(ModeChange::Push(0)),
    Some(ModeChange::Pop),
];

pub struct TokenSet {
    pub spec: LexerSpec,
    shapes: Vec<Shape>,
}

impl TokenSet {
    pub fn new(rng: &mut Rng) -> Self {
        let has_modes = rng.one_in(4);
        let has_contextual = rng.one_in(3);
        let (shapes, patterns) = draw_patterns(rng);
        let mut tokens = Vec::new();
        for (index, pattern) in patterns.into_iter().enumerate() {
            let is_skip = rng.one_in(6);
            let modes = if has_modes {
                rng.pick(&[vec![0], vec![1], vec![0, 1]]).clone()
            } else {
                vec![0]
            };
            tokens.push(TokenSpec {
                name: format!("T{index}"),
                pattern,
                span: proc_macro2::Span::call_site(),
                terminal: (!is_skip).then_some(TerminalId::new(index + 1)),
                priority: rng.below(5) as i64 - 2,
                contextual: has_contextual && !is_skip && rng.one_in(3),
                extend: None,
                modes,
                change: rng.pick(&MODE_CHANGES).filter(|_| has_modes),
            });
        }
        let mut modes = vec!["main".to_owned()];
        if has_modes {
            modes.push("other".to_owned());
        }
        let spec = LexerSpec {
            invalid: TerminalId::new(tokens.len() + 1),
            tokens,
            modes,
            bytes: rng.one_in(4),
            case_insensitive: rng.one_in(4),
        };
        Self { spec, shapes }
    }

    /// A text of at most `size` characters: tokens, whole or cut short, and stray characters.
    pub fn text(&self, rng: &mut Rng, size: usize) -> String {
        let size = size / 2 + rng.below(size / 2);
        let mut text = String::new();
        while text.chars().count() < size {
            let mut piece = String::new();
            rng.pick(&self.shapes).draw(rng, size / 3, &mut piece);
            match rng.below(8) {
                0 => piece = (*rng.pick(CHARACTERS)).to_owned(),
                1 => piece.make_ascii_uppercase(),
                2 | 3 => {
                    piece.pop();
                    piece = piece.repeat(1 + rng.below(size / 8));
                }
                _ => {}
            }
            text += &piece;
        }
        text.chars().take(size).collect()
    }
}

/// Regular expressions and then literals, with the shape of each.
fn draw_patterns(rng: &mut Rng) -> (Vec<Shape>, Vec<Pattern>) {
    let mut shapes = Vec::new();
    let mut patterns = Vec::new();
    for _ in 0..rng.between(1, 4) {
        let shape = Shape::token(rng);
        patterns.push(Pattern::Regex(shape.pattern()));
        shapes.push(shape);
    }
    for _ in 0..rng.below(7) {
        // Drawn from a regular expression, a literal is a keyword, or the start of a match.
        let mut text = String::new();
        rng.pick(&shapes).draw(rng, 12, &mut text);
        if rng.one_in(2) {
            text = text.chars().take(rng.below(3)).collect();
            text.push_str(rng.pick::<&str>(CHARACTERS));
        }
        patterns.push(Pattern::Literal(text.clone()));
        shapes.push(Shape::Text(text));
    }
    (shapes, patterns)
}
