// An option is repeated.

lr_grammar::grammar! {
    token NAME = r"[a-z]+";

    pub Names = "(" (NAME?)+ ")";
}

fn main() {}
