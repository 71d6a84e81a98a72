//! The program with the JSON parser of lr-grammar, for the `size` section.

// Not from the `ours` crate: the linker would keep the unwinding tables of its other parsers.
#[path = "../ours/src/json.rs"]
mod json;

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    match json::parse_value(&text) {
        Ok(value) => println!("{:?}", std::hint::black_box(value)),
        Err(error) => eprintln!("{error}"),
    }
    Ok(())
}
