lr_grammar::grammar! {
    token NUM: i64 = r"[0-9]+";
    pub Expr: i64 = "-" Expr | NUM;
}

fn main() {}
