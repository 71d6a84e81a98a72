lr_grammar::grammar! {
    pub List: Item Item;
    Item = "a";
}

fn main() {}
