lr_grammar::grammar! {
    Word = "a";
}

fn main() {}
