use gf2m::{Field, Matrix, Word};
use polyx::{Poly, PolyMatrix, Threads};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::{Interpolator, Workspace};
use crate::{Algorithm, Error, Weights};

struct Problem<W: Word> {
    field: Field<W>,
    points: Vec<W>,
    widths: Vec<usize>,
    conditions: Matrix<W>,
    weights: Weights,
}

impl<W: Word> Problem<W> {
    /// One entry in `sparsity` is drawn, so that large values give layers of low rank.
    fn random(order: u32, rows: usize, points: usize, widths: &[usize], sparsity: u32) -> Self {
        let (field, mut rng) = (Field::new(order).unwrap(), StdRng::seed_from_u64(order.into()));
        let entry = |_, _| if rng.random_ratio(1, sparsity) { field.random(&mut rng) } else { W::ZERO };
        let conditions = Matrix::from_fn(rows, points * widths.iter().sum::<usize>(), entry);
        let weights = Weights::new(3, (0..rows).map(|_| rng.random_range(-9..9)).collect()).unwrap();
        Self {
            field,
            points: (0..points as u32).map(W::truncate).collect(),
            widths: widths.to_vec(),
            conditions,
            weights,
        }
    }

    fn prepare(&self, algorithm: Algorithm) -> (Interpolator<W>, Workspace<W>) {
        let solver =
            Interpolator::new(&self.field, self.conditions.rows(), &self.points, &self.widths).unwrap();
        let (solver, mut work) =
            (solver.with_algorithm(algorithm).with_threads(Threads::new(2)), Workspace::default());
        solver.conditions(&mut work).copy_from(self.conditions.view());
        (solver, work)
    }

    fn basis(&self, algorithm: Algorithm) -> PolyMatrix<W> {
        let (solver, mut work) = self.prepare(algorithm);
        solver.basis(&mut work, &self.weights).unwrap()
    }

    /// What the rows of `matrix` leave of the conditions, by the definition.
    fn residual(&self, matrix: &PolyMatrix<W>) -> Matrix<W> {
        let (f, rows, per_point) = (&self.field, matrix.rows(), self.widths.iter().sum::<usize>());
        let start = |level: usize| self.widths[..level].iter().sum::<usize>();
        let mut residual = Matrix::zeros(rows, self.conditions.cols());
        for (i, k) in (0..rows).flat_map(|i| (0..matrix.cols()).map(move |k| (i, k))) {
            for (order, (index, &point)) in
                (0..self.widths.len()).flat_map(|h| self.points.iter().enumerate().map(move |p| (h, p)))
            {
                let value = matrix.entry(i, k).hasse_derivative(order).evaluate(point);
                for (level, j) in
                    (order..self.widths.len()).flat_map(|e| (0..self.widths[e]).map(move |j| (e, j)))
                {
                    let term =
                        f.mul(value, self.conditions[(k, index * per_point + start(level - order) + j)]);
                    let sum = &mut residual[(i, index * per_point + start(level) + j)];
                    *sum = f.add(*sum, term);
                }
            }
        }
        residual
    }

    /// The codimension of the module: the rank of what all monomials leave.
    fn codimension(&self) -> usize {
        let (rows, degrees) = (self.conditions.rows(), self.points.len() * self.widths.len());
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
        let modulus = Poly::from_roots(f, &self.points.repeat(self.widths.len())).unwrap();
        let entry = |out: &Matrix<W>, j: usize| Poly::new(f, out.row(j).to_vec()).unwrap();
        for i in 0..rows {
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
