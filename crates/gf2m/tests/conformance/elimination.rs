//! The steps of an elimination, and Berlekamp–Massey.

use super::*;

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

pub(super) fn echelon_forms<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    for (rows, rank, cols) in [
        (0, 0, 3),
        (3, 0, 0),
        (4, 0, 4),
        (9, 5, 3),
        (7, 5, f.lanes()),
        (6, 4, f.lanes() + 5),
        (5, 9, 6 * f.lanes() + 1),
    ] {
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

pub(super) fn row_operations<W: Word>(f: &Field<W>, rng: &mut StdRng) {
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

    let carries = [5, 2].map(|shift| Carry::new(shift, (0..cols).map(|j| j % shift == 0)));
    let carried = |i, j, shift| if j % shift == 0 { m[(i, j - shift)] } else { W::ZERO };
    let mut nearly_equal = vec![f.random(rng); cols];
    nearly_equal[columns.end - 1] = f.random(rng);
    let runs = vector(f, rng, cols);
    let in_runs = Vec::from_iter((0..cols).map(|j| runs[(j + 16 - columns.start) / 16]));
    for nodes in [vector(f, rng, cols), nearly_equal, in_runs] {
        check(
            &|m| rows::mul_expansions_by_linear(f, m, &targets, columns.clone(), root, &nodes, &carries[..1]),
            &inside,
            &|i, j| f.add(f.mul(f.sub(nodes[j], root), m[(i, j)]), carried(i, j, 5)),
        );
        check(
            &|m| rows::mul_expansions_by_linear(f, m, &targets, columns.clone(), root, &nodes, &carries),
            &inside,
            &|i, j| f.add(f.mul(f.sub(nodes[j], root), m[(i, j)]), f.add(carried(i, j, 5), carried(i, j, 2))),
        );
    }
}

/// Every depth around those that have a kernel of their own, in whole vectors up to past one strip.
pub(super) fn few_sources<W: Word>(f: &Field<W>, rng: &mut StdRng) {
    for (depth, vectors) in (1..=9).zip([1, 13, 2].into_iter().cycle()) {
        let (cols, sources) = (vectors * f.lanes(), Vec::from_iter(3..3 + depth));
        let (m, k) = (matrix(f, rng, 3 + depth, cols), matrix(f, rng, depth, 3));
        let a = Matrix::from_fn(3, depth, |i, j| k[(j, i)]);
        let (product, mut got) =
            (plain_product(f, a.view(), m.view().block(3..3 + depth, 0..cols)), m.clone());
        rows::combine(f, got.view_mut(), &[2, 0], Sign::Minus, k.view(), &sources);
        let expected = |i, j| if i == 0 || i == 2 { f.sub(m[(i, j)], product[(i, j)]) } else { m[(i, j)] };
        assert!(got == Matrix::from_fn(3 + depth, cols, expected), "depth {depth} in {f:?}");
    }
}

#[test]
fn an_index_outside_the_matrix_panics_before_its_row_is_touched() {
    type Call<'a> = &'a dyn Fn(MatMut<u16>);
    fn check(f: &Field<u16>, _: &mut StdRng) {
        let (all, k, nodes) = (0..f.lanes(), Matrix::zeros(2, 5), vec![0; f.lanes()]);
        let calls: [Call; 6] = [
            &|m| rows::combine(f, m, &[0, 4], Sign::Plus, k.view(), &[1, 2]),
            &|m| rows::combine(f, m, &[0], Sign::Plus, k.view(), &[1, 4]),
            &|m| rows::combine(f, m, &[3], Sign::Plus, k.view().block(0..2, 0..3), &[1]),
            &|m| rows::mul_by_linear(f, m, &[4], all.clone(), 1, 0),
            &|m| rows::mul_expansions_by_linear(f, m, &[4], all.clone(), 1, &nodes, &[]),
            &|m| rows::negated_echelon(f, m, &[all.end], &mut Vec::new()),
        ];
        for call in calls {
            let mut m = Matrix::zeros(4, all.end);
            let panic = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| call(m.view_mut())));
            assert_eq!(panic.unwrap_err().downcast_ref(), Some(&"an index is outside the matrix"), "{f:?}");
        }
    }
    [16, 49, 1024].into_iter().for_each(|order| each_backend(true, order, check));
}

/// Within the bound, a recurrence that is no longer than a planted one is the shortest.
pub(super) fn recurrences<W: Word>(f: &Field<W>, rng: &mut StdRng) {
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
