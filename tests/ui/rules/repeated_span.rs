lr_grammar::grammar! {
    pub S = ("a" @span)*;
}

fn main() {}
