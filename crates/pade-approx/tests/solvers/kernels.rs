use pade_approx::{Error, Options, Weights, kernel_basis};
use polyx::PolyMatrix;

use crate::check;
use crate::samples::{Sampler, every_algorithm, for_samples};

#[test]
fn bases_are_reduced_and_complete_for_any_shape_and_rank() {
    for_samples(300, |sampler| {
        let (rows, cols, len) = (sampler.up_to(6), sampler.up_to(6), sampler.up_to(6));
        let (matrix, weights) = (sampler.matrix(rows, cols, len), sampler.weights(rows));
        for options in every_algorithm() {
            let basis = kernel_basis(&matrix, &weights, options).unwrap();
            assert_eq!((basis.weights(), check::kernel(&matrix, &basis)), (&weights, Ok(())));
        }
    });
}

#[test]
fn a_random_matrix_shares_the_degree_evenly() {
    let mut sampler = Sampler::over(65537);
    for (rows, cols, degree) in [(8, 4, 150), (9, 8, 40)] {
        let matrix = sampler.filled(rows, cols, |sampler| sampler.dense(degree + 1));
        let basis = kernel_basis(&matrix, &Weights::uniform(rows), Options::default()).unwrap();
        assert_eq!(basis.matrix().mul(&matrix).unwrap().degree(), None);
        assert_eq!(basis.leading_degrees(), vec![cols * degree / (rows - cols); rows - cols]);
    }
}

#[test]
fn bad_input_is_refused_by_name() {
    let mut matrix = PolyMatrix::identity(&Sampler::over(7).field, 2);
    let solve = |matrix: &_, rows, limit| {
        kernel_basis(matrix, &Weights::uniform(rows), Options::new().with_memory_limit(limit))
    };
    assert!(matches!(solve(&matrix, 3, 1000), Err(Error::ShapeMismatch { expected: 2, found: 3, .. })));
    assert!(matches!(solve(&matrix, 2, 10), Err(Error::TooLarge { limit: 10, .. })));
    matrix.as_mut_slice()[1] = 9;
    assert!(matches!(solve(&matrix, 2, 1000), Err(Error::Symbol(cause)) if cause.symbol() == 9));
}
