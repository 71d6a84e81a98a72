lr_grammar::grammar! {
    token CALL = r"[a-z]+(";
    token WORD = r"\p{Letters}+";
    token BEFORE = r"a(?=b)";
    token BYTE = r"(?-u:\xff)";
    pub Start = CALL WORD BEFORE BYTE;
}

fn main() {}
