// Under this rule, precedence can choose between two reductions.

lr_grammar::grammar! {
    #![precedence(highest)]
    token NAME = r"[a-z]+";

    pub Argument = Type | Expr | "(" Expr ")" -> Group;

    Type = NAME | "int";

    Expr = NAME | "null";
}

fn main() {}
