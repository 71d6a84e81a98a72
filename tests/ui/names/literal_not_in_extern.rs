lr_grammar::grammar! {
    extern char { "a" = 'a'; }
    pub Word = "a" "b";
}

fn main() {}
