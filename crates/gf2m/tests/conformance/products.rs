//! Products and transposes of matrices.

use super::*;

pub(super) fn products<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    for cols in
        (0..=f.lanes() + 1).chain((2..=9).flat_map(|vectors| [0, 1].map(|less| vectors * f.lanes() - less)))
    {
        let (rows, depth) = (rng.random_range(0..10), rng.random_range(0..12));
        let (a, b) = (vector(f, rng, rows * depth), vector(f, rng, depth * cols));
        let (a, b) = (MatRef::new(&a, rows, depth), MatRef::new(&b, depth, cols));
        let product = plain_product(f, a, b);

        let before = matrix(f, rng, rows, cols + 2);
        let mut c = before.clone();
        f.matmul_add(c.view_mut().block(0..rows, 1..cols + 1), a, b);
        let added = |i, j| if (1..=cols).contains(&j) { product[(i, j - 1)] } else { W::ZERO };
        assert_eq!(c, Matrix::from_fn(rows, cols + 2, |i, j| f.add(before[(i, j)], added(i, j))), "{f:?}");

        let mut c = vector(f, rng, rows * cols);
        f.matmul(MatMut::new(&mut c, rows, cols), a, b);
        assert_eq!(Matrix::from(MatRef::new(&c, rows, cols)), product, "{rows}×{depth}×{cols} in {f:?}");
    }
}

/// Sums longer than a panel, of the largest terms: late reduction must not overflow.
pub(super) fn long_sums<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    let (top, cols) = (W::truncate(f.order() - 1), f.lanes() + 1);
    for (rows, depth, cols) in [(1, 9000, cols), (5, 700, cols), (1, 300, f.lanes()), (1, 161, 3 * f.lanes())]
    {
        let hankel = vector(f, rng, depth + cols);
        let largest = vec![top; depth + cols];
        for (a, b) in
            [(matrix(f, rng, rows, depth), &hankel), (Matrix::from_fn(rows, depth, |_, _| top), &largest)]
        {
            let (b, mut c) = (MatRef::strided(b, depth, cols, 1), Matrix::zeros(rows, cols));
            let product = plain_product(f, a.view(), b);
            f.matmul_add(c.view_mut(), a.view(), b);
            f.matmul(c.view_mut(), a.view(), b);
            assert_eq!(c, product, "depth {depth} in {f:?}");
            f.matmul_add(c.view_mut(), a.view(), b);
            assert_eq!(
                c,
                Matrix::from_fn(rows, cols, |i, j| f.add(product[(i, j)], product[(i, j)])),
                "{f:?}"
            );
        }
    }
}

pub(super) fn prepared_rows<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    for (rows, depth, cols) in
        [(0, 0, 0), (3, 0, 1), (9, 7, 8 * f.lanes() - 1), (5, 5, 5 * f.lanes()), (170, 163, 5)]
    {
        let (m, row) = (matrix(f, rng, rows, cols), vector(f, rng, depth));
        let table = rows::Prepared::new(f, m.view());
        let mut got = vector(f, rng, table.cols());
        table.multiply(&mut got, &row);
        let expected =
            plain_product(f, MatRef::new(&row, 1, depth), m.view().block(rows - depth..rows, 0..cols));
        assert_eq!(&got[..cols], expected.row(0), "{depth} of {rows}×{cols} in {f:?}");
        assert!(got[cols..].iter().all(|&padding| padding == W::ZERO), "{f:?}");
    }
}

/// Large enough to be done in planes, with a row, a term and part of a vector left over.
pub(super) fn large_products<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    let (rows, depth, cols) = (65, 67, 4 * f.lanes() + 3);
    let (m, k) = (matrix(f, rng, rows + depth, cols), matrix(f, rng, depth, rows));
    let (targets, sources) = (Vec::from_iter((0..rows).rev()), Vec::from_iter(rows..rows + depth));
    let a = Matrix::from_fn(rows, depth, |i, j| k[(j, i)]);
    let product = plain_product(f, a.view(), m.view().block(rows..rows + depth, 0..cols));

    let mut got = m.clone();
    rows::combine(f, got.view_mut(), &targets, Sign::Minus, k.view(), &sources);
    let expected = |i, j| if i < rows { f.sub(m[(i, j)], product[(i, j)]) } else { m[(i, j)] };
    assert!(got == Matrix::from_fn(rows + depth, cols, expected), "{f:?}");
}

/// Every width of a strip, and more rows and terms than the buffers of the planes hold. All terms of a sum are equal,
/// so some are the largest in each plane.
#[test]
fn products_in_planes_hold_at_every_size() {
    fn check(f: &Field<u16>, rng: &mut StdRng) {
        let strips = (1..=7).map(|vectors| (66, 67, vectors * f.lanes()));
        for (rows, depth, cols) in strips.chain([(301, 301, 4 * f.lanes() + 1)]) {
            let (left, right) = (vector(f, rng, rows), vector(f, rng, cols));
            let (a, mut c) = (Matrix::from_fn(rows, depth, |i, _| left[i]), matrix(f, rng, rows, cols));
            f.matmul(c.view_mut(), a.view(), MatRef::strided(&right, depth, cols, 0));
            let expected = |i: usize, j: usize| f.mul(f.integer(depth as i64), f.mul(left[i], right[j]));
            assert!(c == Matrix::from_fn(rows, cols, expected), "{rows}×{depth}×{cols} in {f:?}");
        }
    }
    for order in [16, 256, 1024, 32768, 81, 729, 59049, 625, 2401, 2197, 50653, 15625] {
        let field = Field::new(order).unwrap();
        check(&field, &mut StdRng::seed_from_u64(1));
    }
}

#[test]
fn transposition_moves_every_entry() {
    fn check<W: Word>() {
        for (rows, cols) in
            (0..35).flat_map(|rows| [0, 1, 3, 4, 7, 8, 15, 16, 37, 70].map(|cols| (rows, cols)))
        {
            let source: Vec<W> =
                (0..rows * cols).map(|i| W::truncate((i as u32).wrapping_mul(0x9E37_79B9) >> 5)).collect();
            let (source, mut target) = (MatRef::new(&source, rows, cols), vec![W::ZERO; rows * cols]);
            MatMut::new(&mut target, cols, rows).transpose_from(source);
            assert_eq!(
                Matrix::from(MatRef::new(&target, cols, rows)),
                Matrix::from_fn(cols, rows, |i, j| source[(j, i)])
            );
        }
    }
    check::<u8>();
    check::<u16>();
    check::<u32>();
}
