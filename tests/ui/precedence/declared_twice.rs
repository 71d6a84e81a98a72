lr_grammar::grammar! {
    left "+";
    right "+";
    pub Expr = Expr "+" Expr -> Add | "1" -> One;
}

fn main() {}
