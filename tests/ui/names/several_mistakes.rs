lr_grammar::grammar! {
    token NUM = r"[0-9]+";
    token NUM = r"[a-z]+";
    pub List = "[" Sep<Item> "]" num;
    Item = NUM NUM | NUM;
}

fn main() {}
