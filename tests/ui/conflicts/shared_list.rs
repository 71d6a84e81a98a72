// Both rules use `NAME+`. The error belongs to the second, where the lists meet.

lr_grammar::grammar! {
    token NAME = r"[a-z]+";

    pub Line = Import | Rename;

    Import = "import" NAME+;

    Rename = "rename" old:NAME+ new:NAME+;
}

fn main() {}
