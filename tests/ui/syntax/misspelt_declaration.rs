lr_grammar::grammar! {
    tokn NUM = r"[0-9]+";
    pub Number = NUM;
}

fn main() {}
