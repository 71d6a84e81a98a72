lr_grammar::grammar! {
    skip "\n";
    token NEWLINE = "\n";
    pub Line = "a" NEWLINE;
}

fn main() {}
