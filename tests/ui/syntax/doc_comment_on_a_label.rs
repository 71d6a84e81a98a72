lr_grammar::grammar! {
    token NUM = r"[0-9]";
    pub Point =
        x:NUM ","
        /// Upwards.
        y:NUM;
}

fn main() {}
