lr_grammar::grammar! {
    pub S = Twice<"a">;
    Twice<X> = X X;
}

fn main() {}
