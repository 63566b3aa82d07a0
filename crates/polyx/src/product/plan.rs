//! Chooses the method of a product: the least estimated time, with the plans of its parts remembered.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use gf2m::{Backend, Field, Word};

use super::cyclic::Cyclic;
use super::job::{Dimensions, Job, prime_field};
use super::toom::Toom;
use super::{entrywise, kronecker, schoolbook};
use crate::Threads;
use crate::cosets::subgroup_orders;
use crate::local;
use crate::tuning::{CACHED_PLANS, Costs, MAX_COSET_SIDE, UNCONTESTED_NANOS};

#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    Stacked,
    Hankel,
    /// The transposed product, which has more columns for the vectors to run along.
    Transposed,
    Halve,
    Karatsuba,
    Kronecker,
    Toom(Toom),
    Cyclic(Cyclic),
    /// By additive FFTs of this size.
    Additive(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub(super) method: Method,
    pub(super) nanos: f32,
}

/// The keys are a few small integers, and are looked up for every product.
#[derive(Default)]
struct KeyHasher(u64);

impl Hasher for KeyHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn write_usize(&mut self, word: usize) {
        self.0 = (self.0.rotate_left(26) ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }
}

type Plans = HashMap<(usize, Backend, Dimensions, [usize; 3]), Plan, BuildHasherDefault<KeyHasher>>;

/// The best way to multiply `a_len` coefficients by `b_len`.
pub(super) fn plan<W: Word>(Job { field, shape, threads }: Job<'_, W>, a_len: usize, b_len: usize) -> Plan {
    let mut plan = remembered(field, shape, a_len, b_len);
    if threads > Threads::ONE && threads.worth(plan.nanos) > Threads::ONE {
        plan = remembered_for(threads.worth(plan.nanos), field, shape, a_len, b_len);
    }
    // Only between searches: one that forgot its parts would take exponential time.
    local::with(|plans: &mut Plans| {
        if plans.len() > CACHED_PLANS {
            plans.clear();
        }
    });
    plan
}

fn remembered<W: Word>(field: &Field<W>, shape: Dimensions, a_len: usize, b_len: usize) -> Plan {
    remembered_for(Threads::ONE, field, shape, a_len, b_len)
}

fn remembered_for<W: Word>(
    threads: Threads,
    field: &Field<W>,
    shape: Dimensions,
    a_len: usize,
    b_len: usize,
) -> Plan {
    let key = (field.order() as usize, field.backend(), shape, [a_len, b_len, threads.get()]);
    local::with(|plans: &mut Plans| plans.get(&key).copied()).flatten().unwrap_or_else(|| {
        let plan = Planner::run(threads, field, shape, a_len, b_len);
        local::with(|plans: &mut Plans| plans.insert(key, plan));
        plan
    })
}

/// A search looks only at parts whose lengths have three significant bits, so it meets few of them.
fn rung_spacing(len: usize) -> usize {
    1 << len.ilog2().saturating_sub(2)
}

struct Planner<'a, W: Word> {
    threads: Threads,
    field: &'a Field<W>,
    costs: Costs,
    shape: Dimensions,
    a_len: usize,
    b_len: usize,
    best: Plan,
}

impl<'a, W: Word> Planner<'a, W> {
    fn run(threads: Threads, field: &'a Field<W>, shape: Dimensions, a_len: usize, b_len: usize) -> Plan {
        let costs = Costs::of(field);
        let best =
            Plan { method: Method::Stacked, nanos: schoolbook::stacked_cost(costs, shape, a_len, b_len) };
        let mut search = Self { threads, field, costs, shape, a_len, b_len, best };
        search
            .offer(Method::Hankel, schoolbook::hankel_cost(costs, shape, a_len, b_len) + Costs::PRODUCT_CALL);
        if search.best.nanos > UNCONTESTED_NANOS {
            search.try_transposing();
            if a_len.min(b_len) > 1 {
                search.try_transforms();
                search.try_halves();
                search.try_toom();
                search.try_kronecker();
            }
        }
        search.best
    }

    fn offer(&mut self, method: Method, nanos: f32) {
        if nanos < self.best.nanos {
            self.best = Plan { method, nanos };
        }
    }

    /// The cost of a smaller product of the same shape, scaled from that of the rungs below its lengths.
    fn part(&self, a_len: usize, b_len: usize) -> f32 {
        let [a_rung, b_rung] = [a_len, b_len].map(|len| len - len % rung_spacing(len));
        let scale = (a_len + b_len) as f32 / (a_rung + b_rung) as f32;
        scale * remembered(self.field, self.shape, a_rung, b_rung).nanos + Costs::PRODUCT_CALL / 2.0
    }

    fn len(&self) -> usize {
        self.a_len + self.b_len - 1
    }

    /// The cost of completing a product known modulo X^period − 1, if that is possible.
    fn unwrapping(&self, period: usize) -> Option<f32> {
        match self.len().saturating_sub(period) {
            0 => Some(0.0),
            excess => (self.a_len.max(self.b_len) <= period).then(|| self.part(excess, excess)),
        }
    }

    fn try_transposing(&mut self) {
        if self.shape.cols < self.shape.rows {
            let [left, right, width] = self.shape.widths();
            let moves =
                (self.a_len * left + self.b_len * right + self.len() * width) as f32 * Costs::TRANSPOSE;
            self.offer(
                Method::Transposed,
                moves + remembered(self.field, self.shape.transposed(), self.b_len, self.a_len).nanos,
            );
        }
    }

    fn try_transforms(&mut self) {
        let whole = self.len().next_power_of_two();
        for size in [whole, whole / 2] {
            if let Some((cyclic, nanos)) =
                Cyclic::plan(self.field, self.shape, size, self.a_len.min(self.b_len))
                && let Some(rest) = self.unwrapping(size)
            {
                self.offer(Method::Cyclic(cyclic), nanos + rest);
            }
        }
        if self.field.characteristic() == 2 && whole <= self.field.order() as usize {
            let nanos = entrywise::cost(self.costs, self.shape, whole, self.costs.additive_fft(whole));
            self.offer(Method::Additive(whole), nanos);
        }
    }

    fn try_halves(&mut self) {
        let (a_len, b_len, [left, right, width]) = (self.a_len, self.b_len, self.shape.widths());
        let half = a_len.max(b_len).div_ceil(2);
        if a_len.min(b_len) > half {
            let sums = 2.0 * self.costs.add(half * (left + right + 3 * width)) + Costs::PRODUCT_CALL;
            self.offer(
                Method::Karatsuba,
                2.0 * self.part(half, half) + self.part(a_len - half, b_len - half) + sums,
            );
        } else {
            let sums = 2.0 * self.costs.add(a_len.min(b_len) * width);
            self.offer(Method::Halve, 2.0 * self.part(a_len.min(half), b_len.min(half)) + sums);
        }
    }

    fn try_kronecker(&mut self) {
        let [a_len, b_len] = [self.a_len, self.b_len].map(|len| kronecker::spread_len(self.field, len));
        let digits = 3.0 * (a_len + b_len) as f32 * Costs::SCALAR;
        if self.shape == Dimensions::SCALAR && self.field.degree() > 1 && 2.0 * digits < self.best.nanos {
            let prime_field = prime_field::<W, W>(self.field, self.field.characteristic());
            self.offer(Method::Kronecker, digits + remembered(&prime_field, self.shape, a_len, b_len).nanos);
        }
    }

    fn try_toom(&mut self) {
        let units = self.field.order() as usize - 1;
        let orders: Vec<usize> = subgroup_orders(self.field, self.len()).collect();
        let pieces = std::iter::successors(Some(1), |&piece| Some(piece + rung_spacing(piece)));
        let shorter = self.a_len.min(self.b_len);
        for piece in pieces.take_while(|&piece| piece < shorter) {
            let needed = Toom { piece, order: 1, cosets: 1 }.points_needed(self.a_len, self.b_len);
            let rest = match (needed <= units, piece) {
                (true, _) => Some(0.0),
                (false, 1) => self.unwrapping(units),
                (false, _) => None,
            };
            let Some(rest) = rest else { continue };
            let each = self.part(piece, piece);
            for &order in &orders {
                let toom = Toom { piece, order, cosets: needed.min(units).div_ceil(order) };
                let products = (order * toom.cosets) as f32 * each + rest;
                if toom.cosets <= MAX_COSET_SIDE && products < self.best.nanos {
                    let overhead = toom.overhead(self.costs, self.shape, self.a_len, self.b_len);
                    // Each thread takes whole cosets, and the others wait for the one with most.
                    let idling = toom.cosets.next_multiple_of(self.threads.get()) as f32 / toom.cosets as f32;
                    self.offer(Method::Toom(toom), (products + overhead) * idling);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn huge_products_are_planned_from_few_parts() {
        for order in [2, 3, 59049, 65536, 998_244_353] {
            for (a_len, b_len) in [(1_121_003, 1_064_001), (30_000_001, 777_777)] {
                local::with(Plans::clear);
                remembered(&Field::<u32>::new(order).unwrap(), Dimensions::SCALAR, a_len, b_len);
                let parts = local::with(|plans: &mut Plans| plans.len()).unwrap();
                assert!(parts < CACHED_PLANS / 4, "GF({order}), {a_len}×{b_len}: {parts} parts");
            }
        }
    }
}
