//! The `console` blocks of the manual show what `lr` really prints.
//!
//! `$ cat FILE` gives a file's content for the commands after it. In the output of `$ lr …`, a line
//! that is only `⋮` stands for any number of lines.

use crate::support::Scratch;

/// Splits at spaces, except between single quotes.
fn arguments(command: &str) -> Vec<&str> {
    let pieces = command.split('\'').enumerate();
    let split = |(index, piece)| {
        if index % 2 == 1 {
            vec![piece]
        } else {
            str::split_whitespace(piece).collect()
        }
    };
    pieces.flat_map(split).collect()
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["⋮", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

fn assert_true_to_lr(page: &str) {
    let path = format!("{}/../docs/{page}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let blocks = text
        .split("```console")
        .skip(1)
        .map(|rest| rest.split_once("\n```").unwrap().0);
    let scratch = Scratch::new();
    let mut commands = 0;
    for session in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
        let (command, shown) = session.split_once('\n').unwrap_or((session, ""));
        match arguments(command)[..] {
            ["cat", name] => scratch.write(name, shown),
            ["lr", ref args @ ..] => {
                let run = scratch.lr(args);
                let printed = run.stderr + &run.stdout;
                let shown: Vec<_> = shown.lines().collect();
                let lines: Vec<_> = printed.lines().collect();
                assert!(
                    matches(&shown, &lines),
                    "{page}: `{command}` prints:\n{printed}"
                );
                commands += 1;
            }
            _ => panic!("{page}: cannot run `{command}`"),
        }
    }
    assert!(commands > 0, "{page}");
}

#[test]
fn how_it_works_shows_real_output() {
    assert_true_to_lr("how-it-works.md");
}

#[test]
fn the_manual_shows_real_output() {
    assert_true_to_lr("cli.md");
}

#[test]
fn the_guide_for_yacc_users_shows_real_output() {
    assert_true_to_lr("from-yacc.md");
}
