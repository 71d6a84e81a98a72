lr_grammar::grammar! {}

fn main() {}
