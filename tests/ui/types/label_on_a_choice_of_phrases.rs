lr_grammar::grammar! {
    pub Test = op:("is" | "is" "not");
}

fn main() {}
