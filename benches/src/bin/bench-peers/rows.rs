//! The comparisons, and the ratio that each should reach.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use benches::timing::median_seconds;
use benches::workloads::{self, Work};
use decoders::{Code, Decoder, Strategy};
use gf2m::Backend;

use crate::peer::{self, FLINT, GALOIS, ISAL, LIBFEC, LINBOX, M4RIE, NTL, OUR_PYTHON, PEAK, Peer, SAGE};
use crate::tool::{self, Batch};

/// Measures once, and gives the seconds for one piece of work.
pub(crate) type Timer = Box<dyn FnMut() -> Result<f64>>;

/// Prepares a measurement, given the folder for its files.
pub(crate) type Prepare = Box<dyn Fn(&Path) -> Result<Timer>>;

/// What our time is held against.
pub(crate) enum Baseline {
    /// A peer's harness, with its arguments.
    Peer(Peer, String),
    /// Another measurement of our own, with its name.
    Own(&'static str, Prepare),
}

pub(crate) struct Row {
    pub(crate) work: String,
    pub(crate) ours: Prepare,
    pub(crate) baseline: Baseline,
    /// The least acceptable ratio of the baseline's time to ours.
    pub(crate) target: f64,
}

fn row(work: impl Into<String>, target: f64, ours: Prepare, baseline: Baseline) -> Row {
    Row { work: work.into(), ours, baseline, target }
}

fn harness(peer: Peer, arguments: impl ToString) -> Baseline {
    Baseline::Peer(peer, arguments.to_string())
}

fn library(prepare: impl Fn() -> Result<Work> + 'static) -> Prepare {
    Box::new(move |_| {
        let mut work = prepare()?;
        Ok(Box::new(move || Ok(median_seconds(Duration::from_secs(1), &mut work))))
    })
}

fn decoding(batch: &Batch, threads: usize, backend: Option<&'static str>) -> Prepare {
    let batch = batch.clone();
    Box::new(move |cache| Ok(Box::new(batch.timer(cache, threads, backend)?)))
}

pub(crate) fn all() -> Result<Vec<Row>> {
    Ok([algebra()?, hermitian(), reed_solomon()?, python()?, threads()?, without_avx512()?]
        .into_iter()
        .flatten()
        .collect())
}

fn algebra() -> Result<Vec<Row>> {
    let matmul = || library(|| workloads::matrix_product::<u8>(256, 512));
    let bytes = |order| library(move || workloads::polynomial_product::<u8>(order, 4096));
    let prime = library(|| workloads::polynomial_product::<u32>(998_244_353, 4096));
    let backend = Backend::active()?;
    let mut rows = vec![
        row(
            "y += c·x, GF(256), 4 KiB",
            1.0,
            library(|| workloads::axpy::<u8>(256, 4096)),
            harness(ISAL, format!("{backend} 4096")),
        ),
        row("matrix product, GF(256), 512", 4.0, matmul(), harness(M4RIE, 512)),
        row("polynomial product, GF(256), 4096", 20.0, bytes(256), harness(NTL, "256 4096")),
        row("polynomial product, GF(49), 4096", 5.0, bytes(49), harness(FLINT, "7 2 4096")),
        row("polynomial product, GF(998244353), 4096", 5.0, prime, harness(NTL, "998244353 4096")),
    ];
    if backend != Backend::Scalar {
        let peak = harness(PEAK, format!("{backend} {}", 512 * 512 * 512));
        rows.insert(2, row("matrix product, GF(256), 512", 0.6, matmul(), peak));
    }
    for (height, width, order, target) in [(2, 1, 4096, 15.0), (16, 8, 1024, 3.0), (64, 32, 256, 3.0)] {
        let work = format!("approximant basis, {height}×{width}, order {order}");
        let ours = library(move || workloads::approximants(height, width, order));
        rows.push(row(work, target, ours, harness(LINBOX, format!("65537 {height} {width} {order}"))));
    }
    Ok(rows)
}

fn hermitian() -> Vec<Row> {
    let decode = |q, m, strategy| {
        library(move || {
            let code = Code::hermitian(q, m)?;
            let decoder = Decoder::new(&code, strategy)?;
            let errors = decoder.radius();
            workloads::decode(&code, decoder, errors)
        })
    };
    let set_up: Prepare = Box::new(|_| Ok(Box::new(slowest_set_up)));
    let encode = library(|| workloads::encode(&Code::hermitian(16, 3703)?));
    let plain_decode = Baseline::Own("(1,1) decode", decode(16, 3703, Strategy::power(1, 1)));
    vec![
        row("set-up, slowest q ≤ 16 (peer: q=5)", 1000.0, set_up, harness(SAGE, "setup 5 20")),
        row(
            "unique, q=4, m=15, 24 errors",
            1000.0,
            decode(4, 15, Strategy::unique()),
            harness(SAGE, "decode 4 15"),
        ),
        row("encoding, q=16, m=3703", 10.0, encode, plain_decode),
    ]
}

/// The time to build a code and its decoder. One damaged word is decoded too, as some tables wait for it.
fn slowest_set_up() -> Result<f64> {
    [2, 3, 4, 5, 7, 8, 9, 11, 13, 16u32].into_iter().try_fold(0.0, |slowest: f64, q| {
        let start = Instant::now();
        let code = Code::hermitian(q, q.pow(3) as usize / 5)?;
        let mut word = vec![0; code.length()];
        word[0] = 1;
        Decoder::new(&code, Strategy::auto())?.decode(&word)?;
        Ok(slowest.max(start.elapsed().as_secs_f64()))
    })
}

fn reed_solomon() -> Result<Vec<Row>> {
    let code = workloads::reed_solomon_255_223()?;
    let options = "--code rs-cyclic:field=256,modulus=0x187,n=255,k=223,first=112,step=11 --decoder unique";
    let rows = [(16, 13.0), (0, 20.0)].map(|(errors, target)| {
        let batch = Batch { code: code.clone(), options: options.to_owned(), errors, words: 100_000 };
        row(
            format!("tool: RS(255,223), {errors} errors"),
            target,
            decoding(&batch, 1, None),
            harness(LIBFEC, errors),
        )
    });
    Ok(rows.into())
}

/// None, unless the package is installed.
fn python() -> Result<Vec<Row>> {
    if OUR_PYTHON.command(Path::new(""))?.is_none() {
        eprintln!("The rows for Python need `{}`. PYTHON names the interpreter.", OUR_PYTHON.remedy);
        return Ok(Vec::new());
    }
    let ours = |work: &'static str| -> Prepare {
        Box::new(move |cache| harness(OUR_PYTHON, work).timer(cache)?.context("the Python package is gone"))
    };
    let allowance = Baseline::Own("50 ms", Box::new(|_| Ok(Box::new(|| Ok(0.05)))));
    Ok(vec![
        row("Python: RS(255,223), 16 errors, in a batch", 300.0, ours("batch"), harness(GALOIS, "batch")),
        row("Python: the same, one word at a time", 100.0, ours("single"), harness(GALOIS, "single")),
        row("Python: import, and a first word", 1.0, ours("import"), allowance),
    ])
}

fn power_batch((q, m): (u32, usize), (s, ell): (usize, usize), errors: usize, words: usize) -> Result<Batch> {
    let options = format!("--code hermitian:q={q},m={m} --decoder power:s={s},l={ell}");
    Ok(Batch { code: Code::hermitian(q, m)?, options, errors, words })
}

fn threads() -> Result<Vec<Row>> {
    let batch = power_batch((8, 100), (2, 4), 257, 3000)?;
    let simulation =
        |threads| -> Prepare { Box::new(move |_| Ok(Box::new(tool::simulation_timer(threads)?))) };
    let one_thread = |prepare| Baseline::Own("one thread", prepare);
    Ok(vec![
        row(
            "tool: decode on two threads",
            1.8,
            decoding(&batch, 2, None),
            one_thread(decoding(&batch, 1, None)),
        ),
        row("tool: simulate on two threads", 1.8, simulation(2), one_thread(simulation(1))),
    ])
}

/// What a processor without AVX-512 loses. There is nothing to compare on such a processor itself.
fn without_avx512() -> Result<Vec<Row>> {
    if Backend::active()? != Backend::Avx512 {
        return Ok(Vec::new());
    }
    let cases = [
        ((4, 15), (2, 4), 28, 16_000),
        ((5, 20), (2, 5), 67, 3000),
        ((7, 70), (2, 4), 168, 800),
        ((8, 100), (2, 4), 257, 800),
        ((16, 819), (2, 4), 2046, 12),
        ((16, 3703), (1, 1), 194, 1200),
    ];
    let rows = cases.into_iter().map(|(code @ (q, m), decoder @ (s, ell), errors, words)| {
        let batch = power_batch(code, decoder, errors, words)?;
        let (ours, best) = (decoding(&batch, 1, Some("avx2")), decoding(&batch, 1, None));
        Ok(row(
            format!("tool: AVX2, q={q}, m={m}, ({s},{ell})"),
            1.0 / 3.0,
            ours,
            Baseline::Own("AVX-512", best),
        ))
    });
    rows.collect()
}

impl Baseline {
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Peer(peer, _) => peer.name,
            Self::Own(name, _) => name,
        }
    }

    /// `None` if it is a peer that is not installed.
    pub(crate) fn timer(&self, cache: &Path) -> Result<Option<Timer>> {
        match self {
            Self::Own(_, prepare) => prepare(cache).map(Some),
            Self::Peer(peer, arguments) => Ok(peer.command(cache)?.map(|mut command| -> Timer {
                command.args(arguments.split(' '));
                Box::new(move || peer::seconds(&mut command))
            })),
        }
    }
}
