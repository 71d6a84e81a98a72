//! `examples/calc.rs` for LALRPOP with its own lexer, to compare clean builds.

lalrpop_util::lalrpop_mod!(calc);

#[derive(Debug, Clone, PartialEq)]
pub enum Expr {
    Add(Box<Expr>, Box<Expr>),
    Sub(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
    Div(Box<Expr>, Box<Expr>),
    Neg(Box<Expr>),
    Num(f64),
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    match calc::ExprParser::new().parse(&text) {
        Ok(tree) => println!("{tree:?}"),
        Err(error) => eprintln!("error: {error}"),
    }
}
