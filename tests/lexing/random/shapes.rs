//! Random regular expressions, and texts that match them.

use lr_oracles::Rng;

pub const CHARACTERS: &[&str] = &[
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

/// A regular expression, in a form from which matching texts can be drawn.
pub enum Shape {
    Text(String),
    Class(usize),
    Sequence(Vec<Shape>),
    Choice(Vec<Shape>),
    Repeat(Box<Shape>, usize, Option<usize>),
}

impl Shape {
    fn new(rng: &mut Rng, depth: usize) -> Self {
        let parts = |rng: &mut Rng| {
            let count = rng.between(2, 3);
            (0..count).map(|_| Self::new(rng, depth - 1)).collect()
        };
        match rng.below(if depth == 0 { 2 } else { 7 }) {
            0 => {
                let length = rng.between(1, 2);
                Self::Text((0..length).map(|_| *rng.pick(CHARACTERS)).collect())
            }
            1 => Self::Class(rng.below(CLASSES.len())),
            2 | 3 => Self::Sequence(parts(rng)),
            4 => Self::Choice(parts(rng)),
            _ => {
                let (min, max) = *rng.pick(&[
                    (0, None),
                    (1, None),
                    (1, None),
                    (2, None),
                    (0, Some(1)),
                    (1, Some(3)),
                ]);
                Self::Repeat(Box::new(Self::new(rng, depth - 1)), min, max)
            }
        }
    }

    /// A shape that does not match the empty text, often with a loop before its end.
    pub fn token(rng: &mut Rng) -> Self {
        let looped = |shape| Self::Repeat(Box::new(shape), 1, None);
        let first = Self::new(rng, 0);
        Self::Sequence(match rng.below(4) {
            0 => vec![looped(first)],
            1 => vec![first, looped(Self::new(rng, 1)), Self::new(rng, 0)],
            _ => vec![first, Self::new(rng, 3)],
        })
    }

    pub fn pattern(&self) -> String {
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
    pub fn draw(&self, rng: &mut Rng, rounds: usize, text: &mut String) {
        match self {
            Self::Text(fixed) => text.push_str(fixed),
            Self::Class(class) => text.push_str(rng.pick::<&str>(CLASSES[*class].1)),
            Self::Sequence(parts) => {
                for part in parts {
                    part.draw(rng, rounds, text);
                }
            }
            Self::Choice(parts) => rng.pick(parts).draw(rng, rounds, text),
            Self::Repeat(body, min, max) => {
                for _ in 0..rng.between(*min, max.unwrap_or(min + rounds)) {
                    body.draw(rng, 2, text);
                }
            }
        }
    }
}
