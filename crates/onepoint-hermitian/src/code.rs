//! The code as users see it: plain integer symbols in and out.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use gf2m::{Matrix, Word};

use crate::core::{AnyCore, Core, CoreWork};
use crate::error::{HermitianError, check_length, check_matrix_size};
use crate::matrices;
use crate::points::PointList;

/// The one-point Hermitian code of the functions of pole order at most m, on n of the curve's points.
///
/// Clones share their tables, which are built on first use, and a code can be used from many threads
/// at once. Two codes are equal if they have the same field, m and points.
#[derive(Clone)]
pub struct HermitianCode {
    pub(crate) core: AnyCore,
}

/// Evaluates `$body` with `$core` bound to the code's core, whichever word type it has.
macro_rules! with_core {
    ($code:expr, $core:ident => $body:expr) => {
        match &$code.core {
            AnyCore::U8($core) => $body,
            AnyCore::U16($core) => $body,
        }
    };
}

impl HermitianCode {
    /// The code with the same messages, on only the first `length` points.
    ///
    /// # Errors
    /// `length` is not above m, or is above this code's length.
    pub fn punctured(&self, length: usize) -> Result<Self, HermitianError> {
        let (m, most) = (self.m(), self.length());
        if length <= m || length > most {
            return Err(HermitianError::Puncturing { length, m, most });
        }
        let core = match &self.core {
            AnyCore::U8(core) => AnyCore::U8(punctured(core, length)),
            AnyCore::U16(core) => AnyCore::U16(punctured(core, length)),
        };
        Ok(Self { core })
    }

    #[doc(hidden)]
    pub fn core(&self) -> &AnyCore {
        &self.core
    }

    /// The square root of the field's order.
    pub fn q(&self) -> u32 {
        with_core!(self, core => core.curve().q() as u32)
    }

    /// The largest pole order that a message may have.
    pub fn m(&self) -> usize {
        with_core!(self, core => core.m())
    }

    /// n, the number of symbols in a codeword.
    pub fn length(&self) -> usize {
        with_core!(self, core => core.length())
    }

    /// k, the number of symbols in a message. It is m − g + 1 once m ≥ 2g − 1.
    pub fn dimension(&self) -> usize {
        with_core!(self, core => core.dimension())
    }

    /// q², the number of elements of the field.
    pub fn field_order(&self) -> u32 {
        self.q() * self.q()
    }

    /// The field's modulus as a symbol, with its leading term.
    pub fn modulus(&self) -> u32 {
        with_core!(self, core => core.field().modulus().expect("GF(q²) is no prime field"))
    }

    /// The point (x, y) of each position.
    pub fn points(&self) -> Vec<(u32, u32)> {
        with_core!(self, core => core.points().coordinates().map(|(x, y)| (x.symbol(), y.symbol())).collect())
    }

    /// g = q(q−1)/2, the genus of the curve.
    pub fn genus(&self) -> usize {
        with_core!(self, core => core.curve().genus())
    }

    /// n − m, Goppa's lower bound on the minimum distance.
    pub fn designed_distance(&self) -> usize {
        self.length() - self.m()
    }

    /// The order bound: the exact minimum distance at full length, and a lower bound once punctured.
    /// It is at least the designed distance. If several fibres lack points, the first call costs about one decode.
    pub fn minimum_distance(&self) -> usize {
        with_core!(self, core => core.minimum_distance())
    }

    /// The k positions that hold a systematic message, rising.
    ///
    /// On the default points, position qi + j is one of them when j < q and X^i Y^j has pole order at most m.
    /// The first k positions would not do, because their symbols are in general not independent.
    pub fn information_set(&self) -> Vec<usize> {
        with_core!(self, core => core.information_set().to_vec())
    }

    /// The values of the function whose coefficients are the message.
    ///
    /// # Errors
    /// The message does not have k symbols, or one is outside the field.
    pub fn encode(&self, message: &[u32]) -> Result<Vec<u32>, HermitianError> {
        let mut codeword = vec![0; self.length()];
        self.encode_into(&mut codeword, message)?;
        Ok(codeword)
    }

    /// [`encode`](Self::encode) into the caller's buffer.
    ///
    /// # Errors
    /// As for `encode`, or `codeword` does not have n symbols.
    pub fn encode_into(&self, codeword: &mut [u32], message: &[u32]) -> Result<(), HermitianError> {
        with_core!(self, core => encode(core, codeword, message, false))
    }

    /// The codeword that has the message on the [information set](Self::information_set).
    ///
    /// # Errors
    /// As for [`encode`](Self::encode).
    pub fn encode_systematic(&self, message: &[u32]) -> Result<Vec<u32>, HermitianError> {
        let mut codeword = vec![0; self.length()];
        self.encode_systematic_into(&mut codeword, message)?;
        Ok(codeword)
    }

    /// [`encode_systematic`](Self::encode_systematic) into the caller's buffer.
    ///
    /// # Errors
    /// As for [`encode_into`](Self::encode_into).
    pub fn encode_systematic_into(
        &self,
        codeword: &mut [u32],
        message: &[u32],
    ) -> Result<(), HermitianError> {
        with_core!(self, core => encode(core, codeword, message, true))
    }

    /// The inverse of [`encode`](Self::encode). It corrects nothing.
    ///
    /// # Errors
    /// The word has the wrong length or a symbol outside the field, or is not a codeword.
    pub fn unencode(&self, codeword: &[u32]) -> Result<Vec<u32>, HermitianError> {
        with_core!(self, core => unencode(core, codeword))
    }

    /// The inverse of [`encode_systematic`](Self::encode_systematic). It corrects nothing.
    ///
    /// # Errors
    /// As for [`unencode`](Self::unencode).
    pub fn unencode_systematic(&self, codeword: &[u32]) -> Result<Vec<u32>, HermitianError> {
        let mut symbols = self.unencode(codeword)?;
        for (symbol, position) in symbols.iter_mut().zip(self.information_set()) {
            *symbol = codeword[position];
        }
        Ok(symbols)
    }

    /// The n − k symbols that are the [parity-check matrix](Self::parity_check_matrix) times the word.
    ///
    /// They are the coefficients above pole order m, rising, of the word's least interpolant. On the default
    /// points its monomials are the X^i Y^j with j < q and qi + j < n.
    ///
    /// # Errors
    /// The word does not have n symbols, or one is outside the field.
    pub fn syndrome(&self, word: &[u32]) -> Result<Vec<u32>, HermitianError> {
        with_core!(self, core => syndrome(core, word))
    }

    /// Whether the word is a codeword. One of the wrong length or with a symbol outside the field is not.
    pub fn contains(&self, word: &[u32]) -> bool {
        self.unencode(word).is_ok()
    }

    /// The k × n matrix that takes a message to its codeword.
    ///
    /// # Errors
    /// It has more than [`MAX_MATRIX_ENTRIES`](crate::MAX_MATRIX_ENTRIES) entries.
    pub fn generator_matrix(&self) -> Result<Matrix<u32>, HermitianError> {
        check_matrix_size(self.dimension(), self.length())?;
        Ok(with_core!(self, core => matrices::generator(core)))
    }

    /// The (n − k) × n matrix, of full rank, that takes a word to its [syndrome](Self::syndrome).
    ///
    /// # Errors
    /// It has more than [`MAX_MATRIX_ENTRIES`](crate::MAX_MATRIX_ENTRIES) entries.
    pub fn parity_check_matrix(&self) -> Result<Matrix<u32>, HermitianError> {
        check_matrix_size(self.length() - self.dimension(), self.length())?;
        Ok(with_core!(self, core => matrices::parity_check(core)))
    }

    fn parameters(&self) -> (u32, u32, usize, usize) {
        (self.q(), self.modulus(), self.m(), self.length())
    }
}

impl PartialEq for HermitianCode {
    fn eq(&self, other: &Self) -> bool {
        self.parameters() == other.parameters() && self.points() == other.points()
    }
}

impl Eq for HermitianCode {}

impl Hash for HermitianCode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parameters().hash(state);
    }
}

impl fmt::Debug for HermitianCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (q, _, m, n) = self.parameters();
        f.debug_struct("HermitianCode").field("q", &q).field("m", &m).field("n", &n).finish()
    }
}

fn punctured<W: Word>(core: &Core<W>, length: usize) -> Arc<Core<W>> {
    Arc::new(Core::new(PointList::new(core.curve(), core.points().indices().take(length)), core.m()))
}

fn import<W: Word>(core: &Core<W>, symbols: &[u32]) -> Result<Vec<W>, HermitianError> {
    let mut elements = vec![W::ZERO; symbols.len()];
    core.field().import(&mut elements, symbols)?;
    Ok(elements)
}

fn encode<W: Word>(
    core: &Core<W>,
    out: &mut [u32],
    message: &[u32],
    systematic: bool,
) -> Result<(), HermitianError> {
    check_length("message", core.dimension(), message.len())?;
    check_length("buffer for the codeword", core.length(), out.len())?;
    let mut codeword = vec![W::ZERO; out.len()];
    core.encode(&mut codeword, &import(core, message)?, systematic, &mut CoreWork::default());
    core.field().export(out, &codeword);
    Ok(())
}

fn unencode<W: Word>(core: &Core<W>, word: &[u32]) -> Result<Vec<u32>, HermitianError> {
    check_length("word", core.length(), word.len())?;
    let mut message = vec![W::ZERO; core.dimension()];
    if !core.unencode(&mut message, &import(core, word)?, &mut CoreWork::default()) {
        return Err(HermitianError::NotACodeword);
    }
    Ok(message.into_iter().map(W::symbol).collect())
}

fn syndrome<W: Word>(core: &Core<W>, word: &[u32]) -> Result<Vec<u32>, HermitianError> {
    check_length("word", core.length(), word.len())?;
    Ok(core.syndrome(&import(core, word)?, &mut CoreWork::default()))
}
