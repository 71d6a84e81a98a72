lr_grammar::grammar! {
    token HUGE = r"a{1000}{1000}";
    pub Start = HUGE;
}

fn main() {}
