lr_grammar::grammar! {
    pub Answer = "yes" | "YES";
}

fn main() {}
