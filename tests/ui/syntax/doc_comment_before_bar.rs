lr_grammar::grammar! {
    pub Sign
        /// Above zero.
        = "+"
        /// Below zero.
        | "-";
}

fn main() {}
