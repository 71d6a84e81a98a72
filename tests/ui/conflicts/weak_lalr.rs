// LR(1), but not LALR(1).

lr_grammar::grammar! {
    #![algorithm(lalr)]

    pub S = L "end" -> Left | R "end" -> Right;

    L = "l" P -> Plain | "l" Q "mark" -> Marked;

    R = "r" Q -> Plain | "r" P "mark" -> Marked;

    P = "k";

    Q = "k";
}

fn main() {}
