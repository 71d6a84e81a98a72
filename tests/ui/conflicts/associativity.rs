// One operator that could group either way.

lr_grammar::grammar! {
    token NUM: i64 = r"[0-9]+";

    pub Expr = Expr "-" Expr -> Sub | NUM;
}

fn main() {}
