//! Prints the tree of an arithmetic expression, and its value.
//!
//! ```text
//! cargo run --example calc -- "1 + 2 * 3"
//! ```

use std::process::ExitCode;

lr_grammar::grammar! {
    skip r"\s+";
    #[name = "a number"]
    token NUM: f64 = r"[0-9]+(\.[0-9]+)?";

    // Lowest first.
    left "+" "-";
    left "*" "/";
    precedence NEG;

    /// An arithmetic expression. The rule has no type, so this enum is generated from it.
    pub Expr
        = Expr "+" Expr -> Add
        | Expr "-" Expr -> Sub
        | Expr "*" Expr -> Mul
        | Expr "/" Expr -> Div
        | #[prec(NEG)] "-" Expr -> Neg
        | "(" Expr ")" -> _
        | NUM;
}

impl Expr {
    fn value(&self) -> f64 {
        match self {
            Self::Add(left, right) => left.value() + right.value(),
            Self::Sub(left, right) => left.value() - right.value(),
            Self::Mul(left, right) => left.value() * right.value(),
            Self::Div(left, right) => left.value() / right.value(),
            Self::Neg(operand) => -operand.value(),
            Self::Num(number) => *number,
        }
    }
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    if words.is_empty() {
        eprintln!("usage: calc EXPRESSION");
        return ExitCode::from(2);
    }
    match parse_expr(&words.join(" ")) {
        Ok(tree) => {
            println!("{tree:?}\n{}", tree.value());
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
