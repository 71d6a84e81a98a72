lr_grammar::grammar! {
    token EMPTY = r"x?";
    token NAME = r"[a-z]+";
    token BROKEN = r"[z-a]";
    token WORD = r"\w+";
    token LINE = r"^#.+?";
    pub Start = EMPTY NAME BROKEN WORD LINE;
}

fn main() {}
