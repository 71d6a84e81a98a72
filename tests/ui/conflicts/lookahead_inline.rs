// The choice can wait if the rule is inlined.

lr_grammar::grammar! {
    token NAME = r"[a-z]+";

    pub Item
        = Visibility "fn" NAME "(" ")" -> Function
        | "fn" NAME ";" -> Declaration;

    Visibility = () -> Private | "pub";
}

fn main() {}
