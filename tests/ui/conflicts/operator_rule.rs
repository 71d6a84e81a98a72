// The operators have levels, but a rule hides them from the alternative.

lr_grammar::grammar! {
    token NUM: i64 = r"[0-9]+";
    left "+";
    left "*";

    pub Expr = Expr Op Expr -> Binary | NUM;

    Op = "+" | "*";
}

fn main() {}
