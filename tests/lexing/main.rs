//! What lexers do: through the macro, and on random token sets against a naive lexer.

mod random;
