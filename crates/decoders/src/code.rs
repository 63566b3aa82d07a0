//! A code of either family, with its interleaving and its choice of encoder.

use grs_code::GrsCode;
use onepoint_hermitian::HermitianCode;

use crate::error::CodeError;
use crate::limits::MAX_INTERLEAVED_SYMBOLS;
use crate::planning::Shape;

/// A Hermitian or Reed–Solomon code, possibly interleaved. Clones share their tables.
///
/// An interleaved word is its h rows one after another, and so is its message. The length, the dimension
/// and all positions refer to one row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    pub(crate) row: RowCode,
    depth: usize,
    systematic: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RowCode {
    Hermitian(HermitianCode),
    Grs(GrsCode),
}

/// Evaluates `$body` on the code of one row, whichever family it has.
macro_rules! with_row {
    ($code:expr, $row:ident => $body:expr) => {
        match &$code.row {
            RowCode::Hermitian($row) => $body,
            RowCode::Grs($row) => $body,
        }
    };
}

impl Code {
    /// The one-point Hermitian code of length q³ over GF(q²), with messages of pole order at most m.
    ///
    /// # Errors
    /// q is not a prime power up to 64, or m is not below q³.
    pub fn hermitian(q: u32, m: usize) -> Result<Self, CodeError> {
        Ok(HermitianCode::new(q, m)?.into())
    }

    /// The Reed–Solomon code over GF(`order`) that evaluates at the symbols 0 … `length` − 1.
    ///
    /// # Errors
    /// There is no such field, or 1 ≤ `dimension` ≤ `length` ≤ `order` does not hold.
    pub fn reed_solomon(order: u32, length: usize, dimension: usize) -> Result<Self, CodeError> {
        Ok(GrsCode::new(order, length, dimension)?.into())
    }

    /// The code whose words are `depth` rows, with errors that tend to share their positions.
    /// This replaces any earlier depth.
    ///
    /// # Errors
    /// The depth is 0, or a word would have more than [`MAX_INTERLEAVED_SYMBOLS`] symbols.
    pub fn interleaved(&self, depth: usize) -> Result<Self, CodeError> {
        let most = (MAX_INTERLEAVED_SYMBOLS / self.length()).max(1);
        if !(1..=most).contains(&depth) {
            return Err(CodeError::Depth { depth, most });
        }
        Ok(Self { depth, ..self.clone() })
    }

    /// The same codewords, with the symbols of the information set as their messages.
    #[must_use]
    pub fn systematic(&self) -> Self {
        Self { systematic: true, ..self.clone() }
    }

    /// Whether this code comes from [`systematic`](Self::systematic).
    pub fn is_systematic(&self) -> bool {
        self.systematic
    }

    /// The length n of a row.
    pub fn length(&self) -> usize {
        with_row!(self, code => code.length())
    }

    /// The dimension k of a row.
    pub fn dimension(&self) -> usize {
        with_row!(self, code => code.dimension())
    }

    /// The number h of rows.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The number of positions that errors and erasures can have.
    pub fn positions(&self) -> usize {
        self.length()
    }

    /// The number of symbols, which are the integers below it.
    pub fn field_order(&self) -> u32 {
        with_row!(self, code => code.field_order())
    }

    /// The genus of the curve: 0 for a Reed–Solomon code.
    pub fn genus(&self) -> usize {
        self.as_hermitian().map_or(0, HermitianCode::genus)
    }

    /// n − m, where m = k − 1 for a Reed–Solomon code.
    pub fn designed_distance(&self) -> usize {
        self.as_hermitian().map_or_else(|| self.minimum_distance(), HermitianCode::designed_distance)
    }

    /// The minimum distance d. For a punctured Hermitian code it is a lower bound.
    pub fn minimum_distance(&self) -> usize {
        with_row!(self, code => code.minimum_distance())
    }

    /// The code of one row, if it is Hermitian.
    pub fn as_hermitian(&self) -> Option<&HermitianCode> {
        if let RowCode::Hermitian(code) = &self.row { Some(code) } else { None }
    }

    /// The code of one row, if it is Reed–Solomon.
    pub fn as_grs(&self) -> Option<&GrsCode> {
        if let RowCode::Grs(code) = &self.row { Some(code) } else { None }
    }

    /// The h·n symbols of the codeword of a message of h·k symbols.
    ///
    /// # Errors
    /// The message has the wrong length, or a symbol outside the field.
    pub fn encode(&self, message: &[u32]) -> Result<Vec<u32>, CodeError> {
        let mut codeword = vec![0; self.depth * self.length()];
        self.encode_into(&mut codeword, message)?;
        Ok(codeword)
    }

    /// Like [`encode`](Self::encode), into the caller's memory.
    ///
    /// # Errors
    /// A slice has the wrong length, or the message has a symbol outside the field.
    pub fn encode_into(&self, codeword: &mut [u32], message: &[u32]) -> Result<(), CodeError> {
        let (n, k, order) = (self.length(), self.dimension(), self.field_order());
        for (what, row_length, found) in [("message", k, message.len()), ("codeword", n, codeword.len())] {
            let expected = self.depth * row_length;
            if found != expected {
                return Err(CodeError::WrongLength { what, expected, found });
            }
        }
        let mut rows = codeword.chunks_mut(n).zip(message.chunks(k));
        rows.try_for_each(|(codeword, message)| self.encode_row(codeword, message)).map_err(|error| {
            // The row's own error counts positions from the start of the row.
            let position = message.iter().position(|&symbol| symbol >= order);
            position.map_or(error, |position| CodeError::Symbol {
                position,
                symbol: message[position],
                order,
            })
        })
    }

    fn encode_row(&self, codeword: &mut [u32], message: &[u32]) -> Result<(), CodeError> {
        if self.systematic {
            with_row!(self, code => Ok(code.encode_systematic_into(codeword, message)?))
        } else {
            with_row!(self, code => Ok(code.encode_into(codeword, message)?))
        }
    }

    pub(crate) fn shape(&self) -> Shape {
        Shape {
            length: self.length(),
            dimension: self.dimension(),
            distance: self.minimum_distance(),
            pole_order: self.length() - self.designed_distance(),
            rank: self.as_hermitian().map_or(1, |code| code.q() as usize),
            depth: self.depth,
            field_order: self.field_order(),
        }
    }
}

impl From<HermitianCode> for Code {
    fn from(code: HermitianCode) -> Self {
        Self { row: RowCode::Hermitian(code), depth: 1, systematic: false }
    }
}

impl From<GrsCode> for Code {
    fn from(code: GrsCode) -> Self {
        Self { row: RowCode::Grs(code), depth: 1, systematic: false }
    }
}
