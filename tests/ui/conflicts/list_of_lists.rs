// Nothing separates the inner lists.

lr_grammar::grammar! {
    pub S = G+;

    G = items:"n"+;
}

fn main() {}
