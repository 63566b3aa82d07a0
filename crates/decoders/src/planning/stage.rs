//! One step of a decoder, with its reach and its price.

use std::fmt;

use super::{Shape, cost, radius};
use crate::strategy::{Method, Order, Strategy};

/// One method that a decoder runs, or could run, on its code.
#[derive(Clone, Debug, PartialEq)]
pub struct Stage {
    pub(super) method: Method,
    pub(super) radius: usize,
    pub(super) guaranteed_radius: usize,
    pub(super) time: f64,
    pub(super) memory: u128,
}

impl Stage {
    /// The strategy that runs this stage alone.
    pub fn strategy(&self) -> Strategy {
        Strategy(self.method)
    }

    /// The errors that it corrects on nearly every word without erasures. A search is not counted.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The errors that it corrects, or lists, on every word without erasures.
    pub fn guaranteed_radius(&self) -> usize {
        self.guaranteed_radius
    }

    /// A rough estimate of its time for a word, in units of one pass with s = ℓ = 1 on each row.
    /// It models the iterative solver, and so overstates the time on long codes.
    pub fn relative_cost(&self) -> f64 {
        self.time
    }

    /// An estimate of the bytes that it needs, for its tables and one word.
    pub fn memory_estimate(&self) -> u64 {
        self.memory.try_into().unwrap_or(u64::MAX)
    }

    pub(super) fn unique(shape: &Shape) -> Self {
        Self::new(shape, Method::Unique, 1.0, cost::unique_memory(shape))
    }

    pub(super) fn power(shape: &Shape, order: Order, extra: usize, memory: u128) -> Self {
        Self::new(shape, Method::Power { order, extra }, cost::relative_time(shape, order), memory)
    }

    pub(super) fn list(shape: &Shape, order: Order, memory: u128) -> Self {
        Self::new(shape, Method::List { order }, cost::relative_time(&shape.row(), order), memory)
    }

    pub(super) fn new(shape: &Shape, method: Method, time: f64, memory: u128) -> Self {
        let (radius, guaranteed_radius) = radius::of(shape, method, 0);
        Self { method, radius, guaranteed_radius, time, memory }
    }
}

/// The stage's [strategy](Stage::strategy).
impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.strategy().fmt(f)
    }
}
