//! The transform, written once over [`Lanes`].
//!
//! Products by a root w use Shoup's quotient w′ = ⌊2³²w/p⌋: for any x, xw − ⌊xw′/2³²⌋p lies below 2p.

use super::lanes::Lanes;

/// A block of this many words is taken through all its levels while it is in the first-level cache.
const CACHED_WORDS: usize = 4096;
/// The tables go on for a whole vector past any root.
const PADDING: usize = 16;

/// The constants of one direction.
#[derive(Clone)]
pub(crate) struct Roots {
    prime: u32,
    /// The first half of the powers of the root, in bit-reversed order.
    powers: Vec<u32>,
    quotients: Vec<u32>,
    /// The factor applied at the end, and its quotient.
    scale: [u32; 2],
}

impl Roots {
    pub(crate) fn new(prime: u32, mut powers: Vec<u32>, scale: u32) -> Self {
        powers.resize(powers.len() + PADDING, 0);
        let quotient = |&w: &u32| ((u64::from(w) << 32) / u64::from(prime)) as u32;
        let quotients = powers.iter().map(quotient).collect();
        Self { prime, powers, quotients, scale: [scale, quotient(&scale)] }
    }
}

/// Arithmetic on vectors of residues below p < 2³¹.
#[derive(Clone, Copy)]
struct Modulus<L: Lanes>(L, L::Vector);

impl<L: Lanes> Modulus<L> {
    /// Reduces from below 2p.
    #[inline(always)]
    fn reduce(self, x: L::Vector) -> L::Vector {
        self.0.min(x, self.0.sub(x, self.1))
    }

    #[inline(always)]
    fn mul(self, x: L::Vector, [w, quotient]: [L::Vector; 2]) -> L::Vector {
        let Self(lanes, p) = self;
        self.reduce(lanes.sub(lanes.mul_low(x, w), lanes.mul_low(lanes.mul_high(x, quotient), p)))
    }

    /// x ± y: the butterfly of either direction for the root 1.
    #[inline(always)]
    fn sum_and_difference(self, [x, y]: [L::Vector; 2]) -> [L::Vector; 2] {
        let Self(lanes, p) = self;
        let difference = lanes.sub(x, y);
        [self.reduce(lanes.add(x, y)), lanes.min(difference, lanes.add(difference, p))]
    }

    #[inline(always)]
    fn butterfly<const INVERSE: bool>(self, [x, y]: [L::Vector; 2], root: [L::Vector; 2]) -> [L::Vector; 2] {
        let Self(lanes, p) = self;
        if INVERSE {
            [self.reduce(lanes.add(x, y)), self.mul(lanes.sub(lanes.add(x, p), y), root)]
        } else {
            self.sum_and_difference([x, self.mul(y, root)])
        }
    }
}

/// One direction of the transform, on coefficients of `width` words.
#[derive(Clone, Copy)]
pub(super) struct Butterflies<'a, const INVERSE: bool> {
    pub(super) roots: &'a Roots,
    pub(super) width: usize,
}

impl<const INVERSE: bool> Butterflies<'_, INVERSE> {
    /// Goes through the tree of blocks depth first. Single words must fill two vectors or more.
    #[inline(always)]
    pub(super) fn run<L: Lanes>(self, lanes: L, data: &mut [u32]) {
        let modulus = Modulus(lanes, lanes.splat(self.roots.prime));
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
                self.level(modulus, &mut data[block * len..][..len], len / 2, block);
            }
            if !INVERSE {
                self.all_levels(modulus, &mut data[index * leaf..][..leaf], index);
            }
        }
        if INVERSE {
            let scale = [lanes.splat(self.roots.scale[0]), lanes.splat(self.roots.scale[1])];
            for words in data.chunks_exact_mut(L::COUNT) {
                lanes.store(words, modulus.mul(lanes.load(words), scale));
            }
        }
    }

    /// All the levels inside block `index` of its own level.
    #[inline(always)]
    fn all_levels<L: Lanes>(self, modulus: Modulus<L>, block: &mut [u32], index: usize) {
        let levels = (block.len() / self.width).ilog2();
        for step in 0..levels {
            let level = if INVERSE { levels - 1 - step } else { step };
            let half = block.len() >> (level + 1);
            if half >= L::COUNT {
                self.level(modulus, block, half, index << level);
            } else {
                self.level_within_vectors(modulus, block, L::COUNT / half, index << level);
            }
        }
    }

    /// The butterflies of consecutive blocks of 2·`half` words, numbered from `first`.
    #[inline(always)]
    fn level<L: Lanes>(self, modulus: Modulus<L>, mut data: &mut [u32], half: usize, first: usize) {
        let lanes = modulus.0;
        for (&power, &quotient) in self.roots.powers[first..].iter().zip(&self.roots.quotients[first..]) {
            let Some((block, rest)) = data.split_at_mut_checked(2 * half) else { break };
            let (low, high) = block.split_at_mut(half);
            let root = [lanes.splat(power), lanes.splat(quotient)];
            for (low, high) in low.chunks_exact_mut(L::COUNT).zip(high.chunks_exact_mut(L::COUNT)) {
                let pair = [lanes.load(low), lanes.load(high)];
                let [x, y] = if power == 1 {
                    modulus.sum_and_difference(pair)
                } else {
                    modulus.butterfly::<INVERSE>(pair, root)
                };
                lanes.store(low, x);
                lanes.store(high, y);
            }
            data = rest;
        }
    }

    /// The same when two vectors hold `blocks` blocks. Each zip leaves the low halves in one vector and the high
    /// halves in the other, with the blocks taking turns along the lanes.
    #[inline(always)]
    fn level_within_vectors<L: Lanes>(
        self,
        modulus: Modulus<L>,
        data: &mut [u32],
        blocks: usize,
        first: usize,
    ) {
        let (lanes, Roots { powers, quotients, .. }) = (modulus.0, self.roots);
        for (index, words) in data.chunks_exact_mut(2 * L::COUNT).enumerate() {
            let block = first + index * blocks;
            let root = [
                lanes.repeat(lanes.load(&powers[block..]), blocks),
                lanes.repeat(lanes.load(&quotients[block..]), blocks),
            ];
            let (low, high) = words.split_at_mut(L::COUNT);
            let [x, y] = if INVERSE {
                let [x, y] = modulus.butterfly::<true>([lanes.load(low), lanes.load(high)], root);
                lanes.unzip(x, y)
            } else {
                modulus.butterfly::<false>(lanes.zip(lanes.load(low), lanes.load(high)), root)
            };
            lanes.store(low, x);
            lanes.store(high, y);
        }
    }
}
