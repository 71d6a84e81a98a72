// The token that decides can be any distance away.

lr_grammar::grammar! {
    token NAME = r"[a-z]+";

    pub Expr
        = "(" Sep1<Parameter, ","> ")" "=>" Expr -> Lambda
        | "(" Sep1<Expr, ","> ")" -> Tuple
        | NAME;

    Parameter = NAME;
}

fn main() {}
