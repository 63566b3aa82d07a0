//! The Hermitian curve, its points and its coordinate ring.
