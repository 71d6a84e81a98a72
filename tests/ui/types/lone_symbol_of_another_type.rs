lr_grammar::grammar! {
    token NUM = r"[0-9]+";
    pub Expr: i64 = NUM;
}

fn main() {}
