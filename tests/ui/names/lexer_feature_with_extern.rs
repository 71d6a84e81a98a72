lr_grammar::grammar! {
    extern char { "a" = 'a'; }
    skip " ";
    pub Word = "a";
}

fn main() {}
