lr_grammar::grammar! {
    #![algorithm(glr)]
    pub Word = "a";
}

fn main() {}
