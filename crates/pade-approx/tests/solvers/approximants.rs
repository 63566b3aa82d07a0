use pade_approx::{Error, Options, Weights, approximant_basis, popov_approximant_basis};
use polyx::PolyMatrix;

use crate::check::{self, Congruences, Flaw};
use crate::samples::{Sampler, every_algorithm, for_samples};

#[test]
fn bases_are_reduced_and_complete_and_share_a_popov_form() {
    for_samples(600, |sampler| {
        let (rows, cols, len) = (sampler.up_to(6), sampler.up_to(5), sampler.up_to(20));
        let (series, orders) = (sampler.matrix(rows, cols, len), sampler.sizes(cols, len + 3));
        let (weights, module) = (sampler.weights(rows), Congruences::approximants(&series, &orders));
        let forms = every_algorithm().map(|options| {
            module.check(&approximant_basis(&series, &orders, &weights, options).unwrap()).unwrap();
            let popov = popov_approximant_basis(&series, &orders, &weights, options).unwrap();
            module.check(&popov).and(check::popov(&popov)).unwrap();
            popov
        });
        assert!(forms.iter().all(|form| *form == forms[0]));
    });
}

#[test]
fn large_problems_pass_the_switch_of_algorithm() {
    for (order, rows, orders) in [(65537, 2, vec![1100]), (49, 7, vec![300, 20, 290]), (256, 20, vec![70; 9])]
    {
        let mut sampler = Sampler::over(order);
        let series = sampler.filled(rows, orders.len(), |sampler| sampler.dense(orders[0]));
        let options = Options::default().with_threads(2);
        let basis = approximant_basis(&series, &orders, &Weights::uniform(rows), options).unwrap();
        Congruences::approximants(&series, &orders).check(&basis).unwrap();
    }
}

#[test]
fn no_condition_gives_the_identity() {
    let mut sampler = Sampler::over(7);
    let (zero, dense) = (PolyMatrix::zeros(&sampler.field, 3, 2, 4), sampler.filled(3, 2, |s| s.dense(4)));
    for (series, orders) in [(zero, [9, 9]), (dense, [0, 0])] {
        let basis =
            popov_approximant_basis(&series, &orders, &Weights::uniform(3), Options::default()).unwrap();
        assert_eq!(*basis.matrix(), PolyMatrix::identity(&sampler.field, 3));
    }
}

#[test]
fn the_checker_rejects_wrong_answers() {
    let series = Sampler::over(65537).filled(3, 1, |sampler| sampler.dense(9));
    let at = |order| approximant_basis(&series, &[order], &Weights::uniform(3), Options::default()).unwrap();
    let module = Congruences::approximants(&series, &[7]);
    assert_eq!(module.check(&at(8)), Err(Flaw::WrongModule));
    assert!(matches!(module.check(&at(6)), Err(Flaw::NotASolution(_))));
    assert!(matches!(check::popov(&at(7)), Err(Flaw::NotPopov(_))));
    assert_eq!(check::row_space(at(7).matrix(), &at(8)), Err(Flaw::WrongModule));
}

#[test]
fn bad_input_is_refused_by_name() {
    let series = Sampler::over(7).filled(3, 2, |sampler| sampler.dense(4));
    let refusal = |orders: &[usize], rows, options| {
        approximant_basis(&series, orders, &Weights::uniform(rows), options).unwrap_err()
    };
    assert_eq!(refusal(&[4], 3, Options::default()).to_string(), "the number of orders is 1, but must be 2");
    assert_eq!(
        refusal(&[4, 4], 2, Options::default()).to_string(),
        "the number of weights is 2, but must be 3"
    );
    assert!(matches!(refusal(&[usize::MAX; 2], 3, Options::default()), Error::TooLarge { .. }));
    assert!(matches!(
        refusal(&[99, 99], 3, Options::default().with_memory_limit(999)),
        Error::TooLarge { limit: 999, .. }
    ));
    assert!(matches!(Weights::new(0, vec![]), Err(Error::WeightOutOfRange { value: 0, .. })));
    assert!(matches!(Weights::shift(&[i64::MIN]), Err(Error::WeightOutOfRange { value: i64::MIN, .. })));
}
