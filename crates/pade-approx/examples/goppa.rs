//! Decodes a binary Goppa code of Classic McEliece's smallest size, by Patterson's algorithm.
//!
//! This shows the algebra. It is not constant-time, so it must never handle a secret key.
//!
//! The codewords are the bits with Σ cᵢ/(X − aᵢ) ≡ 0 modulo an irreducible g. For a damaged word that sum is
//! S ≡ σ′/σ, where σ vanishes at the errors. Write σ = α² + X·β², so that σ′ = β². Then α/β ≡ √(1/S + X), and α
//! and β have at most half the degree of g: a rational reconstruction.

use gf2m::{Field, Matrix};
use pade_approx::rational_reconstruction;
use polyx::{PointSet, Poly};
use rand::rngs::StdRng;
use rand::seq::index;
use rand::{RngExt, SeedableRng};

const BITS: usize = 12;
const LENGTH: usize = 3488;
const ERRORS: usize = 64;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

struct Goppa {
    support: PointSet<u16>,
    modulus: Poly<u16>,
    /// 1/(X − aᵢ) modulo g, for each position.
    fractions: Vec<Poly<u16>>,
}

impl Goppa {
    fn random(field: &Field<u16>, rng: &mut StdRng) -> Outcome<Self> {
        let modulus = loop {
            let monic = Poly::new(field, (0..ERRORS).map(|_| field.random(rng)).chain([1]).collect())?;
            if monic.is_irreducible() {
                break monic;
            }
        };
        let points = Vec::from_iter(index::sample(rng, 1 << BITS, LENGTH).iter().map(|a| a as u16));
        let fraction = |&a: &u16| Poly::from_roots(field, &[a])?.inverse_mod(&modulus);
        let fractions = points.iter().map(fraction).collect::<Result<_, _>>()?;
        Ok(Self { support: PointSet::new(field, &points)?, modulus, fractions })
    }

    /// Draws the bits, and then corrects the parity bits that the binary check matrix gives.
    fn random_codeword(&self, rng: &mut StdRng) -> Outcome<Vec<u8>> {
        let (binary, mut parity) = (Field::<u8>::new(2)?, Vec::new());
        let bit =
            |row: usize, i: usize| (self.fractions[i].coefficient(row / BITS) >> (row % BITS) & 1) as u8;
        let mut checks = Matrix::from_fn(BITS * ERRORS, LENGTH, bit);
        binary.echelonize(checks.view_mut(), &mut parity);
        let mut word: Vec<u8> = (0..LENGTH).map(|_| rng.random_range(0..2)).collect();
        for (row, &position) in parity.iter().enumerate() {
            word[position] ^= binary.dot(checks.row(row), &word);
        }
        Ok(word)
    }

    fn decode(&self, word: &[u8]) -> Outcome<Vec<u8>> {
        let (field, g) = (self.modulus.field(), &self.modulus);
        let ones = self.fractions.iter().zip(word).filter(|&(_, &bit)| bit == 1);
        let syndrome = ones.fold(Poly::zero(field), |sum, (fraction, _)| sum + fraction);
        if syndrome.is_zero() {
            return Ok(word.to_vec());
        }
        // The residues are a field of 2^(BITS·ERRORS) elements, where one squaring short of that many is a root.
        let x = Poly::monomial(field, 1, 1)?;
        let square = syndrome.inverse_mod(g)? + &x;
        let root = (1..BITS * ERRORS).try_fold(square, |power, _| power.pow_mod(2, g))?;

        let fraction = rational_reconstruction(&root, g, ERRORS / 2, (ERRORS - 1) / 2)?;
        let (alpha, beta) = fraction.ok_or("too many errors")?.into_parts();
        let locator = &alpha * &alpha + x * &beta * &beta;
        let values = self.support.evaluate(&locator)?;
        if locator.degree() != Some(values.iter().filter(|&&value| value == 0).count()) {
            return Err("too many errors".into());
        }
        Ok(word.iter().zip(values).map(|(bit, value)| bit ^ u8::from(value == 0)).collect())
    }
}

fn main() -> Outcome<()> {
    let mut rng = StdRng::seed_from_u64(1);
    let code = Goppa::random(&Field::new(1 << BITS)?, &mut rng)?;
    println!("binary Goppa code: n = {LENGTH}, with an irreducible polynomial of degree t = {ERRORS}");

    let sent = code.random_codeword(&mut rng)?;
    let mut word = sent.clone();
    index::sample(&mut rng, LENGTH, ERRORS).iter().for_each(|position| word[position] ^= 1);
    assert_eq!(code.decode(&word)?, sent);
    println!("{ERRORS} errors corrected");
    println!("this decoder is not constant-time: do not use it with a secret key");
    Ok(())
}
