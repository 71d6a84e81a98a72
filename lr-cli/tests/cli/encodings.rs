//! Files as editors save them: each gives the clean file's report, or a message that names the cause.

use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

use crate::support::{bnf, file, yacc};

const CHINESE: &str = "# 句型\n句子 → 句子 和 名 | 名\n名 → 我 | ε\n";
const CALC: &str =
    "/* déjà vu */\n%token NUM\n%left '+'\n%%\ne: e '+' e { é(); } // Größe\n | NUM;\n";

fn encoded(encoding: &'static Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, is_lossy) = encoding.encode(text);
    assert!(!is_lossy);
    bytes.into_owned()
}

fn unicode_forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = vec![
        text.replace('\n', "\r").into(),
        format!("{text}\u{1a}").into(),
    ];
    for text in [
        text.to_owned(),
        format!("\u{feff}{text}"),
        format!("\u{feff}{}", text.replace('\n', "\r\n")),
    ] {
        forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        forms.push(
            text.chars()
                .flat_map(|c| u32::from(c).to_le_bytes())
                .collect(),
        );
        forms.push(text.into());
    }
    forms
}

#[test]
fn byte_order_marks_utf16_and_line_ends_change_nothing() {
    for (name, text) in [("g.bnf", CHINESE), ("g.y", CALC)] {
        let clean = file(name, text).run("report").text();
        for form in unicode_forms(text) {
            assert_eq!(file(name, &form).run("report").text(), clean, "{form:x?}");
        }
    }
}

#[test]
fn an_east_asian_code_page_is_read_and_named() {
    let clean = bnf(CHINESE).run("report").text();
    let ascii_signs = CHINESE.replace('→', "->").replace('ε', "");
    for (encoding, text) in [
        (GBK, CHINESE),
        (GBK, &ascii_signs),
        (BIG5, CHINESE),
        (SHIFT_JIS, CHINESE),
    ] {
        let run = bnf(encoded(encoding, text)).run("report");
        assert!(run.stderr.contains(encoding.name()), "{run:?}");
        assert_eq!(run.text(), clean);
    }
}

#[test]
fn latin1_in_a_comment_changes_nothing() {
    let latin1 = yacc(encoded(WINDOWS_1252, CALC));
    for command in ["report", "import"] {
        let run = latin1.run(command);
        assert_eq!(run.stderr, "");
        assert_eq!(run.text(), yacc(CALC).run(command).text());
    }
    assert_eq!(
        bnf(encoded(WINDOWS_1252, "Übung 1\n# café\nS -> a b\n")).rules(),
        "S: a b"
    );
}

#[test]
fn bytes_that_cannot_be_decoded_are_named_as_the_cause() {
    file(
        "g.rs",
        encoded(WINDOWS_1252, "grammar! {\npub S = \"é\"; }"),
    )
    .run("check")
    .assert_invalid(&["g.rs: line 2", "UTF-8"]);
    bnf(encoded(WINDOWS_1252, "S -> a\nS -> café b\n"))
        .run("check")
        .assert_invalid(&["encoding", "g.bnf:2:9", "UTF-8"]);
    bnf(b"PK\x03\x04\x14\0\x06\0\x08\0\0\0!\0\xdf\xa4\xd2lZ\x01\0\0 ")
        .run("check")
        .assert_invalid(&["g.bnf", "not text"]);
}
