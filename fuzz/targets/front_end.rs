//! Any Rust tokens as the input of `grammar!`. The macro must not panic, and must expand to Rust.

#![no_main]

#[path = "support/embedded.rs"]
mod embedded;

use proc_macro2::TokenStream;

/// Keeps the automaton small, so that the fuzzer spends its time on many grammars.
const PREAMBLE: &str = "#![max_states(200)]";

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(input) = format!("{PREAMBLE} {text}").parse() {
        check(&input);
    }
    // Otherwise every text stays in memory, for the sake of its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
});

fn check(input: &TokenStream) {
    let output = lr_codegen::expand(input.clone());
    if has_error(&output) || !embedded::is_rust(input.clone()) {
        return;
    }
    if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
        panic!("the expansion is not Rust: {error}\n{output}");
    }
}

fn has_error(output: &TokenStream) -> bool {
    let mut tokens = output.clone().into_iter();
    tokens.any(
        |token| matches!(token, proc_macro2::TokenTree::Ident(name) if name == "compile_error"),
    )
}
