lr_grammar::grammar! {
    #![context(log: String)]
    pub Length: usize = "s" { log.len() };
}

fn main() {}
