lr_grammar::grammar! {
    pub Sign = "+";
    Sign = "-";
}

fn main() {}
