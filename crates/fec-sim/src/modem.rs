//! The channels with soft outputs, whose values are exact log-likelihoods.

use decoders::{Code, Soft};

use crate::gaussian::{exp, from_decibels, ln, ln_bessel};
use crate::random::Generator;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Modem {
    /// Bits for BPSK, and symbols for FSK.
    pub(crate) kind: Soft,
    order: u32,
    /// The energy of one bit of a word over the noise density.
    energy: f64,
}

impl Modem {
    pub(crate) fn new(code: &Code, kind: Soft, ebn0_db: f64) -> Self {
        let energy = code.dimension() as f64 / code.length() as f64 * from_decibels(ebn0_db);
        Self { kind, order: code.field_order(), energy }
    }

    /// Replaces `values` by what the receiver makes of a word.
    pub(crate) fn transmit(&self, word: &[u32], values: &mut Vec<f32>, generator: &mut Generator) {
        values.clear();
        if self.kind == Soft::Bits {
            self.bpsk(word, values, generator)
        } else {
            self.fsk(word, values, generator)
        }
    }

    /// A bit's ratio is normal, with mean ±4·Es/N0 and twice that variance.
    fn bpsk(&self, word: &[u32], values: &mut Vec<f32>, generator: &mut Generator) {
        let (mean, deviation, mut spare) = (4.0 * self.energy, (8.0 * self.energy).sqrt(), None);
        let mut noise = || {
            spare.take().unwrap_or_else(|| {
                let [first, second] = normal_pair(generator);
                spare = Some(second);
                first
            })
        };
        for symbol in word {
            let signs = (0..self.order.ilog2()).rev().map(|bit| 1.0 - 2.0 * f64::from(symbol >> bit & 1));
            values.extend(signs.map(|sign| (sign * mean + deviation * noise()) as f32));
        }
    }

    /// With complex noise of unit power, a tone of amplitude r has the likelihood I₀(2r·√(Es/N0)).
    fn fsk(&self, word: &[u32], values: &mut Vec<f32>, generator: &mut Generator) {
        let signal = (self.energy * ln(self.order.into()) / std::f64::consts::LN_2).sqrt();
        for &symbol in word {
            values.extend((0..self.order).map(|tone| {
                let power = if tone == symbol {
                    let [x, y] = normal_pair(generator).map(|part| part * std::f64::consts::FRAC_1_SQRT_2);
                    (signal + x) * (signal + x) + y * y
                } else {
                    -ln(1.0 - generator.uniform())
                };
                ln_bessel(2.0 * signal * power.abs().sqrt()) as f32
            }));
        }
    }

    /// Values of the other kind, for a field of 2^b elements. Those for bits say less than those for tones did.
    pub(crate) fn convert(&self, values: &[f32]) -> Vec<f32> {
        let (order, bits) = (self.order as usize, self.order.ilog2() as usize);
        if self.kind == Soft::Bits {
            let symbols = |ratios| {
                (0..self.order).map(move |symbol| log_likelihood(Soft::Bits, ratios, &[symbol]) as f32)
            };
            return values.chunks(bits).flat_map(symbols).collect();
        }
        let total = |tones: &[f32], bit: usize, value: usize| {
            let half =
                || (0..order).filter(|tone| tone >> bit & 1 == value).map(|tone| f64::from(tones[tone]));
            let most = half().fold(f64::MIN, f64::max);
            most + ln(half().map(|tone| exp((tone - most).max(-200.0))).sum())
        };
        let ratios =
            |tones| (0..bits).rev().map(move |bit| (total(tones, bit, 0) - total(tones, bit, 1)) as f32);
        values.chunks(order).flat_map(ratios).collect()
    }
}

/// The log-likelihood of a word, up to a constant.
pub(crate) fn log_likelihood(kind: Soft, values: &[f32], word: &[u32]) -> f64 {
    let of_symbol = |(values, &symbol): (&[f32], &u32)| match kind {
        Soft::Bits => (0..)
            .zip(values.iter().rev())
            .map(|(bit, &ratio)| -f64::from(symbol >> bit & 1) * f64::from(ratio))
            .sum(),
        _ => f64::from(values[symbol as usize]),
    };
    values.chunks(values.len() / word.len()).zip(word).map(of_symbol).sum()
}

/// Two independent standard normal numbers, by Marsaglia's polar method.
fn normal_pair(generator: &mut Generator) -> [f64; 2] {
    loop {
        let [x, y] = [(); 2].map(|()| 2.0 * generator.uniform() - 1.0);
        let square = x * x + y * y;
        if square > 0.0 && square < 1.0 {
            let scale = (-2.0 * ln(square) / square).sqrt();
            return [x * scale, y * scale];
        }
    }
}
