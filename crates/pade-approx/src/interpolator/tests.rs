use gf2m::{Field, MatMut, Matrix, Word};
use polyx::{Poly, PolyMatrix, Threads};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::product::{Form, Product};
use super::{Interpolator, Workspace};
use crate::{Algorithm, Error, Weights};

struct Problem<W: Word> {
    field: Field<W>,
    points: Vec<W>,
    /// For each point.
    widths: Vec<Vec<usize>>,
    conditions: Matrix<W>,
    weights: Weights,
}

impl<W: Word> Problem<W> {
    /// One entry in `sparsity` is drawn, so that large values give layers of low rank.
    fn random(order: u32, rows: usize, points: usize, widths: &[usize], sparsity: u32) -> Self {
        Self::uneven(order, rows, vec![widths.to_vec(); points], sparsity)
    }

    /// The points repeat if there are more than the field has.
    fn uneven(order: u32, rows: usize, widths: Vec<Vec<usize>>, sparsity: u32) -> Self {
        let (field, mut rng) = (Field::new(order).unwrap(), StdRng::seed_from_u64(order.into()));
        let entry = |_, _| if rng.random_ratio(1, sparsity) { field.random(&mut rng) } else { W::ZERO };
        let conditions = Matrix::from_fn(rows, widths.iter().flatten().sum(), entry);
        let weights = Weights::new(3, (0..rows).map(|_| rng.random_range(-9..9)).collect()).unwrap();
        let points = (0..widths.len() as u32).map(|i| W::truncate(i % order)).collect();
        Self { field, points, widths, conditions, weights }
    }

    /// The first column of a level of a point.
    fn start(&self, point: usize, level: usize) -> usize {
        self.widths[..point].iter().flatten().chain(self.widths[point].iter().take(level)).sum()
    }

    /// Each point, once for each of its levels.
    fn roots(&self) -> Vec<W> {
        self.points.iter().zip(&self.widths).flat_map(|(&point, widths)| vec![point; widths.len()]).collect()
    }

    /// Divide and conquer gets the general form of the solver, and the others the uniform one where it applies.
    fn prepare(&self, algorithm: Algorithm) -> (Interpolator<W>, Workspace<W>) {
        let first = self.widths.first().cloned().unwrap_or_default();
        let distinct = &self.points[..self.points.len().min(self.field.order() as usize)];
        let mut solver = Interpolator::new(&self.field, self.conditions.rows(), distinct, &first).unwrap();
        if algorithm == Algorithm::DivideAndConquer || self.widths != vec![first; distinct.len()] {
            solver.set_points(&self.points, |i| &self.widths[i]).unwrap();
        }
        let (solver, mut work) =
            (solver.with_algorithm(algorithm).with_threads(Threads::new(3)), Workspace::default());
        solver.conditions(&mut work).copy_from(self.conditions.view());
        (solver, work)
    }

    fn basis(&self, algorithm: Algorithm) -> PolyMatrix<W> {
        let (solver, mut work) = self.prepare(algorithm);
        solver.basis(&mut work, &self.weights).unwrap()
    }

    /// What the rows of `matrix` leave of the conditions, by the definition.
    fn residual(&self, matrix: &PolyMatrix<W>) -> Matrix<W> {
        let (f, rows) = (&self.field, matrix.rows());
        let mut residual = Matrix::zeros(rows, self.conditions.cols());
        for (i, k) in (0..rows).flat_map(|i| (0..matrix.cols()).map(move |k| (i, k))) {
            let entry = matrix.entry(i, k);
            for (index, widths) in self.widths.iter().enumerate().filter(|_| !entry.is_zero()) {
                let taylor = entry.taylor_coefficients(self.points[index], widths.len()).unwrap();
                for (level, order) in (0..widths.len()).flat_map(|e| (0..=e).map(move |h| (e, h))) {
                    let source = &self.conditions.row(k)[self.start(index, level - order)..][..widths[level]];
                    let target = &mut residual.row_mut(i)[self.start(index, level)..][..widths[level]];
                    f.axpy(target, taylor[order], source);
                }
            }
        }
        residual
    }

    /// The codimension of the module: the rank of what all monomials leave.
    fn codimension(&self) -> usize {
        let (rows, degrees) = (self.conditions.rows(), self.roots().len());
        let mut monomials = PolyMatrix::zeros(&self.field, rows * degrees, rows, degrees);
        (0..rows * degrees).for_each(|i| monomials.coefficient_mut(i / rows)[(i, i % rows)] = W::ONE);
        let mut pivots = Vec::new();
        self.field.echelonize(self.residual(&monomials).view_mut(), &mut pivots);
        pivots.len()
    }

    /// The row and the dual column agree with the basis. Returns the weights of the rows.
    fn check_vectors(&self, basis: &PolyMatrix<W>, algorithm: Algorithm) -> Vec<i64> {
        let (f, rows, (solver, mut work)) = (&self.field, basis.rows(), self.prepare(algorithm));
        let (factored, mut out) = (solver.solve(&mut work, &self.weights).unwrap(), Matrix::default());
        let modulus = Poly::from_roots(f, &self.roots()).unwrap();
        let entry = |out: &Matrix<W>, j: usize| Poly::new(f, out.row(j).to_vec()).unwrap();
        let mut all = Matrix::default();
        factored.rows(&mut all);
        for i in 0..rows {
            let flattened = |j: usize| Poly::new(f, all.row(i)[j..].iter().step_by(rows).copied().collect());
            (0..rows).for_each(|j| assert_eq!(flattened(j).unwrap(), basis.entry(i, j)));
            factored.row(i, &mut out);
            (0..rows).for_each(|j| assert_eq!(entry(&out, j), basis.entry(i, j)));
            let mut first_two = Matrix::default();
            factored.dual_column(i, 2, &mut first_two);
            factored.dual_column(i, rows, &mut out);
            (0..rows.min(2)).for_each(|j| assert_eq!(entry(&first_two, j), entry(&out, j)));
            let image = basis.mul(&PolyMatrix::from_fn(f, rows, 1, |j, _| entry(&out, j)).unwrap()).unwrap();
            (0..rows).for_each(|j| {
                assert_eq!(image.entry(j, 0), if j == i { modulus.clone() } else { Poly::zero(f) })
            });
        }
        factored.weights().to_vec()
    }

    fn check(&self) {
        let (basis, rows) = (self.basis(Algorithm::Iterative), self.conditions.rows());
        assert_eq!(self.basis(Algorithm::DivideAndConquer), basis);
        assert_eq!(self.residual(&basis), Matrix::zeros(rows, self.conditions.cols()));
        let weights = self.check_vectors(&basis, Algorithm::DivideAndConquer);
        for (i, &weight) in weights.iter().enumerate() {
            let term = |j| basis.entry(i, j).degree().map(|d| (3 * d as i64 + self.weights.offsets()[j], j));
            assert_eq!((0..rows).filter_map(term).max(), Some((weight, i)));
        }
        // Solutions in weak Popov form generate the module when their determinant has this degree.
        assert_eq!((0..rows).map(|i| basis.entry(i, i).degree().unwrap()).sum::<usize>(), self.codimension());
    }
}

#[test]
fn both_algorithms_give_one_reduced_basis_of_the_whole_module() {
    let shapes: [(usize, &[usize]); 7] =
        [(5, &[2]), (6, &[4, 2]), (4, &[3, 2, 1]), (3, &[2, 2, 2, 0]), (2, &[5]), (1, &[1]), (9, &[8, 4])];
    for ((rows, widths), sparsity) in shapes.into_iter().flat_map(|shape| [(shape, 1), (shape, 6)]) {
        Problem::<u8>::random(16, rows, 11, widths, sparsity).check();
        Problem::<u8>::random(25, rows, 9, widths, sparsity).check();
        Problem::<u16>::random(1024, rows, 7, widths, sparsity).check();
        Problem::<u32>::random(65537, rows, 7, widths, sparsity).check();
    }
}

fn uneven_widths(points: usize, seed: u64) -> Vec<Vec<usize>> {
    let mut rng = StdRng::seed_from_u64(seed);
    let mut widths = |_| {
        let mut widths = Vec::from_iter((0..rng.random_range(0..5)).map(|_| rng.random_range(0..6)));
        widths.sort_by(|a, b| b.cmp(a));
        widths
    };
    (0..points).map(&mut widths).collect()
}

#[test]
fn each_point_has_its_own_widths_and_may_repeat() {
    for (seed, sparsity) in [(1, 1), (2, 1), (3, 4)] {
        Problem::<u8>::uneven(7, 5, uneven_widths(20, seed), sparsity).check();
        Problem::<u8>::uneven(256, 7, uneven_widths(14, seed), sparsity).check();
        Problem::<u16>::uneven(1024, 3, uneven_widths(14, seed), sparsity).check();
    }
}

/// The rows are 1, y, y², … and z times those, for values y and z of each column. The larger rank is shared by threads.
#[test]
fn rows_grown_from_seeds_give_the_same_weights_wherever_they_stop() {
    let ways = [
        (Algorithm::Iterative, true),
        (Algorithm::DivideAndConquer, true),
        (Algorithm::DivideAndConquer, false),
    ];
    let cases = (0..40).step_by(3).map(|offset| (4, offset)).chain([(36, 3), (36, 17)]);
    for ((rank, offset), (algorithm, one_by_one)) in cases.flat_map(|case| ways.map(|way| (case, way))) {
        let weights = Weights::new(1, [vec![0; rank], vec![offset; rank]].concat()).unwrap();
        let mut problem = Problem { weights, ..Problem::<u32>::random(65537, 2 * rank, 30, &[rank], 1) };
        let (field, y) = (problem.field.clone(), Vec::from_iter(1..=rank as u32).repeat(30));
        let mut points_left = 0;
        let mut grow = |row: usize, mut conditions: MatMut<'_, u32>| {
            points_left = conditions.cols() / rank;
            let lower = conditions.as_ref().row(row - 1).to_vec();
            field.mul_into(conditions.row_mut(row), &lower, &y[..lower.len()]);
        };
        problem.conditions.row_mut(0).fill(1);
        (1..2 * rank).filter(|&row| row != rank).for_each(|row| grow(row, problem.conditions.view_mut()));
        let (solver, mut work) = problem.prepare(algorithm);
        let expected = solver.solve(&mut work.clone(), &problem.weights).unwrap().weights().to_vec();
        let last_seed = if one_by_one { 2 * rank } else { rank + crate::tuning::SEED_MARGIN };
        let waiting = Vec::from_iter((rank + 1..2 * rank).map(|row| (last_seed.min(row - 1), row)));
        solver.solve_from_seeds(&mut work, &problem.weights, &waiting, &mut grow).unwrap();
        assert_eq!(
            (solver.factored(&work).weights(), points_left as i64),
            (&expected[..], (29 - offset).max(0))
        );
    }
}

#[test]
fn changing_points_allocates_nothing_once_warm() {
    let problems = [5, 6].map(|seed| Problem::<u8>::uneven(16, 6, uneven_widths(16, seed), 1));
    let (mut solver, mut work) = problems[0].prepare(Algorithm::Auto);
    let mut out = Matrix::default();
    let mut solve = |problem: &Problem<u8>| {
        solver.set_points(&problem.points, |i| &problem.widths[i]).unwrap();
        solver.conditions(&mut work).copy_from(problem.conditions.view());
        solver.solve(&mut work, &problem.weights).unwrap().dual_column(0, 6, &mut out);
    };
    let mut allocations = || allocation_counter::measure(|| problems.iter().for_each(&mut solve)).count_total;
    assert!(allocations() > 0);
    assert_eq!(allocations(), 0);
}

#[test]
fn threads_share_a_large_problem_without_changing_it() {
    let problem = Problem::<u32>::random(65537, 72, 100, &[16, 8], 1);
    let (shared, mut work) = problem.prepare(Algorithm::DivideAndConquer);
    let (single, mut own_work) = (shared.clone().with_threads(Threads::ONE), work.clone());
    assert_eq!(crate::tuning::relay_threads::<u32>(Threads::new(3), (72, 288), 24), Threads::new(3));
    let expected = single.basis(&mut own_work, &problem.weights).unwrap();
    assert_eq!(shared.basis(&mut work, &problem.weights).unwrap(), expected);

    let (mut whole, mut in_rounds) = (Matrix::default(), Matrix::default());
    let poly = |words: &[u32]| Poly::new(&problem.field, words.to_vec()).unwrap();
    for (form, wanted) in [(Form::Transpose, 72), (Form::Dual { wanted: 5 }, 5)] {
        Product { form, ..single.factored(&own_work).product }.column(7, &mut whole);
        Product { form, ..shared.factored(&work).product }.in_rounds(7, &mut in_rounds);
        (0..wanted).for_each(|row| assert_eq!(poly(in_rounds.row(row)), poly(whole.row(row))));
    }
}

#[test]
fn rows_that_wait_under_uneven_weights_join_the_basis_later() {
    for offsets in [vec![0, 1, 2, 14, 25, 1000], vec![20, 0, 1, 9, 1000, 30], vec![0, 0, 40, 0, 0, 7]] {
        let weights = Weights::new(3, offsets).unwrap();
        Problem { weights, ..Problem::<u8>::random(64, 6, 13, &[2, 1], 1) }.check();
    }
}

#[test]
fn empty_problems_give_the_identity() {
    for (rows, points, widths) in [(3, 0, &[2][..]), (3, 40, &[]), (3, 40, &[0, 0]), (0, 40, &[2, 1])] {
        let problem = Problem::<u8>::random(49, rows, points, widths, 1);
        assert_eq!(problem.basis(Algorithm::DivideAndConquer), PolyMatrix::identity(&problem.field, rows));
    }
}

#[test]
fn long_thin_problems_agree_on_the_product_tree() {
    let problem = Problem::<u32>::random(65537, 2, 4000, &[1], 1);
    assert!(crate::tuning::prefers_product_tree(2, 4000));
    problem.check_vectors(&problem.basis(Algorithm::Iterative), Algorithm::Auto);
}

#[test]
fn mismatched_arguments_are_refused() {
    let field = Field::<u8>::new(16).unwrap();
    let new = |rows, points: &[u8], widths: &[usize]| Interpolator::new(&field, rows, points, widths);
    assert!(matches!(new(2, &[1, 1], &[1]), Err(Error::RepeatedPoint { .. })));
    assert!(matches!(new(2, &[1], &[1, 2]), Err(Error::ShapeMismatch { .. })));
    assert!(matches!(new(usize::MAX, &[1], &[usize::MAX]), Err(Error::TooLarge { .. })));
    let unfilled = new(2, &[1], &[1]).unwrap().basis(&mut Workspace::default(), &Weights::uniform(2));
    assert!(matches!(unfilled, Err(Error::ShapeMismatch { .. })));
}
