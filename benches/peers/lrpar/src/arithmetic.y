%grmtools{yacckind: Grmtools}
%start Expr
%left "+" "-"
%left "*"
%%
Expr -> u64
    : Expr "+" Expr { $1.wrapping_add($3) }
    | Expr "-" Expr { $1.wrapping_sub($3) }
    | Expr "*" Expr { $1.wrapping_mul($3) }
    | "(" Expr ")" { $2 }
    | "NUM" { $lexer.span_str($span).parse().expect("the numbers fit") }
    ;
