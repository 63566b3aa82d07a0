use pade_approx::{Error, Options, Weights, popov_form, weak_popov_form};
use polyx::PolyMatrix;

use crate::check;
use crate::samples::{Sampler, every_algorithm, for_samples};

#[test]
fn forms_keep_the_row_space_of_any_matrix() {
    for_samples(400, |sampler| {
        let (rows, cols, len) = (sampler.up_to(7), sampler.up_to(4), sampler.up_to(6));
        let (matrix, weights) = (sampler.matrix(rows, cols, len), sampler.weights(cols));
        let forms = every_algorithm().map(|options| {
            check::row_space(&matrix, &weak_popov_form(&matrix, &weights, options).unwrap()).unwrap();
            let popov = popov_form(&matrix, &weights, options).unwrap();
            check::row_space(&matrix, &popov).and(check::popov(&popov)).unwrap();
            popov
        });
        assert!(forms.iter().all(|form| *form == forms[0]));
    });
}

#[test]
fn a_long_column_reduces_to_its_common_factor() {
    let mut sampler = Sampler::over(65537);
    let factor = sampler.dense(40);
    let column = sampler.filled(2, 1, |sampler| &sampler.dense(14_000) * &factor);
    let basis = weak_popov_form(&column, &Weights::uniform(1), Options::default()).unwrap();
    assert_eq!(basis.leading_degrees(), [39]);
    assert_eq!(basis.row(0)[0].div_rem(&factor).unwrap().1.degree(), None);
}

#[test]
fn a_large_multiple_of_a_reduced_matrix_keeps_its_popov_form() {
    let mut sampler = Sampler::over(49);
    let (reduced, weights) = (sampler.filled(6, 9, |sampler| sampler.dense(5)), sampler.weights(9));
    // The rows of a tall random matrix generate everything.
    let multiple = sampler.filled(20, 6, |sampler| sampler.dense(200)).mul(&reduced).unwrap();
    let form = |matrix| popov_form(matrix, &weights, Options::default()).unwrap();
    assert_eq!(form(&multiple), form(&reduced));
}

#[test]
fn an_empty_matrix_of_endless_height_is_refused() {
    let endless = PolyMatrix::zeros(&Sampler::over(7).field, usize::MAX, 0, 0);
    let refusal = weak_popov_form(&endless, &Weights::uniform(0), Options::default());
    assert!(matches!(refusal, Err(Error::TooLarge { .. })));
}

#[test]
fn each_column_needs_a_weight() {
    let matrix = Sampler::over(7).matrix(2, 3, 2);
    let refusal = popov_form(&matrix, &Weights::uniform(2), Options::default());
    assert!(matches!(refusal, Err(Error::ShapeMismatch { expected: 3, found: 2, .. })));
}
