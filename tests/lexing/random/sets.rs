//! Random token sets, and texts that mostly consist of their tokens.

use lr_automaton::TerminalId;
use lr_codegen::lexer::{LexerSpec, ModeChange, Pattern, TokenSpec};

const CHARACTERS: &[&str] = &[
    "a", "a", "b", "b", "c", "A", "B", "0", "_", "-", " ", "\n", "é", "€", "𝛼", "\u{a0}",
    "\u{feff}",
];

/// Each class, and some of its members.
const CLASSES: &[(&str, &[&str])] = &[
    ("[ab]", &["a", "b"]),
    ("[a-cA-C]", &["a", "b", "c", "A", "B"]),
    ("[0-9]", &["0", "9"]),
    ("[^a]", &["b", "é", " ", "€", "0"]),
    (r"[^b\-\n]", &["a", "𝛼", "c"]),
    (".", &["a", "-", "é"]),
    (r"\s", &[" ", "\n", "\u{a0}"]),
    (r"\w", &["a", "b", "_", "é"]),
    ("(?u:[aé-€])", &["a", "é", "€"]),
    (r"(?u:\p{Greek}|b)", &["b", "α"]),
    ("[ace02468_A]", &["a", "c", "0", "A"]),
];

pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self((seed + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % bound
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}

/// A regular expression, in a form from which matching texts can be drawn.
enum Shape {
    Text(String),
    Class(usize),
    Sequence(Vec<Shape>),
    Choice(Vec<Shape>),
    Repeat(Box<Shape>, usize, Option<usize>),
}

impl Shape {
    fn new(random: &mut Random, depth: usize) -> Self {
        let parts = |random: &mut Random| {
            let count = 2 + random.below(2);
            (0..count).map(|_| Self::new(random, depth - 1)).collect()
        };
        match random.below(if depth == 0 { 2 } else { 7 }) {
            0 => Self::Text(
                (0..=random.below(2))
                    .map(|_| *random.pick(CHARACTERS))
                    .collect(),
            ),
            1 => Self::Class(random.below(CLASSES.len())),
            2 | 3 => Self::Sequence(parts(random)),
            4 => Self::Choice(parts(random)),
            _ => {
                let (min, max) = *random.pick(&[
                    (0, None),
                    (1, None),
                    (1, None),
                    (2, None),
                    (0, Some(1)),
                    (1, Some(3)),
                ]);
                Self::Repeat(Box::new(Self::new(random, depth - 1)), min, max)
            }
        }
    }

    /// A shape that does not match the empty text, often with a loop before its end.
    fn token(random: &mut Random) -> Self {
        let looped = |shape| Self::Repeat(Box::new(shape), 1, None);
        let first = Self::new(random, 0);
        Self::Sequence(match random.below(4) {
            0 => vec![looped(first)],
            1 => vec![first, looped(Self::new(random, 1)), Self::new(random, 0)],
            _ => vec![first, Self::new(random, 3)],
        })
    }

    fn pattern(&self) -> String {
        let all = |parts: &[Self]| parts.iter().map(Self::pattern).collect::<Vec<_>>();
        match self {
            Self::Text(text) => regex::escape(text),
            Self::Class(class) => CLASSES[*class].0.to_owned(),
            Self::Sequence(parts) => all(parts).concat(),
            Self::Choice(parts) => format!("({})", all(parts).join("|")),
            Self::Repeat(body, min, max) => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("({}){{{min},{max}}}", body.pattern())
            }
        }
    }

    /// Appends a text of this shape, with loops of up to `rounds` rounds.
    fn draw(&self, random: &mut Random, rounds: usize, text: &mut String) {
        match self {
            Self::Text(fixed) => text.push_str(fixed),
            Self::Class(class) => text.push_str(random.pick::<&str>(CLASSES[*class].1)),
            Self::Sequence(parts) => parts
                .iter()
                .for_each(|part| part.draw(random, rounds, text)),
            Self::Choice(parts) => random.pick(parts).draw(random, rounds, text),
            Self::Repeat(body, min, max) => {
                for _ in 0..min + random.below(max.map_or(rounds, |max| max - min) + 1) {
                    body.draw(random, 2, text);
                }
            }
        }
    }
}

pub struct TokenSet {
    pub spec: LexerSpec,
    shapes: Vec<Shape>,
}

impl TokenSet {
    pub fn new(random: &mut Random) -> Self {
        let (has_modes, has_contextual) = (random.one_in(4), random.one_in(3));
        let mut shapes: Vec<Shape> = (0..=random.below(4))
            .map(|_| Shape::token(random))
            .collect();
        let mut patterns: Vec<_> = shapes
            .iter()
            .map(|shape| Pattern::Regex(shape.pattern()))
            .collect();
        for _ in 0..random.below(7) {
            // Drawn from a regular expression, a literal is a keyword, or the start of a match.
            let mut text = String::new();
            random.pick(&shapes).draw(random, 12, &mut text);
            if random.one_in(2) {
                text = text.chars().take(random.below(3)).collect();
                text.push_str(random.pick::<&str>(CHARACTERS));
            }
            patterns.push(Pattern::Literal(text.clone()));
            shapes.push(Shape::Text(text));
        }
        let mut tokens = Vec::new();
        for (index, pattern) in patterns.into_iter().enumerate() {
            let is_skip = random.one_in(6);
            let changes = [
                None,
                None,
                Some(ModeChange::Push(1)),
                Some(ModeChange::Push(0)),
                Some(ModeChange::Pop),
            ];
            tokens.push(TokenSpec {
                name: format!("T{index}"),
                pattern,
                span: proc_macro2::Span::call_site(),
                terminal: (!is_skip).then_some(TerminalId::new(index + 1)),
                priority: random.below(5) as i64 - 2,
                contextual: has_contextual && !is_skip && random.one_in(3),
                extend: None,
                modes: if has_modes {
                    random.pick(&[vec![0], vec![1], vec![0, 1]]).clone()
                } else {
                    vec![0]
                },
                change: random.pick(&changes).filter(|_| has_modes),
            });
        }
        let spec = LexerSpec {
            invalid: TerminalId::new(tokens.len() + 1),
            tokens,
            modes: ["main", "other"][..1 + usize::from(has_modes)]
                .iter()
                .map(|&name| name.into())
                .collect(),
            bytes: random.one_in(4),
            case_insensitive: random.one_in(4),
        };
        Self { spec, shapes }
    }

    /// A text of at most `size` characters: tokens, whole or cut short, and stray characters.
    pub fn text(&self, random: &mut Random, size: usize) -> String {
        let size = size / 2 + random.below(size / 2);
        let mut text = String::new();
        while text.chars().count() < size {
            let mut piece = String::new();
            random.pick(&self.shapes).draw(random, size / 3, &mut piece);
            match random.below(8) {
                0 => piece = (*random.pick(CHARACTERS)).to_owned(),
                1 => piece.make_ascii_uppercase(),
                2 | 3 => {
                    piece.pop();
                    piece = piece.repeat(1 + random.below(size / 8));
                }
                _ => {}
            }
            text += &piece;
        }
        text.chars().take(size).collect()
    }
}
