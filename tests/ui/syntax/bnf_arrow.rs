lr_grammar::grammar! {
    pub Greeting ::= "hello";
}

fn main() {}
