//! Inverts a Cauchy matrix over GF(49), as an erasure code would.

use gf2m::{Field, Matrix};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    const SIZE: usize = 4;
    let field = Field::<u8>::new(49)?;
    let entry =
        |i: usize, j: usize| field.inv(field.sub(i as u8, (SIZE + j) as u8)).expect("distinct points");
    let cauchy = Matrix::from_fn(SIZE, SIZE, entry);
    let inverse = field.inverse(cauchy.view())?;

    let mut product = Matrix::zeros(SIZE, SIZE);
    field.matmul(product.view_mut(), cauchy.view(), inverse.view());
    assert_eq!(product, Matrix::identity(SIZE));
    println!("over {field}, on the {} back end:\n{cauchy:?}\nhas the inverse\n{inverse:?}", field.backend());
    Ok(())
}
