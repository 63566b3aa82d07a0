use pade_approx::{Condition, Error, Options, Weights, interpolant_basis, popov_interpolant_basis};

use crate::check::{self, Congruences};
use crate::samples::{Sampler, every_algorithm, for_samples};

#[test]
fn bases_are_reduced_and_complete_for_differing_multiplicities() {
    for_samples(300, |sampler| {
        let (field, rows) = (sampler.field.clone(), sampler.up_to(5));
        let mut conditions = Vec::new();
        for point in sampler.points(12) {
            let cols = sampler.up_to(3);
            conditions
                .push(Condition::new(point, sampler.matrix(rows, cols, 3), sampler.sizes(cols, 4)).unwrap());
        }
        let (weights, module) = (sampler.weights(rows), Congruences::interpolants(&field, rows, &conditions));
        let forms = every_algorithm().map(|options| {
            module.check(&interpolant_basis(&field, &conditions, &weights, options).unwrap()).unwrap();
            let popov = popov_interpolant_basis(&field, &conditions, &weights, options).unwrap();
            module.check(&popov).and(check::popov(&popov)).unwrap();
            popov
        });
        assert!(forms.iter().all(|form| *form == forms[0]));
    });
}

#[test]
fn bad_input_is_refused_by_name() {
    let (field, other) = (Sampler::over(7).field, Sampler::over(11).field);
    let at = |point| Condition::simple(&field, point, &[1, 2]);
    let solve = |field, conditions: &[_], rows| {
        interpolant_basis(field, conditions, &Weights::uniform(rows), Options::default())
    };
    assert!(matches!(at(7), Err(Error::Symbol(cause)) if (cause.symbol(), cause.order()) == (7, 7)));
    let conditions = [3, 0, 3].map(|point| at(point).unwrap());
    assert!(matches!(solve(&field, &conditions, 2), Err(Error::RepeatedPoint { position: 2, point: 3, .. })));
    assert!(matches!(
        solve(&field, &conditions[..2], 3),
        Err(Error::ShapeMismatch { expected: 2, found: 3, .. })
    ));
    assert!(matches!(solve(&other, &conditions[..2], 2), Err(Error::FieldMismatch { .. })));
    for order in [1 << 24, usize::MAX] {
        let endless = Condition::new(0, Sampler::over(7).matrix(200, 1, 2), vec![order]).unwrap();
        assert!(matches!(solve(&field, &[endless], 200), Err(Error::TooLarge { .. })));
    }
}
