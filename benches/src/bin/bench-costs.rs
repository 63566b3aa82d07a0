//! Measures the constants of `polyx`'s cost model, which are in `crates/polyx/src/tuning.rs`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use benches::report::Table;
use clap::Parser;
use gf2m::{Backend, Field, Matrix, Ntt, Word};
use rand::SeedableRng;
use rand::rngs::StdRng;

/// A field of each kind that has its own kernels.
const ORDERS: [u32; 17] =
    [16, 256, 1024, 65536, 49, 81, 121, 169, 625, 729, 961, 3721, 59049, 251, 929, 65537, 998_244_353];
/// The vectors in a row of a matrix.
const VECTORS: usize = 12;
/// A slice is as long as this many rows: many vectors, but within the first-level cache.
const SLICE_ROWS: usize = 8;
/// The short and the long side of the dense products.
const SIDES: [usize; 2] = [4, 48];

/// Prints the nanoseconds that polyx's cost model should assume for each kernel. Only their ratios matter.
#[derive(Parser)]
#[command(name = "cargo xtask bench-costs")]
struct Arguments {
    /// The orders of the fields, in place of one of each kind
    orders: Vec<u32>,
}

fn main() -> anyhow::Result<()> {
    let Arguments { orders } = Arguments::parse();
    let mut table = Table::new(1, &["field", "lanes", "step", "finish", "load", "add", "pointwise"]);
    for &order in if orders.is_empty() { &ORDERS[..] } else { &orders } {
        table.push(match order {
            ..=256 => kernels(&Field::<u8>::new(order)?),
            257..=65536 => kernels(&Field::<u16>::new(order)?),
            _ => kernels(&Field::<u32>::new(order)?),
        });
    }
    println!("Nanoseconds a vector, on the {} back end\n\n{table}\n{}", Backend::active()?, constants()?);
    Ok(())
}

/// The row of one field.
fn kernels<W: Word>(field: &Field<W>) -> Vec<String> {
    let cols = VECTORS * field.lanes();
    let (a, b) = (random(field, SIDES[1], SIDES[1]), random(field, SIDES[1], cols));
    let (mut c, mut pair) = (Matrix::zeros(SIDES[1], cols), random(field, 2, SLICE_ROWS * cols));
    let (y, x) = pair.two_rows_mut(0, 1);
    let [least, deep, tall, both, add, pointwise] = nanos(|kernel| match kernel {
        0..4 => {
            let (rows, inner) = (0..SIDES[kernel / 2], 0..SIDES[kernel % 2]);
            let (a, b) = (a.view().block(rows.clone(), inner.clone()), b.view().block(inner, 0..cols));
            field.matmul(c.view_mut().block(rows, 0..cols), a, b);
        }
        4 => field.add_assign(y, x),
        _ => field.mul_assign(y, x),
    })
    .map(|nanos| nanos / VECTORS as f64);

    // A product takes rows·(inner·step + finish) + inner·load, and a constant.
    let (short, gap) = (SIDES[0] as f64, (SIDES[1] - SIDES[0]) as f64);
    let step = (both - tall - deep + least) / (gap * gap);
    let [finish, load] = [tall, deep].map(|time| (time - least) / gap - short * step);
    let [add, pointwise] = [add, pointwise].map(|time| time / SLICE_ROWS as f64);

    let figures = [step, finish, load, add, pointwise].map(|nanos| format!("{:.2}", nanos.max(0.0)));
    [field.to_string(), field.lanes().to_string()].into_iter().chain(figures).collect()
}

/// The constants that all fields share.
fn constants() -> anyhow::Result<Table> {
    const SIDE: usize = 64;
    const WORDS: usize = SIDE * SIDE;
    let (field, prime) = (Field::<u16>::new(1024)?, Field::<u32>::new(998_244_353)?);
    let (lanes, source, mut target) = (field.lanes(), random(&field, SIDE, SIDE), Matrix::zeros(SIDE, SIDE));
    let (factor, vectors) = (source.view().block(0..1, 0..2), source.view().block(0..2, 0..lanes));
    let (words, mut out, mut values) = (random(&field, 1, WORDS), vec![0; WORDS], random(&prime, 1, WORDS));
    let (words, places) = (words.row(0), Vec::from_iter((0..WORDS).map(|i| i * 1021 % WORDS)));
    let ntt = Ntt::new(&prime, WORDS).expect("the prime has the roots of unity");

    let mut table = Table::new(1, &["constant", "nanoseconds"]);
    let mut measure = |name: &str, count: usize, work: &mut dyn FnMut()| {
        table.push([name.to_owned(), format!("{:.3}", nanos::<1>(|_| work())[0] / count as f64)]);
    };
    measure("CALL", 1, &mut || field.add_assign(&mut out[..lanes], &words[..lanes]));
    measure("MATMUL_CALL", 1, &mut || field.matmul(target.view_mut().block(0..1, 0..lanes), factor, vectors));
    measure("MOVE", WORDS, &mut || out.iter_mut().zip(&places).for_each(|(out, &i)| *out = words[i]));
    measure("TRANSPOSE", WORDS, &mut || target.view_mut().transpose_from(source.view()));
    measure("SCALAR", WORDS, &mut || out.iter_mut().zip(words).for_each(|(y, &x)| *y = field.mul(x, x)));
    measure("ntt_level", WORDS * (WORDS.ilog2() as usize + 1), &mut || ntt.forward(values.row_mut(0)));
    Ok(table)
}

fn random<W: Word>(field: &Field<W>, rows: usize, cols: usize) -> Matrix<W> {
    let mut rng = StdRng::seed_from_u64(1);
    Matrix::from_fn(rows, cols, |_, _| field.random(&mut rng).max(W::ONE))
}

/// The least time for one call of `work(i)`, for each i. The batches are short and take turns, so that some of each
/// escape the machine's other work.
fn nanos<const N: usize>(mut work: impl FnMut(usize)) -> [f64; N] {
    let mut batch = |index: usize, calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| black_box(&mut work)(index));
        start.elapsed()
    };
    let (mut calls, mut least, start) = ([1; N], [f64::INFINITY; N], Instant::now());
    while start.elapsed() < Duration::from_secs(1) {
        for index in 0..N {
            let time = batch(index, calls[index]);
            if time < Duration::from_micros(20) {
                calls[index] *= 2;
            } else {
                least[index] = least[index].min(time.as_secs_f64() * 1e9 / f64::from(calls[index]));
            }
        }
    }
    least
}
