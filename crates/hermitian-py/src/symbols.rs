//! Arrays of symbols, in the narrowest unsigned type that holds the field.

use gf2m::Word;
use numpy::{Element, IntoPyArray, PyArrayDyn, PyArrayMethods};
use pyo3::prelude::*;

pub(crate) trait Symbol: Word + Element + 'static {}

impl<S: Word + Element + 'static> Symbol for S {}

/// Evaluates an expression in which the given name is the [`Symbol`] type of a field of this order.
macro_rules! with_symbol {
    ($order:expr, $name:ident => $body:expr) => {
        match $order {
            ..=0x100 => {
                type $name = u8;
                $body
            }
            0x101..=0x1_0000 => {
                type $name = u16;
                $body
            }
            _ => {
                type $name = u32;
                $body
            }
        }
    };
}
pub(crate) use with_symbol;

/// A copy of a contiguous array, which Python's other threads cannot change.
pub(crate) fn read<T: Element + Copy>(array: &Bound<'_, PyAny>) -> PyResult<Vec<T>> {
    Ok(array.cast::<PyArrayDyn<T>>()?.try_readonly()?.as_slice()?.to_vec())
}

pub(crate) fn array<T: Element>(py: Python<'_>, items: Vec<T>) -> Bound<'_, PyAny> {
    items.into_pyarray(py).into_any()
}

/// Zeros, or `MemoryError` where `vec!` would end the process.
pub(crate) fn zeros<S: Symbol>(rows: usize, width: usize) -> PyResult<Vec<S>> {
    let (mut zeros, count) = (Vec::new(), rows.saturating_mul(width));
    zeros
        .try_reserve_exact(count)
        .map_err(|_| pyo3::exceptions::PyMemoryError::new_err(format!("no room for {count} symbols")))?;
    zeros.resize(count, S::ZERO);
    Ok(zeros)
}
