//! Ordered statistics decoding, after Fossorier and Lin, on the parity checks of the binary image.
//!
//! The least reliable independent columns become the unit vectors. Any choice of flips among the other, *free* bits then
//! fixes the rest: the flips on the pivots are the syndrome plus the columns flipped. The elimination takes eight rows
//! at a time, with one table of 256 sums for all columns.

use gf2m::Word;

use super::contest::Contest;
use super::values::Costs;
use crate::code::Code;
use crate::family::Family;
use crate::limits::RIVAL_MARGIN;

/// 128 rows of one column.
type Plane = [u64; 2];
const PLANE_BYTES: usize = 16;

fn sum(a: Plane, b: Plane) -> Plane {
    [a[0] ^ b[0], a[1] ^ b[1]]
}

fn byte(plane: &Plane, index: usize) -> u8 {
    (plane[index % PLANE_BYTES / 8] >> (8 * (index % 8))) as u8
}

fn unit(row: usize) -> Plane {
    [0, 1].map(|half| u64::from(row % 128 / 64 == half) << (row % 64))
}

/// The parity-check matrix over GF(2), with a column for each bit of a word, most significant first.
pub(super) struct BinaryImage {
    bits: usize,
    rows: usize,
    planes: usize,
    /// Column by column.
    columns: Vec<Plane>,
}

#[derive(Default)]
pub(super) struct StatisticsWork {
    bit_costs: Vec<f32>,
    /// The cost of each bit above its index, rising.
    sorted: Vec<u64>,
    /// Plane by plane: the sorted columns, and then the syndrome.
    matrix: Vec<Plane>,
    /// The sorted column of each row's pivot.
    pivots: Vec<usize>,
    is_pivot: Vec<bool>,
    subsets: Vec<u8>,
    flips: Flips,
}

/// The search among the free bits.
#[derive(Default)]
struct Flips {
    /// The index and the cost of each free bit, rising, and their columns one after another.
    free: Vec<(usize, f32)>,
    columns: Vec<Plane>,
    /// The index of each row's pivot bit, and the cost of each value of each byte of rows.
    pivot_bits: Vec<usize>,
    byte_costs: Vec<[f32; 256]>,
    /// The flips on the pivots for each number of free bits chosen so far.
    stack: Vec<Plane>,
    chosen: Vec<usize>,
    codeword: Vec<u32>,
    /// Flips that cost this much are of no interest. From values for symbols their cost is only an estimate, so this
    /// follows the best flips, and not the contest.
    limit: f32,
}

impl BinaryImage {
    pub(super) fn new<W: Word>(code: &Code, family: &impl Family<W>) -> Self {
        let (checks, field) =
            (code.parity_check_matrix().expect("the planner has checked the size"), family.field());
        let bits = field.degree() as usize;
        let (rows, mut elements) = (bits * checks.rows(), Vec::new());
        super::import(family, &mut elements, &Vec::from_iter((0..bits).rev().map(|bit| 1 << bit)));
        let planes = rows.div_ceil(128).max(1);
        let mut columns = vec![[0; 2]; planes * bits * checks.cols()];
        for (index, column) in columns.chunks_mut(planes).enumerate() {
            for check in 0..checks.rows() {
                let symbol =
                    field.mul(W::truncate(checks[(check, index / bits)]), elements[index % bits]).symbol();
                for row in (0..bits).filter(|bit| symbol >> bit & 1 == 1).map(|bit| bits * check + bit) {
                    column[row / 128] = sum(column[row / 128], unit(row));
                }
            }
        }
        Self { bits, rows, planes, columns }
    }

    /// Enters the codewords with up to `order` flips among the free bits, fewest first.
    pub(super) fn search(
        &self,
        costs: &Costs,
        order: usize,
        contest: &mut Contest,
        work: &mut StatisticsWork,
    ) {
        let bit_costs = costs.bit_costs(&mut work.bit_costs);
        work.sorted.clear();
        work.sorted.extend((0..).zip(bit_costs).map(|(index, cost)| u64::from(cost.to_bits()) << 32 | index));
        work.sorted.sort_unstable();
        self.arrange(costs, work);
        self.eliminate(work);
        self.prepare_flips(work);
        work.flips.limit = contest.cost + RIVAL_MARGIN;
        for count in 0..=order.min(work.flips.free.len()) {
            work.flips.stack.resize((count + 1) * self.planes, [0; 2]);
            self.flip(&mut work.flips, count, 0, 0.0, costs, contest);
            if contest.is_over() {
                return;
            }
        }
    }

    fn arrange(&self, costs: &Costs, StatisticsWork { sorted, matrix, .. }: &mut StatisticsWork) {
        matrix.clear();
        for plane in 0..self.planes {
            let column = |index: usize| self.columns[self.planes * index + plane];
            matrix.extend(sorted.iter().map(|&key| column(key as u32 as usize)));
            let mut syndrome = [0; 2];
            for (position, &symbol) in costs.hard.iter().enumerate() {
                for bit in 0..self.bits {
                    let mask = u64::from(symbol >> (self.bits - 1 - bit) & 1).wrapping_neg();
                    syndrome = sum(syndrome, column(self.bits * position + bit).map(|half| half & mask));
                }
            }
            matrix.push(syndrome);
        }
    }

    /// Gives each eight rows the first columns that are independent on them, which makes the pivots the first
    /// independent columns of all. On those rows any column is a sum of such pivots, and gets the same sum of their changes.
    fn eliminate(
        &self,
        StatisticsWork { sorted, matrix, pivots, is_pivot, subsets, .. }: &mut StatisticsWork,
    ) {
        let (width, mut first_open) = (sorted.len() + 1, 0);
        let (mut sums, mut subset_of, mut changes) = ([0_u8; 256], [0_u8; 256], [[0; 2]; 256]);
        pivots.clear();
        is_pivot.clear();
        is_pivot.resize(width, false);
        for block in 0..self.rows.div_ceil(8) {
            let (home, rows) = (block / PLANE_BYTES, 8 * block..self.rows.min(8 * block + 8));
            let open = &matrix[home * width..][first_open..width];
            let mut candidates = (first_open..).zip(open).map(|(at, column)| (at, byte(column, block)));
            for known in (0..rows.len()).map(|count| 1 << count) {
                // An entry of `subset_of` may be stale, so it is checked.
                let is_sum =
                    |bits: u8| sums[..known].get(usize::from(subset_of[usize::from(bits)])) == Some(&bits);
                let (at, bits) =
                    candidates.find(|&(_, bits)| !is_sum(bits)).expect("the checks are independent");
                for subset in known..2 * known {
                    sums[subset] = sums[subset - known] ^ bits;
                    subset_of[usize::from(sums[subset])] = subset as u8;
                }
                is_pivot[at] = true;
                pivots.push(at);
            }
            subsets.clear();
            subsets.extend(open.iter().map(|column| subset_of[usize::from(byte(column, block))]));
            for (plane, columns) in matrix.chunks_mut(width).enumerate() {
                let change =
                    |row: usize| sum(columns[pivots[row]], if plane == home { unit(row) } else { [0; 2] });
                subset_sums(&mut changes, rows.clone().map(change), sum);
                for (column, &subset) in columns[first_open..].iter_mut().zip(&*subsets) {
                    *column = sum(*column, changes[usize::from(subset)]);
                }
            }
            first_open += is_pivot[first_open..].iter().take_while(|&&is_pivot| is_pivot).count();
        }
    }

    fn prepare_flips(
        &self,
        StatisticsWork { sorted, matrix, pivots, is_pivot, flips, .. }: &mut StatisticsWork,
    ) {
        let bit = |at: usize| (sorted[at] as u32 as usize, f32::from_bits((sorted[at] >> 32) as u32));
        let (matrix, width) = (&*matrix, sorted.len() + 1);
        let column = |at: usize| (0..self.planes).map(move |plane| matrix[plane * width + at]);
        flips.free.clear();
        flips.columns.clear();
        for at in (0..sorted.len()).filter(|&at| !is_pivot[at]) {
            flips.free.push(bit(at));
            flips.columns.extend(column(at));
        }
        flips.stack.clear();
        flips.stack.extend(column(sorted.len()));
        flips.pivot_bits.clear();
        flips.pivot_bits.extend(pivots.iter().map(|&at| bit(at).0));
        flips.byte_costs.resize(pivots.len().div_ceil(8), [0.0; 256]);
        for (table, rows) in flips.byte_costs.iter_mut().zip(pivots.chunks(8)) {
            subset_sums(table, rows.iter().map(|&at| bit(at).1), |a, b| a + b);
        }
    }

    /// Tries each choice of `count` more free bits from `first` on, beside those chosen, which have this cost.
    fn flip(
        &self,
        flips: &mut Flips,
        count: usize,
        first: usize,
        cost: f32,
        costs: &Costs,
        contest: &mut Contest,
    ) {
        let (planes, top) = (self.planes, flips.chosen.len() * self.planes);
        if count == 0 {
            if let Some(cost) = flips.total(top, planes, cost) {
                self.enter(flips, costs, contest);
                if contest.cost.is_finite() {
                    flips.limit = flips.limit.min(cost + RIVAL_MARGIN);
                }
            }
            return;
        }
        for at in first..flips.free.len() {
            // The free bits only get dearer.
            let more = flips.free[at].1;
            if cost + count as f32 * more >= flips.limit || contest.is_over() {
                break;
            }
            for plane in 0..planes {
                flips.stack[top + planes + plane] =
                    sum(flips.stack[top + plane], flips.columns[at * planes + plane]);
            }
            if count > 1 || flips.total(top + planes, planes, cost + more).is_some() {
                flips.chosen.push(at);
                self.flip(flips, count - 1, at + 1, cost + more, costs, contest);
                flips.chosen.pop();
            }
        }
    }

    fn enter(&self, flips: &mut Flips, costs: &Costs, contest: &mut Contest) {
        let Flips { free, pivot_bits, stack, chosen, codeword, .. } = flips;
        let on_pivots = &stack[chosen.len() * self.planes..];
        let rows = on_pivots[..self.planes].as_flattened().iter().enumerate().flat_map(|(half, &bits)| {
            let rests = std::iter::successors(Some(bits), |&rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| 64 * half + rest.trailing_zeros() as usize)
        });
        codeword.clone_from(&costs.hard);
        for index in rows.map(|row| pivot_bits[row]).chain(chosen.iter().map(|&at| free[at].0)) {
            codeword[index / self.bits] ^= 1 << (self.bits - 1 - index % self.bits);
        }
        contest.enter(costs, codeword);
    }
}

impl Flips {
    /// `cost` plus that of the flips on the pivots at this place of the stack, if it is below the limit. The last rows
    /// are the dearest, and go first.
    fn total(&self, top: usize, planes: usize, mut cost: f32) -> Option<f32> {
        for (tables, &half) in
            self.byte_costs.chunks(8).zip(self.stack[top..top + planes].as_flattened()).rev()
        {
            cost += tables
                .iter()
                .zip(half.to_le_bytes())
                .fold(0.0, |sum, (table, byte)| sum + table[usize::from(byte)]);
            if cost >= self.limit {
                return None;
            }
        }
        Some(cost)
    }
}

/// Writes the sum of each subset of up to eight terms at the byte with those bits set. The first entry must be zero.
fn subset_sums<T: Copy>(sums: &mut [T; 256], terms: impl Iterator<Item = T>, add: impl Fn(T, T) -> T) {
    for (bit, term) in terms.enumerate() {
        let (without, with) = sums.split_at_mut(1 << bit);
        with.iter_mut().zip(&*without).for_each(|(with, &without)| *with = add(without, term));
    }
}
