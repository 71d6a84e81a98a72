// A conflict inside a template is reported at the template's alternative.

lr_grammar::grammar! {
    token NUM: i64 = r"[0-9]+";

    pub Expr: i64 = Pair<"+"> | Pair<"*"> | NUM;

    Pair<Op>: i64 = a:Expr Op b:Expr { a + b };
}

fn main() {}
