lr_grammar::grammar! {
    #[push(strng)] token OPEN = "<";
    #[mode(string)] #[pop] token CLOSE = ">";
    pub Empty = OPEN CLOSE;
}

fn main() {}
