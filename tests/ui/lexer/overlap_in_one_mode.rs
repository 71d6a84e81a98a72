lr_grammar::grammar! {
    #[push(inner)] token OPEN = "<";
    token TEXT = r"[^<]+";
    #[mode(inner)] token NAME = r"\w+";
    #[mode(inner)] token NUMBER = r"\d+";
    pub Start = TEXT "<" NAME NUMBER;
}

fn main() {}
