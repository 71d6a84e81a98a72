lr_grammar::grammar! {
    #![input(bytes)]
    token WORD = r"\p{Greek}+";
    pub Start = WORD;
}

fn main() {}
