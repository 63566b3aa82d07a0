//! Every solver of `pade-approx` against its checker, on problems that are often degenerate.

#[path = "../../../crates/pade-approx/tests/solvers/check.rs"]
mod check;

use gf2m::{Field, Word};
use pade_approx::{
    Algorithm, Basis, Condition, HermitePade, Options, Weights, approximant_basis, interpolant_basis,
    kernel_basis, popov_approximant_basis, popov_form, popov_interpolant_basis, weak_popov_form,
};
use polyx::{Poly, PolyMatrix};

use self::check::Congruences;
use crate::choices::Choices;

pub(crate) const ALGORITHMS: [Algorithm; 3] =
    [Algorithm::Auto, Algorithm::Iterative, Algorithm::DivideAndConquer];

/// The bytes choose a field, a problem and an algorithm.
pub fn fuzz(bytes: &[u8]) {
    let mut choices = Choices::new(bytes);
    match choices.pick(&[2, 3, 4, 7, 16, 25, 49, 256, 257, 512, 65537, (1 << 31) - 1]) {
        order @ ..=256 => Problems::<u8>::new(order, choices).solve_one(),
        order @ ..=65536 => Problems::<u16>::new(order, choices).solve_one(),
        order => Problems::<u32>::new(order, choices).solve_one(),
    }
}

struct Problems<'a, W: Word> {
    field: Field<W>,
    options: Options,
    choices: Choices<'a>,
}

impl<'a, W: Word> Problems<'a, W> {
    fn new(order: u32, mut choices: Choices<'a>) -> Self {
        let options = Options::default().with_algorithm(choices.pick(&ALGORITHMS));
        Self { field: Field::new(order).unwrap(), options, choices }
    }

    fn solve_one(mut self) {
        let solvers =
            [Self::approximants, Self::interpolants, Self::hermite_pade, Self::reduction, Self::kernel];
        self.choices.pick(&solvers)(&mut self);
    }

    fn approximants(&mut self) {
        let (rows, cols, len) = (self.choices.up_to(6), self.choices.up_to(4), self.choices.up_to(36));
        let (orders, weights) = (self.sizes(cols, len + 3), self.weights(rows));
        let series = self.matrix(rows, cols, len);
        check_bases(
            &Congruences::approximants(&series, &orders),
            &approximant_basis(&series, &orders, &weights, self.options).unwrap(),
            &popov_approximant_basis(&series, &orders, &weights, self.options).unwrap(),
        );
    }

    fn interpolants(&mut self) {
        let (rows, order) = (self.choices.up_to(5), self.field.order() as usize);
        let (weights, count) = (self.weights(rows), self.choices.up_to(order.min(20)));
        let mut conditions = Vec::new();
        for point in self.choices.distinct(count, order) {
            let cols = self.choices.up_to(3);
            let (orders, series) = (self.sizes(cols, 4), self.matrix(rows, cols, 3));
            conditions.push(Condition::new(W::truncate(point as u32), series, orders).unwrap());
        }
        check_bases(
            &Congruences::interpolants(&self.field, rows, &conditions),
            &interpolant_basis(&self.field, &conditions, &weights, self.options).unwrap(),
            &popov_interpolant_basis(&self.field, &conditions, &weights, self.options).unwrap(),
        );
    }

    fn hermite_pade(&mut self) {
        let (rows, cols, degree) = (self.choices.up_to(3), self.choices.up_to(6), self.choices.up_to(14));
        let (weights, bounds) = (self.weights(rows + cols), self.sizes(rows + cols, 20));
        let moduli: Vec<_> = (0..cols).map(|_| self.modulus(degree)).collect();
        let residues = self.matrix(rows, cols, degree + 2);
        let problem = HermitePade::new(&residues, &moduli).unwrap().with_options(self.options);
        let module = Congruences::hermite_pade(&residues, &moduli);

        let basis = problem.basis(&weights).unwrap();
        check_bases(&module, &basis, &problem.popov_basis(&weights).unwrap());
        let least = problem.least(&weights).unwrap();
        assert!(least.iter().all(|row| module.contains(row)));
        assert_eq!(least.and_then(|row| weight(&row, &weights)), basis.row_weights().into_iter().min());

        let solutions = problem.solutions(&bounds).unwrap();
        assert_eq!(solutions.dimension(), module.dimension(&bounds) as u64);
        assert!(solutions.vectors().take(4).all(|vector| module.contains(&vector)));
    }

    fn reduction(&mut self) {
        let (rows, cols, len) = (self.choices.up_to(7), self.choices.up_to(4), self.choices.up_to(6));
        let (weights, matrix) = (self.weights(cols), self.matrix(rows, cols, len));
        check::row_space(&matrix, &weak_popov_form(&matrix, &weights, self.options).unwrap()).unwrap();
        let popov = popov_form(&matrix, &weights, self.options).unwrap();
        check::row_space(&matrix, &popov).and(check::popov(&popov)).unwrap();
    }

    fn kernel(&mut self) {
        let (rows, cols, len) = (self.choices.up_to(6), self.choices.up_to(5), self.choices.up_to(6));
        let (weights, matrix) = (self.weights(rows), self.matrix(rows, cols, len));
        check::kernel(&matrix, &kernel_basis(&matrix, &weights, self.options).unwrap()).unwrap();
    }

    fn sizes(&mut self, count: usize, most: usize) -> Vec<usize> {
        (0..count).map(|_| self.choices.up_to(most)).collect()
    }

    fn weights(&mut self, count: usize) -> Weights {
        let scale = self.choices.pick(&[1, 2, 5, Weights::MAX_SCALE]);
        let unit = self.choices.pick(&[1, i64::from(scale), Weights::MAX_OFFSET / 32]);
        let offsets = self.sizes(count, 64).into_iter().map(|steps| (steps as i64 - 32) * unit);
        Weights::new(scale, offsets.collect()).unwrap()
    }

    /// At most `len` coefficients, and often zeros at either end.
    fn poly(&mut self, len: usize) -> Poly<W> {
        let mut coefficients = self.choices.symbols(len, self.field.order());
        match self.choices.up_to(3) {
            0 => {}
            1 => coefficients.clear(),
            2 => coefficients.truncate(self.choices.up_to(len)),
            _ => coefficients[..self.choices.up_to(len)].fill(0),
        }
        Poly::new(&self.field, coefficients.into_iter().map(W::truncate).collect()).unwrap()
    }

    fn modulus(&mut self, most_degree: usize) -> Poly<W> {
        let degree = self.choices.up_to(most_degree);
        let leading = W::truncate(self.choices.symbols(1, self.field.order())[0].max(1));
        &self.poly(degree) + &Poly::monomial(&self.field, leading, degree).unwrap()
    }

    /// Sometimes a product through a smaller dimension, so that its rows are dependent.
    fn matrix(&mut self, rows: usize, cols: usize, len: usize) -> PolyMatrix<W> {
        if self.choices.flag() {
            let inner = self.choices.up_to(rows.min(cols));
            return self.filled(rows, inner, 2).mul(&self.filled(inner, cols, len)).unwrap();
        }
        self.filled(rows, cols, len)
    }

    fn filled(&mut self, rows: usize, cols: usize, len: usize) -> PolyMatrix<W> {
        let entries: Vec<_> = (0..rows * cols).map(|_| self.poly(len)).collect();
        PolyMatrix::from_entries(&self.field, rows, cols, &entries).unwrap()
    }
}

fn check_bases<W: Word>(module: &Congruences<W>, weak: &Basis<W>, popov: &Basis<W>) {
    module.check(weak).and(module.check(popov)).and(check::popov(popov)).unwrap();
}

fn weight<W: Word>(row: &[Poly<W>], weights: &Weights) -> Option<i64> {
    let of_entry = |(entry, offset): (&Poly<W>, &i64)| {
        entry.degree().map(|degree| i64::from(weights.scale()) * degree as i64 + offset)
    };
    row.iter().zip(weights.offsets()).filter_map(of_entry).max()
}
