//! Errors as `miette` diagnostics.

use miette::{Diagnostic, NarratableReportHandler, Report};

use crate::sums::parse_sum;

#[test]
fn a_diagnostic_labels_the_span() {
    let error = parse_sum("1 22").unwrap_err();
    let labels: Vec<_> = error.labels().unwrap().collect();
    assert_eq!(labels.len(), 1);
    assert_eq!((labels[0].offset(), labels[0].len()), (2, 2));
}

#[test]
fn a_report_can_show_the_end_of_the_input() {
    let source = "1 +\n2 *";
    let report = Report::new(parse_sum(source).unwrap_err()).with_source_code(source);
    let mut shown = String::new();
    let handler = NarratableReportHandler::new();
    handler.render_report(&mut shown, &*report).unwrap();
    assert!(
        shown.contains("line 2, column 4: the input ends here"),
        "{shown}"
    );
}
