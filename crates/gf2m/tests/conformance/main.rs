//! Every kernel of every back end against element-by-element arithmetic, in every kind of field and word.

mod elimination;
mod ntt;
mod products;
mod slices;

use gf2m::rows::{self, Carry, Sign};
use gf2m::{Backend, Field, MatMut, MatRef, Matrix, Word, prime_power};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use self::elimination::{echelon_forms, few_sources, recurrences, row_operations};
use self::products::{large_products, long_sums, prepared_rows, products};
use self::slices::slices;

/// Both sides of each boundary between kernels, and the largest digits and primes that each takes.
const ORDERS: [u32; 48] = [
    2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 4096, 8192, 32768, 65536, 3, 7, 9, 25, 49, 27, 81, 243, 729,
    2187, 6561, 59049, 125, 625, 121, 61, 67, 169, 289, 529, 961, 16129, 17161, 63001, 1331, 50653, 28561,
    16807, 15625, 251, 929, 65521, 65537, 998_244_353,
];

/// Runs a generic test on each field and back end: in the narrowest word, and for a few fields in wider ones.
macro_rules! conformance {
    ($($test:ident),*) => {
        mod on_every_back_end {
            $(#[test]
            fn $test() {
                for order in super::ORDERS.into_iter().chain([(1 << 31) - 1]) {
                    let wider = [16, 49, 251, 4096, 289].contains(&order);
                    super::each_backend::<u8>(order <= 256, order, super::$test);
                    super::each_backend::<u16>(order <= 65536 && (order > 256 || wider), order, super::$test);
                    super::each_backend::<u32>(order > 65536 || wider, order, super::$test);
                }
            })*
        }
    };
}
conformance!(
    slices,
    products,
    long_sums,
    prepared_rows,
    large_products,
    echelon_forms,
    row_operations,
    few_sources,
    recurrences
);

fn each_backend<W: Word>(wanted: bool, order: u32, test: fn(&Field<W>, &mut StdRng)) {
    if wanted {
        on_backends(Field::new(order).unwrap(), test);
    }
}

/// Runs a test on each back end that the processor has, and on the model of AVX-512.
fn on_backends<W: Word>(field: Field<W>, test: fn(&Field<W>, &mut StdRng)) {
    let rng = |field: &Field<W>| StdRng::seed_from_u64(field.order().into());
    for backend in Backend::available() {
        test(&field.with_backend(backend).unwrap(), &mut rng(&field));
    }
    if let Some(field) = field.modelled() {
        // A failure names the field's own back end, so this is the only sign of the model.
        println!("{field} on the model of AVX-512");
        test(&field, &mut rng(&field));
        println!("passed");
    }
}

/// Favours the extremes, where reductions go wrong.
fn element<W: Word>(field: &Field<W>, rng: &mut StdRng) -> W {
    match rng.random_range(0..8) {
        0 => W::ZERO,
        1 => W::truncate(field.order() - 1),
        _ => field.random(rng),
    }
}

fn vector<W: Word>(field: &Field<W>, rng: &mut StdRng, len: usize) -> Vec<W> {
    (0..len).map(|_| element(field, rng)).collect()
}

fn matrix<W: Word>(field: &Field<W>, rng: &mut StdRng, rows: usize, cols: usize) -> Matrix<W> {
    Matrix::from_fn(rows, cols, |_, _| element(field, rng))
}

fn plain_product<W: Word>(f: &Field<W>, a: MatRef<W>, b: MatRef<W>) -> Matrix<W> {
    let entry = |i, j| (0..a.cols()).fold(W::ZERO, |sum, k| f.add(sum, f.mul(a[(i, k)], b[(k, j)])));
    Matrix::from_fn(a.rows(), b.cols(), entry)
}
