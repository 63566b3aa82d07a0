//! Symbols written in another basis of a binary field. The change is linear over GF(2), so the images of
//! the bits define it.

use gf2m::{Field, Word};

use crate::error::GrsError;

/// The bijection between field elements and the symbols that are sent.
#[derive(Debug)]
pub(crate) struct SymbolBasis<W> {
    pub(crate) to_symbols: LinearMap<W>,
    pub(crate) to_elements: LinearMap<W>,
}

#[derive(Debug)]
pub(crate) enum LinearMap<W> {
    /// On bytes: the images of each nibble, which vectors can look up.
    Nibbles([[u8; 16]; 2]),
    Table(Vec<W>),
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
        Ok(Self { to_symbols: LinearMap::new(symbols), to_elements: LinearMap::new(elements) })
    }
}

impl<W: Word> LinearMap<W> {
    fn new(images: Vec<W>) -> Self {
        let image = |byte: usize| images.get(byte).map_or(0, |image| image.symbol() as u8);
        let nibbles = [1, 16].map(|place| std::array::from_fn(|nibble| image(nibble * place)));
        if W::BITS == 8 { Self::Nibbles(nibbles) } else { Self::Table(images) }
    }

    pub(crate) fn apply(&self, field: &Field<W>, word: &mut [W]) {
        match self {
            Self::Nibbles(images) => gf2m::rows::substitute_nibbles(field, word, images),
            Self::Table(images) => word.iter_mut().for_each(|entry| *entry = images[entry.symbol() as usize]),
        }
    }
}
