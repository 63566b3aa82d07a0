//! The product of a field of characteristic 2 or 3 as a few products in rings of at most 16 elements.
//!
//! An element is a polynomial in α. A product of two is known from its residues modulo enough small polynomials.

use std::array::from_fn;

use crate::arithmetic::Arithmetic;
use crate::modulus::Residues;

/// Pairwise coprime polynomials over GF(2): the irreducible quartics, X⁴, (X + 1)⁴, (X² + X + 1)² and the cubics.
const BINARY_MODULI: [u32; 8] = [0x13, 0x19, 0x1F, 0x10, 0x11, 0x15, 0xB, 0xD];

/// One ring. Its elements are symbols below the base, 16 or 9, and they add digit by digit as the field's do.
pub(super) struct Plane {
    /// For each place of a symbol in that base, the residue of each digit there.
    pub(super) residues: Vec<[u8; 16]>,
    pub(super) products: [[u8; 16]; 16],
    /// What each element adds to the product in the field.
    pub(super) lifts: [u32; 16],
}

/// The planes of `field`, if it has any.
pub(super) fn decompose(field: &Arithmetic, base: u32) -> Option<Vec<Plane>> {
    if base.pow(field.order.ilog(base)) == field.order {
        Some(by_evaluation(field, base))
    } else {
        (field.characteristic == 2 && field.degree > 4).then(|| by_remainders(field))
    }
}

fn tabulate_places(field: &Arithmetic, base: u32, residue: impl Fn(u32) -> u8) -> Vec<[u8; 16]> {
    let entry = |digit: u32, place: u32| {
        (digit < base && digit * place < field.order).then(|| residue(digit * place))
    };
    let places = (0..=(field.order - 1).ilog(base)).map(|exponent| base.pow(exponent));
    places.map(|place| from_fn(|digit| entry(digit as u32, place).unwrap_or(0))).collect()
}

/// Over the subfield of `base` elements, the polynomials have d coefficients, so 2d − 1 values fix a product.
fn by_evaluation(field: &Arithmetic, base: u32) -> Vec<Plane> {
    let (p, degree) = (field.characteristic, field.order.ilog(base));
    let generator = field.pow(field.generator, ((field.order - 1) / (base - 1)).into());
    let mut subfield = [0; 16];
    for symbol in 1..base {
        subfield[symbol as usize] =
            field.add(symbol % p, field.mul(generator, subfield[(symbol / p) as usize]));
    }
    let symbol_of = |element| subfield.iter().take_while(|&&member| member != element).count() as u8;
    let conjugates = |x: u32| (0..degree).map(move |i| field.pow(x, base.pow(i).into()));
    // The value at `at` of the least polynomial that is 1 at `own`, and 0 at the other nodes.
    let lagrange = |nodes: &[u32], own: u32, at: u32| {
        let ratio = |&node| field.mul(field.sub(at, node), field.inv(field.sub(own, node)));
        nodes.iter().filter(|&&node| node != own).map(ratio).fold(1, |product, x| field.mul(product, x))
    };

    let (alpha, points) = (p, &subfield[..2 * degree as usize - 1]);
    let roots: Vec<u32> = conjugates(alpha).collect();
    let plane = |&point: &u32| {
        // The polynomial of x takes each conjugate of α to that of x, so its value at the point is a trace.
        let weight = lagrange(&roots, alpha, point);
        let value = |x| conjugates(field.mul(x, weight)).fold(0, |sum, term| field.add(sum, term));
        Plane {
            residues: tabulate_places(field, base, |x| symbol_of(value(x))),
            products: subfield.map(|a| subfield.map(|b| symbol_of(field.mul(a, b)))),
            lifts: subfield.map(|a| field.mul(a, lagrange(points, point, alpha))),
        }
    };
    points.iter().map(plane).collect()
}

/// Over GF(2), moduli whose degrees add up to 2k − 1 fix a product, by the Chinese remainder theorem.
fn by_remainders(field: &Arithmetic) -> Vec<Plane> {
    let degree_of = |count: usize| BINARY_MODULI[..count].iter().map(|modulus| modulus.ilog2()).sum::<u32>();
    let moduli = &BINARY_MODULI[..(0..).take_while(|&count| degree_of(count) < 2 * field.degree - 1).count()];
    let plane = |&modulus: &u32| {
        let ring = Residues::new(2, modulus.ilog2(), modulus);
        let others = moduli.iter().filter(|&&other| other != modulus);
        // The multiples of the other moduli vanish in the other planes, and take every residue in this one.
        let (residue, lift) = others.fold((1, 1), |(r, l), &other| (ring.mul(r, other), field.mul(l, other)));
        let mut lifts = [0; 16];
        (0..ring.order()).for_each(|a| lifts[ring.mul(residue, a) as usize] = field.mul(lift, a));
        Plane {
            residues: tabulate_places(field, 16, |x| ring.mul(1, x) as u8),
            products: from_fn(|a| from_fn(|b| ring.mul(ring.mul(1, a as u32), b as u32) as u8)),
            lifts,
        }
    };
    moduli.iter().map(plane).collect()
}
