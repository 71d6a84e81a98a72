lr_grammar::grammar! {
    #![visitor]
    pub Word = "a";
}

fn main() {}
