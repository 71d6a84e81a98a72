// A list at the end of a construct that can stand in the list.

lr_grammar::grammar! {
    token NAME = r"[a-z]+";

    pub Expr
        = "match" Expr "with" Sep1<Arm, "|"> -> Match
        | NAME;

    Arm = NAME "=>" Expr;
}

fn main() {}
