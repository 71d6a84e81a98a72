#![deny(warnings)]

lr_grammar::grammar! {
    token NUM: u8 = r"[0-9]+";
    pub Number = "-"? NUM;
}

fn main() {}
