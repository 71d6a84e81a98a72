lr_grammar::grammar! {
    token Word = r"[a-z]+";
    pub Word = "1";
}

fn main() {}
