//! From parameters to a code: every check is made here, so the core can trust what it is given.

use std::sync::Arc;

use gf2m::{Field, Word};
use polyx::PointSet;

use crate::basis::SymbolBasis;
use crate::code::GrsCode;
use crate::conventions::{Conventions, GeneratorRoots, SymbolOrder};
use crate::core::{AnyCore, Core, Cycle};
use crate::error::{GrsError, check_length};
use crate::limits::MAX_LENGTH;

impl GrsCode {
    /// The Reed–Solomon code that evaluates polynomials of degree below `dimension` at the symbols
    /// 0 … `length` − 1 of the field with `order` elements.
    ///
    /// # Errors
    /// No such field exists, or 1 ≤ `dimension` ≤ `length` ≤ `order` does not hold, or the length is above
    /// [`MAX_LENGTH`].
    pub fn new(order: u32, length: usize, dimension: usize) -> Result<Self, GrsError> {
        Self::evaluation(order, length, dimension).build()
    }

    /// Starts a code with a choice of modulus, points and column multipliers.
    ///
    /// ```
    /// let code = grs_code::GrsCode::evaluation(7, 4, 2).points(&[3, 0, 5, 1]).multipliers(&[1, 2, 1, 6]).build()?;
    /// assert_eq!(code.encode(&[1, 1])?, [4, 2, 6, 5]); // f = 1 + X
    /// # Ok::<(), grs_code::GrsError>(())
    /// ```
    pub fn evaluation(order: u32, length: usize, dimension: usize) -> EvaluationBuilder {
        let size = Size { order, modulus: None, length, dimension };
        EvaluationBuilder { size, points: None, multipliers: None }
    }

    /// Starts a cyclic code, which is shortened at the front if `length` is less than its period.
    ///
    /// ```
    /// // CCSDS (255,223) in the conventional basis.
    /// let code = grs_code::GrsCode::cyclic(256, 255, 223).modulus(0x187).first_root(112).root_step(11).build()?;
    /// assert_eq!(code.minimum_distance(), 33);
    /// # Ok::<(), grs_code::GrsError>(())
    /// ```
    pub fn cyclic(order: u32, length: usize, dimension: usize) -> CyclicBuilder {
        let size = Size { order, modulus: None, length, dimension };
        let symbol_order = SymbolOrder::Descending;
        CyclicBuilder {
            size,
            alpha: None,
            first: 1,
            step: 1,
            symbol_order,
            punctured: 0,
            symbol_basis: None,
            preset: None,
        }
    }

    /// A builder that starts from this code, if it is cyclic. So a preset can be shortened, punctured or reordered.
    ///
    /// ```
    /// // CCSDS with 47 bytes of virtual fill.
    /// let filled = grs_code::GrsCode::ccsds()?.to_cyclic_builder().unwrap().size(208, 176).build()?;
    /// assert_eq!(filled.minimum_distance(), 33);
    /// # Ok::<(), grs_code::GrsError>(())
    /// ```
    pub fn to_cyclic_builder(&self) -> Option<CyclicBuilder> {
        let Conventions {
            preset,
            length,
            dimension,
            field_order,
            modulus,
            roots,
            symbol_order,
            punctured,
            ..
        } = *self.conventions();
        let GeneratorRoots { alpha, first, step, .. } = roots?;
        let size = Size { order: field_order, modulus, length: length + punctured, dimension };
        let symbol_basis = self.conventions().symbol_basis.clone();
        Some(CyclicBuilder {
            size,
            alpha: Some(alpha),
            first,
            step,
            symbol_order,
            punctured,
            symbol_basis,
            preset,
        })
    }
}

/// The parameters of a code that is defined by evaluation; see [`GrsCode::evaluation`].
#[derive(Clone, Debug)]
#[must_use]
pub struct EvaluationBuilder {
    size: Size,
    points: Option<Vec<u32>>,
    multipliers: Option<Vec<u32>>,
}

impl EvaluationBuilder {
    /// The field's modulus as a symbol, with its leading term. The default is the Conway polynomial.
    pub fn modulus(mut self, modulus: u32) -> Self {
        self.size.modulus = Some(modulus);
        self
    }

    /// One distinct point for each position; 0 is allowed. The default is the symbols 0 … n−1.
    pub fn points(mut self, points: &[u32]) -> Self {
        self.points = Some(points.to_vec());
        self
    }

    /// One non-zero multiplier for each position. The default is 1 everywhere.
    pub fn multipliers(mut self, multipliers: &[u32]) -> Self {
        self.multipliers = Some(multipliers.to_vec());
        self
    }

    /// Builds the code.
    ///
    /// # Errors
    /// As for [`GrsCode::new`]; or a list has the wrong length or a symbol outside the field, a point is
    /// repeated, or a multiplier is 0.
    pub fn build(&self) -> Result<GrsCode, GrsError> {
        build_in_narrowest_word(self)
    }
}

/// The parameters of a cyclic or shortened code; see [`GrsCode::cyclic`].
///
/// A codeword lists the coefficients of a multiple of Π(X − α^(step·(first+i))), highest degree first
/// unless [`symbol_order`](Self::symbol_order) says otherwise.
#[derive(Clone, Debug)]
#[must_use]
pub struct CyclicBuilder {
    size: Size,
    alpha: Option<u32>,
    first: u32,
    step: u32,
    symbol_order: SymbolOrder,
    punctured: usize,
    symbol_basis: Option<Vec<u32>>,
    preset: Option<&'static str>,
}

impl CyclicBuilder {
    /// Another length, counted before puncturing, and dimension.
    pub fn size(mut self, length: usize, dimension: usize) -> Self {
        (self.size.length, self.size.dimension) = (length, dimension);
        self
    }

    /// The field's modulus as a symbol, with its leading term. The default is the Conway polynomial.
    pub fn modulus(mut self, modulus: u32) -> Self {
        (self.size.modulus, self.preset) = (Some(modulus), None);
        self
    }

    /// α, as a symbol in the polynomial basis. The default is the least primitive element.
    pub fn alpha(mut self, alpha: u32) -> Self {
        (self.alpha, self.preset) = (Some(alpha), None);
        self
    }

    /// The generator's first root, as an exponent of α^step. The default is 1.
    pub fn first_root(mut self, first: u32) -> Self {
        (self.first, self.preset) = (first, None);
        self
    }

    /// The ratio of consecutive roots, as an exponent of α. The default is 1.
    pub fn root_step(mut self, step: u32) -> Self {
        (self.step, self.preset) = (step, None);
        self
    }

    /// How words and messages list their symbols.
    pub fn symbol_order(mut self, order: SymbolOrder) -> Self {
        self.symbol_order = order;
        self
    }

    /// Leaves out the last `count` parity symbols of the word as it is listed. The code is that much shorter.
    pub fn punctured(mut self, count: usize) -> Self {
        self.punctured = count;
        self
    }

    /// Writes words and messages over a binary field in another basis, where the symbol `images[i]` stands
    /// for the element xⁱ. [`GrsCode::CCSDS_DUAL_BASIS`] is one.
    pub fn symbol_basis(mut self, images: &[u32]) -> Self {
        self.symbol_basis = Some(images.to_vec());
        self
    }

    pub(crate) fn preset(mut self, name: &'static str) -> Self {
        self.preset = Some(name);
        self
    }

    /// Builds the code.
    ///
    /// # Errors
    /// No such field exists; 1 ≤ k ≤ n < order does not hold, or n is above [`MAX_LENGTH`]; α is not a
    /// non-zero element, or α^step has an order below n; the symbol basis is not a basis; or more
    /// symbols are punctured than there is parity.
    pub fn build(&self) -> Result<GrsCode, GrsError> {
        build_in_narrowest_word(self)
    }
}

/// What both kinds of code have.
#[derive(Clone, Copy, Debug)]
struct Size {
    order: u32,
    modulus: Option<u32>,
    length: usize,
    dimension: usize,
}

impl Size {
    /// The field, if a code of this size exists when `points` of its elements may be used.
    fn checked_field<W: Word>(&self, points: u32) -> Result<Field<W>, GrsError> {
        let Self { order, modulus, length, dimension } = *self;
        let field =
            modulus.map_or_else(|| Field::new(order), |modulus| Field::with_modulus(order, modulus))?;
        if length > points as usize {
            Err(GrsError::TooFewPoints { length, order, most: points })
        } else if length > MAX_LENGTH {
            Err(GrsError::LengthLimit { length })
        } else if dimension == 0 || dimension > length {
            Err(GrsError::Dimension { dimension, length })
        } else {
            Ok(field)
        }
    }

    fn default_conventions<W: Word>(&self, field: &Field<W>) -> Conventions {
        Conventions {
            preset: None,
            length: self.length,
            dimension: self.dimension,
            field_order: self.order,
            modulus: field.modulus(),
            roots: None,
            symbol_order: SymbolOrder::Descending,
            punctured: 0,
            symbol_basis: None,
            points: None,
            multipliers: None,
        }
    }
}

/// A builder's work, in a word type that is chosen afterwards.
trait Recipe {
    fn order(&self) -> u32;
    fn assemble<W: Word>(&self) -> Result<(Core<W>, Conventions), GrsError>;
}

fn build_in_narrowest_word(recipe: &impl Recipe) -> Result<GrsCode, GrsError> {
    fn build<W: Word>(recipe: &impl Recipe, wrap: fn(Arc<Core<W>>) -> AnyCore) -> Result<GrsCode, GrsError> {
        let (core, conventions) = recipe.assemble()?;
        Ok(GrsCode::from_parts(wrap(Arc::new(core)), conventions))
    }
    match recipe.order() {
        ..=0x100 => build(recipe, AnyCore::U8),
        0x101..=0x1_0000 => build(recipe, AnyCore::U16),
        _ => build(recipe, AnyCore::U32),
    }
}

impl Recipe for EvaluationBuilder {
    fn order(&self) -> u32 {
        self.size.order
    }

    fn assemble<W: Word>(&self) -> Result<(Core<W>, Conventions), GrsError> {
        let Size { order, length, dimension, .. } = self.size;
        let field = self.size.checked_field(order)?;

        let mut points: Vec<W> = (0..length as u32).map(W::truncate).collect();
        if let Some(given) = &self.points {
            check_length("list of points", length, given.len())?;
            field.import(&mut points, given)?;
        }
        let points = PointSet::new(&field, &points).map_err(|error| match error {
            polyx::Error::RepeatedPoint { point, first, second, .. } => {
                GrsError::RepeatedPoint { point, first, second }
            }
            _ => unreachable!("the points are elements: {error}"),
        })?;
        let mut multipliers = vec![W::ONE; length];
        if let Some(given) = &self.multipliers {
            check_length("list of multipliers", length, given.len())?;
            field.import(&mut multipliers, given)?;
            if let Some(position) = given.iter().position(|&multiplier| multiplier == 0) {
                return Err(GrsError::ZeroMultiplier { position });
            }
        }

        let conventions = Conventions {
            points: self.points.clone().filter(|points| !points.iter().copied().eq(0..length as u32)),
            multipliers: self.multipliers.clone().filter(|all| all.iter().any(|&multiplier| multiplier != 1)),
            ..self.size.default_conventions(&field)
        };
        Ok((Core::by_evaluation(points, multipliers, dimension), conventions))
    }
}

impl Recipe for CyclicBuilder {
    fn order(&self) -> u32 {
        self.size.order
    }

    fn assemble<W: Word>(&self) -> Result<(Core<W>, Conventions), GrsError> {
        let Self {
            size: Size { order, length, dimension, .. },
            first,
            step,
            symbol_order,
            punctured,
            preset,
            ..
        } = *self;
        let field: Field<W> = self.size.checked_field(order.saturating_sub(1))?;

        let alpha = self.alpha.unwrap_or(field.generator().symbol());
        if alpha == 0 || alpha >= order {
            return Err(GrsError::Alpha { alpha, order });
        }
        let ratio = field.pow(W::truncate(alpha), step.into());
        let period = field.multiplicative_order(ratio).unwrap_or(0);
        if (period as usize) < length {
            return Err(GrsError::ShortPeriod { alpha, step, period, length });
        }
        if punctured > length - dimension {
            return Err(GrsError::Puncturing { punctured, parity: length - dimension });
        }
        let basis = self.symbol_basis.as_ref().map(|images| SymbolBasis::new(&field, images)).transpose()?;

        let inverse_ratio = field.pow(ratio, u64::from(period) - 1).symbol();
        let conventions = Conventions {
            preset,
            length: length - punctured,
            roots: Some(GeneratorRoots { alpha, first, step, period, ratio: ratio.symbol(), inverse_ratio }),
            symbol_order,
            punctured,
            symbol_basis: self.symbol_basis.clone(),
            ..self.size.default_conventions(&field)
        };
        let cycle = Cycle { first_root: field.pow(ratio, first.into()), ratio, symbol_order, punctured };
        Ok((Core::cyclic(field, (length, dimension), cycle, basis), conventions))
    }
}
