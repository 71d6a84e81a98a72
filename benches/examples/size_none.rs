//! A program without a parser, for the `size` section.

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    match text.parse().map(baseline::json::Json::Bool) {
        Ok(value) => println!("{:?}", std::hint::black_box(value)),
        Err(error) => eprintln!("{error}"),
    }
    Ok(())
}
