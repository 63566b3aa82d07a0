//! One butterfly on vectors of residues, which are reduced as late as a lane allows (after Harvey).
//!
//! Products are Montgomery's. Shoup's take as many instructions, but more of those wait for each other.

use super::lanes::Lanes;

/// A root times 2³² modulo p, and its *partner*: that times −1/p modulo 2³². `None` is the root 1.
pub(super) type Root<L> = Option<[<L as Lanes>::Vector; 2]>;

/// A prime p < 2³¹, and a bound b on a sum's terms: 2p if `LAZY`, which needs p < 2³⁰, and otherwise p.
#[derive(Clone, Copy)]
pub(super) struct Modulus<L: Lanes, const LAZY: bool> {
    pub(super) lanes: L,
    prime: L::Vector,
    bound: L::Vector,
}

impl<L: Lanes, const LAZY: bool> Modulus<L, LAZY> {
    inlined! {
        pub(super) fn new(lanes: L, prime: u32) -> Self {
            Self { lanes, prime: lanes.splat(prime), bound: lanes.splat(prime << u32::from(LAZY)) }
        }

        /// Takes x from below twice the limit to below it.
        fn below(self, limit: L::Vector, x: L::Vector) -> L::Vector { self.lanes.min(x, self.lanes.sub(x, limit)) }

        /// From below 2b to below b.
        fn mul(self, x: L::Vector, root: Root<L>) -> L::Vector {
            let (lanes, Some(root)) = (self.lanes, root) else { return self.below(self.bound, x) };
            let product = lanes.montgomery(x, root, self.prime);
            if LAZY { product } else { self.below(self.prime, product) }
        }

        /// From below 2b to below p.
        pub(super) fn finish(self, x: L::Vector, factor: Root<L>) -> L::Vector {
            if LAZY { self.below(self.prime, self.mul(x, factor)) } else { self.mul(x, factor) }
        }

        /// Residues stay below 2b on the way there, and below b on the way back.
        pub(super) fn butterfly<const INVERSE: bool>(self, [x, y]: [L::Vector; 2], root: Root<L>) -> [L::Vector; 2] {
            let lanes = self.lanes;
            let [x, y] = if INVERSE { [x, y] } else { [self.mul(x, None), self.mul(y, root)] };
            let (sum, difference) = (lanes.add(x, y), lanes.sub(lanes.add(x, self.bound), y));
            if INVERSE { [self.mul(sum, None), self.mul(difference, root)] } else { [sum, difference] }
        }
    }
}
