lr_grammar::grammar! {
    token NUM: i64 = r"[0-9]+";
    pub Sum: i64
        = a:Sum "+" b:NUM {
            (a + b).to_string()
        }
        | a:Sum "-" b:NUM {
            a.checked_sub(b).ok_or("overflow")? > 0
        }
        | NUM;
}

fn main() {}
