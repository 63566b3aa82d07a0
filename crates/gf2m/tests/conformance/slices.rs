//! The kernels on slices.

use super::*;

/// Every length to past two vectors. The slices end with their allocations, so a memory checker sees an overrun.
pub(super) fn slices<W: Word>(f: &Field<W>, rng: &mut StdRng) {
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
        let swap = |byte: u8| byte.rotate_left(4) ^ (byte & 1);
        let images = [0, 4].map(|place| std::array::from_fn(|nibble| swap((nibble as u8) << place)));
        check("substitute", &|y| rows::substitute_nibbles(f, y, &images), &|y, _, _| {
            W::truncate(u32::from_le_bytes(y.symbol().to_le_bytes().map(swap)))
        });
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

#[test]
fn a_difference_in_any_byte_of_any_word_sets_its_bit_alone() {
    fn check<W: Word>() {
        for (len, at) in (1..=64).flat_map(|len| (0..len).map(move |at| (len, at))) {
            let (a, mut b) = (vec![W::ONE; len], vec![W::ONE; len]);
            b[at] = W::truncate(1 | 0x80 << (8 * (len % size_of::<W>())));
            assert_eq!(rows::difference_mask(&a, &b), 1 << at, "{len} words of {} bits", W::BITS);
        }
    }
    [check::<u8>, check::<u16>, check::<u32>].iter().for_each(|check| check());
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
    for (order, modulus) in
        [(256, 0x11B), (16, 0x1F), (49, 50), (9, 10), (81, 121), (625, 627), (1024, 0x7FF)]
    {
        on_backends(Field::<u16>::with_modulus(order, modulus).unwrap(), slices);
        on_backends(Field::<u16>::with_modulus(order, modulus).unwrap(), large_products);
    }
}

/// The constants of a division must hold for every symbol of every field, and not only near its ends.
#[test]
fn every_symbol_of_every_extension_field_is_multiplied() {
    for order in (4..=65536).filter(|&order| prime_power(order).is_some_and(|(_, degree)| degree > 1)) {
        let (f, mut rng) = (Field::<u16>::new(order).unwrap(), StdRng::seed_from_u64(1));
        let a: Vec<u16> = (0..order).map(|symbol| symbol as u16).collect();
        let (b, mut y) = (vector(&f, &mut rng, a.len()), a.clone());
        f.horner_step(&mut y, &b, &a);
        f.sub_assign(&mut y, &b);
        assert!(a.iter().zip(&b).map(|(&a, &b)| f.sub(f.add(f.mul(a, b), a), b)).eq(y), "{f:?}");
    }
}
