//! Logarithms, square roots, traces and norms.

use crate::field::Field;
use crate::word::Word;

/// Maps of one element. Each panics on a symbol outside the field.
impl<W: Word> Field<W> {
    /// The least e with g^e = a, where g is [`Field::generator`], or `None` for 0.
    ///
    /// An extension field looks it up. A prime field takes about √r products, for the largest prime r that divides
    /// p − 1: at most some milliseconds.
    #[inline]
    pub fn log(&self, a: W) -> Option<u32> {
        (a != W::ZERO).then(|| self.arithmetic.logarithm(self.checked(a)))
    }

    /// The least symbol whose square is `a`, if there is one. The other root is its negative.
    #[inline]
    pub fn sqrt(&self, a: W) -> Option<W> {
        self.arithmetic.square_root(self.checked(a)).map(W::truncate)
    }

    /// a + a^p + a^(p²) + …: the sum of the conjugates of `a`, which lies in the prime field.
    pub fn trace(&self, a: W) -> W {
        self.trace_to(self.characteristic(), a).expect("the prime field is a subfield")
    }

    /// The product of the conjugates of `a`, which lies in the prime field.
    pub fn norm(&self, a: W) -> W {
        self.norm_to(self.characteristic(), a).expect("the prime field is a subfield")
    }

    /// The trace to the subfield of `order` elements, as a symbol of this field. `None` if there is no such subfield.
    ///
    /// ```
    /// // The Hermitian curve over GF(q²) is "the trace of y is the norm of x", and has q³ points.
    /// let field = gf2m::Field::<u8>::new(16)?;
    /// let pairs = (0..16).flat_map(|x| (0..16).map(move |y| (x, y)));
    /// assert_eq!(pairs.filter(|&(x, y)| field.trace_to(4, y) == field.norm_to(4, x)).count(), 64);
    /// # Ok::<(), gf2m::FieldError>(())
    /// ```
    pub fn trace_to(&self, order: u32, a: W) -> Option<W> {
        Some(self.conjugates(order, a)?.fold(W::ZERO, |sum, conjugate| self.add(sum, conjugate)))
    }

    /// The norm to the subfield of `order` elements, as a symbol of this field. `None` if there is no such subfield.
    pub fn norm_to(&self, order: u32, a: W) -> Option<W> {
        Some(self.conjugates(order, a)?.fold(W::ONE, |product, conjugate| self.mul(product, conjugate)))
    }

    fn conjugates(&self, order: u32, a: W) -> Option<impl Iterator<Item = W>> {
        self.checked(a);
        let count = (1..=self.degree()).find(|&count| order.checked_pow(count) == Some(self.order()))?;
        Some(std::iter::successors(Some(a), move |&a| Some(self.pow(a, order.into()))).take(count as usize))
    }
}
