lr_grammar::grammar! {
    skip r"\s+";
    token NAME = r"[a-z]+";

    pub Stmt
        = "if" NAME "then" Stmt -> If
        | "if" NAME "then" Stmt "else" Stmt -> IfElse
        | "pass";
}

fn main() {
    let tree = parse_stmt("if ready then pass").unwrap();
    assert_eq!(tree, Stmt::If("ready", Box::new(Stmt::Pass)));
    println!("{tree:?}");
}
