lr_grammar::grammar! {
    token NUMBER = r"[0-9]+";
    token HUGE = r"(a|b)*a(a|b){30}";
    token NAME = r"[c-z]+";
    pub Start = NUMBER HUGE NAME;
}

fn main() {}
