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
/// The vectors in a row of a matrix or in a slice: many, but within the first-level cache.
const VECTORS: usize = 12;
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
    let matmul = |rows, inner| {
        let (a, b, mut c) =
            (random(field, rows, inner), random(field, inner, cols), Matrix::zeros(rows, cols));
        nanos(|| field.matmul(c.view_mut(), a.view(), b.view())) / VECTORS as f64
    };
    // The time is rows·(inner·step + finish) + inner·load, and a constant.
    let [[least, deep], [tall, both]] = SIDES.map(|rows| SIDES.map(|inner| matmul(rows, inner)));
    let (short, gap) = (SIDES[0] as f64, (SIDES[1] - SIDES[0]) as f64);
    let step = (both - tall - deep + least) / (gap * gap);
    let [finish, load] = [tall, deep].map(|time| (time - least) / gap - short * step);

    let mut pair = random(field, 2, 8 * cols);
    let (y, x) = pair.two_rows_mut(0, 1);
    let slices = [Field::add_assign, Field::mul_assign];
    let [add, pointwise] = slices.map(|kernel| nanos(|| kernel(field, y, x)) / (8 * VECTORS) as f64);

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
        table.push([name.to_owned(), format!("{:.3}", nanos(work) / count as f64)]);
    };
    measure("CALL", 1, &mut || field.add_assign(&mut out[..lanes], &words[..lanes]));
    measure("MATMUL_CALL", 1, &mut || field.matmul(target.view_mut().block(0..1, 0..lanes), factor, vectors));
    measure("MOVE", WORDS, &mut || out.iter_mut().zip(&places).for_each(|(out, &i)| *out = words[i]));
    measure("TRANSPOSE", WORDS, &mut || target.view_mut().transpose_from(source.view()));
    measure("SCALAR", WORDS, &mut || out.iter_mut().zip(words).for_each(|(y, &x)| *y = field.mul(x, x)));
    measure("NTT_LEVEL", WORDS * (WORDS.ilog2() as usize + 1), &mut || ntt.forward(values.row_mut(0)));
    Ok(table)
}

fn random<W: Word>(field: &Field<W>, rows: usize, cols: usize) -> Matrix<W> {
    let mut rng = StdRng::seed_from_u64(1);
    Matrix::from_fn(rows, cols, |_, _| field.random(&mut rng).max(W::ONE))
}

/// The least time for one call. The batches are short, so that some of them escape the machine's other work.
fn nanos(mut work: impl FnMut()) -> f64 {
    let mut batch = |calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| black_box(&mut work)());
        start.elapsed()
    };
    let mut calls = 1;
    while batch(calls).min(batch(calls)) < Duration::from_micros(50) {
        calls *= 2;
    }
    (0..300).map(|_| batch(calls)).min().unwrap_or_default().as_secs_f64() * 1e9 / f64::from(calls)
}
