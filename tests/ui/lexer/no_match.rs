lr_grammar::grammar! {
    token X = r"[a&&b]";
    pub Start = X;
}

fn main() {}
