lr_grammar::grammar! {
    #[cfg(test)]
    pub Word = "a";
}

fn main() {}
