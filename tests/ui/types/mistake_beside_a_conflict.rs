lr_grammar::grammar! {
    pub Expr = Expr "+" Expr -> Add | "1";
}

fn main() {}
