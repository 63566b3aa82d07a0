//! The form of a code's words.

use decoders::Code;

use crate::error::SimError;

/// Where the rows and columns of an interleaved word lie among its symbols.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grid {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// Whether the rows take turns symbol by symbol, and each symbol is a position of its own.
    pub(crate) is_framed: bool,
}

impl Grid {
    pub(crate) fn of(code: &Code) -> Self {
        Self { rows: code.depth(), columns: code.length(), is_framed: code.positions() > code.length() }
    }

    pub(crate) fn place(self, row: usize, column: usize) -> usize {
        if self.is_framed { column * self.rows + row } else { row * self.columns + column }
    }
}

/// Refuses a word of the wrong length, or with a symbol outside the field.
pub(crate) fn check(code: &Code, word: &[u32]) -> Result<(), SimError> {
    let (expected, order) = (code.length() * code.depth(), code.field_order());
    if word.len() != expected {
        return Err(SimError::WrongLength { found: word.len(), expected });
    }
    match word.iter().copied().fold(0, u32::max) {
        symbol if symbol >= order => Err(SimError::Symbol { symbol, order }),
        _ => Ok(()),
    }
}
