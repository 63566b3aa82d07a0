//! Channels, and how each one damages a word.
//!
//! A position of an interleaved word is a column. An error there is a uniform non-zero column, so the received column
//! is uniform among the others; adding to a symbol modulo the field's order gives just that, with no field arithmetic.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use decoders::{Code, Soft};

use crate::error::SimError;
use crate::gaussian::bit_error_probability;
use crate::modem::Modem;
use crate::random::{Chance, Generator};

/// What happens to a word between the encoder and the decoder.
///
/// In an interleaved code a position is a whole column, and an error changes at least one of its symbols. In a frame
/// each symbol is a position.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Channel {
    /// Fixed numbers of errors and erasures, at distinct uniform positions.
    Exact {
        /// The positions that change.
        errors: usize,
        /// The positions that are lost.
        erasures: usize,
    },
    /// The q-ary symmetric channel: positions are in error independently.
    Symmetric {
        /// The chance that a position changes.
        probability: f64,
    },
    /// Runs of consecutive errors, placed uniformly without overlap.
    Burst {
        /// The runs in each word.
        bursts: usize,
        /// The positions in each run.
        length: usize,
    },
    /// Hard-decision BPSK over white Gaussian noise, for fields of 2^k elements: bits flip independently.
    Bpsk {
        /// The energy of a message bit over the noise density, in dB. The code's rate is accounted for.
        ebn0_db: f64,
    },
    /// Positions are erased independently, and the others arrive unchanged.
    Erasure {
        /// The chance that a position is lost.
        probability: f64,
    },
    /// What [`Experiment::channel`](crate::Experiment::channel) calls the closure of
    /// [`Experiment::with_channel`](crate::Experiment::with_channel).
    Custom,
    /// BPSK over white Gaussian noise, with a [soft value](crate::Trial::soft_values) for each bit, for fields of 2^k
    /// elements.
    SoftBpsk {
        /// As for [`Bpsk`](Self::Bpsk).
        ebn0_db: f64,
    },
    /// One of |F| orthogonal tones for each symbol, received without phase, with a soft value for each tone.
    Fsk {
        /// As for [`Bpsk`](Self::Bpsk). A tone has log₂|F| times the energy of a bit.
        ebn0_db: f64,
    },
}

impl Channel {
    /// What its soft values are for, if it has any.
    pub fn soft(self) -> Option<Soft> {
        match self {
            Self::SoftBpsk { .. } => Some(Soft::Bits),
            Self::Fsk { .. } => Some(Soft::Symbols),
            _ => None,
        }
    }

    /// Whether it can erase a position.
    pub fn erases(self) -> bool {
        match self {
            Self::Exact { erasures, .. } => erasures > 0,
            Self::Erasure { probability } => probability > 0.0,
            _ => self == Self::Custom,
        }
    }
}

type Damage = dyn Fn(&mut [u32], &mut Vec<usize>, &mut Generator) + Send + Sync;

/// The user's channel. It keeps no state of ours that a panic could leave broken.
#[derive(Clone)]
struct Closure(Arc<AssertUnwindSafe<Box<Damage>>>);

impl fmt::Debug for Closure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Closure").finish_non_exhaustive()
    }
}

#[derive(Clone, Debug)]
enum Model {
    Exact {
        errors: usize,
        erasures: usize,
    },
    Symmetric(Chance),
    Burst {
        bursts: usize,
        length: usize,
    },
    /// Entry i is the chance that one of a symbol's lowest i + 1 bits flips.
    Bits(Vec<Chance>),
    Erasure(Chance),
    Custom(Closure),
    Soft(Modem),
}

/// A channel, checked against a code.
#[derive(Clone, Debug)]
pub(crate) struct Noise {
    model: Model,
    length: usize,
    order: u32,
}

impl Noise {
    pub(crate) fn new(code: &Code, channel: Channel) -> Result<Self, SimError> {
        let (length, order) = (code.positions(), code.field_order());
        let fits = |damaged: u128| {
            if damaged <= length as u128 { Ok(()) } else { Err(SimError::TooMuchDamage { damaged, length }) }
        };
        let chance = |probability| match probability {
            0.0..=1.0 => Ok(Chance::new(probability)),
            _ => Err(SimError::Probability { probability }),
        };
        let model = match channel {
            Channel::Exact { errors, erasures } => {
                fits(errors as u128 + erasures as u128)?;
                Model::Exact { errors, erasures }
            }
            Channel::Symmetric { probability } => Model::Symmetric(chance(probability)?),
            Channel::Erasure { probability } => Model::Erasure(chance(probability)?),
            Channel::Burst { bursts: 0, .. } | Channel::Burst { length: 0, .. } => {
                Model::Exact { errors: 0, erasures: 0 }
            }
            Channel::Burst { bursts, length } => {
                fits(bursts as u128 * length as u128)?;
                Model::Burst { bursts, length }
            }
            Channel::Bpsk { .. } | Channel::SoftBpsk { .. } if !order.is_power_of_two() => {
                return Err(SimError::NotBinary { order });
            }
            Channel::Bpsk { ebn0_db } | Channel::SoftBpsk { ebn0_db } | Channel::Fsk { ebn0_db }
                if !(-100.0..=100.0).contains(&ebn0_db) =>
            {
                return Err(SimError::SignalToNoise { ebn0_db });
            }
            Channel::SoftBpsk { ebn0_db } | Channel::Fsk { ebn0_db } => {
                let kind = channel.soft().unwrap_or(Soft::Bits);
                kind.values_in_word(code).map_err(SimError::SoftValues)?;
                Model::Soft(Modem::new(code, kind, ebn0_db))
            }
            Channel::Bpsk { ebn0_db } => {
                let flip = flip_probability(code, ebn0_db);
                let any_flip = std::iter::successors(Some(flip), |any| Some(any + (1.0 - any) * flip));
                Model::Bits(any_flip.take(order.ilog2() as usize).map(Chance::new).collect())
            }
            Channel::Custom => return Err(SimError::NoClosure),
        };
        Ok(Self { model, length, order })
    }

    pub(crate) fn custom(code: &Code, damage: Box<Damage>) -> Self {
        let model = Model::Custom(Closure(Arc::new(AssertUnwindSafe(damage))));
        Self { model, length: code.positions(), order: code.field_order() }
    }

    pub(crate) fn modem(&self) -> Option<Modem> {
        if let Model::Soft(modem) = self.model { Some(modem) } else { None }
    }

    /// Damages `word`, and leaves the erased positions in `erased`, in rising order. Their symbols become 0.
    pub(crate) fn apply(&self, word: &mut [u32], erased: &mut Vec<usize>, generator: &mut Generator) {
        erased.clear();
        match self.model {
            Model::Exact { errors, erasures } => {
                choose(erased, erasures + errors, self.length, generator);
                for position in erased.drain(erasures..) {
                    self.change(word, position, generator);
                }
            }
            Model::Symmetric(chance) => {
                for position in 0..self.length {
                    if chance.covers(generator.next_u64()) {
                        self.change(word, position, generator);
                    }
                }
            }
            Model::Burst { bursts, length } => {
                // With each burst shrunk to one position, a placement is a plain subset.
                choose(erased, bursts, self.length - bursts * (length - 1), generator);
                erased.sort_unstable();
                for (before, slot) in erased.drain(..).enumerate() {
                    let start = slot + before * (length - 1);
                    (start..start + length).for_each(|position| self.change(word, position, generator));
                }
            }
            Model::Bits(ref any_flip) => {
                word.iter_mut().for_each(|symbol| *symbol ^= flips(any_flip, generator))
            }
            Model::Erasure(chance) => {
                erased.extend((0..self.length).filter(|_| chance.covers(generator.next_u64())));
            }
            Model::Custom(Closure(ref damage)) => damage.0(word, erased, generator),
            Model::Soft(_) => unreachable!("the modem has decided the symbols"),
        }
        erased.sort_unstable();
        erased.dedup();
        for &position in erased.iter().take_while(|&&position| position < self.length) {
            word[position..].iter_mut().step_by(self.length).for_each(|symbol| *symbol = 0);
        }
    }

    /// Replaces the column at `position` by a uniform other one.
    fn change(&self, word: &mut [u32], position: usize, generator: &mut Generator) {
        let mut changed = false;
        while !changed {
            for symbol in word[position..].iter_mut().step_by(self.length) {
                let offset = generator.below(self.order);
                *symbol = add(*symbol, offset, self.order);
                changed |= offset != 0;
            }
        }
    }
}

/// The chance that BPSK flips a bit of this code.
pub(crate) fn flip_probability(code: &Code, ebn0_db: f64) -> f64 {
    bit_error_probability(code.dimension() as f64 / code.length() as f64, ebn0_db)
}

/// The sum as integers, modulo the field's order.
pub(crate) fn add(symbol: u32, offset: u32, order: u32) -> u32 {
    let sum = symbol + offset;
    if sum < order { sum } else { sum - order }
}

/// Fills the empty `chosen` with `count` distinct numbers below `bound`, in uniform order.
pub(crate) fn choose(chosen: &mut Vec<usize>, count: usize, bound: usize, generator: &mut Generator) {
    chosen.extend(0..bound);
    for i in 0..count {
        chosen.swap(i, i + generator.below((bound - i) as u32) as usize);
    }
    chosen.truncate(count);
}

/// The bits of one symbol that flip. One draw finds the lowest of them, which for most symbols is none.
fn flips(any_flip: &[Chance], generator: &mut Generator) -> u32 {
    let draw = generator.next_u64();
    if !any_flip[any_flip.len() - 1].covers(draw) {
        return 0;
    }
    let lowest = any_flip.partition_point(|chance| !chance.covers(draw));
    (lowest + 1..any_flip.len())
        .fold(1 << lowest, |mask, bit| mask | u32::from(any_flip[0].covers(generator.next_u64())) << bit)
}
