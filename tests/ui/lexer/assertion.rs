lr_grammar::grammar! {
    token IF = r"\bif\b";
    pub Start = IF;
}

fn main() {}
