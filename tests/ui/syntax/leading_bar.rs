lr_grammar::grammar! {
    pub Sign =
        | "+"
        | "-";
}

fn main() {}
