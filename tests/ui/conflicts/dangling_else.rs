// An optional tail that the inner or the outer statement could take.

lr_grammar::grammar! {
    skip r"\s+";
    token NAME = r"[a-z]+";

    pub Stmt
        = "if" NAME "then" Stmt -> If
        | "if" NAME "then" Stmt "else" Stmt -> IfElse
        | "pass";
}

fn main() {}
