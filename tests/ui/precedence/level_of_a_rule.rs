lr_grammar::grammar! {
    left Op;
    pub Expr = "1" Op;
    Op = "+";
}

fn main() {}
