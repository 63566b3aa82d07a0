//! Punctures a code to 40 points and finds a message, unchanged, inside its codeword.

use onepoint_hermitian::{HermitianCode, HermitianError};

fn main() -> Result<(), HermitianError> {
    let code = HermitianCode::with_dimension(4, 8)?.punctured(40)?;
    println!(
        "[{}, {}, ≥{}] over GF({})",
        code.length(),
        code.dimension(),
        code.minimum_distance(),
        code.field_order()
    );

    let codeword = code.encode_systematic(&[1, 2, 3, 4, 5, 6, 7, 8])?;
    println!("codeword: {codeword:?}");
    for position in code.information_set() {
        println!("position {position} holds {}", codeword[position]);
    }
    Ok(())
}
