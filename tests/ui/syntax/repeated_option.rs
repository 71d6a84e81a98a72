lr_grammar::grammar! {
    #![algorithm(lalr)]
    #![algorithm(lr1)]
    pub Word = "a";
}

fn main() {}
