// An option makes one alternative cover another.

lr_grammar::grammar! {
    pub S
        = "a" "c" -> Short
        | "a" b:"b"? "c" -> Long;
}

fn main() {}
