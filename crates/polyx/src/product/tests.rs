//! Every method against the definition of the product.

use gf2m::Backend;

use super::toom::Toom;
use super::*;
use crate::Threads;
use crate::cosets::subgroup_orders;
use crate::testing::random_words;

const SHAPES: [[usize; 3]; 5] = [[1, 1, 1], [2, 2, 2], [3, 2, 1], [1, 3, 6], [5, 4, 7]];
const LENS: [(usize, usize); 9] =
    [(1, 1), (1, 5), (2, 2), (4, 3), (9, 9), (17, 16), (5, 40), (33, 7), (70, 66)];

fn by_definition<W: Word>(job: Job<'_, W>, a: &[W], b: &[W]) -> Vec<W> {
    let (Dimensions { inner, cols, .. }, [left, right, width]) = (job.shape, job.shape.widths());
    let (a_len, b_len) = job.lens(a, b);
    let mut out = vec![W::ZERO; (a_len + b_len - 1) * width];
    for (position, &x) in a.iter().enumerate() {
        let (d, i, k) = (position / left, position % left / inner, position % inner);
        for (e, j) in (0..b_len).flat_map(|e| (0..cols).map(move |j| (e, j))) {
            let sum = &mut out[(d + e) * width + i * cols + j];
            *sum = job.field.add(*sum, job.field.mul(x, b[e * right + k * cols + j]));
        }
    }
    out
}

/// Every method whose preconditions hold, whatever it would cost.
fn methods<W: Word>(field: &Field<W>, shape: Dimensions, a_len: usize, b_len: usize) -> Vec<Method> {
    let (shorter, longer, units) = (a_len.min(b_len), a_len.max(b_len), field.order() as usize - 1);
    let whole = (a_len + b_len - 1).next_power_of_two();
    let mut methods = vec![Method::Stacked, Method::Hankel, Method::Transposed];
    methods.extend((shape == Dimensions::SCALAR && field.degree() > 1).then_some(Method::Kronecker));
    methods.extend((longer > 1).then_some(Method::Halve));
    methods.extend((shorter > longer.div_ceil(2)).then_some(Method::Karatsuba));
    methods.extend((field.characteristic() == 2 && whole <= units + 1).then_some(Method::Additive(whole)));
    for size in [whole, whole / 2].into_iter().filter(|&size| size >= longer) {
        if let Some((cyclic, _)) = Cyclic::plan(field, shape, size, shorter) {
            methods.extend([false, true].map(|blockwise| Method::Cyclic(Cyclic { blockwise, ..cyclic })));
        }
    }
    for (piece, order) in [1, 3].into_iter().flat_map(|m| subgroup_orders(field, 6).map(move |r| (m, r))) {
        let needed = Toom { piece, order, cosets: 1 }.points_needed(a_len, b_len);
        if needed <= units || (piece == 1 && longer <= units) {
            methods.push(Method::Toom(Toom { piece, order, cosets: needed.min(units).div_ceil(order) }));
        }
    }
    methods
}

fn check_methods<W: Word>(order: u32) {
    for backend in Backend::available() {
        let field = &Field::<W>::new(order).unwrap().with_backend(backend).unwrap();
        for (index, (a_len, b_len)) in LENS.into_iter().enumerate() {
            for [rows, inner, cols] in SHAPES.into_iter().filter(|s| s[0] * s[2] * a_len * b_len < 20_000) {
                let job = Job {
                    field,
                    shape: Dimensions { rows, inner, cols },
                    threads: Threads::new(1 + index % 5 / 4 * 2),
                };
                let a = random_words(field, a_len * rows * inner, 1);
                let b = random_words(field, b_len * inner * cols, 2);
                let expected = by_definition(job, &a, &b);
                for method in methods(field, job.shape, a_len, b_len) {
                    let mut out = vec![W::ONE; expected.len()];
                    run(method, job, &mut out, &a, &b);
                    assert!(
                        out == expected,
                        "GF({order}), {backend}, {:?}, {a_len}×{b_len}, {method:?}",
                        job.shape
                    );
                }
            }
        }
    }
}

#[test]
fn methods_agree_in_characteristic_two() {
    [2, 4, 16, 256].into_iter().for_each(check_methods::<u8>);
    [1024, 65536].into_iter().for_each(check_methods::<u16>);
}

#[test]
fn methods_agree_in_odd_extension_fields() {
    [9, 49, 81].into_iter().for_each(check_methods::<u8>);
    [625, 3721].into_iter().for_each(check_methods::<u16>);
}

#[test]
fn methods_agree_in_prime_fields() {
    [3, 193].into_iter().for_each(check_methods::<u8>);
    check_methods::<u16>(65521);
    [65537, 998_244_353, 2_147_483_647].into_iter().for_each(check_methods::<u32>);
}

#[test]
fn lifting_survives_the_largest_coefficients() {
    // (p − 1)² = 1, so the product counts the terms of each sum.
    for order in [251, 1867, 65521, 2_147_483_647] {
        let field = Field::<u32>::new(order).unwrap();
        let (a, mut out) = (vec![order - 1; 512], vec![0; 1023]);
        let (cyclic, _) = Cyclic::plan(&field, Dimensions::SCALAR, 1024, 512).unwrap();
        cyclic.run(Job::scalar(&field), &mut out, 0, &a, &a);
        assert!(out.into_iter().eq((0..1023).map(|d: u32| (d + 1).min(1023 - d) % order)), "GF({order})");
    }
}
