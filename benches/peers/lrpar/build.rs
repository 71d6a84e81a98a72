//! Generates the lexers and parsers.

use lrlex::CTLexerBuilder;
use lrpar::RecoveryKind;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for name in ["arithmetic", "json"] {
        CTLexerBuilder::new()
            .lrpar_config(move |parser| {
                parser
                    .recoverer(RecoveryKind::None)
                    .grammar_in_src_dir(format!("{name}.y"))
                    .expect("the grammar is in src")
            })
            .lexer_in_src_dir(format!("{name}.l"))?
            .build()?;
    }
    Ok(())
}
