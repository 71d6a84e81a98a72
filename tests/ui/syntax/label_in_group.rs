lr_grammar::grammar! {
    token NUM = r"[0-9]+";
    pub Range = NUM (".." end:NUM)?;
}

fn main() {}
