//! Codes and damaged words for the other modules.

use decoders::{Code, DecodeError, Decoded, Decoder, GrsCode, HermitianCode, Scratch, Strategy};
use rand::rngs::StdRng;
use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};

pub(crate) fn rng(seed: u64) -> StdRng {
    StdRng::seed_from_u64(seed)
}

pub(crate) fn hermitian(q: u32, m: usize) -> Code {
    Code::hermitian(q, m).unwrap()
}

pub(crate) fn punctured(q: u32, m: usize, length: usize) -> Code {
    HermitianCode::new(q, m).unwrap().punctured(length).unwrap().into()
}

/// A Hermitian code on this many random points, in a random order.
pub(crate) fn scattered(q: u32, m: usize, length: usize) -> Code {
    let all = HermitianCode::new(q, 0).unwrap().points();
    let points: Vec<_> =
        sample(&mut rng((m + length) as u64), all.len(), length).iter().map(|i| all[i]).collect();
    HermitianCode::builder(q, m).points(&points).build().unwrap().into()
}

pub(crate) fn code(spec: &str) -> Code {
    spec.parse().unwrap()
}

pub(crate) fn reed_solomon(order: u32, length: usize, dimension: usize) -> Code {
    Code::reed_solomon(order, length, dimension).unwrap()
}

pub(crate) fn cyclic(order: u32, length: usize, dimension: usize) -> Code {
    GrsCode::cyclic(order, length, dimension).build().unwrap().into()
}

pub(crate) fn decoder(code: &Code, strategy: Strategy) -> Decoder {
    Decoder::new(code, strategy).unwrap()
}

pub(crate) fn random_symbols(code: &Code, count: usize, rng: &mut StdRng) -> Vec<u32> {
    (0..count).map(|_| rng.random_range(0..code.field_order())).collect()
}

/// Every word of this length, for a small field.
pub(crate) fn all_words(order: u32, length: usize) -> impl Iterator<Item = Vec<u32>> {
    let length = length as u32;
    (0..order.pow(length)).map(move |index| (0..length).map(|i| index / order.pow(i) % order).collect())
}

pub(crate) fn all_codewords(code: &Code) -> Vec<Vec<u32>> {
    let messages = all_words(code.field_order(), code.depth() * code.dimension());
    messages.map(|message| code.encode(&message).unwrap()).collect()
}

/// The positions that are not erased and differ in any row.
pub(crate) fn differences(code: &Code, a: &[u32], b: &[u32], erasures: &[usize]) -> Vec<usize> {
    let differs = |position| (position..a.len()).step_by(code.length()).any(|at| a[at] != b[at]);
    (0..code.length()).filter(|position| !erasures.contains(position) && differs(*position)).collect()
}

/// Checks that every listed result is a codeword with its own message and positions, nearest first.
pub(crate) fn assert_consistent(code: &Code, word: &[u32], erasures: &[usize], decoded: &Decoded) {
    for candidate in decoded.list() {
        assert_eq!(code.encode(candidate.message()).unwrap(), candidate.codeword());
        assert_eq!(candidate.error_positions(), differences(code, word, candidate.codeword(), erasures));
    }
    assert!(decoded.list().is_sorted_by_key(|candidate| candidate.error_positions().len()));
}

#[derive(Debug)]
pub(crate) struct Trial {
    pub(crate) message: Vec<u32>,
    pub(crate) word: Vec<u32>,
    pub(crate) erasures: Vec<usize>,
}

impl Trial {
    pub(crate) fn random(code: &Code, errors: usize, erasures: usize, rng: &mut StdRng) -> Self {
        Self::of(code, random_symbols(code, code.depth() * code.dimension(), rng), errors, erasures, rng)
    }

    /// Each error changes at least one row. Erased positions hold noise.
    pub(crate) fn of(
        code: &Code,
        message: Vec<u32>,
        errors: usize,
        erasures: usize,
        rng: &mut StdRng,
    ) -> Self {
        let codeword = code.encode(&message).unwrap();
        let mut word = codeword.clone();
        let mut positions = sample(rng, code.length(), errors + erasures).into_vec();
        for &position in &positions {
            let column = (position..word.len()).step_by(code.length());
            while column.clone().all(|at| word[at] == codeword[at]) {
                column.clone().for_each(|at| word[at] = rng.random_range(0..code.field_order()));
            }
        }
        Self { message, word, erasures: positions.split_off(errors) }
    }

    pub(crate) fn decode(&self, decoder: &Decoder, scratch: &mut Scratch) -> Result<Decoded, DecodeError> {
        let decoded = decoder.decode_reusing(&self.word, &self.erasures, scratch).cloned();
        match &decoded {
            Ok(decoded) => assert_consistent(decoder.code(), &self.word, &self.erasures, decoded),
            Err(error) => assert!(error.is_failure(), "{error}"),
        }
        decoded
    }

    /// Whether the sent message is returned or listed.
    pub(crate) fn succeeds(&self, decoder: &Decoder, scratch: &mut Scratch) -> bool {
        let listed =
            |decoded: Decoded| decoded.list().iter().any(|candidate| candidate.message() == self.message);
        self.decode(decoder, scratch).is_ok_and(listed)
    }
}

/// The failures among random words with this damage.
pub(crate) fn failures(
    code: &Code,
    strategy: Strategy,
    errors: usize,
    erasures: usize,
    trials: usize,
) -> usize {
    let (decoder, mut scratch, mut rng) = (decoder(code, strategy), Scratch::new(), rng(errors as u64));
    (0..trials)
        .filter(|_| !Trial::random(code, errors, erasures, &mut rng).succeeds(&decoder, &mut scratch))
        .count()
}

/// A codeword that is zero on as many of the first positions as a systematic message allows.
pub(crate) fn light_codeword(code: &Code) -> Vec<u32> {
    let unit = |i| (0..code.dimension()).map(|j| u32::from(i == j)).collect::<Vec<_>>();
    let codewords = (0..code.dimension()).map(|i| code.systematic().encode(&unit(i)).unwrap());
    codewords.min_by_key(|codeword| codeword.iter().filter(|&&symbol| symbol != 0).count()).unwrap()
}

/// The zero codeword, moved towards another in some positions of its support and erased in others.
pub(crate) fn towards(code: &Code, other: &[u32], errors: usize, erasures: usize, rng: &mut StdRng) -> Trial {
    let support: Vec<usize> = (0..other.len()).filter(|&position| other[position] != 0).collect();
    let mut positions: Vec<usize> =
        sample(rng, support.len(), errors + erasures).iter().map(|i| support[i]).collect();
    let mut word = vec![0; other.len()];
    positions.iter().for_each(|&position| word[position] = other[position]);
    Trial { message: vec![0; code.dimension()], word, erasures: positions.split_off(errors) }
}
