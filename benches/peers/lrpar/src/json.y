%grmtools{yacckind: Grmtools}
%start Value
%%
Value -> Json<'input>
    : "null" { Json::Null }
    | "true" { Json::Bool(true) }
    | "false" { Json::Bool(false) }
    | "NUMBER" { Json::Number($lexer.span_str($span)) }
    | "STRING" { Json::String($lexer.span_str($span)) }
    | "[" "]" { Json::Array(Vec::new()) }
    | "[" Items "]" { Json::Array($2) }
    | "{" "}" { Json::Object(Vec::new()) }
    | "{" Members "}" { Json::Object($2) }
    ;

Items -> Vec<Json<'input>>
    : Value { append(Vec::new(), $1) }
    | Items "," Value { append($1, $3) }
    ;

Members -> Vec<(&'input str, Json<'input>)>
    : Member { append(Vec::new(), $1) }
    | Members "," Member { append($1, $3) }
    ;

Member -> (&'input str, Json<'input>)
    : "STRING" ":" Value { ($lexer.span_str($1.expect("nothing is inserted").span()), $3) }
    ;
%%
use baseline::json::Json;

fn append<T>(mut items: Vec<T>, item: T) -> Vec<T> {
    items.push(item);
    items
}
