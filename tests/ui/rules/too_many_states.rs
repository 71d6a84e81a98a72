lr_grammar::grammar! {
    #![max_states(3)]
    #![algorithm(lr1)]
    pub S = "a" "b" "c" "d";
}

fn main() {}
