//! The transform, written once over [`Lanes`].

use super::lanes::Lanes;
use super::modulus::{Modulus, Root};
use crate::integers::inverse_of_odd;

/// A block of this many words is taken through all its levels while it is in the first-level cache.
const CACHED_WORDS: usize = 4096;

/// The constants of one direction.
#[derive(Clone)]
pub(crate) struct Roots {
    prime: u32,
    /// The first half of the powers of the root, in bit-reversed order, as [`Root`] has them.
    powers: Vec<u32>,
    partners: Vec<u32>,
    /// The factor applied at the end, and its partner.
    scale: [u32; 2],
}

impl Roots {
    pub(crate) fn new(prime: u32, mut powers: Vec<u32>, scale: u32) -> Self {
        let lift = |w: u32| ((u64::from(w) << 32) % u64::from(prime)) as u32;
        let negated_inverse = inverse_of_odd(prime).wrapping_neg();
        let partner = |&w: &u32| w.wrapping_mul(negated_inverse);
        powers.iter_mut().for_each(|w| *w = lift(*w));
        let partners = powers.iter().map(partner).collect();
        Self { prime, powers, partners, scale: [lift(scale), partner(&lift(scale))] }
    }

    #[inline(always)]
    fn splat<L: Lanes>(&self, lanes: L, block: usize) -> Root<L> {
        Some([lanes.splat(self.powers[block]), lanes.splat(self.partners[block])])
    }
}

/// One direction of the transform, on coefficients of `width` words.
#[derive(Clone, Copy)]
pub(super) struct Butterflies<'a, const INVERSE: bool> {
    pub(super) roots: &'a Roots,
    pub(super) width: usize,
}

impl<const INVERSE: bool> Butterflies<'_, INVERSE> {
    /// Single words must fill two vectors or more.
    #[inline(always)]
    pub(super) fn run<L: Lanes>(self, lanes: L, data: &mut [u32]) {
        match self.roots.prime {
            prime @ ..0x4000_0000 => self.all_leaves(Modulus::<L, true>::new(lanes, prime), data),
            prime => self.all_leaves(Modulus::<L, false>::new(lanes, prime), data),
        }
    }

    /// Goes through the tree of blocks depth first.
    #[inline(always)]
    fn all_leaves<L: Lanes, const LAZY: bool>(self, modulus: Modulus<L, LAZY>, data: &mut [u32]) {
        let mut leaf = data.len();
        while leaf > CACHED_WORDS && leaf > self.width {
            leaf /= 2;
        }
        let depth = (data.len() / leaf).ilog2();
        for index in 0..1usize << depth {
            if INVERSE {
                self.all_levels(modulus, &mut data[index * leaf..][..leaf], index);
            }
            // The larger blocks that start at this leaf, or, going back, end at it.
            let above = (index + usize::from(INVERSE)).trailing_zeros().min(depth);
            for step in 0..above {
                let height = if INVERSE { step + 1 } else { above - step };
                let (block, len) = (index >> height, leaf << height);
                self.level(modulus, &mut data[block * len..][..len], block);
            }
            if !INVERSE {
                self.all_levels(modulus, &mut data[index * leaf..][..leaf], index);
            }
        }
        let (lanes, [scale, partner]) = (modulus.lanes, self.roots.scale);
        if INVERSE || self.width >= L::COUNT {
            let scale = if INVERSE { Some([lanes.splat(scale), lanes.splat(partner)]) } else { None };
            for words in data.chunks_exact_mut(L::COUNT) {
                lanes.store(words, modulus.finish(lanes.load(words), scale));
            }
        }
    }

    /// All the levels inside block `index` of its own level.
    #[inline(always)]
    fn all_levels<L: Lanes, const LAZY: bool>(
        self,
        modulus: Modulus<L, LAZY>,
        block: &mut [u32],
        index: usize,
    ) {
        let in_registers = self.width < L::COUNT;
        let levels = (block.len() / if in_registers { 2 * L::COUNT } else { self.width }).ilog2();
        if INVERSE && in_registers {
            self.last_levels(modulus, block, index << levels);
        }
        if !INVERSE && levels % 2 == 1 {
            self.level(modulus, block, index);
        }
        for step in 0..levels / 2 {
            let level = if INVERSE { levels - 2 - 2 * step } else { levels % 2 + 2 * step };
            let (len, roots, lanes) = (block.len() >> level, self.roots, modulus.lanes);
            for (block, index) in block.chunks_exact_mut(len).zip(index << level..) {
                let last = roots.splat(lanes, 2 * index + 1);
                match index {
                    0 => Self::two_levels(modulus, block, [None, None, last]),
                    _ => Self::two_levels(
                        modulus,
                        block,
                        [roots.splat(lanes, index), roots.splat(lanes, 2 * index), last],
                    ),
                }
            }
        }
        if INVERSE && levels % 2 == 1 {
            self.level(modulus, block, index);
        }
        if !INVERSE && in_registers {
            self.last_levels(modulus, block, index << levels);
        }
    }

    /// The butterflies between the halves of one block.
    #[inline(always)]
    fn level<L: Lanes, const LAZY: bool>(self, modulus: Modulus<L, LAZY>, block: &mut [u32], index: usize) {
        let (lanes, (low, high)) = (modulus.lanes, block.split_at_mut(block.len() / 2));
        let root = if index == 0 { None } else { self.roots.splat(lanes, index) };
        for (low, high) in low.chunks_exact_mut(L::COUNT).zip(high.chunks_exact_mut(L::COUNT)) {
            let [x, y] = modulus.butterfly::<INVERSE>([lanes.load(low), lanes.load(high)], root);
            lanes.store(low, x);
            lanes.store(high, y);
        }
    }

    /// Those of a block and of its halves, in one pass.
    #[inline(always)]
    fn two_levels<L: Lanes, const LAZY: bool>(
        modulus: Modulus<L, LAZY>,
        block: &mut [u32],
        [own, low, high]: [Root<L>; 3],
    ) {
        let (lanes, quarter) = (modulus.lanes, block.len() / 4);
        let (first, second) = block.split_at_mut(2 * quarter);
        let ((a, b), (c, d)) = (first.split_at_mut(quarter), second.split_at_mut(quarter));
        let first = a.chunks_exact_mut(L::COUNT).zip(b.chunks_exact_mut(L::COUNT));
        for ((a, b), (c, d)) in first.zip(c.chunks_exact_mut(L::COUNT).zip(d.chunks_exact_mut(L::COUNT))) {
            let [mut w, mut x, mut y, mut z] = [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)];
            if !INVERSE {
                ([w, y], [x, z]) =
                    (modulus.butterfly::<false>([w, y], own), modulus.butterfly::<false>([x, z], own));
            }
            ([w, x], [y, z]) =
                (modulus.butterfly::<INVERSE>([w, x], low), modulus.butterfly::<INVERSE>([y, z], high));
            if INVERSE {
                ([w, y], [x, z]) =
                    (modulus.butterfly::<true>([w, y], own), modulus.butterfly::<true>([x, z], own));
            }
            for (words, vector) in [(a, w), (b, x), (c, y), (d, z)] {
                lanes.store(words, vector);
            }
        }
    }

    /// All the levels of consecutive blocks of two vectors, numbered from `first`.
    #[inline(always)]
    fn last_levels<L: Lanes, const LAZY: bool>(
        self,
        modulus: Modulus<L, LAZY>,
        data: &mut [u32],
        first: usize,
    ) {
        for step in 0..=L::COUNT.ilog2() {
            match if INVERSE { L::COUNT >> step } else { 1 << step } {
                1 => self.level_in_vectors::<L, LAZY, 1>(modulus, data, first),
                2 => self.level_in_vectors::<L, LAZY, 2>(modulus, data, first),
                4 => self.level_in_vectors::<L, LAZY, 4>(modulus, data, first),
                8 => self.level_in_vectors::<L, LAZY, 8>(modulus, data, first),
                _ => self.level_in_vectors::<L, LAZY, 16>(modulus, data, first),
            }
        }
    }

    /// The level at which two vectors hold so many blocks. Each zip leaves the low halves in one vector and the high
    /// halves in the other, with the blocks taking turns along the lanes.
    #[inline(always)]
    fn level_in_vectors<L: Lanes, const LAZY: bool, const BLOCKS: usize>(
        self,
        modulus: Modulus<L, LAZY>,
        data: &mut [u32],
        first: usize,
    ) {
        let (lanes, Roots { powers, partners, .. }) = (modulus.lanes, self.roots);
        let roots = powers[first * BLOCKS..]
            .chunks_exact(BLOCKS)
            .zip(partners[first * BLOCKS..].chunks_exact(BLOCKS));
        for (words, (powers, partners)) in data.chunks_exact_mut(2 * L::COUNT).zip(roots) {
            let (low, high) = words.split_at_mut(L::COUNT);
            let mut pair = [lanes.load(low), lanes.load(high)];
            if !INVERSE && BLOCKS > 1 {
                pair = lanes.zip(pair[0], pair[1]);
            }
            pair = modulus.butterfly::<INVERSE>(pair, Some([lanes.repeat(powers), lanes.repeat(partners)]));
            if INVERSE && BLOCKS > 1 {
                pair = lanes.unzip(pair[0], pair[1]);
            }
            if !INVERSE && BLOCKS == L::COUNT {
                pair = [modulus.finish(pair[0], None), modulus.finish(pair[1], None)];
            }
            lanes.store(low, pair[0]);
            lanes.store(high, pair[1]);
        }
    }
}
