//! The code as users see it: plain integer symbols in and out.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use gf2m::{Matrix, Word};

use crate::conventions::Conventions;
use crate::core::{AnyCore, Core};
use crate::error::{GrsError, check_length};
use crate::limits::MAX_MATRIX_ENTRIES;

/// A generalised Reed–Solomon code of length n and dimension k.
///
/// Clones share their tables, and a code can be used from many threads at once. Two codes are equal if
/// they have the same [`Conventions`].
#[derive(Clone)]
pub struct GrsCode {
    core: AnyCore,
    conventions: Arc<Conventions>,
}

/// Evaluates `$body` with `$core` bound to the code's core, whichever word type it has.
macro_rules! with_core {
    ($code:expr, $core:ident => $body:expr) => {
        match &$code.core {
            AnyCore::U8($core) => $body,
            AnyCore::U16($core) => $body,
            AnyCore::U32($core) => $body,
        }
    };
}

impl GrsCode {
    pub(crate) fn from_parts(core: AnyCore, conventions: Conventions) -> Self {
        Self { core, conventions: Arc::new(conventions) }
    }

    #[doc(hidden)]
    pub fn core(&self) -> &AnyCore {
        &self.core
    }

    /// n, the number of symbols in a codeword.
    pub fn length(&self) -> usize {
        self.conventions.length
    }

    /// k, the number of symbols in a message.
    pub fn dimension(&self) -> usize {
        self.conventions.dimension
    }

    /// The number of elements of the field.
    pub fn field_order(&self) -> u32 {
        self.conventions.field_order
    }

    /// n − k + 1.
    pub fn minimum_distance(&self) -> usize {
        self.length() - self.dimension() + 1
    }

    /// Everything that another implementation must share to read this code's words.
    pub fn conventions(&self) -> &Conventions {
        &self.conventions
    }

    /// The points aᵢ for which the codewords are vᵢ·f(aᵢ), in the polynomial basis.
    pub fn points(&self) -> Vec<u32> {
        with_core!(self, core => plain_symbols(core.points()))
    }

    /// The multipliers vᵢ for which the codewords are vᵢ·f(aᵢ), in the polynomial basis.
    pub fn multipliers(&self) -> Vec<u32> {
        with_core!(self, core => plain_symbols(core.multipliers()))
    }

    /// The positions that hold a systematic message: the first k, or the last k if the parity comes first.
    pub fn information_set(&self) -> Vec<usize> {
        with_core!(self, core => core.data().collect())
    }

    /// The codeword of a message: of a polynomial's coefficients, or for a cyclic code of its data symbols.
    ///
    /// # Errors
    /// The message does not have k symbols, or one is outside the field.
    pub fn encode(&self, message: &[u32]) -> Result<Vec<u32>, GrsError> {
        let mut codeword = vec![0; self.length()];
        self.encode_into(&mut codeword, message)?;
        Ok(codeword)
    }

    /// [`encode`](Self::encode) into the caller's buffer.
    ///
    /// # Errors
    /// As for `encode`, or `codeword` does not have n symbols.
    pub fn encode_into(&self, codeword: &mut [u32], message: &[u32]) -> Result<(), GrsError> {
        with_core!(self, core => encode(core, codeword, message, false))
    }

    /// The codeword with the message on the [information set](Self::information_set). For a cyclic code this is
    /// [`encode`](Self::encode).
    ///
    /// # Errors
    /// As for `encode`.
    pub fn encode_systematic(&self, message: &[u32]) -> Result<Vec<u32>, GrsError> {
        let mut codeword = vec![0; self.length()];
        self.encode_systematic_into(&mut codeword, message)?;
        Ok(codeword)
    }

    /// [`encode_systematic`](Self::encode_systematic) into the caller's buffer.
    ///
    /// # Errors
    /// As for [`encode_into`](Self::encode_into).
    pub fn encode_systematic_into(&self, codeword: &mut [u32], message: &[u32]) -> Result<(), GrsError> {
        with_core!(self, core => encode(core, codeword, message, true))
    }

    /// The inverse of [`encode`](Self::encode). It corrects nothing.
    ///
    /// # Errors
    /// The word has the wrong length or a symbol outside the field, or is not a codeword.
    pub fn unencode(&self, codeword: &[u32]) -> Result<Vec<u32>, GrsError> {
        with_core!(self, core => unencode(core, codeword, false))
    }

    /// The inverse of [`encode_systematic`](Self::encode_systematic). It corrects nothing.
    ///
    /// # Errors
    /// As for [`unencode`](Self::unencode).
    pub fn unencode_systematic(&self, codeword: &[u32]) -> Result<Vec<u32>, GrsError> {
        with_core!(self, core => unencode(core, codeword, true))
    }

    /// The [parity-check matrix](Self::parity_check_matrix) times the word, in the polynomial basis. For a
    /// cyclic code that is not punctured these are the word's values at the generator's roots.
    ///
    /// # Errors
    /// The word does not have n symbols, or one is outside the field.
    pub fn syndrome(&self, word: &[u32]) -> Result<Vec<u32>, GrsError> {
        with_core!(self, core => Ok(plain_symbols(&syndromes(core, &import_word(core, word)?))))
    }

    /// Whether the word is a codeword. One of the wrong length or with a symbol outside the field is not.
    pub fn contains(&self, word: &[u32]) -> bool {
        self.syndrome(word).is_ok_and(|syndrome| all_zero(&syndrome))
    }

    /// The k × n matrix that takes a message to its codeword, in the polynomial basis.
    ///
    /// # Errors
    /// It has more than [`MAX_MATRIX_ENTRIES`] entries.
    pub fn generator_matrix(&self) -> Result<Matrix<u32>, GrsError> {
        self.check_matrix_size(self.dimension())?;
        Ok(with_core!(self, core => plain_matrix(&core.generator_matrix())))
    }

    /// The (n − k) × n matrix whose row j is uᵢ·aᵢ^j, with u the multipliers of the dual code, in the
    /// polynomial basis.
    ///
    /// # Errors
    /// It has more than [`MAX_MATRIX_ENTRIES`] entries.
    pub fn parity_check_matrix(&self) -> Result<Matrix<u32>, GrsError> {
        let rows = self.length() - self.dimension();
        self.check_matrix_size(rows)?;
        Ok(with_core!(self, core => plain_matrix(&core.power_rows(core.dual_multipliers(), rows))))
    }

    fn check_matrix_size(&self, rows: usize) -> Result<(), GrsError> {
        let cols = self.length();
        let fits = rows.saturating_mul(cols) <= MAX_MATRIX_ENTRIES;
        if fits { Ok(()) } else { Err(GrsError::MatrixTooLarge { rows, cols }) }
    }
}

impl PartialEq for GrsCode {
    fn eq(&self, other: &Self) -> bool {
        self.conventions == other.conventions
    }
}

impl Eq for GrsCode {}

impl Hash for GrsCode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.conventions.hash(state);
    }
}

impl fmt::Debug for GrsCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("GrsCode").field(&self.conventions).finish()
    }
}

fn encode<W: Word>(
    core: &Core<W>,
    out: &mut [u32],
    message: &[u32],
    systematic: bool,
) -> Result<(), GrsError> {
    check_length("message", core.dimension(), message.len())?;
    check_length("buffer for the codeword", core.length(), out.len())?;
    let mut buffer = vec![W::ZERO; out.len() + message.len()];
    let (codeword, elements) = buffer.split_at_mut(out.len());
    core.import(elements, message)?;
    core.encode(codeword, elements, systematic);
    core.export(out, codeword);
    Ok(())
}

fn unencode<W: Word>(core: &Core<W>, word: &[u32], systematic: bool) -> Result<Vec<u32>, GrsError> {
    let codeword = import_word(core, word)?;
    if !all_zero(&syndromes(core, &codeword)) {
        return Err(GrsError::NotACodeword);
    }
    let mut elements = vec![W::ZERO; core.dimension()];
    core.message(&mut elements, &codeword, systematic, &mut Vec::new());
    let mut message = vec![0; elements.len()];
    core.export(&mut message, &elements);
    Ok(message)
}

fn import_word<W: Word>(core: &Core<W>, word: &[u32]) -> Result<Vec<W>, GrsError> {
    check_length("word", core.length(), word.len())?;
    let mut elements = vec![W::ZERO; word.len()];
    core.import(&mut elements, word)?;
    Ok(elements)
}

fn syndromes<W: Word>(core: &Core<W>, word: &[W]) -> Vec<W> {
    let mut syndromes = Vec::new();
    core.syndromes(&mut syndromes, word);
    syndromes
}

fn all_zero<W: Word>(elements: &[W]) -> bool {
    elements.iter().all(|&element| element == W::ZERO)
}

fn plain_symbols<W: Word>(elements: &[W]) -> Vec<u32> {
    elements.iter().map(|element| element.symbol()).collect()
}

fn plain_matrix<W: Word>(matrix: &Matrix<W>) -> Matrix<u32> {
    Matrix::from_fn(matrix.rows(), matrix.cols(), |i, j| matrix[(i, j)].symbol())
}
