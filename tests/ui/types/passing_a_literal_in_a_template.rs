lr_grammar::grammar! {
    Parenthesised<X>: X = "(" X ")" -> _;
    pub S = Parenthesised<"b">;
}

fn main() {}
