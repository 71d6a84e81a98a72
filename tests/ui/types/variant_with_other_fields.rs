lr_grammar::grammar! {
    token NUM = r"[0-9]+";
    pub Expr = lhs:Expr "+" rhs:Term -> Binary | Term;
    Term: Expr = Term "*" NUM -> Binary | NUM;
}

fn main() {}
