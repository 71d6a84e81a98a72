//! `lr expand`: the macro's output, formatted. A yacc or BNF grammar is imported first.

use std::io::Write;

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::spanned::Spanned;

use crate::args::Input;
use crate::diagnostic::Diagnostic;
use crate::output::Output;
use crate::read::Invocation;
use crate::source::{Notation, Source};
use crate::subject::{Subject, load_source};
use crate::terminal::print_diagnostics;
use crate::{Failure, import};

/// Formatting recurses on an action's syntax, which `- - - x` nests without any bracket. Each level
/// takes a token, so the tokens since the last `;`, in all brackets that are open, bound the depth.
const MAX_OPEN_TOKENS: usize = 10_000;

/// Room for that depth in an unoptimised build. Only the part that is used takes memory.
const STACK_BYTES: usize = 512 << 20;

pub(crate) fn run(input: &Input, source: &mut Source, out: &mut Output) -> Result<(), Failure> {
    let notation = load_source(input, source)?;
    let imported = match notation {
        Notation::Rust => None,
        _ => Some(Source {
            name: format!("the import of {}", source.name),
            text: import::translate(&Subject::read(input, source, notation)?, false)?,
        }),
    };
    if let Some(imported) = imported {
        *source = imported;
    }
    let text = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = thread.spawn_scoped(scope, || formatted(input, source));
        let thread =
            thread.map_err(|error| Diagnostic::error(format!("cannot start a thread: {error}")))?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })?;
    Ok(out.write_all(text.as_bytes())?)
}

fn formatted(input: &Input, source: &Source) -> Result<String, Vec<Diagnostic>> {
    let invocation = Invocation::find(&source.text, input.grammar)?;
    print_diagnostics(invocation.warning.as_slice(), source);
    if let Some(token) = too_long(invocation.input.clone(), 0) {
        let message = format!(
            "this is too long to format: the limit of {MAX_OPEN_TOKENS} tokens without a `;` is \
             passed"
        );
        return Err(vec![Diagnostic::error(message).at(token.byte_range())]);
    }
    let mut tokens = invocation.input.clone();
    if let Some(algorithm) = input.algorithm {
        tokens = with_option(
            tokens,
            "algorithm",
            format_ident!("{}", algorithm.name()).into(),
        );
    }
    if let Some(limit) = input.max_states {
        tokens = with_option(
            tokens,
            "max_states",
            Literal::usize_unsuffixed(limit).into(),
        );
    }
    let expansion = lr_codegen::expand_with_runtime(&quote!(::lr_grammar), tokens);
    let file: syn::File = syn::parse2(expansion).map_err(|error| invocation.error(&error))?;
    let errors: Vec<_> = file
        .items
        .iter()
        .filter_map(compile_error)
        .map(|error| invocation.error(&error))
        .collect();
    if errors.is_empty() {
        Ok(prettyplease::unparse(&file))
    } else {
        Err(errors)
    }
}

/// The first token that passes [`MAX_OPEN_TOKENS`], given those that are open around `tokens`.
/// The reader has bounded the nesting of brackets.
fn too_long(tokens: TokenStream, outside: usize) -> Option<Span> {
    let mut open = outside;
    tokens.into_iter().find_map(|token| {
        open += 1;
        match token {
            _ if open > MAX_OPEN_TOKENS => return Some(token.span()),
            TokenTree::Group(group) => return too_long(group.stream(), open),
            TokenTree::Punct(mark) if mark.as_char() == ';' => open = outside,
            _ => {}
        }
        None
    })
}

/// The macro's input with `#![name(value)]` in place of any option of that name.
fn with_option(input: TokenStream, name: &str, value: TokenTree) -> TokenStream {
    let mut tokens: Vec<TokenTree> = input.into_iter().collect();
    let is_option = |window: &[TokenTree]| match window {
        [
            TokenTree::Punct(hash),
            TokenTree::Punct(mark),
            TokenTree::Group(group),
        ] => {
            (hash.as_char(), mark.as_char()) == ('#', '!')
                && group
                    .stream()
                    .into_iter()
                    .next()
                    .is_some_and(|word| word.to_string() == name)
        }
        _ => false,
    };
    if let Some(at) = tokens.windows(3).position(is_option) {
        tokens.drain(at..at + 3);
    }
    let name = format_ident!("{name}");
    quote!(#![#name(#value)] #(#tokens)*)
}

fn compile_error(item: &syn::Item) -> Option<syn::Error> {
    let mac = match item {
        syn::Item::Macro(item) => &item.mac,
        // The first error may stand in for a type that it left unknown.
        syn::Item::Type(alias) => match &*alias.ty {
            syn::Type::Macro(ty) => &ty.mac,
            _ => return None,
        },
        _ => return None,
    };
    let is_error = mac.path.segments.last()?.ident == "compile_error";
    let message: syn::LitStr = mac.parse_body().ok().filter(|_| is_error)?;
    Some(syn::Error::new(mac.span(), message.value()))
}
