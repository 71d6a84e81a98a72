//! How the time of `recover` grows with junk, when no limit stops it.

use crate::best_times;
use crate::inputs::{MB, random_bytes, random_json_tokens, random_lua_tokens};
use crate::json::JsonParser;
use crate::lua::BlockParser;

macro_rules! errors {
    ($parser:ty, $input:expr) => {{
        let parser = <$parser>::new().max_errors(usize::MAX);
        let parser = parser.max_depth(usize::MAX).max_tree_depth(usize::MAX);
        let recovered = parser.recover($input);
        // A tree of any depth could overflow the stack as it is dropped.
        std::mem::forget(recovered.value);
        recovered.errors
    }};
}

fn row<I>(
    name: &str,
    input: impl Fn(usize) -> I,
    recover: impl Fn(&I) -> Vec<lr_grammar::ParseError>,
) {
    let [small, large] = [MB, 10 * MB].map(input);
    let [short, long] = best_times(2, [&|| recover(&small), &|| recover(&large)]);
    let counts = [&small, &large].map(|input| recover(input).len());
    println!(
        "| {name} | {short:.1?}, {} errors | {long:.1?}, {} errors | {:.1} |",
        counts[0],
        counts[1],
        long.div_duration_f64(short)
    );
}

pub fn run() {
    println!("| input | 1 MB | 10 MB | ratio |\n|---|---|---|---|");
    row("Lua, random tokens", random_lua_tokens, |text| {
        errors!(BlockParser, text.as_bytes())
    });
    // A long bracket that is never closed would make one error of all the rest.
    let without_long_brackets = |bytes| {
        let mut junk = random_bytes(bytes);
        junk.dedup_by(|next, last| *last == b'[' && matches!(next, b'[' | b'='));
        junk
    };
    row("Lua, random bytes", without_long_brackets, |bytes| {
        errors!(BlockParser, bytes)
    });
    let in_array = |bytes| "[".repeat(bytes / 100) + &random_json_tokens(bytes);
    row("JSON, random tokens in open arrays", in_array, |text| {
        errors!(JsonParser, text)
    });
    let characters = |bytes| {
        String::from_iter(
            random_bytes(bytes)
                .iter()
                .map(|byte| char::from(byte % 128)),
        )
    };
    row("JSON, random ASCII", characters, |text| {
        errors!(JsonParser, text)
    });
    row(
        "JSON, only `[`",
        |bytes| "[".repeat(bytes),
        |text| errors!(JsonParser, text),
    );
}
