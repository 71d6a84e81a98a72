//! Arithmetic with one rule for each level of precedence.

lr_grammar::grammar! {
    skip r" +";
    token NUM: u64 = r"[0-9]+";

    pub Sum: u64
        = a:Sum "+" b:Product { a.wrapping_add(b) }
        | a:Sum "-" b:Product { a.wrapping_sub(b) }
        | Product;

    Product: u64
        = a:Product "*" b:Atom { a.wrapping_mul(b) }
        | Atom;

    Atom: u64
        = "(" Sum ")" -> _
        | NUM;
}
