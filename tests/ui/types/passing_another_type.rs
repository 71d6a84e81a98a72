lr_grammar::grammar! {
    token NUM: u8 = r"[0-9]+";
    token NAME = r"[a-z]+";
    pub Atom = NUM -> _ | NAME -> _;
}

fn main() {}
