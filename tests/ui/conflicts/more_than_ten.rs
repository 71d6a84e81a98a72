// Ten causes are explained, and the rest are counted.

lr_grammar::grammar! {
    pub S: ()
        = "a" "x"? "x"? {}
        | "b" "x"? "x"? {}
        | "c" "x"? "x"? {}
        | "d" "x"? "x"? {}
        | "e" "x"? "x"? {}
        | "f" "x"? "x"? {}
        | "g" "x"? "x"? {}
        | "h" "x"? "x"? {}
        | "i" "x"? "x"? {}
        | "j" "x"? "x"? {}
        | "k" "x"? "x"? {}
        | "l" "x"? "x"? {};
}

fn main() {}
