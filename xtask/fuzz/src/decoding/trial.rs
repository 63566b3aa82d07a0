//! A small code, a damaged word, and codewords that are known without decoding.

use std::fmt;

use decoders::{Code, GrsCode, HermitianCode};

use crate::choices::Choices;

/// A code with at most this many words is listed in full, so that guarantees are checked on pure noise too.
const LISTED_CODEWORDS: u32 = 128;
const LONGEST_RS: usize = 70;

pub(super) struct Trial {
    pub(super) code: Code,
    pub(super) word: Vec<u32>,
    /// In any order, and distinct.
    pub(super) erasures: Vec<usize>,
    pub(super) known: Vec<Vec<u32>>,
}

impl Trial {
    pub(super) fn new(choices: &mut Choices) -> Self {
        let code = if choices.flag() { reed_solomon(choices) } else { hermitian(choices) };
        let code = code.interleaved(choices.pick(&[1, 1, 1, 2, 3])).unwrap();
        let code = if choices.flag() { code.systematic() } else { code };
        let (n, order) = (code.length(), code.field_order());

        let erased = if choices.flag() { choices.up_to(code.minimum_distance()) } else { 0 };
        let damaged = choices.between(erased, n);
        let positions = choices.distinct(damaged, n);
        let (sent, rival) = (codeword(choices, &code), codeword(choices, &code));
        let mut word = sent.clone();
        for (row, rival) in word.chunks_mut(n).zip(rival.chunks(n)) {
            // Random errors with every position damaged are pure noise. The other kinds are the decoders' worst.
            let (kind, noise) = (choices.up_to(5), choices.symbols(n, order));
            for (count, &position) in positions.iter().enumerate() {
                row[position] = match kind {
                    0 => (row[position] + noise[position].max(1)) % order,
                    1 => rival[position],
                    2 if count % 4 != 0 => rival[position],
                    3 => (row[position] + 1) % order,
                    4 => (row[position] + choices.up_to(255) as u32) % order,
                    _ => noise[position],
                };
            }
        }
        let erasures = positions[..erased].to_vec();
        if choices.flag() {
            word.chunks_mut(n).for_each(|row| erasures.iter().for_each(|&position| row[position] = u32::MAX));
        }
        let known = every_codeword(&code).unwrap_or_else(|| vec![sent, rival]);
        Self { code, word, erasures, known }
    }

    /// The positions that are not erased, where some row of the word differs from the codeword.
    pub(super) fn errors(&self, codeword: &[u32]) -> Vec<usize> {
        let n = self.code.length();
        let differs = |position| (position..codeword.len()).step_by(n).any(|i| codeword[i] != self.word[i]);
        (0..n).filter(|&position| differs(position) && !self.erasures.contains(&position)).collect()
    }

    /// Whether each row has 2·errors + erasures < d.
    pub(super) fn is_within_half(&self, codeword: &[u32]) -> bool {
        let (n, positions) = (self.code.length(), self.errors(codeword));
        self.word.chunks(n).zip(codeword.chunks(n)).all(|(received, row)| {
            let errors = positions.iter().filter(|&&position| received[position] != row[position]).count();
            2 * errors + self.erasures.len() < self.code.minimum_distance()
        })
    }
}

impl fmt::Display for Trial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}\nword {:?}\nerasures {:?}", self.code, self.word, self.erasures)
    }
}

fn hermitian(choices: &mut Choices) -> Code {
    let q = choices.pick(&[2, 2, 3, 3, 3, 4, 4, 5]);
    let full = (q as usize).pow(3);
    let n = if choices.flag() { choices.between(1, full) } else { full };
    HermitianCode::new(q, choices.up_to(n - 1)).unwrap().punctured(n).unwrap().into()
}

fn reed_solomon(choices: &mut Choices) -> Code {
    let order = choices.pick(&[2, 3, 4, 5, 7, 8, 9, 16, 27, 31, 64, 256, 257, 512, 65537, (1 << 31) - 1]);
    let n = choices.between(1, LONGEST_RS.min(order as usize));
    let k = choices.between(1, n);
    let code = match choices.up_to(2) {
        0 if n < order as usize => GrsCode::cyclic(order, n, k).first_root(choices.up_to(255) as u32).build(),
        1 => {
            let points: Vec<_> = choices.distinct(n, order as usize).iter().map(|&x| x as u32).collect();
            let multipliers: Vec<_> = choices.symbols(n, order - 1).iter().map(|symbol| symbol + 1).collect();
            GrsCode::evaluation(order, n, k).points(&points).multipliers(&multipliers).build()
        }
        _ => GrsCode::new(order, n, k),
    };
    code.unwrap().into()
}

/// Its message often ends in zeros, so that it has a low degree.
fn codeword(choices: &mut Choices, code: &Code) -> Vec<u32> {
    let mut message = choices.symbols(code.depth() * code.dimension(), code.field_order());
    if choices.flag() {
        let kept = choices.up_to(code.dimension());
        message.chunks_mut(code.dimension()).for_each(|row| row[kept..].fill(0));
    }
    code.encode(&message).unwrap()
}

fn every_codeword(code: &Code) -> Option<Vec<Vec<u32>>> {
    let (order, symbols) = (code.field_order(), (code.depth() * code.dimension()) as u32);
    let count = order.checked_pow(symbols).filter(|&count| count <= LISTED_CODEWORDS)?;
    let digits = |index: u32| (0..symbols).map(|place| index / order.pow(place) % order).collect::<Vec<_>>();
    Some((0..count).map(|index| code.encode(&digits(index)).unwrap()).collect())
}
