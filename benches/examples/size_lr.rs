//! The program with the JSON parser of lr-grammar, for the `size` section.

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    match ours::json::parse_value(&text) {
        Ok(value) => println!("{:?}", std::hint::black_box(value)),
        Err(error) => eprintln!("{error}"),
    }
    Ok(())
}
