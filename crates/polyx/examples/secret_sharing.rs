//! Shamir's secret sharing: any three of five shares give the secret back.

use gf2m::Field;
use polyx::{PointSet, Poly};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = Field::<u32>::new(65537)?;
    let secret = 31415;

    // The secret is the constant term of a random polynomial of degree 2, and a share is one value.
    let mut rng = rand::rng();
    let dealer = Poly::new(&field, vec![secret, field.random(&mut rng), field.random(&mut rng)])?;
    let shares = PointSet::new(&field, &[1, 2, 3, 4, 5])?.evaluate(&dealer)?;
    println!("shares: {shares:?}");

    let recovered = PointSet::new(&field, &[1, 3, 5])?.interpolate(&[shares[0], shares[2], shares[4]])?;
    println!("shares 1, 3 and 5 give {}", recovered.evaluate(0));
    Ok(())
}
