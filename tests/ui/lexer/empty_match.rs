lr_grammar::grammar! {
    token X = r"a*";
    pub Start = X;
}

fn main() {}
