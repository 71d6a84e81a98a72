//! Any text through the parser of the `json` example, by `parse` and by `recover`.

#![no_main]

#[allow(dead_code, reason = "only the example's parser is used")]
#[path = "../../examples/json.rs"]
mod example;
#[path = "support/parser.rs"]
mod parser;

const MAX_ERRORS: usize = 20;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let json = example::JsonParser::new().max_errors(MAX_ERRORS);
    let recovered = json.recover(text);
    for span in recovered.errors.iter().map(|error| error.span()) {
        assert!(text.is_char_boundary(span.start) && text.is_char_boundary(span.end));
    }
    parser::check(text.as_bytes(), MAX_ERRORS, json.parse(text), recovered);
});
