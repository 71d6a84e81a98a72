//! The `sql` example.

use serde_json::{Value, json};

use crate::command::{pipe, run};

fn tree(query: &str) -> Value {
    serde_json::from_str(&run("sql", &[query]).success()).unwrap()
}

fn column(name: &str) -> Value {
    json!({"Column": {"table": null, "name": name}})
}

#[test]
fn the_sample_has_a_join_a_subquery_grouping_and_ordering() {
    let query: Value = serde_json::from_str(&run("sql", &[]).success()).unwrap();
    let select = &query["body"]["Select"];
    assert_eq!(select["from"][0]["Join"]["kind"], "Left");
    assert!(select["filter"]["Compare"]["right"]["Subquery"].is_object());
    assert_eq!(
        select["group_by"],
        json!([{"Column": {"table": "c", "name": "first"}}])
    );
    let ordering = json!({"key": column("orders"), "direction": "Desc", "nulls": "Last"});
    assert_eq!(query["order_by"], json!([ordering]));
}

#[test]
fn keywords_match_in_any_case_and_comments_are_skipped() {
    assert_eq!(
        tree("SeLeCt a /* 1 **/ FROM t -- 2"),
        tree("select a from t;")
    );
}

#[test]
fn a_contextual_keyword_is_a_name_where_no_keyword_fits() {
    let query = tree("select left(first, 1) from last order by desc desc nulls first limit offset");
    let call = &query["body"]["Select"]["columns"][0]["Value"]["value"]["Call"];
    assert_eq!(call["name"], "left");
    assert_eq!(call["arguments"][0], column("first"));
    let ordering = json!({"key": column("desc"), "direction": "Desc", "nulls": "First"});
    assert_eq!(query["order_by"][0], ordering);
    assert_eq!(query["limit"], column("offset"));
}

#[test]
fn operators_and_quotes_are_read_as_in_sql() {
    let query = tree(r#"select 1 where "a""b" not between c and d + e * f and 'it''s'"#);
    let product = json!({"Binary": {"left": column("e"), "op": "*", "right": column("f")}});
    let high = json!({"Binary": {"left": column("d"), "op": "+", "right": product}});
    let between = json!({"value": column("a\"b"), "not": true, "low": column("c"), "high": high});
    let filter = json!({"And": [{"Between": between}, {"String": "it's"}]});
    assert_eq!(query["body"]["Select"]["filter"], filter);
}

#[test]
fn every_error_is_reported_at_its_place() {
    let places = pipe("sql", "select a,, b\nfrom t\ngroup a").error_places();
    assert_eq!(places, ["<stdin>:1:10", "<stdin>:3:7"]);
}
