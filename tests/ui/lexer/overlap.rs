lr_grammar::grammar! {
    token NAME = r"[a-z][a-z0-9]*";
    token HEX = r"[0-9a-f]{2,}";
    pub Start = NAME HEX;
}

fn main() {}
