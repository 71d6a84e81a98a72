#![deny(warnings)]

lr_grammar::grammar! {
    token NUM: u8 = r"[0-9]";
    pub First: u8 = a:NUM b:NUM { a };
}

fn main() {}
