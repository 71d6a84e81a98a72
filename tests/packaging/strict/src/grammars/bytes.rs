//! Bytes as input, and derives of the user's choice.

use crate::grammar;

grammar! {
    #![input(bytes)]
    #![algorithm(lr1)]
    #![derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]

    token SIZE: u8 = r"[0-9]+";
    token BLOB = r"\xFF[\x00-\x09]" extend payload;
    #[allow(unused)] token RESERVED = "#";

    pub Frame = size:SIZE ":" blob:BLOB? last:"."?;
}

fn payload(matched: &[u8], _: &[u8]) -> Option<usize> {
    matched.last().map(|&length| length.into())
}

#[test]
fn bytes_need_not_be_text() {
    let frame = parse_frame(b"7:\xFF\x02\xFE\xFD.").unwrap();
    assert_eq!(frame.blob, Some(&b"\xFF\x02\xFE\xFD"[..]));
    assert_eq!((frame.size, frame.last), (7, true));
}
