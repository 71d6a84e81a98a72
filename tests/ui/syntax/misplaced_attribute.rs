lr_grammar::grammar! {
    #[prec(NEG)]
    pub Word = "a" NUM;
    #[priorty(1)]
    token NUM = r"[0-9]+";
}

fn main() {}
