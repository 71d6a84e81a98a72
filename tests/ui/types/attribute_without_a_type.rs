lr_grammar::grammar! {
    #[derive(Eq)]
    pub One: u8 = "1" { 1 };
}

fn main() {}
