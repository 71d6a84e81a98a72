//! Arithmetic as one rule, with precedence declarations.

lr_grammar::grammar! {
    skip r" +";
    token NUM: u64 = r"[0-9]+";

    left "+" "-";
    left "*";

    pub Expr: u64
        = a:Expr "+" b:Expr { a.wrapping_add(b) }
        | a:Expr "-" b:Expr { a.wrapping_sub(b) }
        | a:Expr "*" b:Expr { a.wrapping_mul(b) }
        | "(" Expr ")" -> _
        | NUM;
}
