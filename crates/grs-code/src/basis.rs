//! Symbols written in another basis of a binary field. The change is linear over GF(2), so the images of
//! the bits define it.

use gf2m::{Field, Word};

use crate::error::GrsError;

/// The bijection between field elements and the symbols that are sent.
#[derive(Debug)]
pub(crate) struct SymbolBasis<W> {
    symbols: Vec<W>,
    elements: Vec<W>,
}

impl<W: Word> SymbolBasis<W> {
    /// The basis in which the element with only bit i set is written `images[i]`.
    pub(crate) fn new(field: &Field<W>, images: &[u32]) -> Result<Self, GrsError> {
        let order = field.order();
        let refusal = || GrsError::SymbolBasis { images: images.to_vec(), order };
        if field.characteristic() != 2
            || images.len() != field.degree() as usize
            || images.iter().any(|&image| image >= order)
        {
            return Err(refusal());
        }
        let mut symbols = vec![W::ZERO; order as usize];
        let mut elements = symbols.clone();
        for element in 1..order {
            let higher_bits = symbols[(element & (element - 1)) as usize].symbol();
            let symbol = higher_bits ^ images[element.trailing_zeros() as usize];
            if symbol == 0 {
                return Err(refusal());
            }
            symbols[element as usize] = W::truncate(symbol);
            elements[symbol as usize] = W::truncate(element);
        }
        Ok(Self { symbols, elements })
    }

    /// Replaces each symbol by the element that it stands for.
    pub(crate) fn read(&self, word: &mut [W]) {
        for entry in word {
            *entry = self.elements[entry.symbol() as usize];
        }
    }

    /// Writes the symbol of each element.
    pub(crate) fn write(&self, out: &mut [u32], word: &[W]) {
        for (symbol, element) in out.iter_mut().zip(word) {
            *symbol = self.symbols[element.symbol() as usize].symbol();
        }
    }
}
