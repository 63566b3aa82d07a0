//! Arithmetic on whole slices.

use crate::counting;
use crate::field::Field;
use crate::kernels::Pointwise;
use crate::word::Word;

/// Operations on slices. Each panics if its slices differ in length, or its scalar is outside the field.
impl<W: Word> Field<W> {
    /// y += x.
    #[inline]
    pub fn add_assign(&self, y: &mut [W], x: &[W]) {
        self.kernels.pointwise(Pointwise::Add, y, x, x);
    }

    /// y −= x.
    #[inline]
    pub fn sub_assign(&self, y: &mut [W], x: &[W]) {
        self.kernels.pointwise(Pointwise::Subtract, y, x, x);
    }

    /// y = c·y.
    #[inline]
    pub fn scale(&self, y: &mut [W], c: W) {
        self.kernels.scale(y, self.checked(c));
    }

    /// y += c·x.
    #[inline]
    pub fn axpy(&self, y: &mut [W], c: W, x: &[W]) {
        self.kernels.axpy(y, self.checked(c), x);
    }

    /// yᵢ = yᵢ·xᵢ.
    #[inline]
    pub fn mul_assign(&self, y: &mut [W], x: &[W]) {
        self.kernels.pointwise(Pointwise::Multiply, y, x, x);
    }

    /// yᵢ = aᵢ·bᵢ.
    #[inline]
    pub fn mul_into(&self, y: &mut [W], a: &[W], b: &[W]) {
        self.kernels.pointwise(Pointwise::Product, y, a, b);
    }

    /// yᵢ += aᵢ·bᵢ.
    #[inline]
    pub fn mul_accumulate(&self, y: &mut [W], a: &[W], b: &[W]) {
        self.kernels.pointwise(Pointwise::AddProduct, y, a, b);
    }

    /// yᵢ = yᵢ·aᵢ + bᵢ: one step of Horner's rule at all the points aᵢ.
    #[inline]
    pub fn horner_step(&self, y: &mut [W], a: &[W], b: &[W]) {
        self.kernels.pointwise(Pointwise::Horner, y, a, b);
    }

    /// Σ aᵢ·bᵢ.
    #[inline]
    pub fn dot(&self, a: &[W], b: &[W]) -> W {
        self.kernels.dot(a, b)
    }

    /// Inverts every element but the zeros, which stay.
    pub fn invert_all(&self, y: &mut [W]) {
        counting::record(y.len());
        let field = &*self.arithmetic;
        if field.degree > 1 {
            return y
                .iter_mut()
                .filter(|a| **a != W::ZERO)
                .for_each(|a| *a = W::truncate(field.inv(a.symbol())));
        }
        // A prime field has no table of inverses, so a block shares one inversion of its product.
        const BLOCK: usize = 256;
        let mut product_before = [1; BLOCK];
        for block in y.chunks_mut(BLOCK) {
            let mut product = 1;
            for (&a, before) in block.iter().zip(&mut product_before) {
                *before = product;
                product = field.mul(product, a.symbol().max(1));
            }
            let mut inverse = field.inv(product);
            for (a, &before) in block.iter_mut().zip(&product_before).rev().filter(|(a, _)| **a != W::ZERO) {
                (*a, inverse) = (W::truncate(field.mul(inverse, before)), field.mul(inverse, a.symbol()));
            }
        }
    }
}
