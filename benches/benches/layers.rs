//! The criterion suite: one group for each layer, from field kernels up to the simulator.

#![allow(missing_docs)]

use std::hint::black_box;
use std::time::Duration;

use anyhow::Result;
use benches::workloads::{self, Work};
use criterion::{Criterion, criterion_group, criterion_main};
use decoders::{Code, Decoder, Strategy};
use fec_sim::{Channel, Experiment, Run};
use hermitian_ring::{Curve, Function};

/// Prepares the work only if the benchmark passes the command line's filter.
fn bench(criterion: &mut Criterion, name: &str, prepare: impl Fn() -> Result<Work>) {
    let mut work = None;
    criterion.bench_function(name, |bencher| {
        bencher.iter(work.get_or_insert_with(|| prepare().expect("the workload is valid")));
    });
}

fn fields(criterion: &mut Criterion) {
    bench(criterion, "gf2m/axpy/GF(256)/4096", || workloads::axpy::<u8>(256, 4096));
    bench(criterion, "gf2m/axpy/GF(49)/4096", || workloads::axpy::<u8>(49, 4096));
    bench(criterion, "gf2m/matmul/GF(256)/512", || workloads::matrix_product::<u8>(256, 512));
    bench(criterion, "gf2m/matmul/GF(49)/512", || workloads::matrix_product::<u8>(49, 512));
    bench(criterion, "gf2m/matmul/GF(4096)/256", || workloads::matrix_product::<u16>(4096, 256));
    bench(criterion, "gf2m/matmul/GF(65537)/256", || workloads::matrix_product::<u32>(65_537, 256));
}

fn polynomials(criterion: &mut Criterion) {
    bench(criterion, "polyx/mul/GF(256)/4096", || workloads::polynomial_product::<u8>(256, 4096));
    bench(criterion, "polyx/mul/GF(49)/4096", || workloads::polynomial_product::<u8>(49, 4096));
    bench(criterion, "polyx/mul/GF(998244353)/4096", || {
        workloads::polynomial_product::<u32>(998_244_353, 4096)
    });
}

fn solver(criterion: &mut Criterion) {
    for (rows, cols, order) in [(2, 1, 4096), (16, 8, 1024), (64, 32, 256)] {
        let name = format!("pade-approx/approximant basis/{rows}x{cols}/{order}");
        bench(criterion, &name, || workloads::approximants(rows, cols, order));
    }
}

fn ring(criterion: &mut Criterion) {
    bench(criterion, "hermitian-ring/mul/q=16/1024", || {
        let curve = Curve::<u8>::new(16)?;
        let coefficients: Vec<u8> = workloads::elements(curve.field()).take(2048).collect();
        let a = Function::new(&curve, &coefficients[..1024])?;
        let b = Function::new(&curve, &coefficients[1024..])?;
        Ok(Box::new(move || drop(black_box(&a * &b))))
    });
}

fn encoders(criterion: &mut Criterion) {
    bench(criterion, "encode/q=4,m=15", || workloads::encode(&Code::hermitian(4, 15)?));
    bench(criterion, "encode/q=16,m=3703", || workloads::encode(&Code::hermitian(16, 3703)?));
    bench(criterion, "encode/RS(255,223)", || workloads::encode(&workloads::reed_solomon_255_223()?));
}

fn hermitian_decoders(criterion: &mut Criterion) {
    for (q, m, strategy, errors) in [
        (4, 15, Strategy::unique(), 24),
        (4, 15, Strategy::power(2, 4), 28),
        (4, 15, Strategy::list(2, 4), 28),
        (4, 15, Strategy::power_with_search(2, 4, 1), 30),
        (5, 20, Strategy::power(2, 5), 67),
        (7, 70, Strategy::power(2, 4), 168),
        (8, 100, Strategy::power(2, 4), 257),
        (16, 819, Strategy::power(2, 4), 2046),
        (16, 3703, Strategy::power(1, 1), 194),
    ] {
        bench(criterion, &format!("decode/q={q},m={m}/{strategy}/{errors} errors"), || {
            let code = Code::hermitian(q, m)?;
            workloads::decode(&code, Decoder::new(&code, strategy)?, errors)
        });
    }
}

/// Both libraries decode the same words to their messages.
fn reed_solomon_beside_fec(criterion: &mut Criterion) {
    for errors in [0, 16] {
        bench(criterion, &format!("RS(255,223)/{errors} errors/decoders"), || {
            let code = workloads::reed_solomon_255_223()?;
            workloads::decode(&code, Decoder::new(&code, Strategy::unique())?, errors)
        });
        bench(criterion, &format!("RS(255,223)/{errors} errors/fec"), || decode_with_fec(errors));
    }
}

fn decode_with_fec(errors: usize) -> Result<Work> {
    let bytes = |symbols: &[u32]| Vec::from_iter(symbols.iter().map(|&symbol| symbol as u8));
    let (mut decoder, mut message) = (fec::RsDecoder::new_ccsds(), [0; 223]);
    let mut words = Vec::new();
    for trial in workloads::damaged_words(&workloads::reed_solomon_255_223()?, errors, 129)? {
        let word = bytes(trial.received());
        decoder.decode(&word, &mut message)?;
        assert_eq!(message[..], bytes(trial.message()));
        words.push(word);
    }
    let mut next = 0;
    Ok(Box::new(move || {
        next = (next + 1) % words.len();
        black_box(decoder.decode(&words[next], &mut message).is_ok());
    }))
}

fn simulator(criterion: &mut Criterion) {
    bench(criterion, "fec-sim/q=4,m=15/1000 trials", || {
        let code = Code::hermitian(4, 15)?;
        let decoders = [Decoder::new(&code, Strategy::auto())?];
        let experiment = Experiment::new(&code, Channel::Symmetric { probability: 0.3 }, 1)?;
        Ok(Box::new(move || drop(black_box(Run::new(&experiment, &decoders, 1000).threads(1).finish()))))
    });
}

criterion_group! {
    name = layers;
    config = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2));
    targets = fields, polynomials, solver, ring, encoders, hermitian_decoders, reed_solomon_beside_fec, simulator
}
criterion_main!(layers);
