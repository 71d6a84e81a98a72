lr_grammar::grammar! {
    pub Sum = "1" '+' "1";
}

fn main() {}
