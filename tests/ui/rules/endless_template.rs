lr_grammar::grammar! {
    pub S = Grow<"a">;
    Grow<X>: () = X | Grow<("b" X)>;
}

fn main() {}
