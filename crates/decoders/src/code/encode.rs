//! Encoding, from and to symbols of any width.

use gf2m::{SymbolError, Word};
use onepoint_hermitian::CoreWork;

use super::{Code, RowCode};
use crate::error::CodeError;
use crate::scratch::{Scratch, Slot};
use crate::symbols::{narrow, transpose, widen};

impl Code {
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
        self.encode_symbols(codeword, message, &mut Slot::default())
    }

    /// Like [`encode_into`](Self::encode_into), for `u8`, `u16` or `u32` symbols. Once `scratch` is warm it allocates
    /// nothing on a short code.
    ///
    /// # Errors
    /// As for `encode_into`, or the field's symbols do not fit `S`.
    pub fn encode_reusing<S: Word>(
        &self,
        codeword: &mut [S],
        message: &[S],
        scratch: &mut Scratch,
    ) -> Result<(), CodeError> {
        widen(&mut scratch.input, message);
        self.encode_input(codeword, scratch)
    }

    /// Replaces a buffer of h·n symbols, which starts with a message, by its codeword.
    ///
    /// ```
    /// use decoders::{Code, Scratch};
    ///
    /// let (code, mut packet) = ("dvb".parse::<Code>()?, [0x47_u8; 204]);
    /// code.encode_in_place(&mut packet, &mut Scratch::new())?;
    /// assert_eq!(packet[..188], [0x47; 188]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`encode_reusing`](Self::encode_reusing). The buffer is then unchanged.
    pub fn encode_in_place<S: Word>(&self, word: &mut [S], scratch: &mut Scratch) -> Result<(), CodeError> {
        self.check_length("codeword", self.length(), word.len())?;
        widen(&mut scratch.input, &word[..self.depth * self.dimension()]);
        self.encode_input(word, scratch)
    }

    fn encode_input<S: Word>(&self, codeword: &mut [S], scratch: &mut Scratch) -> Result<(), CodeError> {
        if !self.fits::<S>() {
            return Err(CodeError::NarrowSymbols { bits: S::BITS, order: self.field_order() });
        }
        scratch.output.resize(codeword.len(), 0);
        self.encode_symbols(&mut scratch.output, &scratch.input, &mut scratch.encoder)?;
        narrow(codeword, &scratch.output);
        Ok(())
    }

    /// Whether `S` holds every symbol of the field.
    pub(crate) fn fits<S: Word>(&self) -> bool {
        u64::from(self.field_order()) <= 1 << S::BITS
    }

    fn check_length(&self, what: &'static str, row_length: usize, found: usize) -> Result<(), CodeError> {
        let expected = self.depth * row_length;
        if found == expected { Ok(()) } else { Err(CodeError::WrongLength { what, expected, found }) }
    }

    fn encode_symbols(
        &self,
        codeword: &mut [u32],
        message: &[u32],
        slot: &mut Slot,
    ) -> Result<(), CodeError> {
        use {grs_code::AnyCore as Line, onepoint_hermitian::AnyCore as Curve};

        self.check_length("message", self.dimension(), message.len())?;
        self.check_length("codeword", self.length(), codeword.len())?;
        let encoded = match &self.row {
            RowCode::Hermitian(code) => match code.core() {
                Curve::U8(core) => self.encode_rows(&**core, codeword, message, slot.get()),
                Curve::U16(core) => self.encode_rows(&**core, codeword, message, slot.get()),
            },
            RowCode::Grs(code) => match code.core() {
                Line::U8(core) => self.encode_rows(&**core, codeword, message, slot.get()),
                Line::U16(core) => self.encode_rows(&**core, codeword, message, slot.get()),
                Line::U32(core) => self.encode_rows(&**core, codeword, message, slot.get()),
            },
        };
        encoded.map_err(|error| CodeError::Symbol {
            position: error.position(),
            symbol: error.symbol(),
            order: error.order(),
        })
    }

    fn encode_rows<W: Word, E: RowEncoder<W>>(
        &self,
        encoder: &E,
        codeword: &mut [u32],
        message: &[u32],
        Buffers { data, rows, spare, work }: &mut Buffers<W, E::Work>,
    ) -> Result<(), SymbolError> {
        let (length, dimension) = (self.length(), self.dimension());
        data.resize(message.len(), W::ZERO);
        rows.resize(codeword.len(), W::ZERO);
        encoder.import(data, message)?;
        if self.framed {
            transpose(data, dimension, spare);
        }
        for (row, data) in rows.chunks_mut(length).zip(data.chunks(dimension)) {
            encoder.encode(row, data, self.systematic, work);
        }
        if self.framed {
            transpose(rows, self.depth, spare);
        }
        encoder.export(codeword, rows);
        Ok(())
    }
}

#[derive(Default)]
struct Buffers<W, T> {
    data: Vec<W>,
    rows: Vec<W>,
    spare: Vec<W>,
    work: T,
}

/// The encoder of one row, in one word type.
trait RowEncoder<W> {
    type Work: Default + Send + Sync + 'static;

    fn import(&self, elements: &mut [W], symbols: &[u32]) -> Result<(), SymbolError>;
    fn export(&self, symbols: &mut [u32], elements: &[W]);
    fn encode(&self, codeword: &mut [W], message: &[W], systematic: bool, work: &mut Self::Work);
}

impl<W: Word> RowEncoder<W> for onepoint_hermitian::Core<W> {
    type Work = CoreWork<W>;

    fn import(&self, elements: &mut [W], symbols: &[u32]) -> Result<(), SymbolError> {
        self.field().import(elements, symbols)
    }

    fn export(&self, symbols: &mut [u32], elements: &[W]) {
        self.field().export(symbols, elements);
    }

    fn encode(&self, codeword: &mut [W], message: &[W], systematic: bool, work: &mut CoreWork<W>) {
        self.encode(codeword, message, systematic, work);
    }
}

impl<W: Word> RowEncoder<W> for grs_code::Core<W> {
    type Work = ();

    fn import(&self, elements: &mut [W], symbols: &[u32]) -> Result<(), SymbolError> {
        self.import(elements, symbols)
    }

    fn export(&self, symbols: &mut [u32], elements: &[W]) {
        self.export(symbols, elements);
    }

    fn encode(&self, codeword: &mut [W], message: &[W], systematic: bool, (): &mut ()) {
        self.encode(codeword, message, systematic);
    }
}
