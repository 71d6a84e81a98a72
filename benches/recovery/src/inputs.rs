//! Seeded inputs of a given size in bytes.

use crate::lua_programs::{Program, Rng};

pub const MB: usize = 1_000_000;

/// Joins what `piece` gives until there are `bytes` of it.
fn repeated(bytes: usize, mut piece: impl FnMut(&mut Rng) -> String) -> String {
    let mut text = String::new();
    let mut rng = Rng::new(1);
    while text.len() < bytes {
        text += &piece(&mut rng);
    }
    text
}

pub fn random_bytes(bytes: usize) -> Vec<u8> {
    let mut rng = Rng::new(1);
    (0..bytes).map(|_| rng.below(256) as u8).collect()
}

/// The tokens of a Lua program, each drawn at random.
pub fn random_lua_tokens(bytes: usize) -> String {
    let tokens = Program::generate(1, 100_000).tokens;
    repeated(bytes, |rng| rng.pick(&tokens).text.clone() + " ")
}

pub fn random_json_tokens(bytes: usize) -> String {
    let tokens = ["[", "]", "{", "}", ",", ":", "null", "12", "\"key\"", "\n"];
    repeated(bytes, |rng| format!("{} ", rng.pick(&tokens)))
}

/// An array of small objects.
pub fn json(bytes: usize) -> String {
    let record = |rng: &mut Rng| {
        let numbers: Vec<_> = (0..rng.below(8)).map(|_| rng.below(100_000)).collect();
        let name = "name ".repeat(rng.below(6));
        let flag = ["true", "false", "null"][rng.below(3)];
        format!("{{\"name\": \"{name}\", \"values\": {numbers:?}, \"flag\": {flag}}},\n")
    };
    format!("[{} null]", repeated(bytes, record))
}

/// Arithmetic on small numbers.
pub fn arithmetic(bytes: usize) -> String {
    fn operand(rng: &mut Rng, depth: usize) -> String {
        if depth == 0 || rng.below(3) > 0 {
            return rng.below(1_000).to_string();
        }
        format!("({}{})", term(rng, depth - 1), operand(rng, depth - 1))
    }
    fn term(rng: &mut Rng, depth: usize) -> String {
        operand(rng, depth) + [" + ", " - ", " * "][rng.below(3)]
    }
    repeated(bytes, |rng| term(rng, 4)) + "1"
}
