//! Each file under `ui/` has one kind of mistake, and the `.stderr` beside it has the message.

#[test]
fn each_mistake_gives_its_message() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
