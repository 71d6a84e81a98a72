//! JSON into the baseline's type.

use baseline::json::Json;

lr_grammar::grammar! {
    skip r"[ \t\r\n]+";
    token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub Value: Json<'src>
        = "null" { Json::Null }
        | "true" { Json::Bool(true) }
        | "false" { Json::Bool(false) }
        | text:NUMBER { Json::Number(text) }
        | text:STRING { Json::String(text) }
        | "[" items:Sep<Value, ","> "]" { Json::Array(items) }
        | "{" members:Sep<Member, ","> "}" { Json::Object(members) };

    Member: (&'src str, Json<'src>) = key:STRING ":" value:Value { (key, value) };
}
