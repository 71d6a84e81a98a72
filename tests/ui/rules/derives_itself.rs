lr_grammar::grammar! {
    pub S = S | "a";
}

fn main() {}
