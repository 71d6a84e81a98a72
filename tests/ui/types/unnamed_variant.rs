lr_grammar::grammar! {
    token NUM = r"[0-9]+";
    pub Expr = "-" Expr | NUM;
}

fn main() {}
