//! Power, list and unique decoders for Hermitian and Reed–Solomon codes.
