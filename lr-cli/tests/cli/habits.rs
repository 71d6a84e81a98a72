//! The habits of a good command: help, exit status, files, pipes, colour and limits.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use crate::support::{DANGLING_ELSE, EXPRESSION, LR, Run, Scratch, assert_has, bnf, file};

#[test]
fn every_command_has_help_with_examples() {
    for command in [
        "check",
        "report",
        "classify",
        "trace",
        "sample",
        "import",
        "expand",
        "completions",
    ] {
        assert_has(
            &Scratch::new().lr(&[command, "--help"]).text(),
            &["Examples:", &format!("lr {command} ")],
        );
    }
    assert_has(
        &Scratch::new().lr(&["--help"]).text(),
        &["Examples:", "Exit status:"],
    );
}

#[test]
fn completions_know_the_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_has(
            &Scratch::new().lr(&["completions", shell]).text(),
            &["classify", "algorithm"],
        );
    }
}

#[test]
fn only_check_fails_on_conflicts() {
    let file = bnf(DANGLING_ELSE);
    let calls = [
        "check",
        "check --no-explain",
        "check --format json",
        "report",
        "classify",
        "trace other",
    ];
    assert_eq!(calls.map(|call| file.run(call).status), [1, 1, 1, 0, 0, 0]);
}

#[test]
fn check_explains_a_conflict_at_its_line_unless_told_not_to() {
    let file = bnf(DANGLING_ELSE);
    assert_has(
        &file.run("check").stdout,
        &["can be read in two ways", "g.bnf:1:8", "^^^^", "%expect 1"],
    );
    assert!(!file.run("check --no-explain").stdout.contains("two ways"));
}

#[test]
fn a_wrong_call_has_status_two() {
    let file = bnf(EXPRESSION);
    file.run("check --format dot").assert_invalid(&["dot"]);
    file.run("check --algorithm glr").assert_invalid(&["ielr"]);
    file.run("check --grammar 2").assert_invalid(&["--grammar"]);
    file.run("report --input id")
        .assert_invalid(&["--format html"]);
    file.run("trace").assert_invalid(&["INPUT"]);
    file.scratch
        .lr(&["check", "missing.y"])
        .assert_invalid(&["cannot read missing.y"]);
    file.scratch
        .lr(&["check", "."])
        .assert_invalid(&["cannot read ."]);
}

#[test]
fn the_extension_decides_the_notation_unless_from_does() {
    let yacc = "%%\ns: 'a';";
    assert_eq!(file("g.yy", yacc).rules(), "s: 'a'");
    assert_eq!(file("grammar", "s -> a").rules(), "s: a");
    assert_eq!(file("g.txt", yacc).run("check --from yacc").status, 0);
}

#[test]
fn a_dash_is_standard_input() {
    let scratch = bnf(EXPRESSION).scratch;
    let input = fs::File::open(scratch.path("g.bnf")).unwrap();
    let run = Run::of(scratch.command(LR).args(["classify", "-"]).stdin(input));
    assert!(run.text().starts_with("SLR(1)\n"));
}

#[test]
fn output_goes_to_a_file_that_a_failure_leaves_alone() {
    let file = bnf(EXPRESSION);
    let written = || fs::read_to_string(file.scratch.path("out.txt")).unwrap();
    assert_eq!(file.run("report -o out.txt").text(), "");
    assert_eq!(written(), file.run("report").text());
    file.run("report -o out.txt --max-states 3")
        .assert_invalid(&["more than 3 states"]);
    assert_eq!(written(), file.run("report").text());
    file.run("report -o ./g.bnf").assert_invalid(&["overwrite"]);
    file.run("report -o missing/out.txt")
        .assert_invalid(&["cannot write missing/out.txt"]);
}

#[test]
fn a_closed_pipe_ends_the_run_in_silence() {
    let scratch = bnf(EXPRESSION).scratch;
    let mut command = scratch.command(LR);
    command
        .args(["sample", "g.bnf", "--count", "1000000000000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut pipe = child.stdout.take().unwrap();
    pipe.read_exact(&mut [0; 10]).unwrap();
    drop(pipe);
    let run = Run::from(child.wait_with_output().unwrap());
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
}

#[test]
fn the_state_limit_names_itself_and_a_smaller_construction() {
    let file = bnf(EXPRESSION);
    file.run("check --algorithm lr1 --max-states 21")
        .assert_invalid(&["21 states", "ielr", "--max-states"]);
    assert_eq!(file.counts("--algorithm lr1 --max-states 22")[0], 22);
}

#[test]
fn a_huge_file_is_refused() {
    bnf(vec![b'\n'; (16 << 20) + 1])
        .run("check")
        .assert_invalid(&["limit of 16 MiB"]);
}

#[test]
fn a_pipe_gets_no_colour() {
    let file = bnf(format!("Title\n{DANGLING_ELSE}"));
    for run in ["check", "report", "trace else"].map(|call| file.run(call)) {
        assert!(!run.stdout.contains('\x1b') && !run.stderr.contains('\x1b'));
    }
}

#[test]
#[ignore = "needs util-linux's script"]
fn a_terminal_gets_progress_and_colour_unless_no_color_is_set() {
    let scratch = bnf(DANGLING_ELSE).scratch;
    let on_terminal = |no_color| {
        let mut script = scratch.command("script");
        script
            .args(["-qc", "\"$LR\" check g.bnf", "/dev/null"])
            .stdin(Stdio::null());
        script.envs([("LR", LR), ("TERM", "xterm"), ("NO_COLOR", no_color)]);
        Run::of(&mut script).stdout
    };
    assert_has(&on_terminal(""), &["\x1b[1m", "explaining the conflicts"]);
    assert!(!on_terminal("1").contains('\x1b'));
}
