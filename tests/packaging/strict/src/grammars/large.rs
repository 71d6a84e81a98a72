//! What only a larger grammar gets: an alternative in parts, and reductions that are not threaded.

use crate::grammar;

grammar! {
    skip " ";
    token NAME = r"[a-z]+";

    pub Query = "select" first:Flags second:Options third:Marks "from" table:NAME;
    Flags = a:"a"? b:"b"? c:"c"? d:"d"? e:"e"? f:"f"? g:"g"? h:"h"? i:("i" NAME)? span:@span;
    Options = "(" ("a" NAME)? ("b" NAME)? ("c" NAME)? ("d" NAME)? ("e" NAME)? ("f" NAME)? ("g" NAME)? ")";
    Marks: u8 = "[" "a"? "b"? "c"? "d"? "e"? "f"? "g"? "]" { 1 };
}

#[test]
fn each_optional_part_keeps_its_place() {
    let query = parse_query("select b i x (c y) [] from t").unwrap();
    assert_eq!((query.first.b, query.first.i), (true, Some("x")));
    assert_eq!(query.second.2, Some("y"));
}
