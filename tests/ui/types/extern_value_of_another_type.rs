pub enum Token {
    Num(i32),
}

lr_grammar::grammar! {
    extern Token {
        NUM: i64 = Token::Num(_);
    }

    pub Number = NUM;
}

fn main() {}
