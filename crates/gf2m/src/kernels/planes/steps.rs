//! The inner loop of a product in planes. It knows no field, so all fields of a kind share one copy.

use crate::kernels::arch::Simd;
use crate::word::Word;

/// The most vectors whose sums stay in registers.
pub(super) const WIDEST_STRIP: usize = 6;
/// The steps between two folds.
const FOLD_PERIOD: usize = 4;
/// The groups of rows that share one visit of a plane.
pub(super) const BLOCK: usize = 8;

pub(super) type Packed<K> = <K as Step>::Packed;
pub(super) type Register<K> = <<K as Step>::Simd as Simd>::Register;

/// One multiplication and one addition of registers, in the ring of a plane.
pub(in crate::kernels) trait Step {
    type Simd: Simd;
    /// A factor in memory.
    type Packed: Word;
    /// The rows of `c` that share a sum, and the terms that share a step: 1 or 2, but not both 2.
    const ROWS: usize;
    const TERMS: usize;
    /// The factor of such a pair is the first one's, plus the second one's times this.
    const SECOND: u64;
    /// Whether sums need [`Step::fold`]. If not, the loop is not unrolled, which would spill them.
    const FOLDS: bool = false;

    fn simd(&self) -> Self::Simd;

    /// # Safety
    /// The plane must exist, and `packed` must be the factor of a pair in it.
    unsafe fn factor(&self, plane: usize, packed: u32) -> Register<Self>;
    fn mul(&self, factor: Register<Self>, x: Register<Self>) -> Register<Self>;
    fn add(&self, a: Register<Self>, b: Register<Self>) -> Register<Self>;

    /// Makes room for [`FOLD_PERIOD`] more steps.
    #[inline(always)]
    fn fold(&self, sum: Register<Self>) -> Register<Self> {
        sum
    }
}

/// A lane of 16 or 32 bits holds two terms, and one instruction sums their products.
pub(super) struct DotPairs<S, const BITS: u32>(pub(super) S);

impl<S: Simd, const BITS: u32> Step for DotPairs<S, BITS> {
    type Simd = S;
    type Packed = u32;
    const ROWS: usize = 1;
    const TERMS: usize = 2;
    const SECOND: u64 = 1 << (BITS / 2);

    inlined! {
        fn simd(&self) -> S { self.0 }
        unsafe fn factor(&self, _: usize, packed: u32) -> S::Register { self.0.splat32(packed) }

        fn mul(&self, factor: S::Register, x: S::Register) -> S::Register {
            if BITS == 16 { self.0.dot_pairs16(factor, x) } else { self.0.dot_pairs32(factor, x) }
        }

        fn add(&self, a: S::Register, b: S::Register) -> S::Register {
            if BITS == 16 { self.0.add16(a, b) } else { self.0.add32(a, b) }
        }
    }
}

/// The sums of some groups of rows, in every plane. To run it, there must be a step and from 1 to [`BLOCK`] groups,
/// and the pointers must be valid for these layouts.
#[derive(Clone, Copy)]
pub(super) struct Sums<P, R> {
    /// `[groups][steps][stride]`, of which the first `planes` are factors.
    pub(super) factors: *const P,
    /// `[planes][steps][vectors]`.
    pub(super) panel: *const R,
    /// `[BLOCK][stride]`, to write.
    pub(super) to: *mut [R; WIDEST_STRIP],
    pub(super) groups: usize,
    pub(super) steps: usize,
    pub(super) planes: usize,
    pub(super) stride: usize,
}

impl<P: Word, R: Copy> Sums<P, R> {
    /// # Safety
    /// See [`Sums`]. `vectors` must be from 1 to [`WIDEST_STRIP`].
    #[inline(never)]
    pub(super) unsafe fn run<K: Step<Simd: Simd<Register = R>>>(&self, step: &K, vectors: usize) {
        // SAFETY: each arm's width is `vectors`.
        unsafe {
            match vectors {
                1 => self.strip::<K, 4, 1>(step),
                2 => self.strip::<K, 4, 2>(step),
                3 => self.strip::<K, 2, 3>(step),
                4 => self.strip::<K, 2, 4>(step),
                5 => self.strip::<K, 2, 5>(step),
                _ => self.strip::<K, 2, WIDEST_STRIP>(step),
            }
        }
    }

    /// Covers the groups with tiles of `G`, which divides [`BLOCK`].
    unsafe fn strip<K: Step<Simd: Simd<Register = R>>, const G: usize, const V: usize>(&self, step: &K) {
        let job = *self;
        step.simd().vectorize(
            step,
            #[inline(always)]
            move |step| {
                for plane in 0..job.planes {
                    for tile in 0..job.groups.div_ceil(G) {
                        // SAFETY: the plane exists, the tile lies in the block, and a strip holds `V` registers.
                        unsafe {
                            let sums = job.tile::<K, G, V>(step, plane, tile * G);
                            for g in 0..G {
                                job.to
                                    .add((tile * G + g) * job.stride + plane)
                                    .cast::<[R; V]>()
                                    .write(sums[g]);
                            }
                        }
                    }
                }
            },
        );
    }

    /// Past the last group, the tile repeats it.
    #[inline(always)]
    unsafe fn tile<K: Step<Simd: Simd<Register = R>>, const G: usize, const V: usize>(
        self,
        step: &K,
        plane: usize,
        first: usize,
    ) -> [[R; V]; G] {
        let mut packed = [self.factors; G];
        for g in 0..G {
            packed[g] =
                packed[g].wrapping_add((first + g).min(self.groups - 1) * self.steps * self.stride + plane);
        }
        let panel = self.panel.cast::<[R; V]>().wrapping_add(plane * self.steps);
        let mut sums = [[step.simd().splat8(0); V]; G];
        let advance = {
            #[inline(always)]
            |sums: &mut [[R; V]; G], k: usize| {
                // SAFETY: `k` is a step, and `panel` is at step 0 of this plane.
                let (mut factors, x) = ([step.simd().splat8(0); G], unsafe { &*panel.add(k) });
                for g in 0..G {
                    // SAFETY: `k` is a step, and what was packed for it in this plane is the factor of a pair.
                    factors[g] =
                        unsafe { step.factor(plane, packed[g].add(k * self.stride).read().symbol()) };
                }
                for v in 0..V {
                    for g in 0..G {
                        sums[g][v] = step.add(sums[g][v], step.mul(factors[g], x[v]));
                    }
                }
            }
        };
        // On its own, the first step needs no additions.
        advance(&mut sums, 0);
        let rounds = if K::FOLDS { (self.steps - 1) / FOLD_PERIOD } else { 0 };
        for round in 0..rounds {
            for k in 0..FOLD_PERIOD {
                advance(&mut sums, 1 + round * FOLD_PERIOD + k);
            }
            for sum in sums.as_flattened_mut() {
                *sum = step.fold(*sum);
            }
        }
        for k in 1 + rounds * FOLD_PERIOD..self.steps {
            advance(&mut sums, k);
        }
        sums
    }
}
