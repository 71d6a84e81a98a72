// The items of a list can be empty.

lr_grammar::grammar! {
    token NAME = r"[a-z]+";

    pub Row = Sep<Cell, ",">;

    Cell = NAME?;
}

fn main() {}
