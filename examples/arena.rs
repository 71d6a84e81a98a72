//! Builds a hand-written tree in an arena, with interned names and an error type of its own.
//!
//! ```text
//! cargo run --example arena -- "let x = 6 in x * (x + 1)"
//! ```

mod common;

use std::collections::HashMap;
use std::fmt;
use std::num::ParseIntError;
use std::process::ExitCode;

use bumpalo::Bump;
use common::Input;

const SAMPLE: &str = "let width = 6 in let height = width + 1 in width * height";

/// The parser bounds only the trees that it generates, so this one has a bound of its own.
const MAX_HEIGHT: usize = 1_000;

/// An interned name. Equal names have equal symbols.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Symbol(usize);

#[derive(Default)]
struct Interner(HashMap<String, Symbol>);

impl Interner {
    fn intern(&mut self, name: &str) -> Symbol {
        let next = Symbol(self.0.len());
        *self.0.entry(name.to_owned()).or_insert(next)
    }
}

/// A node borrows from the arena, and not from the input.
#[derive(Debug)]
enum Kind<'a> {
    Number(i64),
    Variable(Symbol),
    Binary(&'a Node<'a>, &'static str, &'a Node<'a>),
    Let(Symbol, &'a Node<'a>, &'a Node<'a>),
}

struct Node<'a> {
    kind: Kind<'a>,
    height: usize,
}

impl<'a> Node<'a> {
    fn new(arena: &'a Bump, kind: Kind<'a>) -> Result<&'a Self, Error> {
        let height = match kind {
            Kind::Number(_) | Kind::Variable(_) => 1,
            Kind::Binary(a, _, b) | Kind::Let(_, a, b) => 1 + a.height.max(b.height),
        };
        if height > MAX_HEIGHT {
            return Err(Error::TooHigh);
        }
        Ok(arena.alloc(Self { kind, height }))
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind.fmt(f)
    }
}

/// What `?` in an action converts into. The caller gets it back whole, in `ErrorKind::User`.
#[derive(Debug)]
enum Error {
    Number(ParseIntError),
    TooHigh,
}

impl From<ParseIntError> for Error {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(error) => write!(f, "bad number: {error}"),
            Self::TooHigh => write!(f, "the expression has more than {MAX_HEIGHT} levels"),
        }
    }
}

lr_grammar::grammar! {
    #![generics('a)]
    #![context(arena: &'a Bump, names: &mut Interner)]
    #![error(Error)]

    skip r"\s+";
    #[name = "a number"] token NUMBER: i64 = r"[0-9]+";
    #[name = "a name"] token NAME: Symbol = text:r"[A-Za-z_][A-Za-z0-9_]*" { names.intern(text) };

    // The lowest level, so that the body of a `let` runs as far as it can.
    precedence "in";
    left "+" "-";
    left "*";

    pub(crate) Expr: &'a Node<'a>
        = kind:NodeKind { Node::new(arena, kind)? }
        | "(" Expr ")" -> _;

    NodeKind: Kind<'a>
        = number:NUMBER { Kind::Number(number) }
        | name:NAME { Kind::Variable(name) }
        | left:Expr op:("+" | "-" | "*") right:Expr { Kind::Binary(left, op, right) }
        | "let" name:NAME "=" value:Expr "in" body:Expr { Kind::Let(name, value, body) };
}

fn evaluate(node: &Node<'_>, scope: &mut Vec<(Symbol, i64)>) -> Result<i64, &'static str> {
    match node.kind {
        Kind::Number(number) => Ok(number),
        Kind::Variable(name) => {
            let binding = scope.iter().rfind(|(bound, _)| *bound == name);
            Ok(binding.ok_or("error: a name is used outside its `let`")?.1)
        }
        Kind::Binary(left, op, right) => {
            let apply = match op {
                "+" => i64::checked_add,
                "-" => i64::checked_sub,
                _ => i64::checked_mul,
            };
            apply(evaluate(left, scope)?, evaluate(right, scope)?).ok_or("error: overflow")
        }
        Kind::Let(name, value, body) => {
            let value = evaluate(value, scope)?;
            scope.push((name, value));
            let result = evaluate(body, scope);
            scope.pop();
            result
        }
    }
}

fn main() -> ExitCode {
    common::run(|out| {
        let input = Input::given_or(SAMPLE)?;
        let arena = Bump::new();
        let mut names = Interner::default();
        let tree = input.check(ExprParser::new().recover(input.text()?, &arena, &mut names))?;
        let value = evaluate(tree, &mut Vec::new())?;
        Ok(writeln!(out, "{tree:?}\n{value}")?)
    })
}
