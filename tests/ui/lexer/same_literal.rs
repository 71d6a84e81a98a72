lr_grammar::grammar! {
    token MINUS = "-";
    token DASH = "-";
    pub Start = MINUS DASH;
}

fn main() {}
