lr_grammar::grammar! {
    pub Twice<X>: () = X X;
}

fn main() {}
