lr_grammar::grammar! {
    pub Line = "a";
    error = "b";
}

fn main() {}
