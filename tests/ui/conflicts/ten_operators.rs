// Ten operators with no precedence are one error.

lr_grammar::grammar! {
    token NUM: i64 = r"[0-9]+";

    pub Expr
        = Expr "+" Expr -> Add
        | Expr "-" Expr -> Sub
        | Expr "*" Expr -> Mul
        | Expr "/" Expr -> Div
        | Expr "**" Expr -> Pow
        | Expr "==" Expr -> Eq
        | Expr "<" Expr -> Less
        | Expr "&&" Expr -> And
        | Expr "||" Expr -> Or
        | "-" Expr -> Neg
        | NUM;
}

fn main() {}
