//! The program with the JSON parser of LALRPOP and Logos, for the `size` section.

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    match peer_lalrpop::json::parse(&text) {
        Ok(value) => println!("{:?}", std::hint::black_box(value)),
        Err(error) => eprintln!("{error}"),
    }
    Ok(())
}
