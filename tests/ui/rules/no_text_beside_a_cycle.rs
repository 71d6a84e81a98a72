lr_grammar::grammar! {
    pub A = "(" A ")";
    pub B = B -> Again | "b";
}

fn main() {}
