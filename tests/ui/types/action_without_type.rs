lr_grammar::grammar! {
    pub One = "1" { 1 };
}

fn main() {}
