lr_grammar::grammar! {
    skip r"\s+";
    token NEWLINE = r"\r?\n";
    pub Start = NEWLINE;
}

fn main() {}
