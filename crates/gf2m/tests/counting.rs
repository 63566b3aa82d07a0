//! The count of multiplications is the same for every field, word and back end. It is global, so there is one test.

use gf2m::{Backend, Field, Matrix, Word, multiplications, rows};

fn counts<W: Word>(order: u32, backend: Backend) -> [u64; 8] {
    let f = Field::<W>::new(order).unwrap().with_backend(backend).unwrap();
    let ones = |rows, cols| Matrix::from_fn(rows, cols, |_, _| W::ONE);
    let count = |work: &dyn Fn()| {
        let before = multiplications();
        work();
        multiplications() - before
    };
    let shift = || {
        let mut m = ones(3, 72);
        rows::mul_by_linear(
            &f,
            m.view_mut(),
            &[0, 2],
            1..70_usize.next_multiple_of(f.lanes()) + 1,
            W::ONE,
            1,
        );
        assert_eq!(m.row(2), [&[W::ONE][..], &[W::ZERO; 70], &[W::ONE]].concat());
    };
    [
        count(&|| _ = f.mul(W::ONE, W::ONE)),
        count(&|| f.add_assign(&mut [W::ONE; 5], &[W::ONE; 5])),
        count(&|| f.axpy(&mut [W::ONE; 5], W::ONE, &[W::ONE; 5])),
        count(&|| f.mul_assign(&mut [W::ONE; 7], &[W::ONE; 7])),
        count(&|| f.invert_all(&mut [W::ONE; 9])),
        count(&|| f.matmul(ones(30, 50).view_mut(), ones(30, 40).view(), ones(40, 50).view())),
        count(&|| f.echelonize(ones(3, 5).view_mut(), &mut Vec::new())),
        count(&shift),
    ]
}

#[test]
fn counts_follow_the_shapes_alone() {
    for backend in Backend::available() {
        let all = [counts::<u8>(16, backend), counts::<u16>(729, backend), counts::<u32>(65537, backend)];
        assert_eq!(all, [[1, 0, 5, 7, 9, 60_000, 15, 140]; 3], "{backend}");
    }
}
