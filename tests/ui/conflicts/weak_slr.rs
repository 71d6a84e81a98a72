// LALR(1), but not SLR(1).

lr_grammar::grammar! {
    #![algorithm(slr)]
    token NAME = r"[a-z]+";

    pub Stmt = Place "=" Value -> Assign | Value;

    Place = "*" Value -> Deref | NAME;

    Value = Place;
}

fn main() {}
