lr_grammar::grammar! {
    #![context(out: &mut impl std::fmt::Write)]
    pub S: () = "s" { out.write_str("s")? };
}

fn main() {}
