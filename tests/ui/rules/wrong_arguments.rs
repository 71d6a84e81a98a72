lr_grammar::grammar! {
    pub S = Twice<"a", "b"> Word<"c">;
    Twice<X>: () = X X;
    Word = "w";
}

fn main() {}
