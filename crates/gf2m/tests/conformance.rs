//! Every kernel of every back end against element-by-element arithmetic, in every kind of field and word.

use gf2m::rows::{self, Carry, Sign};
use gf2m::{Backend, Field, MatMut, MatRef, Matrix, Word};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// Both sides of each boundary between kernels, and the largest digits and primes that each takes.
const ORDERS: [u32; 38] = [
    2, 4, 8, 16, 32, 64, 128, 256, 512, 4096, 65536, 3, 7, 9, 25, 49, 27, 81, 125, 121, 61, 67, 169, 243,
    289, 16129, 17161, 63001, 50653, 28561, 16807, 2187, 59049, 251, 929, 65521, 65537, 998_244_353,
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
conformance!(slices, products, long_sums, echelon_forms, row_operations, recurrences);

fn each_backend<W: Word>(wanted: bool, order: u32, test: fn(&Field<W>, &mut StdRng)) {
    if wanted {
        let field = Field::new(order).unwrap();
        for backend in Backend::available() {
            test(&field.with_backend(backend).unwrap(), &mut StdRng::seed_from_u64(order.into()));
        }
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

/// Every length to past two vectors. The slices end with their allocations, so a memory checker sees an overrun.
fn slices<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    for len in 0..=2 * f.lanes() + 3 {
        let offset = (len * 7) % 64;
        let [y, a, b] = [offset, offset / 2, 1].map(|offset| vector(f, rng, offset + len));
        let (a, b, c) = (&a[offset / 2..], &b[1..], element(f, rng));
        let check = |name: &str, kernel: &dyn Fn(&mut [W]), plain: &dyn Fn(W, W, W) -> W| {
            let (mut got, mut expected) = (y.clone(), y.clone());
            kernel(&mut got[offset..]);
            (0..len).for_each(|i| expected[offset + i] = plain(y[offset + i], a[i], b[i]));
            assert_eq!(got, expected, "{name} of length {len} in {f:?}");
        };
        check("add", &|y| f.add_assign(y, a), &|y, a, _| f.add(y, a));
        check("sub", &|y| f.sub_assign(y, a), &|y, a, _| f.sub(y, a));
        check("scale", &|y| f.scale(y, c), &|y, _, _| f.mul(c, y));
        check("axpy", &|y| f.axpy(y, c, a), &|y, a, _| f.add(y, f.mul(c, a)));
        check("mul_assign", &|y| f.mul_assign(y, a), &|y, a, _| f.mul(y, a));
        check("mul_into", &|y| f.mul_into(y, a, b), &|_, a, b| f.mul(a, b));
        check("mul_accumulate", &|y| f.mul_accumulate(y, a, b), &|y, a, b| f.add(y, f.mul(a, b)));
        check("horner_step", &|y| f.horner_step(y, a, b), &|y, a, b| f.add(f.mul(y, a), b));
        check("invert_all", &|y| f.invert_all(y), &|y, _, _| f.inv(y).unwrap_or(y));
        let symbols: Vec<u32> = a.iter().map(|a| a.symbol()).collect();
        check("import", &|y| f.import(y, &symbols).unwrap(), &|_, a, _| a);
        let mut exported = vec![7; len];
        f.export(&mut exported, a);
        assert_eq!(exported, symbols, "export of length {len} in {f:?}");
        if let Some(last) = exported.last_mut() {
            *last = f.order();
            assert_eq!(f.import(&mut a.to_vec(), &exported).unwrap_err().position(), len - 1);
        }
        let dot = plain_product(f, MatRef::new(a, 1, len), MatRef::new(b, len, 1));
        assert_eq!(f.dot(a, b), dot[(0, 0)], "dot of length {len} in {f:?}");
    }
}

fn products<W: Word>(f: &Field<W>, rng: &mut StdRng) {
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
fn long_sums<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    let (top, cols) = (W::truncate(f.order() - 1), f.lanes() + 1);
    for (rows, depth) in [(1, 9000), (5, 700)] {
        let hankel = vector(f, rng, depth + cols);
        let largest = vec![top; depth + cols];
        for (a, b) in
            [(matrix(f, rng, rows, depth), &hankel), (Matrix::from_fn(rows, depth, |_, _| top), &largest)]
        {
            let (b, mut c) = (MatRef::strided(b, depth, cols, 1), Matrix::zeros(rows, cols));
            f.matmul(c.view_mut(), a.view(), b);
            assert_eq!(c, plain_product(f, a.view(), b), "depth {depth} in {f:?}");
        }
    }
}

fn plain_echelon<W: Word>(f: &Field<W>, m: &mut Matrix<W>, order: &[usize]) -> Vec<usize> {
    let mut pivots = Vec::new();
    for &column in order {
        let rank = pivots.len();
        let Some(found) = (rank..m.rows()).find(|&i| m[(i, column)] != W::ZERO) else { continue };
        let pivot: Vec<W> = m.row(found).iter().map(|&x| f.div(x, m[(found, column)]).unwrap()).collect();
        let source = |i| if i == found { rank } else { i };
        let cleared = |i, j| f.sub(m[(source(i), j)], f.mul(m[(source(i), column)], pivot[j]));
        *m = Matrix::from_fn(m.rows(), m.cols(), |i, j| if i == rank { pivot[j] } else { cleared(i, j) });
        pivots.push(column);
    }
    pivots
}

fn echelon_forms<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    for (rows, rank, cols) in
        [(0, 0, 3), (3, 0, 0), (4, 0, 4), (9, 5, 3), (6, 4, f.lanes() + 5), (5, 9, 6 * f.lanes() + 1)]
    {
        let start = plain_product(f, matrix(f, rng, rows, rank).view(), matrix(f, rng, rank, cols).view());
        let (mut got, mut expected, mut pivots) = (start.clone(), start.clone(), vec![7]);
        f.echelonize(got.view_mut(), &mut pivots);
        assert_eq!(pivots, plain_echelon(f, &mut expected, &(0..cols).collect::<Vec<_>>()), "{f:?}");
        assert_eq!(got, expected, "{f:?}");

        let order: Vec<usize> = (0..cols).map(|_| rng.random_range(0..cols)).collect();
        let (mut got, mut expected, mut pivots) = (start.clone(), start, Vec::new());
        rows::negated_echelon(f, got.view_mut(), &order, &mut pivots);
        assert_eq!(pivots, plain_echelon(f, &mut expected, &order), "{f:?}");
        (0..pivots.len()).for_each(|i| expected.row_mut(i).iter_mut().for_each(|x| *x = f.neg(*x)));
        assert_eq!(got, expected, "{f:?}");
    }
}

fn row_operations<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    let (targets, sources, columns) = ([6, 0, 3, 7, 2], [5, 1], 5..5 + 3 * f.lanes());
    let cols = columns.end + 2;
    let (m, k, root) = (matrix(f, rng, 8, cols), matrix(f, rng, 2, 8), element(f, rng));
    let check =
        |kernel: &dyn Fn(MatMut<W>), changed: &dyn Fn(usize) -> bool, plain: &dyn Fn(usize, usize) -> W| {
            let mut got = m.clone();
            kernel(got.view_mut());
            let expected = |i, j| if targets.contains(&i) && changed(j) { plain(i, j) } else { m[(i, j)] };
            assert_eq!(got, Matrix::from_fn(8, cols, expected), "{f:?}");
        };

    let sum = |i, j| f.add(f.mul(k[(0, i)], m[(5, j)]), f.mul(k[(1, i)], m[(1, j)]));
    let combine =
        |sign| move |m: MatMut<W>, k: &Matrix<W>| rows::combine(f, m, &targets, sign, k.view(), &sources);
    check(&|m| combine(Sign::Plus)(m, &k), &|_| true, &|i, j| f.add(m[(i, j)], sum(i, j)));
    check(&|m| combine(Sign::Minus)(m, &k), &|_| true, &|i, j| f.sub(m[(i, j)], sum(i, j)));

    let single = |m: MatMut<W>| rows::combine(f, m, &targets, Sign::Minus, k.view(), &[5]);
    check(&single, &|_| true, &|i, j| f.sub(m[(i, j)], f.mul(k[(0, i)], m[(5, j)])));

    let inside = |j| columns.contains(&j);
    check(&|m| rows::mul_by_linear(f, m, &targets, columns.clone(), root, 3), &inside, &|i, j| {
        f.sub(m[(i, j - 3)], f.mul(root, m[(i, j)]))
    });

    let nodes = vector(f, rng, cols);
    let carries = [5, 2].map(|shift| Carry::new(shift, (0..cols).map(|j| j % shift == 0)));
    let carried = |i, j, shift| if j % shift == 0 { m[(i, j - shift)] } else { W::ZERO };
    check(
        &|m| rows::mul_expansions_by_linear(f, m, &targets, columns.clone(), root, &nodes, &carries),
        &inside,
        &|i, j| f.add(f.mul(f.sub(nodes[j], root), m[(i, j)]), f.add(carried(i, j, 5), carried(i, j, 2))),
    );
}

#[test]
fn every_alignment_gives_the_same_sums() {
    fn at_every_offset<W: Word>(f: &Field<W>, rng: &mut StdRng) {
        for (offset, len) in
            (0..64).flat_map(|offset| (0..3).map(move |extra| (offset, f.lanes() + extra - 1)))
        {
            let (mut y, x, c) =
                (vector(f, rng, offset + len), vector(f, rng, 63 - offset + len), f.random(rng));
            let x = &x[63 - offset..];
            let mut expected = y.clone();
            expected[offset..].iter_mut().zip(x).for_each(|(y, &x)| *y = f.add(*y, f.mul(c, x)));
            f.axpy(&mut y[offset..], c, x);
            assert_eq!(y, expected, "offset {offset} in {f:?}");
        }
    }
    [16, 256, 49, 81, 251].into_iter().for_each(|order| each_backend::<u8>(true, order, at_every_offset));
    [1024, 289, 929].into_iter().for_each(|order| each_backend::<u16>(true, order, at_every_offset));
    each_backend::<u32>(true, 65537, at_every_offset);
}

#[test]
fn vector_products_hold_for_moduli_that_are_not_primitive() {
    for (order, modulus) in [(256, 0x11B), (16, 0x1F), (49, 50), (9, 10)] {
        for backend in Backend::available() {
            let field = Field::<u8>::with_modulus(order, modulus).unwrap().with_backend(backend).unwrap();
            slices(&field, &mut StdRng::seed_from_u64(1));
        }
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

/// Within the bound, a recurrence that is no longer than a planted one is the shortest.
fn recurrences<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    let convolve = |a: &[W], b: &[W], degree: usize| {
        let terms = a.iter().take(degree + 1).zip((0..=degree).rev().map(|j| b.get(j)));
        terms.fold(W::ZERO, |sum, (&a, b)| f.add(sum, f.mul(a, b.copied().unwrap_or(W::ZERO))))
    };
    let mut registers = Matrix::default();
    for (unknown, known) in [(0, 0), (1, 0), (0, 3), (3, 2), (16, 0), (9, 31), (2, 1)] {
        let (length, terms, roots) = (unknown + known, 2 * unknown + known, vector(f, rng, known));
        let mut planted = [vec![W::ONE], vector(f, rng, unknown)].concat();
        for &root in &roots {
            planted = (0..=planted.len()).map(|i| convolve(&[W::ONE, f.neg(root)], &planted, i)).collect();
        }
        let mut sequence = vector(f, rng, length);
        (length..terms).for_each(|i| sequence.push(f.neg(convolve(&planted, &sequence, i))));

        let (found, tail) = rows::berlekamp_massey(f, &mut registers, &sequence, &roots).unwrap();
        assert!(found[0] != W::ZERO && found.len() <= planted.len(), "{terms} terms in {f:?}");
        let product = Vec::from_iter((tail.len()..terms + tail.len()).map(|i| convolve(found, &sequence, i)));
        assert_eq!(product, [&vec![W::ZERO; terms - tail.len()], tail].concat(), "{terms} terms in {f:?}");
        let reverse_at = |x: W| found.iter().fold(W::ZERO, |value, &c| f.add(f.mul(value, x), c));
        assert!(roots.iter().all(|&root| reverse_at(root) == W::ZERO), "{terms} terms in {f:?}");
    }
    assert_eq!(rows::berlekamp_massey(f, &mut registers, &[W::ZERO, W::ZERO, W::ONE], &[]), None);
    assert_eq!(rows::berlekamp_massey(f, &mut registers, &[W::ONE], &[W::ZERO, W::ONE]), None);
}
