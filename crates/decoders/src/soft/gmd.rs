//! Generalised minimum distance decoding, after Forney, and random erasures, after Franke and Taylor.
//!
//! One more erasure costs nothing when it leaves the radius as it is, so only every other count is tried.

use gf2m::Word;

use super::tableau::TableauWork;
use super::{Row, RowWork};
use crate::family::Family;
use crate::planning::soft::shares_work;

/// No position is erased more often than this, in case it is right.
const GREATEST_CHANCE: f32 = 0.98;
/// Random sets aim at this multiple of the expected errors, but leave room for a few errors.
const ERASURES_FOR_AN_ERROR: f32 = 1.2;
const GREATEST_SHARE: f32 = 0.88;

pub(super) fn run<W: Word, F: Family<W>>(
    row: &mut Row<'_, W, F>,
    trials: usize,
    tableaux: &mut TableauWork<W>,
) {
    row.work.costs.by_reliability(&mut row.work.by_reliability);
    erase_in_order(row, tableaux);
    if trials > 0 && !row.is_over() {
        erase_at_random(row, trials);
    }
}

/// With shared work the positions come back one by one, from the most erasures down.
fn erase_in_order<W: Word, F: Family<W>>(row: &mut Row<'_, W, F>, tableaux: &mut TableauWork<W>) {
    let (shape, family) = (row.decoder.shape, row.family);
    let (is_shared, mut met) = (shares_work(&shape, shape.distance / 2), 0);
    if is_shared {
        tableaux.positions.clear();
        tableaux.positions.extend(row.work.by_reliability.iter().rev());
        tableaux.symbols[0].clone_from(&row.work.word);
        family.to_values(&mut tableaux.symbols[0]);
        tableaux.start(family.field(), &shape, row.decoder.points(family), 0);
    }
    for erased in (0..shape.distance).rev().step_by(2) {
        if is_shared {
            (met..shape.length - erased).for_each(|index| tableaux.meet(family.field(), 0, index, 0));
            met = shape.length - erased;
        }
        if !is_shared || tableaux.may_hold_codeword(&shape, 0, met) {
            row.work.by_reliability[..erased].clone_into(&mut row.work.erasures);
            row.work.erasures.sort_unstable();
            row.try_word();
            if row.is_over() {
                return;
            }
        }
    }
}

fn erase_at_random<W: Word, F: Family<W>>(row: &mut Row<'_, W, F>, trials: usize) {
    let (most, RowWork { costs, by_reliability, .. }) = (row.decoder.shape.distance - 1, &mut *row.work);
    by_reliability.sort_by(|&a, &b| costs.chances[a].total_cmp(&costs.chances[b]));
    let thresholds = thresholds(&costs.chances, most);
    let (mut draws, mut is_erased) = (Draws(costs.fingerprint()), vec![false; thresholds.len()]);
    for _ in 0..trials {
        let RowWork { by_reliability, erasures, .. } = &mut *row.work;
        for (is_erased, thresholds) in is_erased.chunks_mut(4).zip(thresholds.chunks(4)) {
            let bits = draws.next();
            for (lane, (is_erased, &threshold)) in is_erased.iter_mut().zip(thresholds).enumerate() {
                *is_erased = ((bits >> (16 * lane)) as u16) < threshold;
            }
        }
        // The surest positions give way if there are too many, and the least sure fills a free place.
        let mut count = is_erased.iter().filter(|&&is_erased| is_erased).count();
        for &position in by_reliability.iter().rev() {
            if count <= most {
                break;
            }
            count -= usize::from(std::mem::take(&mut is_erased[position]));
        }
        if (most - count) % 2 == 1 {
            by_reliability
                .iter()
                .find(|&&position| !is_erased[position])
                .inspect(|&&position| is_erased[position] = true);
        }
        // Every position is written and only the erased are kept, since a branch would be mispredicted.
        erasures.resize(is_erased.len(), 0);
        count = 0;
        for (position, &is_erased) in is_erased.iter().enumerate() {
            erasures[count] = position;
            count += usize::from(is_erased);
        }
        erasures.truncate(count);
        row.try_word();
        if row.is_over() {
            return;
        }
    }
}

/// The chance of erasing each position, out of 2¹⁶: a multiple of the chance that its symbol is wrong.
fn thresholds(chances: &[f32], most: usize) -> Vec<u16> {
    let erased = |scale: f32| chances.iter().map(move |right| (scale * (1.0 - right)).min(GREATEST_CHANCE));
    let target = (ERASURES_FOR_AN_ERROR * erased(1.0).sum::<f32>()).min(GREATEST_SHARE * most as f32);
    // The sum is concave in the scale, so this closes in from one side.
    let scale = (0..8).fold(1.0, |scale, _| (scale * target / erased(scale).sum::<f32>().max(1e-9)).min(1e6));
    erased(scale).map(|chance| (chance * 65536.0) as u16).collect()
}

/// SplitMix64.
struct Draws(u64);

impl Draws {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let x = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let x = (x ^ (x >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        x ^ (x >> 31)
    }
}
