//! The memory that a caller keeps from word to word.

use std::any::Any;
use std::fmt;

use crate::attempt::Attempts;
use crate::decoded::Decoded;
use crate::error::DecodeError;

/// Memory that [`Decoder::decode_reusing`](crate::Decoder::decode_reusing) and
/// [`Code::encode_reusing`](crate::Code::encode_reusing) keep from word to word.
///
/// It serves any code and decoder, and stays warm among those of one family and symbol width. A clone starts empty.
pub struct Scratch {
    pub(crate) decoder: Slot,
    pub(crate) encoder: Slot,
    pub(crate) decoded: Decoded,
    /// The memory of the last failure, which is free again once the caller drops that.
    failure: Option<Attempts>,
    /// Narrow symbols pass through these.
    pub(crate) input: Vec<u32>,
    pub(crate) output: Vec<u32>,
}

impl Scratch {
    /// Allocates nothing until it is used.
    pub const fn new() -> Self {
        Self {
            decoder: Slot(None),
            encoder: Slot(None),
            decoded: Decoded::EMPTY,
            failure: None,
            input: Vec::new(),
            output: Vec::new(),
        }
    }

    /// The error for the attempts that `decoded` holds.
    pub(crate) fn failure(&mut self) -> DecodeError {
        DecodeError::NoCodeword {
            attempts: self.failure.get_or_insert_default().refill(&self.decoded.attempts),
        }
    }
}

impl Default for Scratch {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Scratch {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl fmt::Debug for Scratch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scratch").finish_non_exhaustive()
    }
}

/// Holds one value of whichever type was last asked for.
#[derive(Default)]
pub(crate) struct Slot(Option<Box<dyn Any + Send + Sync>>);

impl Slot {
    pub(crate) fn get<T: Any + Default + Send + Sync>(&mut self) -> &mut T {
        self.0.take_if(|held| !held.is::<T>());
        let held = self.0.get_or_insert_with(|| Box::<T>::default());
        held.downcast_mut().expect("any other type has just been dropped")
    }
}
