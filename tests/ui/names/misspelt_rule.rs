lr_grammar::grammar! {
    token NAME = r"[a-z]+";
    pub Call = name:NAME "(" argument:Exrp ")";
    Expr = NAME;
}

fn main() {
    let call: Call<'_> = parse_call("f(x)").unwrap();
    println!("{} {:?}", call.name, call.argument);
}
