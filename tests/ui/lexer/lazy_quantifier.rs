lr_grammar::grammar! {
    skip r"/\*.*?\*/";
    pub Start = "a";
}

fn main() {}
