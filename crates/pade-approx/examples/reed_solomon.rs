//! Decodes a Reed–Solomon word past half the distance, by power decoding.
//!
//! A message f of degree below k is sent as its values. Let Rₜ interpolate the t-th powers of the received word,
//! let G vanish at all points and Λ at the errors. Then Λ·Rₜ ≡ Λ·fᵗ mod G for every t, and the right sides have
//! low degree: a simultaneous Padé problem with the common denominator Λ.

use gf2m::Field;
use pade_approx::{HermitePade, Weights};
use polyx::{PointSet, Poly, PolyMatrix};

const LENGTH: usize = 255;
const DIMENSION: usize = 31;
const POWERS: usize = 3;
const ERRORS: usize = 144;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn decode(field: &Field<u8>, points: &PointSet<u8>, received: &[u8]) -> Outcome<Poly<u8>> {
    let mut interpolants = Vec::new();
    for t in 1..=POWERS as u64 {
        let powers: Vec<u8> = received.iter().map(|&symbol| field.pow(symbol, t)).collect();
        interpolants.push(points.interpolate(&powers)?);
    }
    let residues = PolyMatrix::from_entries(field, 1, POWERS, &interpolants)?;
    let problem = HermitePade::new(&residues, &vec![points.vanishing().clone(); POWERS])?;

    // Under this shift Λ leads exactly when deg ψₜ ≤ deg Λ + t·(k − 1) for every t.
    let mut shift = vec![1];
    shift.extend((1..=POWERS).map(|t| -((t * (DIMENSION - 1)) as i64)));
    let solution = problem.least_leading_in(&Weights::shift(&shift)?, &[0])?.ok_or("no solution")?;

    let (message, remainder) = solution[1].div_rem(&solution[0])?;
    if remainder.degree().is_some() {
        return Err("too many errors".into());
    }
    Ok(message)
}

fn main() -> Outcome<()> {
    let field = Field::<u8>::new(256)?;
    let points = PointSet::new(&field, &Vec::from_iter(1..=LENGTH as u8))?;
    let text: &[u8; DIMENSION] = b"Decoded past half the distance!";
    let message = Poly::new(&field, text.to_vec())?;

    let mut word = points.evaluate(&message)?;
    for i in 0..ERRORS {
        // 7 is prime to the length, so the positions differ, and the added symbol is never zero.
        let position = 7 * i % LENGTH;
        word[position] = field.add(word[position], (1 + (i * i * i + 5 * i) % 251) as u8);
    }
    println!("[{LENGTH}, {DIMENSION}] code: half the distance is {} errors", (LENGTH - DIMENSION) / 2);

    let decoded = decode(&field, &points, &word)?;
    assert_eq!(decoded, message);
    println!("{ERRORS} errors corrected: {}", String::from_utf8_lossy(decoded.coefficients()));
    Ok(())
}
