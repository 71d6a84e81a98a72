lr_grammar::grammar! {
    pub IfStmt = "if";
    pub if_stmt = "when";
}

fn main() {}
