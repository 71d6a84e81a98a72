//! The workbench: one HTML page that holds its style, its script and its data, and loads nothing.
//!
//! All that the user wrote reaches the page as JSON, and the script sets it only as text.

mod data;
mod drawing;

use std::io::Write;
use std::path::Path;

use lr_automaton::explain::MAX_EXPLAINED;

use super::Report;
use crate::Failure;
use crate::args::ReportArgs;
use crate::subject::Subject;
use crate::trace::Tracer;

/// A page has room for more explanations than a compiler's output has.
const EXPLAINED: usize = 5 * MAX_EXPLAINED;

const STYLE: &str = include_str!("page/style.css");
const BODY: &str = include_str!("page/body.html");

/// The parts of the script, each after those that it uses.
const SCRIPT: [&str; 9] = [
    include_str!("page/model.js"),
    include_str!("page/dom.js"),
    include_str!("page/graph.js"),
    include_str!("page/table.js"),
    include_str!("page/inspector.js"),
    include_str!("page/lists.js"),
    include_str!("page/parse.js"),
    include_str!("page/search.js"),
    include_str!("page/main.js"),
];

pub(super) fn write(
    subject: &Subject,
    report: &Report,
    args: &ReportArgs,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let start = subject.start(args.start.as_deref())?;
    let tracer = Tracer::new(&subject.file, report.view.table);
    let trace = args
        .text
        .as_ref()
        .map(|text| tracer.trace(start, text))
        .transpose()?;
    let causes = subject.causes(report.view.table, EXPLAINED);
    // A page is passed around, and the folders of its author are nobody else's business.
    let name = Path::new(&subject.source.name)
        .file_name()
        .unwrap_or_default();
    let data = data::page(&name.to_string_lossy(), report, &causes, trace.as_ref());
    // These occur only inside strings, where `</script>` would otherwise end the element.
    let data = data
        .to_string()
        .replace('<', "\\u003c")
        .replace('>', "\\u003e")
        .replace('&', "\\u0026");
    let script = SCRIPT.join("\n");
    Ok(write!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>lr report</title>
<style>
{STYLE}</style>
</head>
<body>
{BODY}<script id="data" type="application/json">{data}</script>
<script type="module">
{script}</script>
</body>
</html>
"#
    )?)
}
