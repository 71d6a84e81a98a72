#![deny(warnings)]

lr_grammar::grammar! {
    token NAME = r"[a-z]+";
    left "+";
    pub Word = "1";
    Spare = "2";
    #[allow(unused)]
    Kept = "3";
}

fn main() {}
