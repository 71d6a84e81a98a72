lr_grammar::grammar! {
    #[push(text)] token OPEN = "'";
    #[mode(text)] #[pop] token CLOSE = "'";
    pub Empty = "'" CLOSE;
}

fn main() {}
