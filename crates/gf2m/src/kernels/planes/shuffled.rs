//! Planes in characteristic 2 and 3, where a product in a plane's ring is one byte shuffle.
//!
//! In characteristic 2 the result is a nibble, so the other nibble serves a second row. In characteristic 3 the two
//! nibbles hold the result's two digits.

use std::array::from_fn;
use std::marker::PhantomData;

use super::decomposition::{Plane, decompose};
use super::pieces::boxed;
use super::steps::Step;
use super::{LargeProduct, Planes};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::{Simd, tabulate};
use crate::kernels::arith::Arith;
use crate::kernels::fields::table::Table;
use crate::kernels::fields::trits::{TritPairs, spread};

/// A ring's tables: one for each pair of factors.
type RingTables = [[u8; 16]; 256];

/// The step in characteristic `P`.
struct ShuffleStep<S: Simd, const P: u32> {
    simd: S,
    trits: TritPairs<S>,
    rings: Box<[RingTables]>,
    /// 0 if all planes share one ring, which saves cache, and otherwise 1.
    ring_stride: usize,
}

impl<S: Simd, const P: u32> ShuffleStep<S, P> {
    const BASE: u32 = if P == 2 { 16 } else { 9 };

    /// A ring element as a sum holds it.
    fn encode(element: u32) -> u8 {
        if P == 2 { element as u8 } else { spread(element) }
    }

    /// The ring element of a sum that holds only one.
    #[inline(always)]
    fn decode(&self, sum: S::Register) -> S::Register {
        if P == 2 { sum } else { self.trits.gather(sum) }
    }
}

impl<S: Simd, const P: u32> Step for ShuffleStep<S, P> {
    type Simd = S;
    type Packed = u16;
    const ROWS: usize = if P == 2 { 2 } else { 1 };
    const TERMS: usize = 1;
    const SECOND: u64 = if P == 2 { 16 } else { 0 };
    const FOLDS: bool = P != 2;

    /// `packed` is the offset of a table in bytes.
    #[inline(always)]
    unsafe fn factor(&self, plane: usize, packed: u32) -> S::Register {
        // SAFETY: the plane has a ring, and a pair of residues below 16 gives the start of one of its 256 tables.
        let table =
            unsafe { &*self.rings.as_ptr().add(plane * self.ring_stride).byte_add(packed as usize).cast() };
        self.simd.splat128(table)
    }

    inlined! {
        fn simd(&self) -> S { self.simd }
        fn mul(&self, table: S::Register, x: S::Register) -> S::Register { self.simd.shuffle(table, x) }

        fn add(&self, a: S::Register, b: S::Register) -> S::Register {
            if P == 2 { self.simd.xor(a, b) } else { self.simd.add8(a, b) }
        }

        fn fold(&self, sum: S::Register) -> S::Register { self.trits.shrink(sum) }
    }
}

/// For an `A` whose operands are `I` digits in the ring's base, and whose sums are `O` registers that add as a step's.
struct Shuffled<S: Simd, A, const P: u32, const I: usize, const O: usize, const M: usize> {
    step: ShuffleStep<S, P>,
    count: usize,
    threshold: [usize; 3],
    factors: Table<[u16; M]>,
    residues: [[S::Register; I]; M],
    lifts: [[S::Register; O]; M],
    arith: PhantomData<fn() -> A>,
}

/// The product in planes from `threshold` on, if the field has at most `M` of them.
pub(in crate::kernels) fn new<S, A, const P: u32, const I: usize, const O: usize, const M: usize>(
    simd: S,
    field: &Arithmetic,
    threshold: [usize; 3],
) -> Option<Box<dyn LargeProduct<A>>>
where
    S: Simd,
    A: Arith<Operand = [S::Register; I], Sum = [S::Register; O]>,
{
    let (base, encode) = (ShuffleStep::<S, P>::BASE, ShuffleStep::<S, P>::encode);
    let planes = decompose(field, base).filter(|planes| planes.len() <= M)?;
    let ring = |plane: &Plane| -> RingTables {
        let product = |c: usize, x: u32| u32::from(plane.products[c][x as usize]);
        from_fn(|pair| tabulate(&|x| u32::from(encode(product(pair % 16, x))) | product(pair / 16, x) << 4))
    };
    let shared = planes.iter().all(|plane| plane.products == planes[0].products);
    let rings = planes.iter().take(if shared { 1 } else { M }).map(ring).collect();

    let table = |m: usize, entry: &dyn Fn(&Plane, usize) -> u32| {
        simd.nibble_table(|n| planes.get(m).map_or(0, |plane| encode(entry(plane, n as usize)).into()))
    };
    let residue =
        |plane: &Plane, i: usize, n: usize| plane.residues.get(i).map_or(0, |place| place[n].into());
    let per_register = if P == 2 { 256_u32 } else { 9 };
    let lift = |plane: &Plane, o: usize, n: usize| plane.lifts[n] / per_register.pow(o as u32) % per_register;
    Some(boxed(Shuffled::<S, A, P, I, O, M> {
        step: ShuffleStep { simd, trits: TritPairs::new(simd), rings, ring_stride: (!shared).into() },
        count: planes.len(),
        threshold,
        factors: table_offsets::<P, M>(field, base, &planes),
        residues: from_fn(|m| from_fn(|i| table(m, &|plane, n| residue(plane, i, n)))),
        lifts: from_fn(|m| from_fn(|o| table(m, &|plane, n| lift(plane, o, n)))),
        arith: PhantomData,
    }))
}

/// 16 times the residues of every symbol, which are sums over its digits.
fn table_offsets<const P: u32, const M: usize>(
    field: &Arithmetic,
    base: u32,
    planes: &[Plane],
) -> Table<[u16; M]> {
    let add = |a: u16, b: u16| if P == 2 { a ^ b } else { (a + b) % 3 + (a / 3 + b / 3) % 3 * 3 };
    let mut residues = vec![[0; M]];
    for place in 0..planes[0].residues.len() {
        let lower = residues.len();
        for digit in 1..base.min(field.order / lower as u32) as usize {
            let top: [u16; M] =
                from_fn(|m| planes.get(m).map_or(0, |plane| plane.residues[place][digit].into()));
            (0..lower).for_each(|low| residues.push(from_fn(|m| add(top[m], residues[low][m]))));
        }
    }
    residues.as_flattened_mut().iter_mut().for_each(|residue| *residue *= 16);
    Table::from(residues)
}

impl<S, A, const P: u32, const I: usize, const O: usize, const M: usize> Planes<M>
    for Shuffled<S, A, P, I, O, M>
where
    S: Simd,
    A: Arith<Operand = [S::Register; I], Sum = [S::Register; O]>,
{
    type Arith = A;
    type Step = ShuffleStep<S, P>;

    inlined! {
        fn step(&self) -> &Self::Step { &self.step }
        fn count(&self) -> usize { self.count }
        fn most_terms(&self) -> usize { usize::MAX }
        fn threshold(&self) -> [usize; 3] { self.threshold }
        fn factors(&self, c: u32) -> &[u16; M] { self.factors.get_lane::<A::Lane>(c) }

        fn split(&self, arith: &A, [x, _]: [A::Vector; 2], mut put: impl FnMut(usize, S::Register)) {
            let (step, digits) = (&self.step, arith.operand(x));
            for (m, tables) in self.residues.iter().enumerate().take(self.count) {
                let mut residue = step.mul(tables[0], digits[0]);
                for i in 1..I {
                    residue = step.add(residue, step.mul(tables[i], digits[i]));
                }
                put(m, step.decode(residue));
            }
        }

        fn join(&self, arith: &A, y: [A::Vector; 2], sum: impl Fn(usize) -> S::Register) -> [A::Vector; 2] {
            /// The products that fit in a nibble in characteristic 3.
            const ROOM: usize = 6;
            let (step, mut totals) = (&self.step, [arith.start(y[0]), arith.start(y[1])]);
            for (m, tables) in self.lifts.iter().enumerate().take(self.count) {
                let elements = if P == 2 { step.simd.nibbles(sum(m)) } else { [step.decode(sum(m)); 2] };
                for (total, element) in totals.iter_mut().zip(elements) {
                    if m == ROOM {
                        *total = arith.fold(*total);
                    }
                    for o in 0..O {
                        total[o] = step.add(total[o], step.mul(tables[o], element));
                    }
                }
            }
            [arith.finish(totals[0]), arith.finish(totals[1])]
        }
    }
}
