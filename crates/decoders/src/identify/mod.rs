//! Finding a cyclic Reed–Solomon code from sample words.
//!
//! An undamaged row, read as a polynomial, vanishes at the generator's roots, whose logarithms are an arithmetic
//! progression. So under each modulus the rows are evaluated on the whole field, each progression among the zeros
//! names a code, and that code is kept if it explains the samples far better than chance would.

mod evidence;
mod progressions;
mod search;

use gf2m::{Field, FieldError};
use grs_code::SymbolOrder;

use crate::code::Code;
use crate::limits::{IDENTIFIED_ORDER, IDENTIFIED_WORDS};

/// A code that fits the samples.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fit {
    code: Code,
    alternatives: Vec<Code>,
    words: usize,
    decoded: usize,
    undamaged: usize,
}

impl Fit {
    /// The code, under a standard's name if it has one, and otherwise in the order with the simplest roots.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The codes with the same codewords, which no samples can tell from it. They keep the message elsewhere in the
    /// word, or in the other direction.
    pub fn alternatives(&self) -> &[Code] {
        &self.alternatives
    }

    /// The number of samples that were used.
    pub fn words(&self) -> usize {
        self.words
    }

    /// How many of those are within half the distance of a codeword.
    pub fn decoded(&self) -> usize {
        self.decoded
    }

    /// How many are codewords.
    pub fn undamaged(&self) -> usize {
        self.undamaged
    }
}

/// Samples that cannot be searched.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IdentifyError {
    /// There is no such field, or it has more than 65,536 elements.
    #[error(transparent)]
    Field(#[from] FieldError),
    /// The samples differ in length.
    #[error("the word at index {word} has {found} symbols, and the first has {expected}")]
    #[non_exhaustive]
    WrongLength {
        /// The index of the sample.
        word: usize,
        /// The length of the first.
        expected: usize,
        /// Its own length.
        found: usize,
    },
    /// A symbol is outside every field that is searched.
    #[error("the symbol {symbol} is outside GF({order}), the largest field that is searched")]
    #[non_exhaustive]
    Symbol {
        /// The symbol.
        symbol: u32,
        /// The number of elements of that field.
        order: u32,
    },
}

/// The cyclic codes that fit some sample words, the one with the most parity first.
///
/// It finds the modulus, the roots, two or more parity symbols, their order, the CCSDS basis and a frame's depth up
/// to 8. Without the `field`'s order it tries the two least binary fields that hold the symbols, up to 4,096
/// elements. It uses the first 256 words. They may be damaged, but one of the first 32 rows must not be. Uniform noise
/// gets a fit less than once in 100,000 tries. A code that merely contains one that fits is left out.
///
/// ```
/// use decoders::{Code, identify};
///
/// let code: Code = "rs-cyclic:field=64,modulus=0x43,n=20,k=12,first=3".parse()?;
/// let mut words = vec![code.encode(&[3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8])?, code.encode(&[7; 12])?];
/// words[1][4] ^= 9;
/// assert_eq!(identify(&words, None)?[0].code(), &code);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The words differ in length or have a symbol outside the field, or there is no such field.
pub fn identify(words: &[impl AsRef<[u32]>], field: Option<u32>) -> Result<Vec<Fit>, IdentifyError> {
    let words: Vec<&[u32]> = words.iter().take(IDENTIFIED_WORDS).map(AsRef::as_ref).collect();
    let expected = words.first().map_or(0, |word| word.len());
    if let Some(word) = words.iter().position(|word| word.len() != expected) {
        return Err(IdentifyError::WrongLength { word, expected, found: words[word].len() });
    }
    let order = Field::<u16>::new(field.unwrap_or(IDENTIFIED_ORDER))?.order();
    let symbol = words.iter().copied().flatten().copied().max().unwrap_or(0);
    if symbol >= order {
        return Err(IdentifyError::Symbol { symbol, order });
    }
    // Parity looks random, so it all but always reaches the upper half of its field.
    let least = field.unwrap_or((symbol + 1).next_power_of_two().max(4));
    let searches = [
        (least, SymbolOrder::Descending),
        (least, SymbolOrder::ParityFirst),
        (2 * least, SymbolOrder::Descending),
    ];
    let mut fits =
        searches.into_iter().filter(|&(size, _)| size <= order).map(|(size, symbol_order)| match size {
            ..=0x100 => search::search::<u8>(&words, size, symbol_order),
            _ => search::search::<u16>(&words, size, symbol_order),
        });
    Ok(fits.find(|fits| !fits.is_empty()).unwrap_or_default())
}
