// An alternative with so many optional parts that it is split. No message may show that.

lr_grammar::grammar! {
    pub Stmt: ()
        = "if" "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "then" Stmt ("else" Stmt)? {}
        | "pass" {};
}

fn main() {}
