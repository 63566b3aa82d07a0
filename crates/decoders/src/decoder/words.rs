//! The ways to hand a decoder a word.

use gf2m::Word;

use super::Decoder;
use crate::decoded::Decoded;
use crate::error::DecodeError;
use crate::inspection::Inspection;
use crate::scratch::Scratch;
use crate::soft::{Multiplicity, Soft, SoftWord};
use crate::symbols::{narrow, widen};

impl Decoder {
    /// Decodes a word of h·n symbols.
    ///
    /// # Errors
    /// The word has the wrong length or a symbol outside the field, or decoding
    /// [failed](DecodeError::is_failure).
    pub fn decode(&self, word: &[u32]) -> Result<Decoded, DecodeError> {
        self.decode_with_erasures(word, &[])
    }

    /// Decodes a word whose symbols at these positions are unknown. The [positions](crate::Code::positions) may come
    /// in any order and repeat, and the word may hold anything there.
    ///
    /// # Errors
    /// As for [`decode`](Self::decode), or an erasure is not a position of the code.
    pub fn decode_with_erasures(&self, word: &[u32], erasures: &[usize]) -> Result<Decoded, DecodeError> {
        let mut scratch = Scratch::new();
        self.decode_reusing(word, erasures, &mut scratch)?;
        Ok(scratch.decoded)
    }

    /// Like [`decode_with_erasures`](Self::decode_with_erasures), in memory that is kept for the next word.
    /// Once that is warm, `unique` on a short code allocates nothing, nor does a power pass on a short Hermitian
    /// code.
    ///
    /// # Errors
    /// As for [`decode_with_erasures`](Self::decode_with_erasures).
    pub fn decode_reusing<'a>(
        &self,
        word: &[u32],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        self.engine.decode(word, erasures, scratch)
    }

    /// Like [`decode_reusing`](Self::decode_reusing), for `u8`, `u16` or `u32` symbols. It also writes the message.
    ///
    /// # Errors
    /// As for `decode_reusing`; or the field's symbols do not fit `S`, or `message` does not have h·k symbols.
    /// The message is then unchanged.
    pub fn decode_into<'a, S: Word>(
        &self,
        message: &mut [S],
        word: &[S],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        let (expected, found) = (self.code.depth() * self.code.dimension(), message.len());
        if found != expected {
            return Err(DecodeError::MessageLength { expected, found });
        }
        self.decode_narrow(word, erasures, scratch).inspect(|decoded| narrow(message, decoded.message()))
    }

    /// Like [`decode_reusing`](Self::decode_reusing), for `u8`, `u16` or `u32` symbols. It also repairs the word.
    ///
    /// ```
    /// use decoders::{Decoder, Scratch, Strategy};
    ///
    /// let (decoder, mut scratch) = (Decoder::new(&"dvb".parse()?, Strategy::unique())?, Scratch::new());
    /// let mut packet = [0_u8; 204];
    /// packet[7] = 0xFF;
    /// assert_eq!(decoder.decode_in_place(&mut packet, &[], &mut scratch)?.error_positions(), [7]);
    /// assert_eq!(packet, [0; 204]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for `decode_reusing`, or the field's symbols do not fit `S`. The word is then unchanged.
    pub fn decode_in_place<'a, S: Word>(
        &self,
        word: &mut [S],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        self.decode_narrow(word, erasures, scratch).inspect(|decoded| narrow(word, decoded.codeword()))
    }

    /// Decodes soft values: [so many](Soft::values_in_word) for each symbol in turn.
    ///
    /// An infinite value means certainty, and values that favour no symbol mean an erasure. A hard-decision decoder
    /// takes the likeliest symbols. A soft one takes the rows one by one, and returns the likeliest codeword that it
    /// finds, with its [confidence](Decoded::confidence).
    ///
    /// ```
    /// use decoders::{Decoder, Soft};
    ///
    /// let decoder = Decoder::new(&"hermitian:q=2,m=4".parse()?, "soft".parse()?)?;
    /// // The codeword 1 3 2 0 2 0 2 0, with two weak symbols that are wrong. Half the distance is one.
    /// let values = [4.0, -5.0, -3.0, 0.2, -6.0, 4.0, -0.3, 5.0, -4.0, 3.0, 5.0, 4.0, -5.0, 6.0, 3.0, 4.0];
    /// let decoded = decoder.decode_soft(Soft::Bits, &values)?;
    /// assert_eq!((decoded.message(), decoded.error_positions()), (&[1, 0, 2, 0][..], &[1, 3][..]));
    /// assert!(decoded.confidence() > Some(0.95));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The values are too few or too many, one is NaN, or they are for bits in a field of odd order; or decoding
    /// [failed](DecodeError::is_failure).
    pub fn decode_soft(&self, kind: Soft, values: &[f32]) -> Result<Decoded, DecodeError> {
        let mut scratch = Scratch::new();
        self.decode_soft_reusing(kind, values, &mut scratch)?;
        Ok(scratch.decoded)
    }

    /// Like [`decode_soft`](Self::decode_soft), in memory that is kept for the next word.
    ///
    /// # Errors
    /// As for `decode_soft`.
    pub fn decode_soft_reusing<'a>(
        &self,
        kind: Soft,
        values: &[f32],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        let word = SoftWord::new(kind, values, &self.code)?;
        self.engine.decode_soft(word, scratch)
    }

    /// Kötter–Vardy decoding with multiplicities of your own, for that strategy on a code of one row.
    ///
    /// It lists the codewords among the roots of the least polynomial, the one that collects the most multiplicity
    /// first. Error positions are counted against each position's symbol with the highest.
    ///
    /// # Errors
    /// The decoder or the code is of another kind; a position or a symbol is out of range or repeated; the problem is
    /// past the memory limit; or there is no root.
    pub fn decode_with_multiplicities(
        &self,
        multiplicities: &[Multiplicity],
    ) -> Result<Decoded, DecodeError> {
        self.engine.decode_with_multiplicities(multiplicities)
    }

    /// Runs the pass of the last stage on a word, and returns its algebra whether or not that leads to a codeword.
    ///
    /// For `unique` and the soft decoders this is the pass with s = ℓ = 1. A stage that takes rows one by one is shown on the first.
    ///
    /// ```
    /// use decoders::{Code, Decoder, Strategy};
    ///
    /// let decoder = Decoder::new(&Code::hermitian(2, 3)?, Strategy::power(1, 1))?;
    /// let inside = decoder.inspect(&[0, 0, 0, 0, 0, 1, 0, 0], &[])?;
    /// assert_eq!(inside.locator().as_function().unwrap().value_at(5)?, 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The word or its erasures are not well formed, or the erasures are too many.
    pub fn inspect(&self, word: &[u32], erasures: &[usize]) -> Result<Inspection, DecodeError> {
        self.engine.inspect(word, erasures)
    }

    fn decode_narrow<'a, S: Word>(
        &self,
        word: &[S],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        if !self.code.fits::<S>() {
            return Err(DecodeError::NarrowSymbols { bits: S::BITS, order: self.code.field_order() });
        }
        let mut wide = std::mem::take(&mut scratch.input);
        widen(&mut wide, word);
        let result = self.engine.decode(&wide, erasures, scratch).map(drop);
        scratch.input = wide;
        result.map(|()| &scratch.decoded)
    }
}
