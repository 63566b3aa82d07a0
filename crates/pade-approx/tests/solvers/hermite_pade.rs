use pade_approx::{Error, HermitePade, Weights};
use polyx::Poly;

use crate::check::{self, Congruences};
use crate::samples::{Sampler, every_algorithm, for_samples};

/// Up to six moduli for up to three λ, so that both the primal and the dual route are taken.
fn sample(sampler: &mut Sampler) -> (HermitePade<u32>, Congruences<u32>, usize) {
    let (lambdas, cols, degree) = (sampler.up_to(3), sampler.up_to(6), sampler.up_to(14));
    let residues = sampler.matrix(lambdas, cols, degree + 2);
    let moduli: Vec<_> = (0..cols).map(|_| sampler.modulus(degree)).collect();
    let options = every_algorithm()[sampler.up_to(2)];
    let problem = HermitePade::new(&residues, &moduli).unwrap().with_options(options);
    (problem, Congruences::hermite_pade(&residues, &moduli), lambdas + cols)
}

/// The weight and column of the leading term, whose coefficient must be 1.
fn leading(row: &[Poly<u32>], weights: &Weights) -> (i64, usize) {
    let term =
        |j: usize| Some((i64::from(weights.scale()) * row[j].degree()? as i64 + weights.offsets()[j], j));
    let (weight, column) = (0..row.len()).filter_map(term).max().unwrap();
    assert_eq!(row[column].coefficients().last(), Some(&1));
    (weight, column)
}

#[test]
fn bases_are_complete_and_least_solutions_are_as_light_as_their_rows() {
    for_samples(700, |sampler| {
        let (problem, module, size) = sample(sampler);
        let weights = sampler.weights(size);
        let (basis, popov) = (problem.basis(&weights).unwrap(), problem.popov_basis(&weights).unwrap());
        module.check(&basis).and(module.check(&popov)).and(check::popov(&popov)).unwrap();

        let some: Vec<usize> = (0..size).filter(|_| sampler.up_to(2) == 0).collect();
        let answers = [
            (problem.least(&weights), (0..size).collect()),
            (problem.least_leading_in(&weights, &some), some),
        ];
        for (least, columns) in answers {
            let least = least.unwrap();
            assert!(least.iter().all(|row| module.contains(row)));
            let expected = columns.iter().map(|&j| (basis.row_weights()[j], j)).min();
            assert_eq!(least.map(|row| leading(&row, &weights)), expected);
        }
    });
}

#[test]
fn solutions_within_bounds_match_linear_algebra() {
    for_samples(700, |sampler| {
        let (problem, module, size) = sample(sampler);
        let most = [3, 12, 40][sampler.up_to(2)];
        let bounds = sampler.sizes(size, most);
        let solutions = problem.solutions(&bounds).unwrap();
        check::reduced(solutions.generators()).unwrap();
        assert_eq!(solutions.dimension(), module.dimension(&bounds) as u64);
        assert_eq!(solutions.vectors().count() as u64, solutions.dimension());
        for vector in solutions.vectors() {
            assert!(module.contains(&vector));
            assert!(vector.iter().zip(&bounds).all(|(entry, &bound)| entry.coefficients().len() <= bound));
        }
    });
}

#[test]
fn large_problems_are_solved_by_either_route() {
    for (lambdas, cols, degree) in [(1, 1, 900), (1, 8, 120), (2, 7, 100), (4, 2, 300)] {
        let mut sampler = Sampler::over(65537);
        let residues = sampler.filled(lambdas, cols, |sampler| sampler.dense(degree));
        let moduli: Vec<_> = (0..cols).map(|_| sampler.dense(degree + 1)).collect();
        let basis =
            HermitePade::new(&residues, &moduli).unwrap().basis(&Weights::uniform(lambdas + cols)).unwrap();
        Congruences::hermite_pade(&residues, &moduli).check(&basis).unwrap();
    }
}

#[test]
fn huge_bounds_cost_no_more_than_small_ones() {
    let mut sampler = Sampler::over(65537);
    let (residues, modulus) = (sampler.filled(1, 1, |sampler| sampler.dense(10)), sampler.dense(11));
    let problem = HermitePade::new(&residues, &[modulus]).unwrap();
    let huge = u32::MAX as usize;
    assert_eq!(problem.solutions(&[huge, 3]).unwrap().dimension(), huge as u64 + 3 - 10);
    assert_eq!(problem.solutions(&[huge, huge]).unwrap().vectors().take(5).count(), 5);
    assert!(matches!(
        problem.solutions(&[usize::MAX, 0]),
        Err(Error::WeightOutOfRange { what: "bound", .. })
    ));
}

#[test]
fn bad_input_is_refused_by_name() {
    let mut sampler = Sampler::over(7);
    let (residues, modulus, zero) = (sampler.matrix(1, 2, 3), sampler.modulus(3), sampler.dense(0));
    let new =
        |moduli: &[&Poly<u32>]| HermitePade::new(&residues, &Vec::from_iter(moduli.iter().copied().cloned()));
    assert!(matches!(
        new(&[&modulus]),
        Err(Error::ShapeMismatch { what: "moduli", expected: 2, found: 1, .. })
    ));
    assert!(matches!(new(&[&modulus, &zero]), Err(Error::ZeroModulus { position: 1, .. })));
    assert!(matches!(new(&[&modulus, &Sampler::over(5).modulus(3)]), Err(Error::FieldMismatch { .. })));

    let problem = new(&[&modulus, &modulus]).unwrap();
    assert!(matches!(problem.solutions(&[1, 1]), Err(Error::ShapeMismatch { what: "bounds", .. })));
    assert!(matches!(problem.least(&Weights::uniform(4)), Err(Error::ShapeMismatch { what: "weights", .. })));
    let outside = problem.least_leading_in(&Weights::uniform(3), &[0, 3]);
    assert!(matches!(outside, Err(Error::NoSuchColumn { column: 3, columns: 3, .. })));
}
