// A conflict that an inlined rule brings in is reported where the rule is used.

lr_grammar::grammar! {
    token NAME = r"[a-z]+";

    pub Item
        = Modifier NAME -> Plain
        | "pub" NAME -> Public;

    #[inline]
    Modifier = "pub" | "static";
}

fn main() {}
