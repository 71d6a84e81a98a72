lr_grammar::grammar! {
    pub Pair = Item Item
    Item = "a";
}

fn main() {}
