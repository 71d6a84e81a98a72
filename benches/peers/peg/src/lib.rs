//! The grammars for rust-peg. Neither backtracks over more than one token.

use baseline::json::Json;

peg::parser! {
    pub grammar json() for str {
        pub rule parse() -> Json<'input> = _ value:value() { value }

        rule value() -> Json<'input> = value:bare_value() _ { value }

        rule bare_value() -> Json<'input>
            = text:string() { Json::String(text) }
            / text:number() { Json::Number(text) }
            / "[" _ items:(value() ** ("," _)) "]" { Json::Array(items) }
            / "{" _ members:(member() ** ("," _)) "}" { Json::Object(members) }
            / "null" { Json::Null }
            / "true" { Json::Bool(true) }
            / "false" { Json::Bool(false) }

        rule member() -> (&'input str, Json<'input>)
            = key:string() _ ":" _ value:value() { (key, value) }

        rule string() -> &'input str = $("\"" ([^ '"' | '\\' | '\0'..='\x1f'] / escape())* "\"")

        rule escape()
            = "\\" (['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't']
                / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>)

        rule number() -> &'input str
            = $("-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?)

        rule digits() = ['0'..='9']+

        rule _ = [' ' | '\t' | '\r' | '\n']*
    }
}

peg::parser! {
    pub grammar arithmetic() for str {
        pub rule evaluate() -> u64 = _ value:expression() { value }

        rule expression() -> u64 = precedence! {
            a:(@) "+" _ b:@ { a.wrapping_add(b) }
            a:(@) "-" _ b:@ { a.wrapping_sub(b) }
            --
            a:(@) "*" _ b:@ { a.wrapping_mul(b) }
            --
            value:number() _ { value }
            "(" _ value:expression() ")" _ { value }
        }

        rule number() -> u64 = digits:$(['0'..='9']+) {? digits.parse().or(Err("a u64")) }

        rule _ = [' ']*
    }
}
