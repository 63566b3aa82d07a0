//! The multiples of a row by Y and by z, under which the module is closed.
//!
//! If a row leads at zᵗ and meets the conditions so far, so do its multiples, and they lead at Yʲ·zᵗ and zᵗ⁺¹. What they
//! leave of the later conditions is a product of series at each point, with Y = Σ y_d·uᵈ or with z = r + (z − r).

use gf2m::{Field, MatMut, Word};

use super::conditions::{Column, columns};
use super::reencoding::Reencoding;
use crate::family::Family;

/// For each column a factor of the entry that lies `shift` columns to its left.
struct Term<W> {
    shift: usize,
    factors: Vec<W>,
}

pub(super) struct Multiples<W> {
    /// The rows that are grown, each after its seed, from the lightest seed.
    pub(super) waiting: Vec<(usize, usize)>,
    rank: usize,
    y: Vec<Term<W>>,
    z_less_r: Term<W>,
    /// The point of each column.
    points: Vec<usize>,
}

impl<W: Word> Multiples<W> {
    /// A solver that `splits` its points stops seldom, so there each zᵗ is the seed of its whole block.
    pub(super) fn new<F: Family<W>>(
        split: &Reencoding<W, F>,
        (rank, widths): (usize, &[usize]),
        offsets: &[i64],
        splits: bool,
    ) -> Self {
        let (y, columns) = (&split.y, || columns(split.kept_points(), rank, widths));
        let term = |shift, factor: &dyn Fn(Column) -> Option<W>| Term {
            shift,
            factors: columns().map(|column| factor(column).unwrap_or(W::ZERO)).collect(),
        };
        let carry = |(from, to): (usize, usize)| {
            term(widths[from..to].iter().sum(), &|column| {
                (column.level == to).then(|| y[(to - from, column.point)])
            })
        };
        let carries = (0..widths.len()).flat_map(|to| (0..to).map(move |from| (from, to))).map(carry);
        let seed =
            |row: usize| if splits || row.is_multiple_of(rank) { (row - 1) / rank * rank } else { row - 1 };
        // The quotient needs blocks 0 and 1 whole, and below s the coordinates differ by G₀.
        let mut waiting =
            Vec::from_iter((widths.len().max(2) * rank + 1..offsets.len()).map(|row| (seed(row), row)));
        waiting.sort_by_key(|&(seed, _)| (offsets[seed], seed));
        Self {
            waiting,
            rank,
            y: carries.chain([term(0, &|column| Some(y[(0, column.point)]))]).collect(),
            z_less_r: term(rank, &|column| (column.b > 0).then_some(W::ONE)),
            points: columns().map(|column| column.point).collect(),
        }
    }

    /// Fills a zero row from the row that it is Y or z times, in the columns of the last fibres.
    pub(super) fn grow(&self, field: &Field<W>, conditions: MatMut<'_, W>, row: usize, received: &[W]) {
        let first = self.points.len() - conditions.cols();
        let add = |product: &mut [W], row: &[W], Term { shift, factors }: &Term<W>| {
            let shift = row.len().min(*shift);
            field.mul_accumulate(&mut product[shift..], &row[..row.len() - shift], &factors[first + shift..]);
        };
        let (done, mut rest) = conditions.split_at_row(row);
        let product = rest.row_mut(0);
        if row.is_multiple_of(self.rank) {
            super::gather(product, received, &self.points[first..]);
            field.mul_assign(product, done.row(row - self.rank));
            add(product, done.row(row - self.rank), &self.z_less_r);
        } else {
            self.y.iter().for_each(|term| add(product, done.row(row - 1), term));
        }
    }
}

#[cfg(test)]
mod tests {
    use gf2m::Matrix;
    use onepoint_hermitian::{AnyCore, HermitianCode};
    use pade_approx::Algorithm;
    use rand::rngs::StdRng;
    use rand::seq::index::sample;
    use rand::{RngExt, SeedableRng};

    use crate::estimate::Received;
    use crate::family::Family;
    use crate::hermitian::Hermitian;
    use crate::options::Options;
    use crate::pass::{Basis, Pass};
    use crate::planning::radius;
    use crate::strategy::Order;

    /// The weights, and ψ₀ and ψ₁ of the least solution.
    fn least(basis: &Basis<'_, u8, Hermitian<u8>>) -> (Vec<i64>, [Matrix<u8>; 2]) {
        let mut solution = Matrix::default();
        basis.least_solution(&mut solution, 2);
        (basis.weights().to_vec(), [0, 1].map(|t| Matrix::from(basis.function(&solution, t))))
    }

    #[test]
    fn seeds_give_the_least_solution_of_the_whole_pass_or_none() {
        let mut rng = StdRng::seed_from_u64(1);
        let cases = [
            (5, 20, 125, 2, 5),
            (7, 70, 300, 2, 4),
            (8, 100, 512, 2, 4),
            (9, 145, 729, 1, 2),
            (4, 15, 64, 2, 4),
            (4, 15, 64, 4, 9),
            (7, 20, 343, 2, 6),
            (5, 20, 125, 3, 6),
        ];
        for (q, m, length, multiplicity, degree) in cases {
            let points = HermitianCode::new(q, m).unwrap().points();
            let code = HermitianCode::builder(q, m).points(&points[..length]).build().unwrap();
            let AnyCore::U8(core) = code.core() else { unreachable!("q is at most 16") };
            let (family, order) =
                (Hermitian::new(core, false, Options::new()), Order { multiplicity, degree });
            for algorithm in [Algorithm::Iterative, Algorithm::DivideAndConquer] {
                let pass = Pass::new(family.shape(), order, Options::new().with_algorithm(algorithm));
                for erased in [0, 5] {
                    let radius = radius::power(&family.shape(), order, erased);
                    for errors in [0, 1, radius / 2, radius - 2, radius, radius + 3] {
                        let (mut symbols, places) =
                            (vec![0; length], sample(&mut rng, length, errors + erased).into_vec());
                        places.iter().for_each(|&at| symbols[at] = rng.random_range(1..(q * q) as u8));
                        let (mut erasures, mut work) = (places[errors..].to_vec(), Default::default());
                        erasures.sort_unstable();
                        let mut problem =
                            pass.set_up(&family, Received::one_row(&symbols, &erasures), &mut work);
                        match problem.solve_if_unique().as_ref().map(least) {
                            Some(seeded) => {
                                assert_eq!(seeded, least(&problem.solve()), "q={q}, {errors} errors")
                            }
                            None => assert!(errors >= radius, "q={q}, {errors} errors and {erased} erasures"),
                        }
                    }
                }
            }
        }
    }
}
