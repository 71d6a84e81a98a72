lr_grammar::grammar! {
    skip "/*" extend comment;
    pub Start = "a";
}

fn comment(rest: &str) -> Option<usize> {
    rest.find("*/")
}

fn main() {}
