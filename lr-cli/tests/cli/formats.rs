//! The formats of `report` and `trace`: what they show, and that a symbol's name stays text in each.

use unicode_width::UnicodeWidthStr;

use crate::support::{
    DANGLING_ELSE, EXPRESSION, HOSTILE, HOSTILE_INPUT, Run, assert_has, bnf, words,
};

/// The cells of a row of a Markdown table, as a renderer splits them.
fn markdown_cells(row: &str) -> usize {
    let unescaped = row.replace(r"\\", "").replace(r"\|", "");
    unescaped.matches('|').count() - 1
}

#[test]
fn the_text_report_shows_the_rules_sets_items_and_table() {
    let text = bnf(DANGLING_ELSE).run("report").text();
    let text = text
        .split(' ')
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ");
    assert_has(
        &text,
        &[
            "0 stmt' → stmt\n",
            "stmt │ no │ if other │ else $\n",
            "State 6, prefix: if expr then stmt\n kernel stmt → if expr then stmt • reduce { else $ }\n",
            "\n stmt → • other shift { $ }\n on stmt go to 1\n",
            "shift/reduce conflict on else: s7/r1\n",
            "6 │ │ │ │ s7/r1! │ │ r1 │\n",
        ],
    );
}

#[test]
fn the_report_says_what_precedence_settled_and_why() {
    let text = bnf("%nonassoc <\n%left +\nE → E < E | E + E | n")
        .run("report")
        .text();
    assert_has(
        &text,
        &[
            "an error replaces the shift and r1 (E → E < E): both have the level (nonassoc <)",
            "the shift wins over r1 (E → E < E): (left +) binds tighter than (nonassoc <)",
            "r2 (E → E + E) wins over the shift: both have the level (left +)",
            "│ err │",
        ],
    );
}

#[test]
fn a_table_too_wide_for_a_grid_is_listed_by_rows() {
    let tokens: Vec<_> = (0..80).map(|number| format!("t{number}")).collect();
    let text = bnf(format!("S → A t0 | A t1\nA → {}", tokens.join(" | ")))
        .run("report")
        .text();
    assert_has(
        &text,
        &["Row 1\n  acc  $\n", "Row 3\n  r3  t0 t1\n", "goto 2  A\n"],
    );
}

#[test]
fn columns_line_up_with_chinese_names() {
    let file = bnf("表达式 → 表达式 加 项 | 项\n项 → 数 | ( 表达式 )");
    for (call, bar) in [
        ("report", '│'),
        ("trace 数加数", '│'),
        ("report --format markdown", '|'),
    ] {
        let text = file.run(call).text();
        let tables: Vec<_> = text
            .split("\n\n")
            .filter(|block| block.lines().next().unwrap().contains(bar))
            .collect();
        assert!(!tables.is_empty());
        for table in tables {
            let columns = |line: &str| {
                line.match_indices([bar, '┼'])
                    .map(|(at, _)| line[..at].width())
                    .collect::<Vec<_>>()
            };
            let header = columns(table.lines().next().unwrap());
            assert!(table.lines().all(|line| columns(line) == header), "{table}");
        }
    }
}

#[test]
fn hostile_names_stay_text_in_json_and_plain_text() {
    let file = bnf(HOSTILE);
    assert_eq!(
        words(&file.report()["terminals"]),
        format!("{HOSTILE_INPUT} $")
    );
    let trace = file
        .run_with("trace --format json", &[HOSTILE_INPUT])
        .json();
    assert_eq!(
        words(&trace["steps"][0]["input"]),
        format!("{HOSTILE_INPUT} $")
    );
    assert_has(&file.run("report").text(), &[HOSTILE_INPUT]);
}

#[test]
fn hostile_names_stay_text_in_markdown() {
    let file = bnf(HOSTILE);
    let report = file.run("report --format markdown").text();
    assert_has(
        &report,
        &[r#"" \\ \| { &lt;script&gt; &amp; &lt;/script&gt; &amp;lt; &lt;!-- \*a\*"#],
    );
    for text in [
        report,
        file.run_with("trace --format markdown", &[HOSTILE_INPUT])
            .text(),
    ] {
        // An indented block is shown as it is.
        assert!(
            text.lines()
                .all(|line| line.starts_with("    ") || !line.contains('<'))
        );
        let tables = Vec::from_iter(text.split("\n\n").filter(|block| block.starts_with('|')));
        assert!(!tables.is_empty(), "{text}");
        for table in tables {
            let columns = markdown_cells(table.lines().next().unwrap());
            assert!(
                table.lines().all(|row| markdown_cells(row) == columns),
                "{table}"
            );
        }
    }
}

#[test]
fn hostile_names_stay_data_in_html() {
    let page = bnf(HOSTILE)
        .run_with("report --format html --input", &[HOSTILE_INPUT])
        .text();
    let plain = bnf(EXPRESSION).run("report --format html").text();
    for markup in ["<script", "</script", "<!--"] {
        assert_eq!(page.matches(markup).count(), plain.matches(markup).count());
    }
}

#[test]
fn dot_has_the_items_in_its_nodes_and_highlights_conflicts() {
    let dot = bnf(DANGLING_ELSE).run("report --format dot").text();
    let red: Vec<_> = dot
        .lines()
        .filter(|line| line.contains("color=red"))
        .collect();
    assert_eq!(red.len(), 1);
    assert_has(
        red[0],
        &[
            "State 6",
            "stmt → if expr then stmt • else stmt",
            "conflict on else",
        ],
    );
    assert_has(&dot, &["6 -> 7 [label=\"else\"]"]);
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_renders_hostile_names_as_text() {
    let file = bnf(HOSTILE);
    file.run("report --format dot -o g.dot").text();
    let run = Run::of(file.scratch.command("dot").args(["-Tsvg", "g.dot"]));
    assert_eq!(run.stderr, "");
    let labels = [
        ">&quot;<",
        ">\\<",
        ">|<",
        ">{<",
        ">&lt;script&gt;<",
        ">&amp;<",
        ">&amp;lt;<",
    ];
    assert_has(&run.text(), &labels);
}
