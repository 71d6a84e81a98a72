//! Each file under `ui/` has one kind of mistake, and the `.stderr` beside it has the message.

#[test]
fn each_mistake_gives_its_message() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}

#[test]
fn the_readme_shows_the_real_message_for_its_grammar() {
    let readme = include_str!("../README.md").replace("    right \"then\" \"else\";\n", "");
    let message = include_str!("ui/readme/main.stderr").replace("tests/ui/readme", "src");
    assert!(readme.contains(include_str!("ui/readme/main.rs")));
    assert!(readme.contains(message.split("\n\n").next().unwrap()));
}
