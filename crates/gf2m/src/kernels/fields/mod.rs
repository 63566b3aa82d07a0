/// Marks each function `#[inline(always)]`: one left out of line would lose the instruction set.
macro_rules! inlined {
    ($($function:item)*) => { $(#[inline(always)] $function)* };
}
mod scalar;
use super::dispatch::{RawKernels, instance};
use crate::arithmetic::Arithmetic;
use crate::backend::Backend;
use scalar::Scalar;
use std::sync::Arc;

pub(super) fn select(
    field: &Arc<Arithmetic>,
    backend: Backend,
    word_bits: u32,
) -> Option<Arc<dyn RawKernels>> {
    backend.is_available().then(|| match word_bits {
        8 => instance(Scalar::<u8>::new(field), field),
        16 => instance(Scalar::<u16>::new(field), field),
        _ => instance(Scalar::<u32>::new(field), field),
    })
}
