lr_grammar::grammar! {
    #![conflicts(shift_reduce = 1, reduce_reduce = 1)]
    pub S: () = Maybe+;
    Maybe: () = () | "a";
}

fn main() {}
