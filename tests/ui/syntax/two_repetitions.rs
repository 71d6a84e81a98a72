lr_grammar::grammar! {
    pub Marks = marks:"!"+?;
}

fn main() {}
