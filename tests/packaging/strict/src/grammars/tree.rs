//! A generated tree with visitors, and each kind of token, symbol and rule.

use alloc::string::String;

use crate::grammar;

grammar! {
    #![visitors]
    #![case_insensitive]
    #![conflicts(shift_reduce = 1)]

    #[mode(main, hole)] skip r"\s+";
    skip "/*" extend comment;
    #[mode(main, hole)] token NAME = r"\p{XID_Start}\p{XID_Continue}*";
    #[name = "a number"] token NUM: i64 = r"[0-9]+";
    #[priority(1)] token OCTAL: i64 = text:r"0[0-7]+" { i64::from_str_radix(text, 8)? };
    token STR: String = text:r#""[^"]*""# { text.trim_matches('"').into() };
    #[push(hole)] token OPEN = "${";
    #[mode(hole)] #[pop] token CLOSE = "}$";
    contextual "async";

    nonassoc "<" "<=";
    left "+" "-";
    right "^";
    precedence NEG;

    /// A whole file.
    pub Program = statements:Spanned<Stmt>* span:@span;

    /// A statement.
    pub Stmt
        = /// A binding.
          "let" mutable:"mut"? name:NAME value:("=" Expr)? ";" -> Let
        | "if" Expr "then" Stmt -> If
        | "if" Expr "then" Stmt "else" Stmt -> IfElse
        | "async" "fn" Header "{" Stmt+ "}" -> Function
        | "use" Sep1<NAME, "."> ";" -> Use
        | Nothing
        | error ";" -> Broken;

    Header = NAME "(" SepTrailing<Pair<NAME, NAME>, ","> ")";
    Nothing = ";";
    Pair<K, V>: (K, V) = key:K ":" value:V { (key, value) };
    #[inline] Sign = "+" | "-";

    pub(crate) Expr
        = lhs:Expr op:("<" | "<=") rhs:Expr -> Compare
        | Expr Sign Expr -> Sum
        | Expr "^" Expr -> Power
        | #[prec(NEG)] "-" Expr -> Neg
        | Atom -> _;

    Atom: Expr
        = "(" Expr ")" -> _
        | "[" Sep<Expr, ","> "]" -> List
        | OPEN NAME CLOSE -> Hole
        | NUM | OCTAL | STR | NAME | "true";
}

fn comment(_: &str, rest: &str) -> Option<usize> {
    rest.find("*/").map(|end| end + 2)
}

/// Whether `text` is one expression.
#[must_use]
pub fn is_expression(text: &str) -> bool {
    parse_expr(text).is_ok()
}

#[test]
fn a_tree_is_built_and_visited() {
    struct Count(usize);
    impl<'src> Visit<'src> for Count {
        fn visit_expr(&mut self, expr: &Expr<'src>) {
            self.0 += 1;
            self.walk_expr(expr);
        }
    }
    let text = "use a.b; /* */ async fn f(a: b,) { IF -010 < [${ x }$] then let async = \"s\"; }";
    let mut count = Count(0);
    count.visit_program(&parse_program(text).unwrap());
    assert_eq!(count.0, 6);
}

#[test]
fn an_error_alternative_recovers() {
    let recovered = StmtParser::new().recover("let 1;");
    assert_eq!(recovered.value, Some(Stmt::Broken));
    assert_eq!(recovered.errors.len(), 1);
}
