//! Arithmetic progressions among the logarithms of a row's zeros.

/// The exponents start + i·step for i < count, modulo the order of the field's group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Progression {
    pub(super) count: usize,
    /// At most half the group's order, as the other direction has the same members.
    pub(super) step: usize,
    pub(super) start: usize,
}

impl Progression {
    pub(super) fn members(self, units: usize) -> impl Iterator<Item = usize> {
        (0..self.count).map(move |i| (self.start + i * self.step) % units)
    }

    /// The `count` members from the one at this index on.
    pub(super) fn part(self, index: usize, count: usize, units: usize) -> Self {
        Self { count, start: (self.start + index * self.step) % units, ..self }
    }
}

/// The order of an element with this logarithm.
pub(super) fn period(step: usize, units: usize) -> usize {
    let (mut divisor, mut rest) = (units, step);
    while rest > 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    units / divisor
}

/// The maximal progressions of two or more zeros that can be the roots of a code of this length.
pub(super) fn among(is_zero: &[bool], length: usize) -> Vec<Progression> {
    let units = is_zero.len();
    let zeros: Vec<usize> = (0..units).filter(|&exponent| is_zero[exponent]).collect();
    let pairs = zeros
        .iter()
        .flat_map(|&start| zeros.iter().map(move |&next| (start, (next + units - start) % units)));
    let begins = |&(start, step): &(usize, usize)| {
        (1..=units / 2).contains(&step) && !is_zero[(start + units - step) % units] && {
            let period = period(step, units);
            period >= length && start.is_multiple_of(units / period)
        }
    };
    let extend = |(start, step)| {
        let members = Progression { count: length - 1, step, start }.members(units);
        Progression { count: members.take_while(|&exponent| is_zero[exponent]).count(), step, start }
    };
    pairs.filter(begins).map(extend).collect()
}
