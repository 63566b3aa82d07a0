//! A code of either family, with its interleaving and its choice of encoder.

mod encode;
mod matrices;

use std::hash::{Hash, Hasher};

use grs_code::GrsCode;
use onepoint_hermitian::HermitianCode;

use crate::error::CodeError;
use crate::limits::MAX_INTERLEAVED_SYMBOLS;

/// A Hermitian or Reed–Solomon code, possibly interleaved. Clones share their tables.
///
/// The length and the dimension are those of one row. A word of several rows comes in two forms, and so does its
/// message: [`interleaved`](Self::interleaved) rows lie one after another, and a [frame](Self::framed) takes a symbol
/// from each row in turn.
///
/// A code reads from and prints as the spec of the `hermitian` tool's `--code` option: see [`CodeSpec`](crate::CodeSpec).
/// Two codes are equal if their conventions, under any name, are.
#[derive(Clone, Debug)]
pub struct Code {
    pub(crate) row: RowCode,
    depth: usize,
    framed: bool,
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

    /// The code whose words are `depth` rows one after another. A position is a column of them, so errors and
    /// erasures are counted in columns. This replaces any earlier depth.
    ///
    /// # Errors
    /// The depth is 0, or a word would have more than [`MAX_INTERLEAVED_SYMBOLS`] symbols.
    pub fn interleaved(&self, depth: usize) -> Result<Self, CodeError> {
        let most = (MAX_INTERLEAVED_SYMBOLS / self.length()).max(1);
        if !(1..=most).contains(&depth) {
            return Err(CodeError::Depth { depth, most });
        }
        Ok(Self { depth, framed: false, ..self.clone() })
    }

    /// The code whose words are frames of `depth` rows, in which symbol i belongs to row i mod `depth`. This is
    /// the interleaving of CCSDS. Positions count along the frame. It replaces any earlier depth.
    ///
    /// # Errors
    /// As for [`interleaved`](Self::interleaved).
    pub fn framed(&self, depth: usize) -> Result<Self, CodeError> {
        Ok(Self { framed: depth > 1, ..self.interleaved(depth)? })
    }

    /// The cyclic code with `count` fewer data symbols in each row: those of highest degree, which are taken as 0.
    ///
    /// # Errors
    /// The code is not cyclic, or would have no data left.
    pub fn shortened(&self, count: usize) -> Result<Self, CodeError> {
        let (code, builder) = self
            .as_grs()
            .and_then(|code| Some((code, code.to_cyclic_builder()?)))
            .ok_or(CodeError::NotCyclic)?;
        let length = code.length() + code.conventions().punctured();
        let builder = builder.size(length.saturating_sub(count), code.dimension().saturating_sub(count));
        Ok(Self { row: RowCode::Grs(builder.build()?), ..self.clone() })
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

    /// Whether a word is a [frame](Self::framed) of several rows.
    pub fn is_framed(&self) -> bool {
        self.framed
    }

    /// Whether this is a cyclic Reed–Solomon code, perhaps shortened or punctured. Its encoder is always systematic.
    pub fn is_cyclic(&self) -> bool {
        self.as_grs().is_some_and(|code| code.conventions().roots().is_some())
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

    /// The number of positions that errors and erasures can have: n, or h·n in a frame.
    pub fn positions(&self) -> usize {
        self.length() * if self.framed { self.depth } else { 1 }
    }

    /// The number of symbols, which are the integers below it.
    pub fn field_order(&self) -> u32 {
        with_row!(self, code => code.field_order())
    }

    /// The field's modulus as a symbol, with its leading term, or `None` for a prime field.
    pub fn modulus(&self) -> Option<u32> {
        match &self.row {
            RowCode::Hermitian(code) => Some(code.modulus()),
            RowCode::Grs(code) => code.conventions().modulus(),
        }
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

    /// Where each symbol of a message stands in its codeword, or `None` if the encoder is not systematic.
    pub fn message_positions(&self) -> Option<Vec<usize>> {
        let in_row = self.shows_messages().then(|| with_row!(self, code => code.information_set()))?;
        let (depth, length) = (self.depth, self.length());
        Some(if self.framed {
            in_row.iter().flat_map(|column| depth * column..depth * (column + 1)).collect()
        } else {
            (0..depth).flat_map(|row| in_row.iter().map(move |column| row * length + column)).collect()
        })
    }

    fn shows_messages(&self) -> bool {
        self.systematic || self.is_cyclic()
    }

    fn essentials(&self) -> impl Eq + Hash + '_ {
        (&self.row, self.depth, self.framed, self.shows_messages())
    }

    fn of_one_row(row: RowCode) -> Self {
        Self { row, depth: 1, framed: false, systematic: false }
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.essentials() == other.essentials()
    }
}

impl Eq for Code {}

impl Hash for Code {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.essentials().hash(state);
    }
}

impl From<HermitianCode> for Code {
    fn from(code: HermitianCode) -> Self {
        Self::of_one_row(RowCode::Hermitian(code))
    }
}

impl From<GrsCode> for Code {
    fn from(code: GrsCode) -> Self {
        Self::of_one_row(RowCode::Grs(code))
    }
}
