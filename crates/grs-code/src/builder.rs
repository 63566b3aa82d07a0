//! From parameters to a code: every check is made here, so the core can trust what it is given.

use std::sync::Arc;

use gf2m::{Field, Word};
use polyx::PointSet;

use crate::basis::SymbolBasis;
use crate::code::GrsCode;
use crate::conventions::{Conventions, GeneratorRoots};
use crate::core::{AnyCore, Core};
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
        let shape = Shape { order, modulus: None, length, dimension };
        EvaluationBuilder { shape, points: None, multipliers: None }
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
        let shape = Shape { order, modulus: None, length, dimension };
        CyclicBuilder { shape, alpha: None, first: 1, step: 1, symbol_basis: None, preset: None }
    }
}

/// The parameters of a code that is defined by evaluation; see [`GrsCode::evaluation`].
#[derive(Clone, Debug)]
#[must_use]
pub struct EvaluationBuilder {
    shape: Shape,
    points: Option<Vec<u32>>,
    multipliers: Option<Vec<u32>>,
}

impl EvaluationBuilder {
    /// The field's modulus as a symbol, with its leading term. The default is the Conway polynomial.
    pub fn modulus(mut self, modulus: u32) -> Self {
        self.shape.modulus = Some(modulus);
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
/// A codeword lists the coefficients of a multiple of Π(X − α^(step·(first+i))), highest degree first.
#[derive(Clone, Debug)]
#[must_use]
pub struct CyclicBuilder {
    shape: Shape,
    alpha: Option<u32>,
    first: u32,
    step: u32,
    symbol_basis: Option<Vec<u32>>,
    preset: Option<&'static str>,
}

impl CyclicBuilder {
    /// The field's modulus as a symbol, with its leading term. The default is the Conway polynomial.
    pub fn modulus(mut self, modulus: u32) -> Self {
        self.shape.modulus = Some(modulus);
        self
    }

    /// α, as a symbol in the polynomial basis. The default is the least primitive element.
    pub fn alpha(mut self, alpha: u32) -> Self {
        self.alpha = Some(alpha);
        self
    }

    /// The generator's first root, as an exponent of α^step. The default is 1.
    pub fn first_root(mut self, first: u32) -> Self {
        self.first = first;
        self
    }

    /// The ratio of consecutive roots, as an exponent of α. The default is 1.
    pub fn root_step(mut self, step: u32) -> Self {
        self.step = step;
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
    /// non-zero element, or α^step has an order below n; or the symbol basis is not a basis.
    pub fn build(&self) -> Result<GrsCode, GrsError> {
        build_in_narrowest_word(self)
    }
}

/// What both kinds of code have.
#[derive(Clone, Copy, Debug)]
struct Shape {
    order: u32,
    modulus: Option<u32>,
    length: usize,
    dimension: usize,
}

impl Shape {
    /// The field, if a code of this shape exists when `points` of its elements may be used.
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
        self.shape.order
    }

    fn assemble<W: Word>(&self) -> Result<(Core<W>, Conventions), GrsError> {
        let Shape { order, length, dimension, .. } = self.shape;
        let field = self.shape.checked_field(order)?;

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
            ..self.shape.default_conventions(&field)
        };
        Ok((Core::by_evaluation(points, multipliers, dimension), conventions))
    }
}

impl Recipe for CyclicBuilder {
    fn order(&self) -> u32 {
        self.shape.order
    }

    fn assemble<W: Word>(&self) -> Result<(Core<W>, Conventions), GrsError> {
        let Self { shape: Shape { order, length, dimension, .. }, first, step, preset, .. } = *self;
        let field: Field<W> = self.shape.checked_field(order.saturating_sub(1))?;

        let alpha = self.alpha.unwrap_or(field.generator().symbol());
        if alpha == 0 || alpha >= order {
            return Err(GrsError::Alpha { alpha, order });
        }
        let ratio = field.pow(W::truncate(alpha), step.into());
        let period = field.multiplicative_order(ratio).unwrap_or(0);
        if (period as usize) < length {
            return Err(GrsError::ShortPeriod { alpha, step, period, length });
        }
        let basis = self.symbol_basis.as_ref().map(|images| SymbolBasis::new(&field, images)).transpose()?;

        let conventions = Conventions {
            preset,
            roots: Some(GeneratorRoots { alpha, first, step, period }),
            symbol_basis: self.symbol_basis.clone(),
            ..self.shape.default_conventions(&field)
        };
        Ok((Core::cyclic(field, (length, dimension), (ratio, first), basis), conventions))
    }
}
