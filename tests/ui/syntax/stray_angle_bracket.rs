lr_grammar::grammar! {
    pub Numbers: Vec<i32>> = "1"+;
    pub Other = Numbrs;
}

fn main() {}
