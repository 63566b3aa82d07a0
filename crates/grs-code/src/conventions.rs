//! Everything that two implementations must share to read each other's codewords.

use std::hash::{Hash, Hasher};

/// How the word of a cyclic code lists the coefficients of its polynomial. A message lists the data the same way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymbolOrder {
    /// Highest degree first: the data, then the parity.
    #[default]
    Descending,
    /// Lowest degree first: the parity, then the data.
    Ascending,
    /// As `Descending`, with the parity moved in front of the data.
    ParityFirst,
}

/// The roots α^(step·(first+i)), 0 ≤ i < n − k, of a cyclic code's generator polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GeneratorRoots {
    pub(crate) alpha: u32,
    pub(crate) first: u32,
    pub(crate) step: u32,
    pub(crate) period: u32,
    /// α^step, and its inverse.
    pub(crate) ratio: u32,
    pub(crate) inverse_ratio: u32,
}

impl GeneratorRoots {
    /// α, as a symbol in the polynomial basis.
    pub fn alpha(&self) -> u32 {
        self.alpha
    }

    /// The first root, as an exponent of α^step.
    pub fn first(&self) -> u32 {
        self.first
    }

    /// The ratio of consecutive roots, as an exponent of α.
    pub fn step(&self) -> u32 {
        self.step
    }

    /// The length before shortening: the order of α^step.
    pub fn full_length(&self) -> usize {
        self.period as usize
    }
}

/// The conventions in force for one code. [`Display`](std::fmt::Display) prints one a line.
///
/// Equality ignores the name of a preset, and how the same roots are written with α, the step and the first root.
#[derive(Clone, Debug)]
pub struct Conventions {
    pub(crate) preset: Option<&'static str>,
    pub(crate) length: usize,
    pub(crate) dimension: usize,
    pub(crate) field_order: u32,
    pub(crate) modulus: Option<u32>,
    pub(crate) roots: Option<GeneratorRoots>,
    pub(crate) symbol_order: SymbolOrder,
    pub(crate) punctured: usize,
    pub(crate) symbol_basis: Option<Vec<u32>>,
    pub(crate) points: Option<Vec<u32>>,
    pub(crate) multipliers: Option<Vec<u32>>,
}

impl Conventions {
    /// The name of the standard, for a preset.
    pub fn preset(&self) -> Option<&'static str> {
        self.preset
    }

    /// The field's modulus as a symbol, with its leading term, or `None` for a prime field.
    pub fn modulus(&self) -> Option<u32> {
        self.modulus
    }

    /// The roots of the generator polynomial, or `None` for a code that is defined by evaluation.
    pub fn roots(&self) -> Option<GeneratorRoots> {
        self.roots
    }

    /// How a cyclic code lists its symbols.
    pub fn symbol_order(&self) -> SymbolOrder {
        self.symbol_order
    }

    /// The number of a cyclic code's parity symbols that are not sent.
    pub fn punctured(&self) -> usize {
        self.punctured
    }

    /// The symbols that stand for 1, x, x², …, or `None` if symbols are in that basis already.
    pub fn symbol_basis(&self) -> Option<&[u32]> {
        self.symbol_basis.as_deref()
    }

    /// The points that were given to the builder, unless they are the default 0 … n−1.
    pub fn custom_points(&self) -> Option<&[u32]> {
        self.points.as_deref()
    }

    /// The column multipliers that were given to the builder, unless they are all 1.
    pub fn custom_multipliers(&self) -> Option<&[u32]> {
        self.multipliers.as_deref()
    }

    /// What decides the codeword of each message.
    fn essentials(&self) -> impl Eq + Hash + '_ {
        let is_polynomial = |images: &&[u32]| (0..).zip(*images).all(|(bit, &image)| image == 1 << bit);
        (
            (self.length, self.dimension, self.field_order, self.modulus),
            (self.roots.map(|roots| self.least_spelling(roots)), self.symbol_order, self.punctured),
            (self.symbol_basis().filter(|images| !is_polynomial(images)), &self.points, &self.multipliers),
        )
    }

    /// The ratio and the first root, read from the end of the progression that has the lesser ratio.
    fn least_spelling(&self, roots: GeneratorRoots) -> (u32, u64) {
        let (period, first) = (u64::from(roots.period), u64::from(roots.first));
        let last = first + (self.length + self.punctured - self.dimension) as u64 + period - 1;
        (roots.ratio, first % period).min((roots.inverse_ratio, (period - last % period) % period))
    }
}

impl PartialEq for Conventions {
    fn eq(&self, other: &Self) -> bool {
        self.essentials() == other.essentials()
    }
}

impl Eq for Conventions {}

impl Hash for Conventions {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.essentials().hash(state);
    }
}
