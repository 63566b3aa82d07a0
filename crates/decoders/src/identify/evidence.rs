//! How much likelier the samples are as words of a code than as uniform noise.
//!
//! Under noise that ratio has mean at most 1, so by Markov's inequality it reaches x at most once in x tries.

use gf2m::{Field, Matrix, Word};

use crate::code::Code;
use crate::decoder::Decoder;
use crate::scratch::Scratch;
use crate::strategy::Strategy;

/// The natural logarithm of the ratio for a code of one row, and the number of rows that it rests on.
pub(super) fn weigh<W: Word>(field: &Field<W>, code: &Code, rows: &[Vec<u32>]) -> (f64, usize) {
    let Ok(decoder) = Decoder::new(code, Strategy::unique()) else { return (f64::NEG_INFINITY, 0) };
    let (length, dimension, order) = (code.length(), code.dimension(), f64::from(code.field_order()));
    let mut scratch = Scratch::new();
    let mut decode = |row: &Vec<u32>| {
        let decoded = decoder.decode_reusing(row, &[], &mut scratch).ok()?;
        Some((decoded.error_positions().len(), decoded.codeword().to_vec()))
    };
    let mut decoded: Vec<_> = rows.iter().filter_map(&mut decode).collect();
    decoded.sort();

    // Half of all words are taken to be undamaged, and the others to have any number of errors within the radius.
    let ratio = |errors: usize| {
        let sphere: f64 =
            (0..errors).map(|i| ((order - 1.0) * (length - i) as f64 / (i + 1) as f64).ln()).sum();
        let prior = 0.5 / if errors == 0 { 1.0 } else { decoder.radius() as f64 };
        (length - dimension) as f64 * order.ln() - sphere + prior.ln()
    };
    // Each size of subset is taken to be as likely as any other to be the words of the code.
    let mut sum = -((rows.len() + 1) as f64).ln();
    let mut best = (sum, 0);
    for (count, index) in (1..).zip(telling(field, &decoded, dimension)) {
        sum += ratio(decoded[index].0) - ((rows.len() + 1 - count) as f64 / count as f64).ln();
        best = if sum > best.0 { (sum, count) } else { best };
    }
    best
}

/// The indices of the codewords that say something new. Constant words are in many codes, and a combination of
/// other samples is in any code that holds those; but once the samples span the code, all that differ count.
fn telling<W: Word>(field: &Field<W>, decoded: &[(usize, Vec<u32>)], dimension: usize) -> Vec<usize> {
    let length = decoded.first().map_or(0, |(_, codeword)| codeword.len());
    let entry = |at: usize, column: usize| {
        column.checked_sub(1).map_or(W::ONE, |index| W::truncate(decoded[index].1[at]))
    };
    let (mut columns, mut pivots) = (Matrix::from_fn(length, 1 + decoded.len(), entry), Vec::new());
    field.echelonize(columns.view_mut(), &mut pivots);
    if pivots.len() < dimension.max(3) {
        return pivots.iter().skip(1).map(|column| column - 1).collect();
    }
    let is_new = |&index: &usize| {
        let codeword = &decoded[index].1;
        codeword.iter().any(|&symbol| symbol != codeword[0])
            && decoded[..index].iter().all(|other| other.1 != *codeword)
    };
    (0..decoded.len()).filter(is_new).collect()
}

/// How many of a code's checks the codewords of a `known` one, with frames of the same length, do not pass.
pub(super) fn new_checks(code: &Code, known: &Code) -> usize {
    /// A check that the known code lacks passes this many of its codewords by chance at most once in 4¹² tries.
    const CODEWORDS: usize = 12;
    let (Some(row_code), depth) = (code.as_grs(), code.depth()) else { return 0 };
    let mut is_new = vec![false; depth * (code.length() - code.dimension())];
    let states = std::iter::successors(Some(1u64), |state| {
        Some(state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1))
    });
    let mut symbols = states.map(|state| (state >> 33) as u32 % known.field_order());
    for _ in 0..CODEWORDS {
        let message: Vec<u32> = symbols.by_ref().take(known.depth() * known.dimension()).collect();
        let frame = known.encode(&message).expect("the message was made for this code");
        let syndromes =
            (0..depth).flat_map(|row| row_code.syndrome(&row_of(&frame, row, depth)).unwrap_or_default());
        is_new.iter_mut().zip(syndromes).for_each(|(is_new, syndrome)| *is_new |= syndrome != 0);
    }
    is_new.into_iter().filter(|&is_new| is_new).count()
}

pub(super) fn row_of(frame: &[u32], row: usize, depth: usize) -> Vec<u32> {
    frame.iter().skip(row).step_by(depth).copied().collect()
}
