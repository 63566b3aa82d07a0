//! The stages of soft decoders: what each costs on a word that it cannot settle early, and which `soft` takes.
//!
//! Time is counted in *steps*: one table look-up, or one vector of multiplications.

use super::{Planner, Shape, Stage, cost};
use crate::error::DecoderError;
use crate::limits::{DEFAULT_EFFORT, EFFORT_RATIO, MAX_EFFORT, MAX_SOFT_PATTERNS, SOFT_STEPS};
use crate::soft::Soft;
use crate::strategy::{Method, Order, SoftMethod, Strategy};

/// The multiplications in a step.
const LANES: f64 = 16.0;

/// What a decoding takes on the shortest code.
const LEAST_TRIAL_STEPS: f64 = 2500.0;

impl Planner {
    /// `unique` on the likeliest symbols, and then the soft stages.
    pub(super) fn soft(
        &self,
        strategy: Strategy,
        method: SoftMethod,
        confidence: f64,
    ) -> Result<Vec<Stage>, DecoderError> {
        let row = self.shape.row();
        let is_in_range = match method {
            SoftMethod::Chase { positions } => positions <= row.length,
            SoftMethod::KoetterVardy { degree } => degree >= 1,
            SoftMethod::Chosen { effort } => (1..=MAX_EFFORT).contains(&effort),
            SoftMethod::OrderedStatistics { .. } if !row.field_order.is_power_of_two() => {
                return Err(DecoderError::NotBinary { order: row.field_order });
            }
            _ => true,
        };
        if !is_in_range || !(0.0..=1.0).contains(&confidence) {
            return Err(DecoderError::SoftParameter { strategy });
        }
        if patterns(&row, method) > MAX_SOFT_PATTERNS as f64 {
            return Err(DecoderError::Patterns { strategy, length: row.length });
        }
        let methods =
            if let SoftMethod::Chosen { effort } = method { self.choose(effort) } else { vec![method] };
        let soft_stages = methods.into_iter().map(|method| self.soft_stage(method));
        let stages: Vec<Stage> = [Stage::unique(&self.shape)].into_iter().chain(soft_stages).collect();
        self.admit(strategy, cost::sum(stages.iter().map(|stage| stage.memory)))?;
        Ok(stages)
    }

    /// The stages that soft values of this kind go through.
    pub(crate) fn stages_for(&self, stages: &[Stage], kind: Soft) -> Vec<Stage> {
        let hard = stages.iter().filter(|stage| !stage.strategy().is_soft()).cloned();
        hard.chain(methods_for(stages, kind).into_iter().map(|method| self.soft_stage(method))).collect()
    }

    fn soft_stage(&self, method: SoftMethod) -> Stage {
        let row = self.shape.row();
        let time = steps(&row, method) / (cost::multiplications(&row, Order::BASIC) / LANES);
        Stage::new(&self.shape, Strategy::of_soft(method).0, time, memory(&row, method))
    }

    /// The strongest setting of each method that the effort pays for. Chase decoding is never the best buy.
    fn choose(&self, effort: usize) -> Vec<SoftMethod> {
        let (row, budget) =
            (self.shape.row(), SOFT_STEPS * EFFORT_RATIO.powi(effort as i32 - DEFAULT_EFFORT as i32));
        let is_affordable = |&method: &SoftMethod| {
            let fits = self.fits(cost::sum([memory(&row, method); 4]))
                && patterns(&row, method) <= MAX_SOFT_PATTERNS as f64;
            fits && steps(&row, method) <= budget
        };
        // On a long code the few flips that follow the elimination are not worth it.
        let is_short = row.field_order.is_power_of_two() && 8.0 * elimination_steps(&row) <= budget;
        let orders = (1..=effort + 1).map(|order| SoftMethod::OrderedStatistics { order });
        let degrees = (1..=(2 * effort - 2).max(1)).map(|degree| SoftMethod::KoetterVardy { degree });
        let trials = (budget / trial_steps(&row)) as usize;
        let trials = trials - trials % 10_usize.pow(trials.max(1).ilog10());
        [
            orders.take_while(|method| is_short && is_affordable(method)).last(),
            degrees.take_while(is_affordable).last().or(Some(SoftMethod::KoetterVardy { degree: 1 })),
            (trials >= row.distance).then_some(SoftMethod::Gmd { trials }),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

/// The soft methods of these stages, as values of this kind go through them.
pub(crate) fn methods_for(stages: &[Stage], kind: Soft) -> Vec<SoftMethod> {
    let method =
        |stage: &Stage| if let Method::Soft { method, .. } = stage.method { Some(method) } else { None };
    let mut methods: Vec<SoftMethod> = stages.iter().filter_map(method).collect();
    match (kind, &mut methods[..]) {
        // They leave the later stages nothing to add.
        (Soft::Bits, [SoftMethod::OrderedStatistics { order: 2.. }, ..]) => methods.truncate(1),
        // Values for symbols say less about bits, and the later stages make better use of the time.
        (Soft::Symbols, [SoftMethod::OrderedStatistics { order: order @ 3.. }, _, ..]) => *order -= 1,
        _ => {}
    }
    methods
}

/// Whether so many words, which differ in few positions, are decoded faster together than one by one.
pub(crate) fn shares_work(row: &Shape, words: usize) -> bool {
    words.saturating_mul(row.length - row.dimension + 32) >= 4 * row.length
}

/// The bits of a word, and of its parity.
fn bits(row: &Shape) -> (f64, f64) {
    let bits = f64::from(row.field_order.ilog2());
    (bits * row.length as f64, bits * (row.length - row.dimension) as f64)
}

fn patterns(row: &Shape, method: SoftMethod) -> f64 {
    match method {
        SoftMethod::Gmd { trials } => trials as f64,
        SoftMethod::Chase { positions } => (positions as f64).exp2(),
        SoftMethod::OrderedStatistics { order } => {
            let free = bits(row).0 - bits(row).1;
            let next = |count: &mut f64, flips: usize| {
                *count *= (free - flips as f64) / (flips + 1) as f64;
                Some(*count)
            };
            1.0 + (0..order.min(free as usize)).scan(1.0, next).sum::<f64>()
        }
        _ => 1.0,
    }
}

/// One unique decoding with many erasures.
fn trial_steps(row: &Shape) -> f64 {
    ((row.rank * row.length) as f64 * (row.length - row.dimension + 32) as f64 / 2.0).max(LEAST_TRIAL_STEPS)
}

fn elimination_steps(row: &Shape) -> f64 {
    let (all, parity) = bits(row);
    (parity / 8.0).ceil() * (all + 256.0) * (parity / 128.0).ceil()
}

/// The multiplicity s whose conditions at every point are about as many as Kötter–Vardy decoding spends.
fn like_list(row: &Shape, degree: usize) -> Order {
    let rate = (row.pole_order.max(1) as f64 / row.length as f64).sqrt();
    Order { multiplicity: (((degree as f64 + 1.0) * rate).ceil() as usize).max(1), degree }
}

fn steps(row: &Shape, method: SoftMethod) -> f64 {
    match method {
        SoftMethod::Gmd { trials } => (trials as f64 + row.distance as f64 / 8.0) * trial_steps(row),
        SoftMethod::Chase { .. } => {
            (patterns(row, method) + row.length as f64) * (row.rank * row.length) as f64 / 4.0
        }
        SoftMethod::KoetterVardy { degree } => cost::multiplications(row, like_list(row, degree)) / LANES,
        _ => elimination_steps(row) + patterns(row, method) * (bits(row).1 / 8.0).ceil(),
    }
}

fn memory(row: &Shape, method: SoftMethod) -> u128 {
    let (length, element) = (row.length as u128, row.element_bytes());
    let tableaux = |count: usize| (count as u128 + 2) * 4 * row.rank as u128 * length * element;
    match method {
        SoftMethod::Chase { positions } => tableaux(positions),
        SoftMethod::KoetterVardy { degree } => cost::pass_memory(row, like_list(row, degree)),
        SoftMethod::OrderedStatistics { .. } => {
            let (entries, (all, parity)) = (length * (row.length - row.dimension) as u128, bits(row));
            let is_listed = entries <= grs_code::MAX_MATRIX_ENTRIES as u128;
            if is_listed { 8 * entries + (all * (parity + 256.0) / 4.0) as u128 } else { u128::MAX }
        }
        _ => tableaux(0),
    }
}
