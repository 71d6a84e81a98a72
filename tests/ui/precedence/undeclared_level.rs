lr_grammar::grammar! {
    left "-";
    pub Expr = #[prec(NEG)] "-" Expr -> Neg | "1" -> One;
}

fn main() {}
