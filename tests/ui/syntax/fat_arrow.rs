lr_grammar::grammar! {
    pub One: u8 = "1" => 1;
}

fn main() {}
