lr_grammar::grammar! {
    pub Flag: bool = "yes" -> Yes;
}

fn main() {}
