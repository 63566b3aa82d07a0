//! One-point Hermitian codes.
