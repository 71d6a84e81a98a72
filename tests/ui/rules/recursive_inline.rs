lr_grammar::grammar! {
    pub S = Nest;
    #[inline]
    Nest = "(" Nest ")" -> More | "x";
}

fn main() {}
