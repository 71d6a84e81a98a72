lr_grammar::grammar! {
    pub Nest = "(" Nest* ")" -> _;
}

fn main() {}
