lr_grammar::grammar! {
    token HUGE = r"(a?){5000}a{5000}";
    pub Start = HUGE;
}

fn main() {}
