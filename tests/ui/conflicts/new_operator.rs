// One operator without a level, among others that have one.

lr_grammar::grammar! {
    token NUM: i64 = r"[0-9]+";
    left "==";
    left "*";

    pub Expr
        = Expr "==" Expr -> Eq
        | Expr "*" Expr -> Mul
        | Expr "+" Expr -> Add
        | NUM;
}

fn main() {}
