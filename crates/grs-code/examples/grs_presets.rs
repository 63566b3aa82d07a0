//! Encodes a CCSDS frame, and shows the conventions that another library must share to read it.

use grs_code::{GrsCode, GrsError};

fn main() -> Result<(), GrsError> {
    let code = GrsCode::ccsds()?;
    println!("{}", code.conventions());

    let data: Vec<u32> = (0..223).collect();
    let mut frame = code.encode(&data)?;
    println!("parity: {:02X?}", &frame[223..]);

    frame[7] ^= 1;
    println!("still a codeword with one bit flipped: {}", code.contains(&frame));
    Ok(())
}
