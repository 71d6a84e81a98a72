// The dangling else, written with `?`.

lr_grammar::grammar! {
    pub Stmt
        = "if" "cond" "then" body:Stmt other:("else" Stmt)? -> If
        | "pass";
}

fn main() {}
