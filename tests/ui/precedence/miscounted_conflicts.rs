lr_grammar::grammar! {
    #![conflicts(shift_reduce = 2)]
    pub Stmt = "if" Stmt -> If | "if" Stmt "else" Stmt -> Else | "pass";
}

fn main() {}
