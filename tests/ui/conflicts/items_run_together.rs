// Statements with nothing between them.

lr_grammar::grammar! {
    token NAME = r"[a-z]+";

    pub Block = Stmt*;

    Stmt
        = "return" NAME? -> Return
        | NAME;
}

fn main() {}
