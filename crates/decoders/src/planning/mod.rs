//! From a strategy to the stages that carry it out. Everything here is arithmetic on a code's [`Shape`].

pub(crate) mod acceptance;
pub(crate) mod cost;
pub(crate) mod radius;
pub(crate) mod shape;
pub(crate) mod soft;
mod stage;

pub(crate) use shape::Shape;
pub use stage::Stage;

use crate::error::DecoderError;
use crate::limits::{ABSURD_MEMORY, AUTO_RANGE, STAGE_COST_RATIO, TABLE_RANGE, TARGET_RANGE};
use crate::strategy::{Method, Order, Strategy};

/// Chooses stages for one code within a memory limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Planner {
    pub(crate) shape: Shape,
    limit: u64,
}

impl Planner {
    pub(crate) fn new(shape: Shape, limit: u64) -> Self {
        Self { shape, limit: limit.min(ABSURD_MEMORY as u64) }
    }

    /// The stages of a strategy, in the order of their turns.
    pub(crate) fn stages(&self, strategy: Strategy) -> Result<Vec<Stage>, DecoderError> {
        let shape = &self.shape;
        match strategy.0 {
            Method::Unique => Ok(vec![self.unique(strategy)?]),
            Method::Auto { errors } => self.ladder(self.unique(strategy)?, errors),
            Method::Power { order, extra } => {
                check_order(order, extra)?;
                let search = if extra == 0 { 0 } else { cost::search_memory(shape, order, extra) };
                let memory = self.admit(strategy, cost::sum([cost::pass_memory(shape, order), search]))?;
                Ok(vec![Stage::power(shape, order, extra, memory)])
            }
            Method::List { order } => {
                check_order(order, 0)?;
                let memory = self.admit(strategy, cost::pass_memory(&shape.row(), order))?;
                Ok(vec![Stage::list(shape, order, memory)])
            }
            Method::Soft { method, least_confidence } => {
                self.soft(strategy, method, f64::from_bits(least_confidence))
            }
        }
    }

    /// `unique`, then the cheapest pass for each larger radius.
    pub(crate) fn tradeoffs(&self) -> Vec<Stage> {
        self.frontier(Stage::unique(&self.shape), TABLE_RANGE)
    }

    /// The bytes that a decoder with these stages needs.
    pub(crate) fn memory<'a>(&self, stages: impl IntoIterator<Item = &'a Stage>) -> u128 {
        cost::sum(stages.into_iter().map(|stage| stage.memory).chain([cost::word_memory(&self.shape)]))
    }

    fn fits(&self, bytes: u128) -> bool {
        bytes <= u128::from(self.limit)
    }

    /// Hands back the `memory` of a decoder's only stage, if it fits.
    fn admit(&self, strategy: Strategy, memory: u128) -> Result<u128, DecoderError> {
        let estimate = cost::sum([memory, cost::word_memory(&self.shape)]);
        if self.fits(estimate) {
            return Ok(memory);
        }
        let Shape { length, depth, .. } = self.shape;
        Err(DecoderError::Memory { strategy, length, depth, estimate, limit: self.limit })
    }

    fn unique(&self, strategy: Strategy) -> Result<Stage, DecoderError> {
        let stage = Stage::unique(&self.shape);
        self.admit(strategy, stage.memory)?;
        Ok(stage)
    }

    /// `unique` and the pass that reaches the target, with those between them that are cheap enough to try.
    fn ladder(&self, unique: Stage, target: Option<usize>) -> Result<Vec<Stage>, DecoderError> {
        if target.is_some_and(|errors| errors <= unique.radius) {
            return Ok(vec![unique]);
        }
        let mut frontier = self.frontier(unique, if target.is_some() { TARGET_RANGE } else { AUTO_RANGE });
        if let Some(errors) = target {
            let reach = frontier[frontier.len() - 1].radius;
            let last = frontier.iter().position(|stage| stage.radius >= errors);
            frontier.truncate(last.ok_or(DecoderError::Unreachable { errors, reach })? + 1);
        }
        let mut stages = vec![frontier.remove(0)];
        for stage in frontier.into_iter().rev() {
            let cheap = stages.get(1).is_none_or(|next| stage.time * STAGE_COST_RATIO <= next.time);
            if cheap && self.fits(self.memory(stages.iter().chain([&stage]))) {
                stages.insert(1, stage);
            }
        }
        Ok(stages)
    }

    /// `unique`, then by rising cost each pass that fits beside it and reaches further than all cheaper ones.
    fn frontier(&self, unique: Stage, (multiplicities, degrees): (usize, usize)) -> Vec<Stage> {
        let shape = &self.shape;
        let mut passes = Vec::new();
        for multiplicity in 1..=multiplicities {
            for degree in multiplicity..=degrees {
                let order = Order { multiplicity, degree };
                let memory =
                    cost::sum([cost::pass_memory(shape, order), cost::search_memory(shape, order, 0)]);
                let fits = self.fits(cost::sum([self.memory([&unique]), memory]));
                if !fits || radius::best_degree(shape, order, 0).0 < degree {
                    break;
                }
                passes.push(Stage::power(shape, order, 0, memory));
            }
        }
        passes.sort_by(|a, b| a.time.total_cmp(&b.time));
        let mut frontier = vec![unique];
        for pass in passes {
            if pass.radius > frontier[frontier.len() - 1].radius {
                frontier.push(pass);
            }
        }
        frontier
    }
}

fn check_order(Order { multiplicity, degree }: Order, extra: usize) -> Result<(), DecoderError> {
    if multiplicity == 0 || multiplicity > degree {
        Err(DecoderError::Order { multiplicity, degree })
    } else if extra > 0 && degree == 1 {
        Err(DecoderError::SearchNeedsPowers { extra })
    } else {
        Ok(())
    }
}
