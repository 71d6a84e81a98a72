lr_grammar::grammar! {
    pub Program = List;
    List = List "," "item";
}

fn main() {}
