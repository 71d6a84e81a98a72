// A name is both a type and an expression.

lr_grammar::grammar! {
    token NAME = r"[a-z]+";

    pub Argument = Type | Expr;

    Type = NAME | "int";

    Expr = NAME | "null";
}

fn main() {}
