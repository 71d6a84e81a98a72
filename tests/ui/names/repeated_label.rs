lr_grammar::grammar! {
    token NUM = r"[0-9]";
    pub Pair = side:NUM side:NUM;
}

fn main() {}
