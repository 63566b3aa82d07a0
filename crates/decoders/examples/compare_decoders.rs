//! Gives the same damaged word to each decoder of one Hermitian code.

use decoders::{Code, Decoder, Strategy};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let code = Code::hermitian(4, 15)?;
    let mut word = code.encode(&[3, 1, 4, 1, 5, 9, 2, 6, 5, 3])?;
    for i in 0..30 {
        word[2 * i] ^= 1 + (i * i % 15) as u32;
    }
    println!("30 errors in {} symbols, at minimum distance {}", code.length(), code.minimum_distance());

    for strategy in [
        Strategy::unique(),
        Strategy::list(2, 4),
        Strategy::power(2, 4),
        Strategy::power_with_search(2, 4, 1),
    ] {
        let decoder = Decoder::new(&code, strategy)?;
        print!("{strategy:22} radius {}: ", decoder.radius());
        match decoder.decode(&word) {
            Ok(decoded) => println!("{:?}", decoded.message()),
            Err(failure) => println!("{failure}"),
        }
    }
    Ok(())
}
