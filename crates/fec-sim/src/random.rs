//! The randomness of one trial: xoshiro256++, started from the seed and the trial's index.
//!
//! Published counts rest on every bit that this module returns, so it uses no dependency and must never change.

/// Which of a trial's independent sequences to draw from.
#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Message = 1,
    Noise = 2,
}

/// The random numbers of one trial, for a [channel of your own](crate::Experiment::with_channel).
///
/// They depend on the seed and the trial's index alone, and are the same on every platform and in every version.
#[derive(Clone, Debug)]
pub struct Generator([u64; 4]);

/// One step of SplitMix64, a bijection in which every input bit reaches every output bit.
fn mix(x: u64) -> u64 {
    let x = x.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let x = (x ^ (x >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let x = (x ^ (x >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    x ^ (x >> 31)
}

impl Generator {
    /// The state is a Feistel network on (seed, index), so no two trials of any two seeds start alike.
    pub(crate) fn new(seed: u64, index: u64, stream: Stream) -> Self {
        let (mut left, mut right) = (seed, index);
        let mut round = || {
            (left, right) = (right, left ^ mix(mix(right) ^ stream as u64));
            right
        };
        round();
        round();
        Self([round(), round(), round(), round()])
    }

    /// 64 uniform bits.
    pub fn next_u64(&mut self) -> u64 {
        let [a, b, c, d] = self.0;
        let (c_mixed, d_mixed) = (c ^ a, d ^ b);
        self.0 = [a ^ d_mixed, b ^ c_mixed, c_mixed ^ (b << 17), d_mixed.rotate_left(45)];
        a.wrapping_add(d).rotate_left(23).wrapping_add(a)
    }

    /// A uniform number from 0 up to but not including 1, in steps of 2^-53.
    pub fn uniform(&mut self) -> f64 {
        (self.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// An exactly uniform number below `bound`, or 0 if that is 0.
    pub fn below(&mut self, bound: u32) -> u32 {
        // The high half of a product, less the few draws that would bias it.
        let bound = u64::from(bound);
        loop {
            let product = u128::from(self.next_u64()) * u128::from(bound);
            let low = product as u64;
            if low >= bound || low >= bound.wrapping_neg() % bound {
                return (product >> 64) as u32;
            }
        }
    }

    /// Fills `symbols` uniformly from a field of `order` elements.
    pub(crate) fn fill(&mut self, symbols: &mut [u32], order: u32) {
        symbols.fill_with(|| self.below(order));
    }
}

/// A probability, in steps of 2^-63.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chance(u64);

impl Chance {
    pub(crate) fn new(probability: f64) -> Self {
        Self((probability * (1u64 << 63) as f64) as u64)
    }

    /// Whether the event occurs for this uniform draw.
    pub(crate) fn covers(self, draw: u64) -> bool {
        draw >> 1 < self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_generator_is_xoshiro256_plus_plus() {
        let mut generator = Generator([1, 2, 3, 4]);
        let draws = [(); 4].map(|()| generator.next_u64());
        assert_eq!(draws, [41_943_041, 58_720_359, 3_588_806_011_781_223, 3_591_011_842_654_386]);
        assert_eq!(mix(0), 0xE220_A839_7B1D_CDAF);
    }

    #[test]
    fn neighbouring_trials_start_unrelated() {
        let mut counts = [0u32; 49];
        for index in 0..49_000 {
            let first = |index| Generator::new(0, index, Stream::Noise).below(7) as usize;
            counts[7 * first(2 * index) + first(2 * index + 1)] += 1;
        }
        assert!(counts.iter().all(|&count| count.abs_diff(1000) < 130), "{counts:?}");
    }

    #[test]
    fn certain_and_impossible_events_are_exact() {
        assert!(Chance::new(1.0).covers(u64::MAX));
        assert!(!Chance::new(0.0).covers(0));
    }
}
