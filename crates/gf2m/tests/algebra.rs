//! Logarithms, roots, traces and linear systems against their definitions, and what they refuse.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use gf2m::{Backend, Field, Gf16, MatRef, Matrix, MatrixError, rows};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

const SMALL_ORDERS: [u32; 12] = [2, 3, 4, 7, 9, 17, 64, 81, 125, 257, 729, 1009];

#[test]
fn logarithms_and_square_roots_agree_with_a_search() {
    let aes = Field::with_modulus(256, 0x11B).unwrap();
    for f in SMALL_ORDERS.map(|order| Field::<u16>::new(order).unwrap()).into_iter().chain([aes]) {
        let roots: BTreeMap<_, _> = (0..f.order() as u16).rev().map(|a| (f.mul(a, a), a)).collect();
        (0..f.order() as u16).for_each(|a| assert_eq!(f.sqrt(a), roots.get(&a).copied(), "{a} in {f}"));
        (0..f.order() - 1).for_each(|e| assert_eq!(f.log(f.pow(f.generator(), e.into())), Some(e), "{f}"));
        assert_eq!(f.log(0), None);
    }
}

#[test]
fn large_primes_have_logarithms_and_square_roots() {
    let mut rng = StdRng::seed_from_u64(1);
    // The last has the largest subgroup of prime order.
    for p in [65537, 998_244_353, (1 << 31) - 1, 2_147_483_579] {
        let f = Field::<u32>::new(p).unwrap();
        for e in [0, 1, p - 2].into_iter().chain((0..10).map(|_| rng.random_range(0..p - 1))) {
            let a = f.pow(f.generator(), e.into());
            assert_eq!(f.log(a), Some(e), "{f}");
            assert_eq!(f.sqrt(a).map(|root| f.mul(root, root)), e.is_multiple_of(2).then_some(a), "{f}");
        }
    }
}

#[test]
fn traces_and_norms_cover_each_subfield_evenly() {
    for order in SMALL_ORDERS {
        let f = Field::<u16>::new(order).unwrap();
        let subfields = (1..=f.degree()).filter(|&d| f.degree().is_multiple_of(d));
        let subfields: Vec<u32> = subfields.map(|d| f.characteristic().pow(d)).collect();
        assert!((0..=order + 1).filter(|&q| f.trace_to(q, 1).is_some()).eq(subfields.iter().copied()));
        for q in subfields {
            let mut preimages = BTreeMap::new();
            for a in 0..order as u16 {
                let trace = f.trace_to(q, a).unwrap();
                *preimages.entry(trace).or_insert(0) += 1;
                assert_eq!(f.trace_to(q, f.add(a, 1)), Some(f.add(trace, f.integer(order.ilog(q).into()))));
                assert_eq!(f.norm_to(q, a), Some(f.pow(a, ((order - 1) / (q - 1)).into())));
            }
            assert!(preimages.iter().all(|(&t, &count)| f.pow(t, q.into()) == t && count == order / q));
        }
    }
    // α is a root of X² + 6X + 3.
    let f = Field::<u8>::new(49).unwrap();
    assert_eq!((f.trace(7), f.norm(7)), (1, 3));
}

#[test]
fn systems_are_solved_exactly_when_they_can_be() {
    let mut rng = StdRng::seed_from_u64(2);
    for order in [2, 9, 256, 625, 65521] {
        let f = Field::<u16>::new(order).unwrap();
        let times = |a: &Matrix<u16>, b: &Matrix<u16>| {
            let mut c = Matrix::zeros(a.rows(), b.cols());
            f.matmul(c.view_mut(), a.view(), b.view());
            c
        };
        let rank_of = |a: &Matrix<u16>| {
            let mut pivots = Vec::new();
            f.echelonize(a.clone().view_mut(), &mut pivots);
            pivots.len()
        };
        for _ in 0..200 {
            let [rows, inner, cols] = [5, 7, 5].map(|limit| rng.random_range(0..limit));
            let mut random = |rows, cols| Matrix::from_fn(rows, cols, |_, _| f.random(&mut rng));
            let a = times(&random(rows, inner), &random(inner, cols));
            let rank = rank_of(&a);

            let kernel = f.kernel(a.view()).unwrap();
            assert_eq!((kernel.rows(), rank_of(&kernel)), (cols - rank, cols - rank));
            let columns = Matrix::from_fn(cols, cols - rank, |i, j| kernel[(j, i)]);
            assert_eq!(times(&a, &columns), Matrix::zeros(rows, cols - rank));

            for b in [times(&a, &random(cols, 2)), random(rows, 2)] {
                let joined =
                    Matrix::from_fn(rows, cols + 2, |i, j| if j < 2 { b[(i, j)] } else { a[(i, j - 2)] });
                let reached = f.solve(a.view(), b.view()).ok().map(|x| times(&a, &x));
                assert_eq!(reached, (rank_of(&joined) == rank).then_some(b));
            }
            let unit = f.inverse(a.view()).ok().map(|inverse| times(&inverse, &a));
            assert_eq!(unit, (rows == rank && cols == rank).then(|| Matrix::identity(rank)));
        }
    }
}

#[test]
fn a_refused_matrix_says_why() {
    let f = Gf16::field();
    let says = |result: Result<Matrix<u8>, MatrixError>, text| {
        assert!(result.unwrap_err().to_string().contains(text))
    };
    let (singular, bad) = (MatRef::new(&[1, 2, 1, 2], 2, 2), MatRef::new(&[1, 2, 16, 2], 2, 2));
    says(f.inverse(singular), "its rank is 1");
    says(f.inverse(singular.block(0..1, 0..2)), "1×2");
    says(f.solve(singular, singular.block(0..1, 0..2)), "2 equations");
    says(f.solve(singular, MatRef::new(&[3, 3, 3, 4], 2, 2)), "column 1");
    for result in [f.inverse(bad), f.kernel(bad), f.solve(singular, bad)] {
        says(result, "in row 1, symbol 16 at position 0");
    }
    says(Matrix::from_elements(&[vec![Gf16::default()], vec![]]), "row 1 has 0 entries");
    let error = Matrix::from(MatRef::new(&[1, 16], 1, 2)).to_elements::<Gf16>().unwrap_err();
    assert!(error.to_string().contains("in row 0, symbol 16 at position 1"));
}

#[test]
fn elements_survive_a_round_trip_through_a_matrix() {
    let rows = [[1, 2, 3], [13, 14, 15]].map(|row| row.map(|symbol| Gf16::new(symbol).unwrap()));
    let matrix = Matrix::from_elements(&rows).unwrap();
    assert_eq!(matrix.row(1), [13, 14, 15]);
    assert_eq!(matrix.to_elements::<Gf16>().unwrap(), rows);
}

#[test]
fn a_scalar_outside_the_field_is_never_silent() {
    type Call = fn(&Field<u8>, u8);
    let calls: [Call; 21] = [
        |f, c| _ = f.add(c, 0),
        |f, c| _ = f.add(0, c),
        |f, c| _ = f.sub(c, 0),
        |f, c| _ = f.sub(0, c),
        |f, c| _ = f.mul(c, 0),
        |f, c| _ = f.mul(0, c),
        |f, c| _ = f.div(c, 0),
        |f, c| _ = f.div(0, c),
        |f, c| _ = f.neg(c),
        |f, c| _ = f.inv(c),
        |f, c| _ = f.pow(c, 0),
        |f, c| _ = f.multiplicative_order(c),
        |f, c| _ = f.log(c),
        |f, c| _ = f.sqrt(c),
        |f, c| _ = f.trace(c),
        |f, c| _ = f.norm(c),
        |f, c| f.scale(&mut [], c),
        |f, c| f.axpy(&mut [1], c, &[1]),
        |f, c| rows::mul_by_linear(f, Matrix::default().view_mut(), &[], 0..0, c, 0),
        |f, c| rows::mul_expansions_by_linear(f, Matrix::default().view_mut(), &[], 0..0, c, &[], &[]),
        |f, c| _ = rows::berlekamp_massey(f, &mut Matrix::default(), &[1, 1], &[c]),
    ];
    for (order, backend) in
        Backend::available().into_iter().flat_map(|b| [2, 7, 16, 49].map(|order| (order, b)))
    {
        let field = Field::new(order).unwrap().with_backend(backend).unwrap();
        for (index, call) in calls.iter().enumerate() {
            call(&field, 1);
            let panic = catch_unwind(AssertUnwindSafe(|| call(&field, order as u8))).unwrap_err();
            let expected = format!("symbol {order} is outside GF({order})");
            assert!(panic.downcast_ref::<String>().unwrap().contains(&expected), "call {index} in {field:?}");
        }
    }
}
